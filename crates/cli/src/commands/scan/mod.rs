//! `scan`. A PIF can have millions of rows, so this is the one command that streams its result
//! instead of building a document.

mod positions;
mod sink;
mod steps;

use std::path::PathBuf;

use kleene_automata::scan::{Action, Munch, Scanner, SymbolKind, Token};

use self::positions::{Organisation, Positions};
use self::sink::{Parts, Row, Sink};
use crate::cli::Options;
use crate::document::{Answer, Block};
use crate::failure::{Failure, Result};
use crate::input::{Source, built_in_lexer_for, load_scanner};
use crate::progress;
use crate::render::Format;
use crate::views::lexical_errors::{self, LexicalErrors};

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
    after_help = "Examples:\n  kleene scan program.pas\n  kleene scan p1.txt --lexer token.in --pif PIF.out --st ST.out"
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
    let mut scan = Scan {
        args,
        scanner: &scanner,
        positions: Positions::new(&args.organisation, scanner.ignores_case()),
        errors: LexicalErrors::default(),
        counts: vec![0; scanner.kinds().len()],
    };
    for path in args.sources.iter().filter(|path| path.as_os_str() != "-") {
        path.metadata().map_err(|error| Failure::file("read", path.display(), &error))?;
    }
    progress::count_to(args.sources.len(), "files");
    let mut unread = args.sources.iter().map(|path| Source::read_program(path, options));

    // Sorted and hashed positions, and the steps, are needed before the first row is written.
    let look_ahead =
        if options.steps || args.organisation.needs_first_pass() { usize::MAX } else { 1 };
    let read: Vec<Source> = unread.by_ref().take(look_ahead).collect::<Result<_>>()?;
    if args.organisation.needs_first_pass() {
        read.iter().for_each(|source| scan.collect_symbols(source));
        scan.positions.arrange();
    }
    let steps: Vec<Block> =
        if options.steps { steps::blocks(&scanner, &read, args.munch()) } else { Vec::new() };
    let mut sinks = open_sinks(args, options, &scanner, steps)?;

    let mut answer = Answer::Yes;
    for source in read.into_iter().map(Ok).chain(unread) {
        match source {
            Ok(source) => scan.source(&source, &mut sinks)?,
            Err(Failure::Stopped(message)) => {
                message.print();
                answer = Answer::Incomplete;
            }
            Err(failure) => return Err(failure),
        }
        progress::advance();
    }
    for sink in sinks {
        sink.finish(&scan.positions, &scan.errors, &scan.counts)?;
    }
    Ok(answer.max(scan.errors.found.is_empty().into()))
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

struct Scan<'a> {
    args: &'a Args,
    scanner: &'a Scanner,
    positions: Positions<'a>,
    errors: LexicalErrors,
    /// The number of tokens of each kind.
    counts: Vec<usize>,
}

impl Scan<'_> {
    fn is_too_long(&self, lexeme: &str, kind: SymbolKind) -> bool {
        self.args
            .max_identifier_length
            .is_some_and(|most| kind == SymbolKind::Identifier && lexeme.chars().count() > most)
    }

    fn collect_symbols(&mut self, source: &Source) {
        for token in self.scanner.tokens(&source.text, self.args.munch()) {
            let lexeme = &source.text[token.span()];
            if let Some(&Action::Symbol(kind)) =
                token.kind.map(|kind| &self.scanner.kinds()[kind.index()].action)
                && !self.is_too_long(lexeme, kind)
            {
                self.positions.enter(lexeme, kind);
            }
        }
    }

    fn source(&mut self, source: &Source, sinks: &mut [Sink<'_>]) -> Result<()> {
        const BATCH: usize = 4096;
        source.print_remarks(&[]);
        let mut error_places = crate::input::Locator::new(&source.text);
        let mut row_places: Vec<_> =
            sinks.iter().map(|_| crate::input::Locator::new(&source.text)).collect();
        let mut tokens = self.scanner.tokens(&source.text, self.args.munch()).peekable();
        let mut rows = Vec::with_capacity(BATCH);
        while tokens.peek().is_some() {
            rows.clear();
            for token in tokens.by_ref().take(BATCH) {
                match self.row(token, &source.text) {
                    Ok(row) => rows.push(row),
                    Err(message) => self.errors.report(source, token, message, &mut error_places),
                }
            }
            for (sink, places) in sinks.iter_mut().zip(&mut row_places) {
                sink.rows(&rows, source, places, &self.positions)?;
            }
        }
        Ok(())
    }

    /// The PIF row of a token, or what is wrong with it.
    #[inline]
    fn row(&mut self, token: Token, text: &str) -> std::result::Result<Row, String> {
        let explain = || lexical_errors::explain(self.scanner, token, text, self.args.munch());
        let kind = token.kind.ok_or_else(explain)?;
        let entry = match self.scanner.kinds()[kind.index()].action {
            Action::Symbol(symbol_kind) => {
                let lexeme = &text[token.span()];
                if self.is_too_long(lexeme, symbol_kind) {
                    return Err(lexical_errors::too_long(
                        lexeme,
                        self.args.max_identifier_length.unwrap_or(0),
                    ));
                }
                Some(self.positions.enter(lexeme, symbol_kind))
            }
            Action::Error(_) => return Err(explain()),
            Action::Token | Action::Skip => None,
        };
        self.counts[kind.index()] += 1;
        Ok(Row { kind, entry, start: token.start, end: token.end })
    }
}
