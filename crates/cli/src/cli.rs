//! The options that every command takes.

use std::path::PathBuf;

use encoding_rs::Encoding;
use kleene_automata::Limits;

use crate::commands::Command;
use crate::render::Format;

/// An automata and formal-language lab: answers, worked steps, and a witness for every "no".
#[derive(clap::Parser)]
#[command(name = "kleene", version, after_help = AFTER_HELP, max_term_width = 100)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Command,
    #[command(flatten)]
    pub options: Options,
}

const AFTER_HELP: &str = "\
Examples:
  kleene scan program.pas
  kleene min '(a|b)*abb' --steps
  kleene min '(a|b)*abb' -o dfa.svg

Exit status: 0 for done or yes, 1 for no, 2 for no answer.";

#[derive(Clone, clap::Args)]
#[command(next_help_heading = "Options for every command", next_display_order = 100)]
pub struct Options {
    /// The output format [default: from the extension of -o, else text]
    #[arg(long, global = true, value_enum)]
    pub format: Option<Format>,
    /// Write to FILE, which is replaced only once the output is whole
    #[arg(short, long, global = true, value_name = "FILE")]
    pub output: Option<PathBuf>,
    /// Show the work, as a student would write it
    #[arg(long, global = true, conflicts_with = "summary")]
    pub steps: bool,
    /// Print only the sizes and the verdict
    #[arg(long, global = true)]
    pub summary: bool,
    /// Stop a construction that needs more states than this
    #[arg(long, global = true, value_name = "N", default_value_t = Limits::DEFAULT_MAX_STATES)]
    max_states: usize,
    /// The encoding of input files, such as windows-1250 [default: detected]
    #[arg(long, global = true, value_name = "NAME", value_parser = encoding_named)]
    pub encoding: Option<&'static Encoding>,
}

impl Options {
    pub fn limits(&self) -> Limits {
        Limits::with_max_states(self.max_states)
    }

    /// The same options for a part of a larger document, which is always spelled out.
    pub fn with_steps(&self, steps: bool) -> Self {
        Self { steps, summary: false, ..self.clone() }
    }

    /// An observer that collects steps only under `--steps`.
    pub fn step_log<Step>(&self) -> Option<Vec<Step>> {
        self.steps.then(Vec::new)
    }
}

fn encoding_named(name: &str) -> Result<&'static Encoding, &'static str> {
    Encoding::for_label_no_replacement(name.as_bytes())
        .ok_or("try utf-8, utf-16le, latin1, windows-1250, koi8-r or shift_jis")
}
