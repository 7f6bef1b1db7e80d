use kleene_automata::{determinise, hopcroft, subset_construction};

use crate::cli::Options;
use crate::document::Document;
use crate::failure::Result;
use crate::input::LanguageOptions;
use crate::views::{automaton, determinisation, minimisation};

/// Build the minimal DFA
#[derive(clap::Args)]
#[command(after_help = "Example:\n  kleene min '(a|b)*abb' --format dot")]
pub struct Args {
    /// A regex
    #[arg(allow_hyphen_values = true)]
    lang: String,
    /// Add a dead state for the missing transitions
    #[arg(long)]
    complete: bool,
    #[command(flatten)]
    reading: LanguageOptions,
}

pub fn run(args: &Args, options: &Options) -> Result<Document> {
    let nfa = args.reading.load(&args.lang, options)?.nfa;
    let mut steps = Vec::new();
    let minimal = if options.steps {
        let (mut subset_log, mut log) = (Vec::new(), Vec::new());
        let subsets = subset_construction(&nfa, options.limits(), &mut subset_log)?;
        let named = determinisation::named(&nfa, &subsets, subsets.dfa()).nfa;
        let minimal = hopcroft(subsets.dfa(), &mut log);
        steps.extend(determinisation::steps(&nfa, &subsets, &named, &subset_log));
        steps.extend(minimisation::hopcroft_steps(subsets.dfa(), &named, &log));
        minimal
    } else {
        hopcroft(&determinise(&nfa, options.limits())?, &mut ())
    };
    let minimal = if args.complete { minimal.completed() } else { minimal };
    let document = automaton::document("Minimal DFA", minimal.state_count(), options, || {
        automaton::numbered(&minimal).into()
    });
    Ok(Document { steps, ..document })
}
