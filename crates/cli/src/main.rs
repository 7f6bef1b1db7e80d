//! The `kleene` command: arguments and files in, documents out.

mod background_writer;
mod cli;
mod commands;
mod document;
mod failure;
mod input;
mod messages;
mod output;
mod progress;
mod render;
mod views;

use std::process::ExitCode;

use clap::Parser;

use crate::document::Answer;
use crate::failure::Failure;

fn main() -> ExitCode {
    let cli = cli::Cli::parse();
    match cli.command.run(&cli.options) {
        Ok(Answer::Yes) | Err(Failure::ClosedPipe) => ExitCode::SUCCESS,
        Ok(Answer::No) => ExitCode::from(1),
        Ok(Answer::Incomplete) => ExitCode::from(2),
        Err(Failure::Stopped(message)) => {
            message.print();
            ExitCode::from(2)
        }
    }
}
