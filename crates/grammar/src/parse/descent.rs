//! Recursive descent with backtracking, as a machine whose configuration is a state, a position, a
//! work stack and an input stack (Aho and Ullman, 1972). It can take exponential time.

use kleene_automata::{LimitExceeded, Observer};

use super::{Outcome, SyntaxError};
use crate::{Cfg, NonterminalId, ParseTree, Symbol, TerminalId, TerminalSet};

/// The state of the descent parser.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DescentState {
    /// q
    Normal,
    /// b
    Back,
    /// f
    Final,
    /// e
    Error,
}

/// A move of the descent parser.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DescentMove {
    /// A nonterminal gives way to its first alternative.
    Expand,
    /// A terminal matches the input.
    Advance,
    /// It does not, or the input is not used up.
    MomentaryInsuccess,
    /// A terminal is unread.
    Back,
    /// A nonterminal moves on to its next alternative, or is given up.
    AnotherTry,
    /// The input is a sentence.
    Success,
}

/// An entry of the work stack.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum WorkEntry {
    /// A terminal that was matched.
    Matched(TerminalId),
    /// A nonterminal, with the index of the alternative that is being tried.
    Trying(NonterminalId, usize),
}

/// A configuration of the descent parser.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct DescentStep {
    /// The move that led here; the first configuration has none.
    pub action: Option<DescentMove>,
    /// The state.
    pub state: DescentState,
    /// The number of tokens read.
    pub read: usize,
    /// The work stack from the bottom.
    pub work: Vec<WorkEntry>,
    /// The input stack, top first.
    pub input: Vec<Symbol>,
}

/// Parses a word in at most `max_moves` moves. On a left-recursive grammar it runs into that limit.
pub fn descent(
    cfg: &Cfg,
    word: &[TerminalId],
    max_moves: usize,
    observer: &mut impl Observer<DescentStep>,
) -> Result<Outcome, LimitExceeded> {
    let mut machine = Machine {
        cfg,
        word,
        state: DescentState::Normal,
        read: 0,
        work: Vec::new(),
        input: vec![cfg.start().into()],
        furthest: 0,
        expected: TerminalSet::new(cfg),
    };
    let mut action = None;
    for moves in 0.. {
        observer.observe(|| DescentStep {
            action,
            state: machine.state,
            read: machine.read,
            work: machine.work.clone(),
            input: machine.input.iter().rev().copied().collect(),
        });
        action = Some(match machine.state {
            DescentState::Normal => machine.forward(),
            DescentState::Back => machine.backward(),
            DescentState::Final | DescentState::Error => break,
        });
        LimitExceeded::check(moves + 1, max_moves, "moves of the descent parser")?;
        LimitExceeded::check(machine.input.len(), 50_000_000, "symbols on the input stack")?;
    }
    if machine.state == DescentState::Error {
        return Ok(Outcome::Rejected(SyntaxError {
            position: machine.furthest,
            expected: machine.expected.iter().collect(),
        }));
    }
    let chosen = machine.work.iter().filter_map(|entry| {
        if let WorkEntry::Trying(head, index) = entry {
            Some(cfg.productions_of(*head)[*index])
        } else {
            None
        }
    });
    Ok(Outcome::Accepted(ParseTree::from_leftmost(cfg, &chosen.collect::<Vec<_>>())))
}

struct Machine<'a> {
    cfg: &'a Cfg,
    word: &'a [TerminalId],
    state: DescentState,
    read: usize,
    work: Vec<WorkEntry>,
    input: Vec<Symbol>,
    /// The furthest position at which a terminal failed, and the terminals that did.
    furthest: usize,
    expected: TerminalSet,
}

impl Machine<'_> {
    fn forward(&mut self) -> DescentMove {
        let wanted = match self.input.last().copied() {
            None if self.read == self.word.len() => {
                self.state = DescentState::Final;
                return DescentMove::Success;
            }
            Some(Symbol::Terminal(terminal)) if self.word.get(self.read) == Some(&terminal) => {
                self.input.pop();
                self.work.push(WorkEntry::Matched(terminal));
                self.read += 1;
                return DescentMove::Advance;
            }
            Some(Symbol::Nonterminal(head)) if !self.cfg.productions_of(head).is_empty() => {
                self.input.pop();
                self.try_alternative(head, 0);
                return DescentMove::Expand;
            }
            top => top.map_or(Some(self.cfg.end()), Symbol::terminal),
        };
        if self.read > self.furthest {
            self.furthest = self.read;
            self.expected.0.clear();
        }
        wanted
            .filter(|_| self.read == self.furthest)
            .into_iter()
            .for_each(|terminal| _ = self.expected.insert(terminal));
        self.state = if self.work.is_empty() { DescentState::Error } else { DescentState::Back };
        DescentMove::MomentaryInsuccess
    }

    fn backward(&mut self) -> DescentMove {
        match self.work.pop().expect("the machine stops once the work stack is empty") {
            WorkEntry::Matched(terminal) => {
                self.input.push(terminal.into());
                self.read -= 1;
                DescentMove::Back
            }
            WorkEntry::Trying(head, index) => {
                let alternatives = self.cfg.productions_of(head);
                self.input.truncate(self.input.len() - self.cfg.body(alternatives[index]).len());
                if index + 1 < alternatives.len() {
                    self.try_alternative(head, index + 1);
                } else {
                    self.input.push(head.into());
                    self.state =
                        if self.work.is_empty() { DescentState::Error } else { DescentState::Back };
                }
                DescentMove::AnotherTry
            }
        }
    }

    fn try_alternative(&mut self, head: NonterminalId, index: usize) {
        self.work.push(WorkEntry::Trying(head, index));
        self.input.extend(self.cfg.body(self.cfg.productions_of(head)[index]).iter().rev());
        self.state = DescentState::Normal;
    }
}
