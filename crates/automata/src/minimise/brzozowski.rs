//! Brzozowski's algorithm (1962): reverse, determinise, and do both again. The automaton in the
//! middle can be exponentially larger than the result.

use crate::subset::{determinise_tokens, plain_tokens};
use crate::{Dfa, LimitExceeded, Limits, Nfa, Observer};

/// The minimal DFA of a plain language. The observer gets the DFA of the reversed language.
pub fn brzozowski(
    nfa: &Nfa,
    limits: Limits,
    observer: &mut impl Observer<Dfa>,
) -> Result<Dfa, LimitExceeded> {
    let backwards = determinise_reversal(nfa, limits)?;
    observer.observe(|| backwards.clone());
    determinise_reversal(&backwards.to_nfa(), limits)
}

/// Starts from all the accepting states at once: a new start state would spoil minimality.
fn determinise_reversal(nfa: &Nfa, limits: Limits) -> Result<Dfa, LimitExceeded> {
    let turned = nfa.turned_round();
    let starts: Vec<_> = nfa.accepting_states().collect();
    determinise_tokens(&turned, &starts, &plain_tokens(&turned), limits)
}
