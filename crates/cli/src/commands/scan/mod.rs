//! `scan`. A PIF can have millions of rows, so this is the one command that streams its result
//! instead of building a document.

mod batches;
mod positions;
mod recorder;
mod sink;
mod steps;
mod summary;
mod tsv;

use std::path::PathBuf;

use kleene_automata::scan::{Munch, Scanner};

use self::positions::{Organisation, Positions};
use self::recorder::Recorder;
use self::sink::{Parts, Sink};
use crate::cli::Options;
use crate::document::{Answer, Block};
use crate::failure::{Failure, Result};
use crate::input::{Source, built_in_lexer_for, load_scanner};
use crate::progress;
use crate::render::Format;

#[derive(Clone, Copy, clap::ValueEnum)]
enum MunchName {
    /// Back up to the longest match
    Maximal,
    /// Never back up
    Simplified,
}

/// Scan a program into its PIF (program internal form) and symbol table
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  kleene scan program.pas\n  kleene scan course/p1.txt --lexer course/token.in --pif PIF.out --st ST.out"
)]
pub struct Args {
    /// The programs, which share one PIF and one symbol table; - is standard input
    #[arg(required = true, value_name = "SOURCE")]
    sources: Vec<PathBuf>,
    /// `pascal`, `c`, a lexer file or a token list [default: from the source's extension]
    #[arg(long, value_name = "NAME|FILE")]
    lexer: Option<String>,
    /// What to do when stuck in a state that does not accept
    #[arg(long, value_enum, default_value = "maximal")]
    munch: MunchName,
    /// Also write the PIF to FILE
    #[arg(long, value_name = "FILE")]
    pif: Option<PathBuf>,
    /// Also write the symbol table to FILE
    #[arg(long, value_name = "FILE")]
    st: Option<PathBuf>,
    /// Report an identifier of more than N characters as an error
    #[arg(long, value_name = "N")]
    max_identifier_length: Option<usize>,
    #[command(flatten)]
    organisation: Organisation,
    #[command(flatten)]
    token_list: crate::input::TokenListOptions,
}

impl Args {
    fn munch(&self) -> Munch {
        match self.munch {
            MunchName::Maximal => Munch::Maximal,
            MunchName::Simplified => Munch::Simplified,
        }
    }

    fn lexer_name(&self) -> Result<&str> {
        if let Some(name) = &self.lexer {
            return Ok(name);
        }
        let name = built_in_lexer_for(&self.sources[0])?;
        for other in &self.sources {
            if built_in_lexer_for(other)? != name {
                let message = format!(
                    "{} and {} are in different languages",
                    self.sources[0].display(),
                    other.display()
                );
                return Err(Failure::with_help(
                    message,
                    "scan them one at a time, or pass --lexer",
                ));
            }
        }
        Ok(name)
    }
}

pub fn run(args: &Args, options: &Options) -> Result<Answer> {
    let scanner = load_scanner(args.lexer_name()?, &args.token_list, options)?;
    let positions = Positions::new(&args.organisation, scanner.ignores_case());
    let mut recorder = Recorder::new(&scanner, args.munch(), args.max_identifier_length, positions);
    let size = |path: &PathBuf| {
        path.metadata()
            .map(|found| found.len())
            .map_err(|error| Failure::file("read", path.display(), &error))
    };
    let total: u64 =
        args.sources.iter().filter(|path| path.as_os_str() != "-").map(size).sum::<Result<_>>()?;
    progress::count_to(total as usize, "{percent}%");
    let mut unread = args.sources.iter().map(|path| Source::read_program(path, options));

    // Sorted and hashed positions, and the steps, are needed before the first row is written.
    let look_ahead =
        if options.steps || args.organisation.needs_first_pass() { usize::MAX } else { 1 };
    let read: Vec<Source> = unread.by_ref().take(look_ahead).collect::<Result<_>>()?;
    if args.organisation.needs_first_pass() {
        read.iter().for_each(|source| recorder.collect_symbols(source));
        recorder.positions.arrange();
    }
    let steps: Vec<Block> =
        if options.steps { steps::blocks(&scanner, &read, args.munch()) } else { Vec::new() };
    recorder.sinks = open_sinks(args, options, &scanner, steps)?;
    batches::scan(&scanner, args.munch(), read.into_iter().map(Ok).chain(unread), &mut recorder)?;
    recorder.finish()
}

fn open_sinks<'s>(
    args: &Args,
    options: &Options,
    scanner: &'s Scanner,
    steps: Vec<Block>,
) -> Result<Vec<Sink<'s>>> {
    let format = Format::chosen(options);
    let several = args.sources.len() > 1;
    let mut sinks = Vec::new();
    for (path, parts) in [(&args.pif, Parts::Pif), (&args.st, Parts::Symbols)] {
        if let Some(path) = path {
            sinks.push(Sink::open(
                Some(path),
                Format::of_file(path).unwrap_or(format),
                parts,
                scanner,
                several,
                Vec::new(),
            )?);
        }
    }
    let parts = if options.summary { Parts::Summary } else { Parts::Both };
    let mut main = Sink::open(options.output.as_deref(), format, parts, scanner, several, steps)?;
    if !sinks.is_empty() {
        main.outlive_closed_pipe();
    }
    sinks.push(main);
    Ok(sinks)
}
