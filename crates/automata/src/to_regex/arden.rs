//! Solves the equations of an automaton by Arden's lemma (1961): X = rX ∪ s has the least
//! solution r*s. The unknown of a state is the set of words that are accepted from it.

use super::Vertex;
use super::generalised::Generalised;
use crate::{LimitExceeded, Nfa, Observer, Regex, StateId};

/// `unknown = r₁ X₁ ∪ … ∪ rₙ Xₙ ∪ s`.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Equation {
    /// The left side.
    pub unknown: StateId,
    /// Each coefficient with its unknown; the constant has none.
    pub terms: Vec<(Regex, Option<StateId>)>,
}

/// A step of [`arden`].
#[derive(Clone, Debug)]
pub enum ArdenStep {
    /// An equation as the automaton gives it.
    Given(Equation),
    /// An equation after the lemma took its own unknown off the right side.
    Solved(Equation),
    /// An equation after this unknown was replaced in it.
    Substituted(StateId, Equation),
}

/// A regex for the language: the solution for the start state.
pub fn arden(nfa: &Nfa, observer: &mut impl Observer<ArdenStep>) -> Result<Regex, LimitExceeded> {
    let mut graph = Generalised::new(nfa);
    nfa.states().for_each(|state| observer.observe(|| ArdenStep::Given(equation(&graph, state))));
    graph.postpone(nfa.start());
    let mut start = Some(nfa.start());
    while let Some(state) = graph.cheapest().or_else(|| start.take()) {
        if graph.unloop(state).is_some() {
            observer.observe(|| ArdenStep::Solved(equation(&graph, state)));
        }
        let users = graph.sources(Vertex::State(state));
        graph.bypass(state)?;
        for user in users.into_iter().filter_map(unknown) {
            observer.observe(|| ArdenStep::Substituted(state, equation(&graph, user)));
        }
    }
    Ok(graph.result())
}

fn unknown(vertex: Vertex) -> Option<StateId> {
    if let Vertex::State(state) = vertex { Some(state) } else { None }
}

fn equation(graph: &Generalised, state: StateId) -> Equation {
    let terms = graph.outgoing[&Vertex::State(state)]
        .iter()
        .map(|(&to, regex)| (regex.clone(), unknown(to)));
    Equation { unknown: state, terms: terms.collect() }
}
