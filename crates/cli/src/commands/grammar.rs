use kleene_grammar::notation::Style;
use kleene_grammar::{Grammar, Linearity};

use crate::cli::Options;
use crate::document::{Automaton, Block, Document};
use crate::failure::Result;
use crate::input::InputOptions;
use crate::views::minimisation::{Method, minimal};
use crate::views::{automaton, grammar};

#[derive(Clone, Copy, clap::ValueEnum)]
pub enum NotationName {
    /// S -> a S b | ε
    Plain,
    /// <S> ::= "a" <S> "b" | ε
    Bnf,
    /// S = "a" S "b" | ε .
    Ebnf,
    /// S : a S b | %empty ;
    Yacc,
}

impl From<NotationName> for Style {
    fn from(name: NotationName) -> Self {
        match name {
            NotationName::Plain => Self::Plain,
            NotationName::Bnf => Self::Bnf,
            NotationName::Ebnf => Self::Ebnf,
            NotationName::Yacc => Self::Yacc,
        }
    }
}

/// Print a regular grammar for a language, or a grammar as it was read
#[derive(clap::Args)]
#[command(after_help = "Example:\n  kleene grammar --syntax textbook '0(0+1)*1'")]
pub struct Args {
    /// A regex, or a file with an automaton or a grammar
    #[arg(allow_hyphen_values = true, value_name = "LANG|GRAMMAR")]
    operand: String,
    /// The notation to write
    #[arg(long = "notation", value_enum, default_value = "plain", value_name = "NOTATION")]
    style: NotationName,
    /// Convert to a left-linear grammar
    #[arg(long)]
    left_linear: bool,
    /// Convert to a right-linear grammar, which is the default for all but grammars
    #[arg(long, conflicts_with = "left_linear")]
    right_linear: bool,
    #[command(flatten)]
    reading: InputOptions,
}

pub fn run(args: &Args, options: &Options) -> Result<Document> {
    let input = args.reading.load(&args.operand, options)?;
    if let Some(read) = input.grammar().filter(|_| !args.left_linear && !args.right_linear) {
        return Ok(grammar::document("Grammar", read.clone(), args.style.into(), options));
    }
    let nfa = args.reading.language(&input)?;
    let linearity = if args.left_linear { Linearity::Left } else { Linearity::Right };
    let mut document = grammar::document(
        "Regular grammar",
        Grammar::from_nfa(&nfa, linearity, options.limits())?,
        args.style.into(),
        options,
    );
    if options.steps {
        let minimal_dfa = |nfa| {
            minimal(nfa, Method::Hopcroft, options.limits()).map(|dfa| automaton::numbered(&dfa))
        };
        let (source, rule) = match linearity {
            Linearity::Right if nfa.has_names() => (
                nfa.clone(),
                "A transition from A to B on a gives A -> a B, and A -> a if B accepts.",
            ),
            Linearity::Right => (
                minimal_dfa(&nfa)?,
                "In the minimal DFA, a transition from A to B on a gives A -> a B, and A -> a if B accepts. States with the same transitions share a nonterminal.",
            ),
            Linearity::Left => (
                minimal_dfa(&nfa.reverse())?,
                "In the minimal DFA of the reversed words, a transition from A to B on a gives A -> B a, and A -> a if B accepts.",
            ),
        };
        document.steps = vec![Automaton::from(source).into(), Block::Paragraph(rule.into())];
    }
    Ok(document)
}
