//! The careful loop: one lexeme at a time, on characters, with back-ups.
//!
//! Backing up alone is quadratic (rules `a` and `a*b` on `aaa…`). Reps (1998) remembers the pairs
//! of state and position from which nothing was accepted. Here only a position in every
//! [`MEMO_SPACING`] bytes is remembered, which adds a constant to each lexeme and saves the memory.

use super::{Scanner, Token};
use crate::{Dfa, Observer, Span, StateId, Symbol};

const MEMO_SPACING: usize = 32;

/// What a scanner does when it is stuck in a state that does not accept.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Munch {
    /// Back up to the last accepting state.
    #[default]
    Maximal,
    /// Report an error, and go on from there.
    Simplified,
}

/// How one lexeme was found.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct MunchStep {
    /// The lexeme, which may be a skipped one.
    pub token: Token,
    /// The text that was read. Whatever lies beyond the lexeme was backed up over.
    pub read: Span,
    /// The start state, then the state after each character read.
    pub states: Vec<StateId>,
    /// Whether reading stopped because an earlier lexeme had already failed from there.
    pub known_dead_end: bool,
}

#[derive(Debug)]
pub(super) struct Muncher<'a> {
    dfa: &'a Dfa,
    text: &'a str,
    munch: Munch,
    dead_ends: foldhash::HashSet<(usize, StateId)>,
    prune_above: usize,
    since_accepting: Vec<(usize, StateId)>,
    /// The furthest position that has been read.
    pub horizon: usize,
}

impl<'a> Muncher<'a> {
    pub fn new(dfa: &'a Dfa, text: &'a str, munch: Munch) -> Self {
        Self {
            dfa,
            text,
            munch,
            dead_ends: Default::default(),
            prune_above: 0,
            since_accepting: Vec::new(),
            horizon: 0,
        }
    }

    fn step(&self, state: StateId, c: char) -> Option<StateId> {
        self.dfa.next(state, self.dfa.alphabet().class_of(&Symbol::Char(c))?)
    }

    /// The lexeme at `start`, which must not be the end of the text.
    pub fn lexeme(&mut self, start: usize, observer: &mut impl Observer<MunchStep>) -> Token {
        let (mut state, mut at) = (Dfa::START, start);
        let mut longest = None;
        let mut known_dead_end = false;
        self.since_accepting.clear();
        for c in self.text[start..].chars() {
            let Some(next) = self.step(state, c) else { break };
            state = next;
            at += c.len_utf8();
            if let Some(kind) = self.dfa.token(state) {
                longest = Some(Token { kind: Some(kind), start, end: at });
                self.since_accepting.clear();
            } else if self.munch == Munch::Maximal && at % MEMO_SPACING < c.len_utf8() {
                known_dead_end = at <= self.horizon && self.dead_ends.contains(&(at, state));
                if known_dead_end {
                    break;
                }
                self.since_accepting.push((at, state));
            }
        }
        self.remember_dead_ends(start);
        self.horizon = self.horizon.max(at);

        let one_character = start + self.text[start..].chars().next().map_or(0, char::len_utf8);
        let token = match self.munch {
            Munch::Maximal => longest.unwrap_or(Token { kind: None, start, end: one_character }),
            Munch::Simplified => longest.filter(|token| token.end == at).unwrap_or(Token {
                kind: None,
                start,
                end: at.max(one_character),
            }),
        };
        observer.observe(|| {
            let mut states = vec![Dfa::START];
            for c in self.text[start..at].chars() {
                states.extend(self.step(states[states.len() - 1], c));
            }
            MunchStep { token, read: start..at, states, known_dead_end }
        });
        token
    }

    fn remember_dead_ends(&mut self, start: usize) {
        self.dead_ends.extend(self.since_accepting.drain(..));
        if self.dead_ends.len() > self.prune_above {
            self.dead_ends.retain(|&(at, _)| at > start);
            self.dead_ends.shrink_to(4 * self.dead_ends.len());
            self.prune_above = 2 * self.dead_ends.len() + 1024;
        }
    }
}

impl Scanner {
    /// Scans a text and reports how each lexeme was found, the skipped ones included.
    pub fn trace(&self, text: &str, munch: Munch, observer: &mut impl Observer<MunchStep>) {
        let mut muncher = Muncher::new(&self.dfa, text, munch);
        let mut at = 0;
        while at < text.len() {
            at = muncher.lexeme(at, observer).end;
        }
    }
}
