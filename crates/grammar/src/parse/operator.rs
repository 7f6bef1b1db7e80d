//! The operator precedence parser.
//!
//! The relations find handles without regard to nonterminals, so on their own they accept some
//! words that are no sentences. Here each reduced phrase keeps the set of nonterminals that it can
//! be, which makes the parser exact and gives a tree of the grammar, unit productions included.

use foldhash::HashMap;
use kleene_automata::Observer;

use super::{Outcome, SyntaxError};
use crate::{
    NonterminalId, ParseTree, Precedence, PrecedenceTable, ProductionId, Symbol, TerminalId,
};

/// A move of the operator precedence parser.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum OperatorMove {
    /// The next token goes on the stack.
    Shift,
    /// The handle is reduced; this is the first production that fits it.
    Reduce(ProductionId),
    /// The input is a sentence.
    Accept,
    /// There is no relation, or no production fits the handle.
    Error,
}

/// A configuration of the operator precedence parser, and the move from it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct OperatorStep {
    /// The number of tokens read.
    pub read: usize,
    /// The stack from the bottom.
    pub stack: Vec<Symbol>,
    /// The relation between its last terminal and the next token.
    pub relation: Option<Precedence>,
    /// The move.
    pub action: OperatorMove,
}

struct Phrase {
    /// What it can be, and by which production.
    readings: Vec<(NonterminalId, ProductionId)>,
    parts: Vec<usize>,
}

/// A terminal on the stack, and the phrase on top of it.
#[derive(Clone, Copy)]
struct Entry {
    terminal: TerminalId,
    starts_handle: bool,
    phrase: Option<usize>,
}

struct Parser<'a> {
    table: &'a PrecedenceTable<'a>,
    /// The productions by their right sides, with the nonterminals blanked out.
    skeletons: HashMap<Vec<Option<TerminalId>>, Vec<ProductionId>>,
    /// The unit productions by their right sides.
    units: HashMap<NonterminalId, Vec<ProductionId>>,
    stack: Vec<Entry>,
    phrases: Vec<Phrase>,
}

impl PrecedenceTable<'_> {
    /// Parses a word in linear time.
    pub fn parse(
        &self,
        word: &[TerminalId],
        observer: &mut impl Observer<OperatorStep>,
    ) -> Outcome {
        let cfg = self.cfg();
        let bottom = Entry { terminal: cfg.end(), starts_handle: true, phrase: None };
        let mut parser = Parser {
            table: self,
            skeletons: HashMap::default(),
            units: HashMap::default(),
            stack: vec![bottom],
            phrases: Vec::new(),
        };
        for production in cfg.productions() {
            match cfg.body(production) {
                [Symbol::Nonterminal(only)] => {
                    parser.units.entry(*only).or_default().push(production)
                }
                body => parser
                    .skeletons
                    .entry(body.iter().map(|symbol| symbol.terminal()).collect())
                    .or_default()
                    .push(production),
            }
        }
        let mut read = 0;
        loop {
            let (top, next) = (
                parser.stack[parser.stack.len() - 1],
                word.get(read).copied().unwrap_or(cfg.end()),
            );
            let relation = self.relations(top.terminal, next).next().map(|found| found.0);
            let handle = (relation == Some(Precedence::Takes)).then(|| parser.handle()).flatten();
            let root = top.phrase.filter(|&phrase| {
                next == cfg.end()
                    && top.terminal == next
                    && parser.reading(phrase, cfg.start()).is_some()
            });
            let action = match (relation, &handle) {
                _ if root.is_some() => OperatorMove::Accept,
                (_, Some((_, phrase))) => OperatorMove::Reduce(phrase.readings[0].1),
                (Some(Precedence::Yields | Precedence::Same), _) => OperatorMove::Shift,
                _ => OperatorMove::Error,
            };
            observer.observe(|| OperatorStep { read, stack: parser.symbols(), relation, action });
            if let Some(root) = root {
                return Outcome::Accepted(parser.tree(root));
            } else if let Some((start, phrase)) = handle {
                parser.stack.truncate(start);
                parser.stack[start - 1].phrase = Some(parser.phrases.len());
                parser.phrases.push(phrase);
            } else if action == OperatorMove::Shift {
                parser.stack.push(Entry {
                    terminal: next,
                    starts_handle: relation == Some(Precedence::Yields),
                    phrase: None,
                });
                read += 1;
            } else {
                // The relations notice an error late and know little of it, so a general parser is asked.
                let by_relations = SyntaxError {
                    position: read,
                    expected: cfg
                        .lookaheads()
                        .filter(|&other| {
                            other != next && self.relations(top.terminal, other).next().is_some()
                        })
                        .collect(),
                };
                return super::earley(cfg, word, &mut ())
                    .ok()
                    .filter(|outcome| matches!(outcome, Outcome::Rejected(_)))
                    .unwrap_or(Outcome::Rejected(by_relations));
            }
        }
    }
}

impl Parser<'_> {
    fn reading(&self, phrase: usize, nonterminal: NonterminalId) -> Option<ProductionId> {
        Some(self.phrases[phrase].readings.iter().find(|reading| reading.0 == nonterminal)?.1)
    }

    /// Where the handle starts, and the phrase that it makes.
    fn handle(&self) -> Option<(usize, Phrase)> {
        let cfg = self.table.cfg();
        let start =
            self.stack.iter().rposition(|entry| entry.starts_handle).filter(|&start| start > 0)?;
        let pieces = self.stack[start - 1..]
            .iter()
            .flat_map(|entry| [Some(Some(entry.terminal)), entry.phrase.map(|_| None)])
            .skip(1)
            .flatten();
        let parts: Vec<usize> =
            self.stack[start - 1..].iter().filter_map(|entry| entry.phrase).collect();
        let fits = |production| {
            cfg.uses(production)
                .zip(&parts)
                .all(|((_, wanted), &part)| self.reading(part, wanted).is_some())
        };
        let candidates = self
            .skeletons
            .get(&pieces.collect::<Vec<_>>())?
            .iter()
            .copied()
            .filter(|&production| fits(production));
        let (mut pending, mut readings) =
            (candidates.collect::<std::collections::VecDeque<_>>(), Vec::new());
        while let Some(production) = pending.pop_front() {
            let head = cfg.head(production);
            if readings.iter().all(|&(known, _)| known != head) {
                readings.push((head, production));
                pending.extend(self.units.get(&head).into_iter().flatten());
            }
        }
        (!readings.is_empty()).then_some((start, Phrase { readings, parts }))
    }

    fn symbols(&self) -> Vec<Symbol> {
        self.stack
            .iter()
            .flat_map(|entry| {
                [
                    Some(entry.terminal.into()),
                    entry.phrase.map(|phrase| self.phrases[phrase].readings[0].0.into()),
                ]
            })
            .flatten()
            .collect()
    }

    fn tree(&self, root: usize) -> ParseTree {
        let cfg = self.table.cfg();
        let (mut derivation, mut pending) = (Vec::new(), vec![(root, cfg.start())]);
        while let Some((phrase, nonterminal)) = pending.pop() {
            let production =
                self.reading(phrase, nonterminal).expect("the reduction checked its parts");
            derivation.push(production);
            let waiting = pending.len();
            match cfg.body(production) {
                [Symbol::Nonterminal(only)] => pending.push((phrase, *only)),
                _ => pending.extend(
                    self.phrases[phrase]
                        .parts
                        .iter()
                        .zip(cfg.uses(production))
                        .map(|(&part, (_, used))| (part, used)),
                ),
            }
            pending[waiting..].reverse();
        }
        ParseTree::from_leftmost(cfg, &derivation)
    }
}
