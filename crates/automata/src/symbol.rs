//! Symbols, which are characters or names, and sets of them.

use std::fmt;
use std::sync::Arc;

/// One letter of an alphabet. Characters sort before names.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Symbol {
    /// A Unicode character.
    Char(char),
    /// A word that stands for one symbol, such as `id`. [`Symbol::new`] never makes one of a
    /// single character.
    Name(Arc<str>),
}

impl Symbol {
    /// The character, if the text is one, and a named symbol otherwise.
    pub fn new(text: &str) -> Self {
        let mut chars = text.chars();
        match (chars.next(), chars.next()) {
            (Some(only), None) => Self::Char(only),
            _ => Self::Name(text.into()),
        }
    }
}

impl fmt::Display for Symbol {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Char(c) => c.fmt(f),
            Self::Name(name) => name.fmt(f),
        }
    }
}

/// A set of symbols: ranges of characters, and names.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct SymbolSet {
    /// Sorted, and never touching.
    ranges: Vec<(char, char)>,
    /// Sorted and distinct.
    names: Vec<Arc<str>>,
}

/// Like `+ 1`, but steps over the surrogates.
pub(crate) fn char_after(c: char) -> Option<char> {
    (c..=char::MAX).nth(1)
}

pub(crate) fn char_before(c: char) -> Option<char> {
    ('\0'..c).next_back()
}

impl SymbolSet {
    /// Every Unicode character.
    pub fn any_char() -> Self {
        Self::from_ranges([('\0', char::MAX)])
    }

    /// The characters in these inclusive ranges.
    pub fn from_ranges(ranges: impl IntoIterator<Item = (char, char)>) -> Self {
        Self::normalised(ranges.into_iter().collect(), Vec::new())
    }

    pub(crate) fn normalised(mut ranges: Vec<(char, char)>, mut names: Vec<Arc<str>>) -> Self {
        ranges.retain(|(low, high)| low <= high);
        ranges.sort_unstable();
        ranges.dedup_by(|next, kept| {
            let touches = char_after(kept.1).is_none_or(|after| next.0 <= after);
            if touches {
                kept.1 = kept.1.max(next.1);
            }
            touches
        });
        names.sort_unstable();
        names.dedup();
        Self { ranges, names }
    }

    /// The characters, as sorted inclusive ranges.
    pub fn ranges(&self) -> &[(char, char)] {
        &self.ranges
    }

    /// The named symbols, sorted.
    pub fn names(&self) -> &[Arc<str>] {
        &self.names
    }

    /// Whether the set has no symbol.
    pub fn is_empty(&self) -> bool {
        self.ranges.is_empty() && self.names.is_empty()
    }

    /// The number of symbols.
    pub fn len(&self) -> usize {
        self.ranges.iter().map(|&(low, high)| (low..=high).size_hint().0).sum::<usize>()
            + self.names.len()
    }

    /// Whether the symbol is a member.
    pub fn contains(&self, symbol: &Symbol) -> bool {
        match symbol {
            Symbol::Char(c) => {
                let index = self.ranges.partition_point(|range| range.1 < *c);
                self.ranges.get(index).is_some_and(|range| range.0 <= *c)
            }
            Symbol::Name(name) => self.names.binary_search(name).is_ok(),
        }
    }

    /// The members in order.
    pub fn iter(&self) -> impl Iterator<Item = Symbol> + '_ {
        let chars = self.ranges.iter().flat_map(|&(low, high)| low..=high).map(Symbol::Char);
        chars.chain(self.names.iter().cloned().map(Symbol::Name))
    }

    /// The member, if there is exactly one.
    pub fn only(&self) -> Option<Symbol> {
        let mut members = self.iter();
        members.next().filter(|_| members.next().is_none())
    }

    /// A member fit to show in a witness: the least one, except that a set which starts with
    /// invisible characters gives a letter, digit or sign if it has one.
    pub fn example(&self) -> Option<Symbol> {
        let least = self.iter().next()?;
        if !matches!(least, Symbol::Char(c) if c <= ' ') {
            return Some(least);
        }
        let visible = ('a'..='z').chain('0'..='9').chain('!'..='~').chain([' ']);
        Some(visible.map(Symbol::Char).find(|symbol| self.contains(symbol)).unwrap_or(least))
    }

    /// The symbols of any of the sets.
    pub fn union_of<'a>(sets: impl IntoIterator<Item = &'a Self>) -> Self {
        let (mut ranges, mut names) = (Vec::new(), Vec::new());
        for set in sets {
            ranges.extend_from_slice(&set.ranges);
            names.extend_from_slice(&set.names);
        }
        Self::normalised(ranges, names)
    }

    /// The symbols of either set.
    pub fn union(&self, other: &Self) -> Self {
        Self::union_of([self, other])
    }

    /// The symbols of both sets.
    pub fn intersection(&self, other: &Self) -> Self {
        self.difference(&self.difference(other))
    }

    /// The symbols of this set that the other lacks.
    pub fn difference(&self, other: &Self) -> Self {
        let mut ranges = Vec::new();
        for &(low, high) in &self.ranges {
            let mut rest = Some(low);
            let first = other.ranges.partition_point(|cut| cut.1 < low);
            for cut in other.ranges[first..].iter().take_while(|cut| cut.0 <= high) {
                ranges.extend(rest.zip(char_before(cut.0)));
                rest = char_after(cut.1);
            }
            ranges.extend(rest.map(|low| (low, high)));
        }
        let names = self.names.iter().filter(|name| other.names.binary_search(name).is_err());
        Self::normalised(ranges, names.cloned().collect())
    }

    /// Whether every member is in the other set.
    pub fn is_subset(&self, other: &Self) -> bool {
        self.difference(other).is_empty()
    }
}

impl From<Symbol> for SymbolSet {
    fn from(symbol: Symbol) -> Self {
        [symbol].into_iter().collect()
    }
}

impl From<char> for SymbolSet {
    fn from(c: char) -> Self {
        Self { ranges: vec![(c, c)], names: Vec::new() }
    }
}

impl FromIterator<Symbol> for SymbolSet {
    fn from_iter<I: IntoIterator<Item = Symbol>>(symbols: I) -> Self {
        let (mut ranges, mut names) = (Vec::new(), Vec::new());
        for symbol in symbols {
            match symbol {
                Symbol::Char(c) => ranges.push((c, c)),
                Symbol::Name(name) => names.push(name),
            }
        }
        Self::normalised(ranges, names)
    }
}
