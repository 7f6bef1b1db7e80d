//! The input of a parser: a typed word, a file of tokens, a PIF, or a source to scan.

use std::collections::HashMap;

use kleene_automata::scan::{Action, Munch, Scanner, SymbolKind};
use kleene_automata::{Diagnostic, Span, split_word};
use kleene_grammar::{Grammar, TerminalId};

use super::{Locator, Source, pif};
use crate::failure::Result;
use crate::views::lexical_errors::{self, LexicalErrors};

const IDENTIFIER_NAMES: &[&str] = &["id", "identifier", "ident", "name"];
const CONSTANT_NAMES: &[&str] = &["const", "constant", "num", "number", "literal"];

pub struct Tokens {
    pub source: Source,
    /// A token that the grammar lacks is one past the end marker.
    pub terminals: Vec<TerminalId>,
    /// Where each token is in the source.
    pub spans: Vec<Span>,
    /// Whether the source is the program, so that its text is worth showing beside a token's name.
    pub is_program: bool,
    pub lexical_errors: LexicalErrors,
}

struct Terminals<'g> {
    exact: HashMap<&'g str, TerminalId>,
    folded: HashMap<String, TerminalId>,
    foreign: TerminalId,
}

impl<'g> Terminals<'g> {
    fn new(grammar: &'g Grammar) -> Self {
        let named = || grammar.terminals().map(|terminal| (grammar.name(terminal), terminal));
        let folded =
            named().rev().map(|(name, terminal)| (name.to_lowercase(), terminal)).collect();
        Self {
            exact: named().collect(),
            folded,
            foreign: TerminalId::new(grammar.terminals().len() + 1),
        }
    }

    /// A scanner and a grammar seldom agree on case, or on what to call identifiers and constants.
    fn for_token(&self, name: &str, kind: Option<SymbolKind>) -> Option<TerminalId> {
        let lowered = name.to_lowercase();
        let synonyms = match kind {
            Some(SymbolKind::Identifier) => IDENTIFIER_NAMES,
            Some(SymbolKind::Constant) => CONSTANT_NAMES,
            None => [IDENTIFIER_NAMES, CONSTANT_NAMES]
                .into_iter()
                .find(|names| names[..2].contains(&lowered.as_str()))
                .unwrap_or(&[]),
        };
        // `const` may be a keyword of the grammar, so the longer names go first.
        let by_synonym = || {
            synonyms
                .iter()
                .skip(1)
                .chain(synonyms.first())
                .find_map(|&synonym| self.folded.get(synonym))
        };
        self.exact.get(name).or_else(by_synonym).or_else(|| self.folded.get(&lowered)).copied()
    }
}

impl Tokens {
    fn new(source: Source, tokens: Vec<(TerminalId, Span)>) -> Self {
        let (terminals, spans) = tokens.into_iter().unzip();
        Self {
            source,
            terminals,
            spans,
            is_program: false,
            lexical_errors: LexicalErrors::default(),
        }
    }

    pub fn of_word(source: Source, grammar: &Grammar) -> Result<Self> {
        let terminals = Terminals::new(grammar);
        let longest = terminals.exact.keys().map(|name| name.len()).max().unwrap_or(1);
        let spans = split_word(&source.text, |piece| terminals.exact.contains_key(piece), longest)
            .map_err(|error| source.failure(error))?;
        let terminal = |span: Span| {
            (
                terminals
                    .exact
                    .get(&source.text[span.clone()])
                    .copied()
                    .unwrap_or(terminals.foreign),
                span,
            )
        };
        let tokens = spans.into_iter().map(terminal).collect();
        Ok(Self::new(source, tokens))
    }

    pub fn of_file(source: Source, grammar: &Grammar) -> Result<Self> {
        let terminals = Terminals::new(grammar);
        let is_token = |name: &str| terminals.for_token(name, None).is_some();
        let Some(rows) =
            pif::read(&source.text, is_token).map_err(|error: Diagnostic| source.failure(error))?
        else {
            return Self::of_word(source, grammar);
        };
        let mut known = HashMap::new();
        let mut terminal = |name| {
            *known.entry(name).or_insert_with_key(|name: &std::borrow::Cow<'_, str>| {
                terminals.for_token(name, None).unwrap_or(terminals.foreign)
            })
        };
        let tokens = rows.into_iter().map(|(name, span)| (terminal(name), span)).collect();
        Ok(Self::new(source, tokens))
    }

    /// Lexical errors are printed and kept, and leave no token.
    pub fn of_program(source: Source, scanner: &Scanner, grammar: &Grammar) -> Self {
        let terminals = Terminals::new(grammar);
        let of_kind = |kind: &kleene_automata::scan::TokenKind| {
            terminals.for_token(
                &kind.name,
                if let Action::Symbol(sort) = kind.action { Some(sort) } else { None },
            )
        };
        let by_kind: Vec<Option<TerminalId>> = scanner.kinds().iter().map(of_kind).collect();
        let (mut tokens, mut errors, mut locator) =
            (Vec::new(), LexicalErrors::default(), Locator::new(&source.text));
        for token in scanner.tokens(&source.text, Munch::Maximal) {
            match token
                .kind
                .filter(|kind| !matches!(scanner.kinds()[kind.index()].action, Action::Error(_)))
            {
                Some(kind) => {
                    let by_lexeme = || terminals.exact.get(&source.text[token.span()]).copied();
                    tokens.push((
                        by_kind[kind.index()].or_else(by_lexeme).unwrap_or(terminals.foreign),
                        token.span(),
                    ));
                }
                None => errors.report(
                    &source,
                    token,
                    lexical_errors::explain(scanner, token, &source.text, Munch::Maximal),
                    &mut locator,
                ),
            }
        }
        Self { is_program: true, lexical_errors: errors, ..Self::new(source, tokens) }
    }

    pub fn text(&self, index: usize) -> &str {
        &self.source.text[self.spans[index].clone()]
    }

    /// Each token's terminal, or its text if it has none.
    pub fn names<'a>(&'a self, grammar: &'a Grammar) -> Vec<&'a str> {
        let name = |(index, &terminal): (usize, &TerminalId)| {
            if terminal.index() < grammar.terminals().len() {
                grammar.name(terminal)
            } else {
                self.text(index)
            }
        };
        self.terminals.iter().enumerate().map(name).collect()
    }
}
