//! Loads a LANG or GRAMMAR operand.

use kleene_automata::{Diagnostic, Nfa, Regex};
use kleene_grammar::{Cfg, Grammar, Linearity};

use super::notation::{Notation, detect_and_read};
use super::operand::Operand;
use super::{InputOptions, Source};
use crate::cli::Options;
use crate::failure::{Failure, Result};

pub enum Model {
    Regex(Regex),
    Automaton(Nfa),
    Grammar(Grammar),
}

/// An operand that has been read.
pub struct Input {
    pub source: Source,
    pub model: Model,
    /// How it was read, in a phrase.
    pub read_as: String,
    pub remarks: Vec<Diagnostic>,
}

impl InputOptions {
    /// Reads an operand, and prints what there is to say about it.
    pub fn load(&self, operand: &str, options: &Options) -> Result<Input> {
        let input = self.read_source(Source::of_operand(operand, options)?)?;
        input.source.print_remarks(&input.remarks);
        Ok(input)
    }

    /// Reads a text and prints nothing.
    pub fn read_source(&self, source: Source) -> Result<Input> {
        let notation = if source.is_typed_regex() { Some(Notation::Regex) } else { self.notation };
        self.read(source, notation)
    }

    fn read(&self, source: Source, notation: Option<Notation>) -> Result<Input> {
        let reading = notation.map_or_else(
            || detect_and_read(&source.text, self),
            |known| known.read(&source.text, self),
        );
        let reading = reading.map_err(|error| source.failure(error))?;
        let (model, read_as) = reading.model;
        Ok(Input { source, model, read_as, remarks: reading.remarks })
    }

    /// Reads a GRAMMAR operand. One that is no file but has an arrow is the grammar itself.
    pub fn load_grammar(&self, operand: &str, options: &Options) -> Result<(Input, Grammar)> {
        let input = match Operand::new(operand)? {
            Operand::Regex("pascal") => {
                self.read(Source::new("pascal", kleene_grammar::PASCAL), Some(Notation::Plain))?
            }
            Operand::Regex(text) if !operand.starts_with("re:") => {
                if !["->", "→", "::="].iter().any(|arrow| text.contains(arrow)) {
                    return Err(Failure::new(format!("cannot read {text}: file not found")));
                }
                let input = self.read(
                    Source::new("<grammar>", text),
                    self.notation.or(Some(Notation::Grammar)),
                )?;
                input.source.print_remarks(&input.remarks);
                input
            }
            _ => self.load(operand, options)?,
        };
        let grammar = match input.grammar() {
            Some(grammar) => grammar.clone(),
            None => {
                crate::messages::note(format!(
                    "{} is {}, so its right-linear grammar is used",
                    input.label(),
                    input.read_as
                ));
                Grammar::from_nfa(&self.language(&input)?, Linearity::Right, options.limits())?
            }
        };
        Ok((input, grammar))
    }

    pub fn load_cfg(&self, operand: &str, options: &Options) -> Result<Cfg> {
        let (input, grammar) = self.load_grammar(operand, options)?;
        input.context_free(&grammar)
    }

    pub fn load_language(&self, operand: &str, options: &Options) -> Result<Nfa> {
        self.language(&self.load(operand, options)?)
    }

    pub fn language(&self, input: &Input) -> Result<Nfa> {
        Ok(self.languages(&[input])?.remove(0))
    }
}

impl Input {
    /// The file's name, or the regex itself.
    pub fn label(&self) -> String {
        if self.source.is_typed_regex() {
            kleene_automata::support::excerpt(&self.source.text)
        } else {
            self.source.name.clone()
        }
    }

    pub fn grammar(&self) -> Option<&Grammar> {
        if let Model::Grammar(grammar) = &self.model { Some(grammar) } else { None }
    }

    /// Whether this is a regex, an automaton or a regular grammar.
    pub fn is_regular(&self) -> bool {
        self.grammar().is_none_or(|grammar| grammar.linearity().is_ok())
    }

    /// This input's grammar, or one derived from it, as a context-free one.
    pub fn context_free(&self, grammar: &Grammar) -> Result<Cfg> {
        Cfg::new(grammar.clone()).map_err(|why| {
            let culprit = crate::views::grammar::cite(grammar, why.production);
            Failure::new(format!("this needs a context-free grammar, but in {}, {culprit} has more than a nonterminal on its left", self.source.name))
        })
    }

    /// A context-free grammar for the language, whatever form it came in.
    pub fn cfg(&self, options: &Options) -> Result<Cfg> {
        match self.grammar() {
            Some(grammar) => self.context_free(grammar),
            None => self.context_free(&Grammar::from_nfa(
                &self.nfa()?,
                Linearity::Right,
                options.limits(),
            )?),
        }
    }

    /// The automaton of a regular language in any form, with wildcards over all of Unicode.
    pub fn nfa(&self) -> Result<Nfa> {
        match &self.model {
            Model::Regex(regex) => Ok(kleene_automata::thompson(regex)?),
            Model::Automaton(nfa) => Ok(nfa.clone()),
            Model::Grammar(grammar) => grammar.to_nfa().map_err(|why| {
                let message = format!(
                    "{} is not a regular grammar: {}",
                    self.source.name,
                    crate::views::grammar::not_regular(grammar, why)
                );
                Failure::new(message)
            }),
        }
    }
}
