//! One module for each verb. Each has its arguments, and a `run` that builds a document.

mod ambiguity;
mod check;
mod classify;
mod compare;
mod dfa;
mod grammar;
mod info;
mod lexer;
mod manual;
mod min;
mod nfa;
mod op;
mod parse;
mod regex;
mod report;
mod run;
mod scan;
mod sets;
mod table;
mod transform;
mod words;

use crate::cli::Options;
use crate::document::Answer;
use crate::failure::Result;
use crate::{progress, render};

#[derive(clap::Subcommand)]
pub enum Command {
    Scan(scan::Args),
    Lexer(lexer::Args),
    Nfa(nfa::Args),
    Dfa(dfa::Args),
    Min(min::Args),
    Regex(regex::Args),
    Grammar(grammar::Args),
    Run(run::Args),
    /// Decide whether two languages are equal, with a shortest witness if not
    #[command(after_help = "Example:\n  kleene equiv '(a|b)*' '(a*b*)*'")]
    Equiv(compare::Args),
    /// Decide whether every word of A is in B, with a shortest witness if not
    #[command(after_help = "Example:\n  kleene subset '(ab)+' ends-in-ab.fa")]
    Subset(compare::Args),
    Op(op::Args),
    Info(info::Args),
    Words(words::Args),
    Sets(sets::Args),
    Transform(transform::Args),
    Table(table::Args),
    Classify(classify::Args),
    Parse(parse::Args),
    Ambiguity(ambiguity::Args),
    Check(check::Args),
    Report(report::Args),
    Completions(manual::CompletionsArgs),
    /// Print the man page
    #[command(after_help = "Example:\n  kleene man > ~/.local/share/man/man1/kleene.1")]
    Man,
}

impl Command {
    pub fn run(&self, options: &Options) -> Result<Answer> {
        progress::start();
        let answer = self.dispatch(options);
        progress::finish();
        answer
    }

    fn dispatch(&self, options: &Options) -> Result<Answer> {
        let document = match self {
            Self::Scan(args) => return scan::run(args, options),
            Self::Completions(args) => return manual::completions(args, options),
            Self::Man => return manual::man(options),
            Self::Lexer(args) => lexer::run(args, options),
            Self::Nfa(args) => nfa::run(args, options),
            Self::Dfa(args) => dfa::run(args, options),
            Self::Min(args) => min::run(args, options),
            Self::Regex(args) => regex::run(args, options),
            Self::Grammar(args) => grammar::run(args, options),
            Self::Run(args) => run::run(args, options),
            Self::Equiv(args) => compare::run(args, compare::Relation::Equal, options),
            Self::Subset(args) => compare::run(args, compare::Relation::Subset, options),
            Self::Op(args) => op::run(args, options),
            Self::Info(args) => info::run(args, options),
            Self::Words(args) => words::run(args, options),
            Self::Check(args) => check::run(args, options),
            Self::Report(args) => report::run(args, options),
            Self::Table(args) => table::run(args, options),
            Self::Classify(args) => classify::run(args, options),
            Self::Parse(args) => parse::run(args, options),
            Self::Sets(args) => sets::run(args, options),
            Self::Transform(args) => transform::run(args, options),
            Self::Ambiguity(args) => ambiguity::run(args, options),
        };
        render::publish(&document?, options)
    }
}
