//! State elimination (Brzozowski and McCluskey, 1963).

use super::generalised::Generalised;
use crate::{LimitExceeded, Nfa, Observer, Regex, StateId};

/// An end of an edge during state elimination.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Vertex {
    /// The new start state.
    Entry,
    /// A state of the automaton.
    State(StateId),
    /// The new accepting state.
    Exit,
}

/// The removal of one state.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Elimination {
    /// The state.
    pub state: StateId,
    /// The label of its loop.
    pub cycle: Option<Regex>,
    /// The edges that now carry the paths through it, with their new labels.
    pub edges: Vec<(Vertex, Vertex, Regex)>,
}

/// A regex for the language. The state whose removal lengthens the labels least goes first.
pub fn eliminate_states(
    nfa: &Nfa,
    observer: &mut impl Observer<Elimination>,
) -> Result<Regex, LimitExceeded> {
    let mut graph = Generalised::new(nfa);
    while let Some(state) = graph.cheapest() {
        let cycle = graph.unloop(state);
        let edges = graph.bypass(state)?;
        observer.observe(|| Elimination { state, cycle, edges });
    }
    Ok(graph.result())
}
