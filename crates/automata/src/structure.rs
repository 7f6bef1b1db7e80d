//! What an automaton's graph says about it: useless states, choices, cycles.

use petgraph::graph::{DiGraph, NodeIndex};
use petgraph::visit::{Dfs, Reversed};

use crate::nfa::Edge;
use crate::{Nfa, StateId, Symbol, SymbolSet};

/// Why an automaton is not deterministic.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Choice {
    /// This state has an ε-move.
    Epsilon(StateId),
    /// This state has two targets on this symbol.
    Fork(StateId, Symbol),
}

impl Nfa {
    fn graph(&self) -> DiGraph<(), ()> {
        let mut graph = DiGraph::with_capacity(self.state_count(), self.state_count());
        self.states().for_each(|_| _ = graph.add_node(()));
        for from in self.states() {
            graph
                .extend_with_edges(self.edges(from).iter().map(|edge| (node(from), node(edge.to))));
        }
        graph
    }

    /// The states that no word leads to.
    pub fn unreachable_states(&self) -> Vec<StateId> {
        let graph = self.graph();
        let mut search = Dfs::new(&graph, node(self.start()));
        while search.next(&graph).is_some() {}
        self.states().filter(|state| !search.discovered.contains(state.index())).collect()
    }

    /// The states from which no word is accepted.
    pub fn dead_states(&self) -> Vec<StateId> {
        let graph = self.graph();
        let mut search = Dfs::empty(Reversed(&graph));
        search.stack.extend(self.states().filter(|&state| self.is_accepting(state)).map(node));
        while search.next(Reversed(&graph)).is_some() {}
        self.states().filter(|state| !search.discovered.contains(state.index())).collect()
    }

    /// A copy without some states. The start state always stays, and the others keep their names.
    pub fn without_states(&self, unwanted: &[StateId]) -> Self {
        let mut dropped = vec![false; self.state_count()];
        unwanted.iter().for_each(|state| dropped[state.index()] = true);
        let kept: Vec<StateId> = self
            .states()
            .filter(|&state| state == self.start() || !dropped[state.index()])
            .collect();
        let renumbered = |state: StateId| kept.binary_search(&state).ok().map(StateId::new);
        let mut copy = self.with_same_labels(kept.len());
        copy.set_names(kept.iter().map(|&state| self.name(state).into_owned()).collect());
        for (&old, new) in kept.iter().zip(copy.states()) {
            if old == self.start() {
                copy.set_start(new);
            }
            if self.is_accepting(old) {
                copy.set_accepting(new);
            }
            for edge in self.edges(old).iter().filter(|edge| !dropped[edge.to.index()]) {
                copy.add_edge(
                    new,
                    Edge { to: renumbered(edge.to).expect("the target is kept"), ..*edge },
                );
            }
        }
        copy
    }

    /// A copy without unreachable and dead states.
    pub fn trimmed(&self) -> Self {
        self.without_states(&[self.unreachable_states(), self.dead_states()].concat())
    }

    /// The first place where the automaton has a choice, or `None` if it is deterministic.
    pub fn first_choice(&self) -> Option<Choice> {
        self.states().find_map(|state| {
            let mut seen = SymbolSet::default();
            self.merged_transitions(state).into_iter().find_map(|(on, _)| {
                let Some(on) = on else { return Some(Choice::Epsilon(state)) };
                let shared = seen.intersection(&on).example();
                seen = seen.union(&on);
                shared.map(|symbol| Choice::Fork(state, symbol))
            })
        })
    }

    /// The first state and symbol with no transition, or `None` if the automaton is complete.
    pub fn first_gap(&self) -> Option<(StateId, Symbol)> {
        let symbols = self.symbols();
        self.states().find_map(|state| {
            let covered = SymbolSet::union_of(self.transitions(state).filter_map(|(on, _)| on));
            Some((state, symbols.difference(&covered).example()?))
        })
    }

    /// For a trimmed automaton with no ε-moves, the length of its longest word, if there is one.
    pub(crate) fn longest_path(&self) -> Option<usize> {
        let order = petgraph::algo::toposort(&self.graph(), None).ok()?;
        let mut longest = vec![0; self.state_count()];
        for state in order.into_iter().rev().map(NodeIndex::index) {
            longest[state] = self
                .edges(StateId::new(state))
                .iter()
                .map(|edge| 1 + longest[edge.to.index()])
                .max()
                .unwrap_or(0);
        }
        Some(longest[self.start().index()])
    }
}

fn node(state: StateId) -> NodeIndex {
    NodeIndex::new(state.index())
}
