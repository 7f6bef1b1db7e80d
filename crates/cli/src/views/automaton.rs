//! An automaton as the result of a command.

use kleene_automata::support::counted;
use kleene_automata::{Dfa, Nfa, StateId};

use super::set_of;
use crate::cli::Options;
use crate::document::{Automaton, Block, Document};

/// The name of the state that completion adds.
pub const DEAD_STATE: &str = "∅";

/// The document for an automaton of this size. Under `--summary` it is never built.
pub fn document(
    title: &str,
    state_count: usize,
    options: &Options,
    build: impl FnOnce() -> Automaton,
) -> Document {
    let mut document = Document::new(title);
    let headline = format!("{title}: {}", counted(state_count, "state"));
    document.field("state_count", state_count);
    if options.summary {
        document.say(headline);
    } else {
        document.push(Block::Comment(headline));
        document.push(build());
    }
    document
}

/// The DFA with its states called q0, q1, …
pub fn numbered(dfa: &Dfa) -> Nfa {
    let mut nfa = dfa.to_nfa();
    nfa.set_names(dfa.states().map(|state| format!("q{}", state.index())).collect());
    nfa
}

pub fn state_set(nfa: &Nfa, states: &[StateId]) -> String {
    set_of(states.iter().map(|&state| nfa.name(state)))
}
