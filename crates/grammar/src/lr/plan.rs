//! How look-aheads flow through one LR(0) state.
//!
//! All the items that closure adds for one nonterminal have the same look-ahead: some terminals of
//! their own, and whatever certain kernel items have. That is the same in every LR(1) state with
//! this core, so it is worked out once.

use kleene_automata::support::BitSet;

use super::item::ItemId;
use super::{Automaton, StateId};
use crate::analysis::Sets;
use crate::digraph::Relation;
use crate::{Cfg, TerminalId, TerminalSet};

/// A slot holds the look-ahead of a kernel item, or, after those, of a nonterminal of the closure.
pub(super) type Slot = usize;

pub(super) struct Plan {
    /// The closure, with the slot of each item.
    pub items: Vec<(ItemId, Slot)>,
    /// For each slot after the kernel's: its own terminals, and the kernel slots that it takes in.
    pub derived: Vec<(TerminalSet, Vec<Slot>)>,
    /// In order of discovery: a transition's place among the state's, and the slot behind each item
    /// of the kernel that it leads to.
    pub successors: Vec<(usize, Vec<Slot>)>,
    /// The slot of each reduction.
    pub reductions: Vec<Slot>,
}

impl Plan {
    pub fn new(cfg: &Cfg, sets: &Sets, automaton: &Automaton, state: StateId) -> Self {
        let table = &automaton.items;
        let (kernel, width) = (automaton.kernel(state).len(), cfg.lookaheads().len());
        let mut slot_of = foldhash::HashMap::default();
        let mut slot = |nonterminal| {
            let next = kernel + slot_of.len();
            *slot_of.entry(nonterminal).or_insert(next)
        };
        let closure = table.closure(automaton.kernel(state)).into_iter().enumerate();
        let items: Vec<(ItemId, Slot)> = closure
            .map(|(at, id)| {
                (id, if at < kernel { at } else { slot(cfg.head(table.get(id).production)) })
            })
            .collect();

        // A kernel slot travels through the sets as a terminal past the last real one.
        let mut flows = vec![TerminalSet(BitSet::new(width + kernel)); kernel + slot_of.len()];
        (0..kernel).for_each(|slot| _ = flows[slot].insert(TerminalId::new(width + slot)));
        let mut inherits = Vec::new();
        for &(id, from) in &items {
            let item = table.get(id);
            if let Some(&to) =
                item.next_symbol(cfg).and_then(|symbol| slot_of.get(&symbol.nonterminal()?))
                && sets.add_first(&cfg.body(item.production)[item.dot + 1..], &mut flows[to])
            {
                inherits.push((to as u32, from as u32));
            }
        }
        Relation::new(flows.len(), &inherits).propagate(&mut flows);
        let separate = |flow: &TerminalSet| {
            let mut own = TerminalSet::new(cfg);
            flow.iter()
                .take_while(|member| member.index() < width)
                .for_each(|member| _ = own.insert(member));
            (own, flow.iter().filter_map(|member| member.index().checked_sub(width)).collect())
        };

        let mut sorted = items.clone();
        sorted.sort_unstable();
        let range = automaton.transition_range(state);
        let place = |id| Some(automaton.find(state, table.next(id)?)? - range.start);
        let (mut sources, mut reductions) = (vec![Vec::new(); range.len()], Vec::new());
        for &(id, slot) in sorted.iter().filter(|(id, _)| {
            table.next(*id).is_some() || table.get(*id).production != Cfg::AUGMENTED
        }) {
            place(id).map_or(&mut reductions, |place| &mut sources[place]).push(slot);
        }
        let successors = items
            .iter()
            .filter_map(|&(id, _)| place(id))
            .map(|place| (place, std::mem::take(&mut sources[place])));
        let successors = successors.filter(|(_, slots)| !slots.is_empty()).collect();
        Self {
            derived: flows[kernel..].iter().map(separate).collect(),
            items,
            successors,
            reductions,
        }
    }

    /// The look-aheads of the slots after the kernel's.
    pub fn derive<'a>(
        &'a self,
        kernel: impl Fn(Slot) -> &'a TerminalSet + 'a,
    ) -> impl Iterator<Item = TerminalSet> + 'a {
        self.derived.iter().map(move |(own, inherited)| {
            let mut set = own.clone();
            inherited.iter().for_each(|&slot| _ = set.union_with(kernel(slot)));
            set
        })
    }
}

/// The LALR(1) look-aheads of every kernel item, by propagation as in Aho, Lam, Sethi and Ullman.
/// The table needs only those of the reductions; these are for showing the items.
pub(super) fn lalr_kernels(cfg: &Cfg, sets: &Sets, automaton: &Automaton) -> Vec<Vec<TerminalSet>> {
    let mut firsts = vec![0];
    automaton
        .states()
        .for_each(|state| firsts.push(firsts[state.index()] + automaton.kernel(state).len()));
    let mut lookaheads = vec![TerminalSet::new(cfg); firsts[firsts.len() - 1]];
    lookaheads[0].insert(cfg.end());
    let mut inherits = Vec::new();
    for state in automaton.states() {
        let (plan, kernel) =
            (Plan::new(cfg, sets, automaton, state), automaton.kernel(state).len());
        for (place, slots) in &plan.successors {
            let target = automaton.transitions[automaton.transition_range(state).start + place].1;
            for (node, slot) in (firsts[target.index()]..).zip(slots) {
                let derived = slot.checked_sub(kernel).map(|index| &plan.derived[index]);
                derived.into_iter().for_each(|(own, _)| _ = lookaheads[node].union_with(own));
                let sources =
                    derived.map_or(std::slice::from_ref(slot), |(_, inherited)| inherited);
                inherits.extend(
                    sources
                        .iter()
                        .map(|source| (node as u32, (firsts[state.index()] + source) as u32)),
                );
            }
        }
    }
    Relation::new(lookaheads.len(), &inherits).propagate(&mut lookaheads);
    firsts.windows(2).map(|bounds| lookaheads[bounds[0]..bounds[1]].to_vec()).collect()
}
