use crate::cli::Options;
use crate::document::Document;
use crate::failure::Result;
use crate::input::InputOptions;
use crate::views::automaton;
use crate::views::minimisation::{self, Method};

/// Build the minimal DFA
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  kleene min '(a|b)*abb' --format dot\n  kleene min five-states.txt --method table --steps"
)]
pub struct Args {
    /// A regex, or a file with an automaton or a regular grammar
    #[arg(allow_hyphen_values = true)]
    lang: String,
    /// Add a dead state for the missing transitions
    #[arg(long)]
    complete: bool,
    /// How to minimise; all give the same DFA
    #[arg(long, value_enum, default_value = "hopcroft")]
    method: Method,
    #[command(flatten)]
    reading: InputOptions,
}

pub fn run(args: &Args, options: &Options) -> Result<Document> {
    let nfa = args.reading.load_language(&args.lang, options)?;
    let minimal = minimisation::minimal(&nfa, args.method, options.limits())?;
    let completed = args.complete.then(|| minimal.clone().completed());
    let shown = completed.as_ref().unwrap_or(&minimal);
    let named = || minimisation::named(&nfa, &minimal, shown, options.limits());
    let mut document = automaton::document("Minimal DFA", shown.state_count(), options, named);
    if options.steps {
        document.steps = minimisation::steps(&nfa, args.method, &named().nfa, options.limits())?;
    }
    Ok(document)
}
