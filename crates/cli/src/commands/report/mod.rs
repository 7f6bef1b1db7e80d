//! `report`: the whole worked solution, as one document in sections.

mod grammar;
mod language;
mod program;
mod steppers;

use std::path::Path;

use crate::cli::Options;
use crate::document::{Block, Document};
use crate::failure::Result;
use crate::input::{InputOptions, TokenListOptions, built_in_lexer_for};

/// Write the whole worked solution for a language, a grammar or a program
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  kleene report '(a|b)*abb' babb -o solution.html\n  kleene report grammars/expr-slr.grammar id+const -o solution.tex"
)]
pub struct Args {
    /// A regex, or a file with an automaton, a grammar or a program
    #[arg(allow_hyphen_values = true, value_name = "LANG|GRAMMAR|SOURCE")]
    operand: String,
    /// A word to run or parse; in HTML, the reader can step through it
    #[arg(allow_negative_numbers = true)]
    word: Option<String>,
    /// Take the operand for a program, and scan it with this lexer [default: from a .pas or .c extension]
    #[arg(long, value_name = "NAME|FILE")]
    lexer: Option<String>,
    #[command(flatten)]
    reading: InputOptions,
    #[command(flatten)]
    token_list: TokenListOptions,
}

pub fn run(args: &Args, options: &Options) -> Result<Document> {
    let path = Path::new(&args.operand);
    if let Some(lexer) =
        args.lexer.as_deref().or_else(|| built_in_lexer_for(path).ok().filter(|_| path.is_file()))
    {
        return program::report(path, lexer, &args.token_list, options);
    }
    let input = args.reading.load(&args.operand, options)?;
    let mut report = Report(Document::new(format!(
        "Worked solution for {}",
        if path.is_file() { file_name(path) } else { input.label() }
    )));
    if let Some(grammar) = input.grammar() {
        grammar::add(&mut report, &input, grammar, args.word.as_deref(), options)?;
    }
    if input.is_regular() {
        let word = args.word.as_deref().filter(|_| input.grammar().is_none());
        language::add(&mut report, &input, &args.reading, word, options)?;
    }
    Ok(report.0)
}

struct Report(Document);

impl Report {
    /// A section that runs into a limit says so, and the others still appear.
    fn section(&mut self, title: &str, build: impl FnOnce() -> Result<Vec<Block>>) {
        self.0.push(Block::Section(title.to_owned()));
        let mut blocks = build()
            .unwrap_or_else(|why| vec![Block::Paragraph(format!("This part is left out: {why}."))]);
        if matches!(blocks.first(), Some(Block::Heading(heading)) if heading.starts_with(title)) {
            blocks.remove(0);
        }
        self.0.result.extend(blocks);
    }
}

/// A handout should not show the folders of whoever made it.
fn file_name(path: &Path) -> String {
    path.file_name().unwrap_or(path.as_os_str()).to_string_lossy().into_owned()
}
