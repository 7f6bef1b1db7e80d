//! Turns batches of tokens into rows of the PIF.
//!
//! Each batch is gone over several times, by loops that do one thing each and so hardly branch.

use kleene_automata::scan::{Action, EntryId, Munch, Scanner, SymbolKind, Token};

use kleene_automata::Span;

use super::batches::{Consumer, Packed};
use super::positions::Positions;
use super::sink::Sink;
use crate::document::Answer;
use crate::failure::{Failure, Result};
use crate::input::{Locator, Source};
use crate::progress;
use crate::views::lexical_errors::{self, LexicalErrors};

/// What becomes of the tokens of one kind. Kind 0 is the text that no rule matches.
#[derive(Clone, Copy)]
struct Treatment {
    is_error: bool,
    symbol: Option<SymbolKind>,
}

pub struct Recorder<'a> {
    scanner: &'a Scanner,
    munch: Munch,
    max_identifier_length: Option<usize>,
    treatments: Vec<Treatment>,
    pub positions: Positions<'a>,
    pub sinks: Vec<Sink<'a>>,
    errors: LexicalErrors,
    counts: Vec<usize>,
    has_unread_source: bool,
    /// For the tokens of a batch that are symbols: where they are in it, what they are, and their entries.
    places: Vec<usize>,
    lexemes: Vec<(Span, SymbolKind)>,
    entries: Vec<EntryId>,
}

impl<'a> Recorder<'a> {
    pub fn new(
        scanner: &'a Scanner,
        munch: Munch,
        max_identifier_length: Option<usize>,
        positions: Positions<'a>,
    ) -> Self {
        let treatment = |action: &Action| Treatment {
            is_error: matches!(action, Action::Error(_)),
            symbol: if let Action::Symbol(kind) = action { Some(*kind) } else { None },
        };
        let unmatched = Treatment { is_error: true, symbol: None };
        let treatments: Vec<Treatment> = [unmatched]
            .into_iter()
            .chain(scanner.kinds().iter().map(|kind| treatment(&kind.action)))
            .collect();
        let (sinks, errors, places, lexemes, entries) = Default::default();
        Self {
            scanner,
            munch,
            max_identifier_length,
            counts: vec![0; treatments.len()],
            treatments,
            positions,
            sinks,
            errors,
            has_unread_source: false,
            places,
            lexemes,
            entries,
        }
    }

    /// What is wrong with a token, if anything.
    fn fault(&self, token: Token, text: &str) -> Option<String> {
        let (treatment, lexeme) =
            (self.treatments[Packed::new(&token).slot as usize], &text[token.span()]);
        let limit = self.max_identifier_length.filter(|&most| {
            treatment.symbol == Some(SymbolKind::Identifier) && lexeme.chars().count() > most
        });
        let too_long = limit.map(|most| lexical_errors::too_long(lexeme, most));
        too_long.or_else(|| {
            treatment
                .is_error
                .then(|| lexical_errors::explain(self.scanner, token, text, self.munch))
        })
    }

    /// Puts the places of the symbols at the front of `places`. Returns their number, and whether any token is an error.
    fn find_symbols(&mut self, tokens: &[Packed]) -> (usize, bool) {
        self.places.resize(self.places.len().max(tokens.len()), 0);
        let (places, treatments, mut count, mut has_errors) =
            (&mut self.places[..], &self.treatments[..], 0, false);
        for (place, token) in tokens.iter().enumerate() {
            let treatment = treatments[token.slot as usize];
            places[count] = place;
            count += usize::from(treatment.symbol.is_some());
            has_errors |= treatment.is_error;
        }
        (count, has_errors)
    }

    /// The first pass that a sorted or hashed table needs.
    pub fn collect_symbols(&mut self, source: &Source) {
        for token in self.scanner.tokens(&source.text, self.munch) {
            if let Some(kind) = self.treatments[Packed::new(&token).slot as usize]
                .symbol
                .filter(|_| self.fault(token, &source.text).is_none())
            {
                self.positions.symbols.intern(&source.text[token.span()], kind);
            }
        }
    }

    pub fn finish(self) -> Result<Answer> {
        for sink in self.sinks {
            sink.finish(&self.positions, &self.errors, &self.counts[1..])?;
        }
        Ok(if self.has_unread_source {
            Answer::Incomplete
        } else {
            self.errors.found.is_empty().into()
        })
    }
}

impl Consumer for Recorder<'_> {
    fn unreadable(&mut self, why: Failure) {
        if let Failure::Stopped(message) = why {
            message.print();
        }
        self.has_unread_source = true;
    }

    fn begin(&mut self, source: &Source) -> usize {
        source.print_remarks(&[]);
        1 + self.sinks.len()
    }

    fn tokens(
        &mut self,
        source: &Source,
        tokens: &mut Vec<Packed>,
        locators: &mut [Locator<'_>],
    ) -> Result<()> {
        let (error_locator, row_locators) = locators.split_first_mut().expect("one was asked for");
        progress::advance(
            tokens
                .last()
                .zip(tokens.first())
                .map_or(0, |(last, first)| last.token().end - first.token().start),
        );
        let (mut symbol_count, has_errors) = self.find_symbols(tokens);
        if has_errors || self.max_identifier_length.is_some() {
            tokens.retain(|packed| {
                self.fault(packed.token(), &source.text)
                    .map(|fault| self.errors.report(source, packed.token(), fault, error_locator))
                    .is_none()
            });
            symbol_count = self.find_symbols(tokens).0;
        }
        if self.sinks.iter().any(Sink::is_summary) {
            tokens.iter().for_each(|token| self.counts[token.slot as usize] += 1);
        }
        let (places, treatments) = (&self.places[..symbol_count], &self.treatments);
        let lexeme = |&place: &usize| {
            (
                tokens[place].token().span(),
                treatments[tokens[place].slot as usize].symbol.unwrap_or(SymbolKind::Constant),
            )
        };
        self.lexemes.clear();
        self.lexemes.extend(places.iter().map(lexeme));
        self.entries.clear();
        self.positions.symbols.intern_all(&source.text, &self.lexemes, &mut self.entries);
        self.positions.list_new_entries();

        let rows = Rows { tokens, places, entries: &self.entries };
        self.sinks
            .iter_mut()
            .zip(row_locators)
            .try_for_each(|(sink, locator)| sink.rows(&rows, source, locator, &self.positions))
    }
}

/// A batch of the PIF.
pub struct Rows<'a> {
    pub tokens: &'a [Packed],
    /// Which of the tokens are symbols, in order.
    pub places: &'a [usize],
    /// The entries of those.
    pub entries: &'a [EntryId],
}

impl Rows<'_> {
    pub fn iter(&self) -> impl Iterator<Item = (Token, Option<EntryId>)> {
        let mut symbols = self.places.iter().zip(self.entries).peekable();
        self.tokens.iter().enumerate().map(move |(place, packed)| {
            (packed.token(), symbols.next_if(|symbol| *symbol.0 == place).map(|symbol| *symbol.1))
        })
    }
}
