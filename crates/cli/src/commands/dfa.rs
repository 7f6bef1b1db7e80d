use kleene_automata::{Dfa, subset_construction, subset_dfa};

use crate::cli::Options;
use crate::document::Document;
use crate::failure::Result;
use crate::input::InputOptions;
use crate::views::{automaton, determinisation};

/// Determinise by the subset construction
#[derive(clap::Args)]
#[command(after_help = "Example:\n  kleene dfa '(a|b)*abb' --steps")]
pub struct Args {
    /// A regex, or a file with an automaton or a regular grammar
    #[arg(allow_hyphen_values = true)]
    lang: String,
    /// Add a dead state for the missing transitions
    #[arg(long)]
    complete: bool,
    #[command(flatten)]
    reading: InputOptions,
}

pub fn run(args: &Args, options: &Options) -> Result<Document> {
    let nfa = args.reading.load_language(&args.lang, options)?;
    let finished = |dfa: Dfa| if args.complete { dfa.completed() } else { dfa };
    if options.summary {
        return Ok(automaton::summary(
            "DFA",
            finished(subset_dfa(&nfa, options.limits())?).state_count(),
        ));
    }
    let mut log = options.step_log();
    let subsets = subset_construction(&nfa, options.limits(), &mut log)?;
    let dfa = finished(subsets.dfa().clone());
    let named = || determinisation::named(&nfa, &subsets, &dfa);
    let mut document = automaton::document("DFA", dfa.state_count(), options, named);
    if let Some(log) = log {
        document.steps = determinisation::steps(&nfa, &subsets, &named().nfa, &log);
    }
    Ok(document)
}
