//! Alphabets as equivalence classes. Symbols that no label tells apart share a class, so a table
//! over all of Unicode is only as wide as the distinctions that its automaton makes.

use std::collections::BTreeMap;
use std::sync::Arc;

use crate::symbol::{char_after, char_before};
use crate::{Symbol, SymbolSet};

crate::id_type! {
    /// A class of an [`Alphabet`]. Classes are numbered in the order of their least symbols.
    ClassId
}

/// A set of symbols, split into classes.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Alphabet {
    classes: Vec<SymbolSet>,
    ranges: Vec<(char, char, ClassId)>,
    names: BTreeMap<Arc<str>, ClassId>,
}

impl Alphabet {
    /// The coarsest split of the sets' symbols in which each set is a union of classes.
    pub(crate) fn separating<'a>(sets: impl Iterator<Item = &'a SymbolSet> + Clone) -> Self {
        let bounds = sets.clone().flat_map(|set| set.ranges());
        let mut starts: Vec<char> =
            bounds.flat_map(|&(low, high)| [Some(low), char_after(high)]).flatten().collect();
        starts.sort_unstable();
        starts.dedup();
        let mut names: Vec<&Arc<str>> = sets.clone().flat_map(|set| set.names()).collect();
        names.sort_unstable();
        names.dedup();

        // An atom is the interval from one start to the next, or a name. Group 0 is in no set.
        let mut group_of = vec![0; starts.len() + names.len()];
        let mut groups = 0;
        for set in sets {
            let intervals = set.ranges().iter().flat_map(|&(low, high)| {
                starts.partition_point(|&start| start < low)
                    ..starts.partition_point(|&start| start <= high)
            });
            let named = set
                .names()
                .iter()
                .map(|name| starts.len() + names.partition_point(|&other| other < name));
            let mut split = foldhash::HashMap::default();
            for atom in intervals.chain(named) {
                group_of[atom] = *split.entry(group_of[atom]).or_insert_with(|| {
                    groups += 1;
                    groups
                });
            }
        }

        let mut alphabet = Self::default();
        let mut class_of_group = foldhash::HashMap::default();
        let mut members = Vec::new();
        for (atom, &group) in group_of.iter().enumerate().filter(|&(_, &group)| group != 0) {
            let class = *class_of_group.entry(group).or_insert_with(|| {
                members.push((Vec::new(), Vec::new()));
                ClassId::new(members.len() - 1)
            });
            if let Some(&low) = starts.get(atom) {
                let high =
                    starts.get(atom + 1).and_then(|&next| char_before(next)).unwrap_or(char::MAX);
                members[class.index()].0.push((low, high));
                alphabet.ranges.push((low, high, class));
            } else {
                let name = names[atom - starts.len()];
                members[class.index()].1.push(name.clone());
                alphabet.names.insert(name.clone(), class);
            }
        }
        alphabet.classes = members
            .into_iter()
            .map(|(ranges, names)| SymbolSet::normalised(ranges, names))
            .collect();
        alphabet
    }

    /// The number of classes.
    pub fn class_count(&self) -> usize {
        self.classes.len()
    }

    /// The classes in order.
    pub fn classes(
        &self,
    ) -> impl DoubleEndedIterator<Item = ClassId> + ExactSizeIterator + Clone + use<> {
        (0..self.classes.len()).map(ClassId::new)
    }

    /// The symbols of one class.
    pub fn members(&self, class: ClassId) -> &SymbolSet {
        &self.classes[class.index()]
    }

    /// The symbol that stands for a class in witnesses.
    pub fn example(&self, class: ClassId) -> Symbol {
        self.members(class).example().expect("a class is never empty")
    }

    /// The symbols of all classes.
    pub fn symbols(&self) -> SymbolSet {
        SymbolSet::union_of(&self.classes)
    }

    /// The class of a symbol, if the alphabet has it.
    pub fn class_of(&self, symbol: &Symbol) -> Option<ClassId> {
        match symbol {
            Symbol::Char(c) => {
                let range = self.ranges.get(self.ranges.partition_point(|range| range.1 < *c))?;
                (range.0 <= *c).then_some(range.2)
            }
            Symbol::Name(name) => self.names.get(name).copied(),
        }
    }

    /// The classes that make up one of the sets that this alphabet separates.
    pub(crate) fn classes_in(&self, set: &SymbolSet) -> Vec<ClassId> {
        let mut classes: Vec<ClassId> =
            set.names().iter().filter_map(|name| self.names.get(name).copied()).collect();
        for &(low, high) in set.ranges() {
            let first = self.ranges.partition_point(|range| range.1 < low);
            classes.extend(
                self.ranges[first..]
                    .iter()
                    .take_while(|range| range.0 <= high)
                    .map(|range| range.2),
            );
        }
        classes.sort_unstable();
        classes.dedup();
        classes
    }
}
