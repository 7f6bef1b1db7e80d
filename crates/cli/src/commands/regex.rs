use kleene_automata::Syntax;

use crate::cli::Options;
use crate::document::{Block, Document};
use crate::failure::Result;
use crate::input::InputOptions;
use crate::messages;
use crate::views::to_regex::{self, Method};

/// Find a regex for a regular language, in the syntax that --syntax names
#[derive(clap::Args)]
#[command(after_help = "Example:\n  kleene regex arden.fa --method arden --steps")]
pub struct Args {
    /// A regex, or a file with an automaton or a regular grammar
    #[arg(allow_hyphen_values = true)]
    lang: String,
    /// How to find it
    #[arg(long, value_enum, default_value = "elimination")]
    method: Method,
    #[command(flatten)]
    reading: InputOptions,
}

pub fn run(args: &Args, options: &Options) -> Result<Document> {
    let nfa = args.reading.load_language(&args.lang, options)?;
    let solution = to_regex::solve(&nfa, args.method, args.reading.syntax())?;
    if solution.syntax != args.reading.syntax() {
        messages::note(
            "some symbols are names, so the regex is in textbook syntax, where <name> is one symbol and + is union",
        );
    }
    let mut document = Document::new("Regex");
    if options.steps {
        document.steps = solution.steps()?;
    }
    if options.summary {
        let length = solution.pattern.chars().count();
        document.say(format!("Regex: {length} characters"));
        document.field("length", length);
        return Ok(document);
    }
    document.field("regex", &solution.pattern);
    if solution.syntax == Syntax::Textbook {
        document.field("syntax", "textbook");
    }
    document.push(Block::Regex(solution.regex, solution.syntax));
    Ok(document)
}
