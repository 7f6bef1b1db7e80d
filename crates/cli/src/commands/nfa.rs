use crate::cli::Options;
use crate::document::Document;
use crate::failure::Result;
use crate::input::LanguageOptions;
use crate::views::automaton;

/// Build Thompson's ε-NFA of a regex
#[derive(clap::Args)]
#[command(after_help = "Example:\n  kleene nfa '(a|b)*abb' -o nfa.svg")]
pub struct Args {
    /// A regex
    #[arg(allow_hyphen_values = true)]
    lang: String,
    #[command(flatten)]
    reading: LanguageOptions,
}

pub fn run(args: &Args, options: &Options) -> Result<Document> {
    let nfa = args.reading.load(&args.lang, options)?.nfa;
    Ok(automaton::document("ε-NFA", nfa.state_count(), options, || nfa.into()))
}
