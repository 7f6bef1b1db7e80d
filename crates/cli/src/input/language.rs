//! Loads a LANG operand.

use kleene_automata::notation::describe_symbols;
use kleene_automata::{Nfa, Regex, SymbolSet, Syntax, thompson};

use super::Source;
use super::operand::Operand;
use crate::cli::Options;
use crate::failure::{Failure, Result};
use crate::messages;

#[derive(Clone, Copy, clap::ValueEnum)]
enum SyntaxName {
    /// The dialect of Rust's regex crate, plus ε and ∅
    Standard,
    /// + is union, as in 0(0+1)*1
    Textbook,
}

#[derive(clap::Args)]
pub struct LanguageOptions {
    /// How regexes are written
    #[arg(long, value_enum, default_value = "standard")]
    syntax: SyntaxName,
    /// The alphabet for ., negated classes, complement and completion [default: the symbols in use]
    #[arg(long, value_name = "SYMBOLS")]
    alphabet: Option<String>,
}

pub struct Language {
    pub nfa: Nfa,
}

impl LanguageOptions {
    pub fn load(&self, operand: &str, options: &Options) -> Result<Language> {
        let source = match Operand::new(operand)? {
            Operand::Regex(pattern) => Source::new("<regex>", pattern),
            Operand::File(path) => Source::read_model(path, options)?,
        };
        let syntax = match self.syntax {
            SyntaxName::Standard => Syntax::Standard,
            SyntaxName::Textbook => Syntax::Textbook,
        };
        let regex = source.accept(Regex::parse(source.text.trim_end_matches('\n'), syntax))?;
        let used = regex.mentioned_symbols();
        let alphabet = match &self.alphabet {
            Some(symbols) => SymbolSet::from_ranges(symbols.chars().map(|c| (c, c))),
            None if regex.wildcards().any(|set| set.intersection(&used).is_empty()) => {
                SymbolSet::any_char()
            }
            None => used,
        };
        if regex.wildcards().next().is_some() && self.alphabet.is_none() {
            messages::note(format!(
                "`.` and negated classes range over {}",
                describe_symbols(&alphabet)
            ));
        }
        if let Some(outside) =
            regex.literals().find(|set| !set.is_empty() && set.intersection(&alphabet).is_empty())
        {
            return Err(Failure::new(format!(
                "`{}` is not in the alphabet",
                describe_symbols(outside)
            )));
        }
        let mut nfa = thompson(&regex)?.map_symbols(|set| set.intersection(&alphabet));
        nfa.declare_symbols(&alphabet);
        Ok(Language { nfa })
    }
}
