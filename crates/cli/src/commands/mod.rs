//! One module for each verb. Each has its arguments, and a `run` that builds a document.

mod dfa;
mod lexer;
mod min;
mod nfa;
mod scan;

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
            Self::Lexer(args) => lexer::run(args, options),
            Self::Nfa(args) => nfa::run(args, options),
            Self::Dfa(args) => dfa::run(args, options),
            Self::Min(args) => min::run(args, options),
        };
        render::publish(&document?, options)
    }
}
