use std::ops::Range;

use kleene_automata::support::SliceInterner;

use super::StateId;
use super::item::{Column, ItemId, Items};
use crate::{ProductionId, Symbol};

/// The states of an LR automaton, without look-aheads.
#[derive(Clone, Debug)]
pub(crate) struct Automaton {
    pub(super) items: Items,
    /// The kernels of the LR(0) states.
    pub(super) kernels: SliceInterner<ItemId>,
    /// For each state, the LR(0) state with the same items.
    pub(super) cores: Vec<StateId>,
    /// Each state's run is sorted by column.
    pub(super) transitions: Vec<(Column, StateId)>,
    /// Each state's run is sorted, and lacks production 0.
    pub(super) reductions: Vec<ProductionId>,
    /// Where each state's transitions and reductions begin, and then where the last ones end.
    pub(super) bounds: Vec<(u32, u32)>,
}

impl Automaton {
    pub const START: StateId = StateId::new(0);
    /// The state with `S' -> S •`, which is always the first to be discovered.
    pub const ACCEPT: StateId = StateId::new(1);

    pub(super) fn new(items: Items, kernels: SliceInterner<ItemId>) -> Self {
        Self {
            items,
            kernels,
            cores: Vec::new(),
            transitions: Vec::new(),
            reductions: Vec::new(),
            bounds: vec![(0, 0)],
        }
    }

    /// Closes the state whose transitions and reductions were just pushed.
    pub(super) fn end_state(&mut self, core: StateId) {
        self.cores.push(core);
        self.bounds.push((self.transitions.len() as u32, self.reductions.len() as u32));
    }

    pub fn states(&self) -> impl ExactSizeIterator<Item = StateId> + Clone + use<> {
        (0..self.cores.len()).map(StateId::new)
    }

    pub(super) fn kernel(&self, state: StateId) -> &[ItemId] {
        self.kernels.get(self.cores[state.index()].index())
    }

    pub(super) fn transition_range(&self, state: StateId) -> Range<usize> {
        self.bounds[state.index()].0 as usize..self.bounds[state.index() + 1].0 as usize
    }

    pub(super) fn reduction_range(&self, state: StateId) -> Range<usize> {
        self.bounds[state.index()].1 as usize..self.bounds[state.index() + 1].1 as usize
    }

    pub fn transitions(&self, state: StateId) -> impl Iterator<Item = (Symbol, StateId)> + '_ {
        self.transitions[self.transition_range(state)]
            .iter()
            .map(|&(column, to)| (self.items.symbol(column), to))
    }

    /// The index of a transition among all of them.
    #[inline]
    pub(super) fn find(&self, state: StateId, column: Column) -> Option<usize> {
        let range = self.transition_range(state);
        Some(
            range.start
                + self.transitions[range]
                    .binary_search_by_key(&column, |transition| transition.0)
                    .ok()?,
        )
    }

    #[inline]
    pub fn goto(&self, state: StateId, symbol: impl Into<Symbol>) -> Option<StateId> {
        Some(self.transitions[self.find(state, self.items.column(symbol))?].1)
    }

    /// A state's items, the kernel first.
    pub fn closure(&self, state: StateId) -> Vec<super::Item> {
        self.items.closure(self.kernel(state)).into_iter().map(|id| self.items.get(id)).collect()
    }
}
