use serde_json::json;

use crate::cli::Options;
use crate::document::{Automaton, Block, Document};
use crate::failure::Result;
use crate::input::{InputOptions, automaton_word};
use crate::views::run::{RunView, automaton_to_run};
use crate::views::word;

/// Run words through an automaton, a regex or a regular grammar
#[derive(clap::Args)]
#[command(after_help = "Example:\n  kleene run '(a|b)*abb' babb abab")]
pub struct Args {
    /// A regex, or a file with an automaton or a regular grammar
    #[arg(allow_hyphen_values = true)]
    lang: String,
    /// The words; '' and ε are the empty word. Put -- before words that start with a dash
    #[arg(required = true, value_name = "WORD", allow_negative_numbers = true)]
    words: Vec<String>,
    /// Also give each word's longest accepted prefix
    #[arg(long, alias = "prefix")]
    longest_prefix: bool,
    #[command(flatten)]
    reading: InputOptions,
}

pub fn run(args: &Args, options: &Options) -> Result<Document> {
    let nfa =
        automaton_to_run(args.reading.open_language(&args.reading.load(&args.lang, options)?)?);
    let alphabet = nfa.symbols();
    let mut document = Document::new("Runs");
    if options.steps {
        document.steps.push(Automaton::from(nfa.clone()).into());
    }
    let mut results = Vec::new();
    for typed in &args.words {
        let symbols = automaton_word(typed, &alphabet)?;
        let run = nfa.run(&symbols, options.limits())?;
        let view = RunView { nfa: &nfa, word: &symbols, run: &run };
        let rejection = view.rejection();
        let mut lines = vec![format!(
            "{}: {}",
            view.rest(0),
            rejection.as_ref().map_or("accepted".to_owned(), |why| format!("rejected, {why}"))
        )];
        let mut result = json!({ "accepted": run.is_accepted() });
        if !options.summary {
            lines.push(format!("  {}", view.configurations()));
            result["word"] = json!(word::names(&symbols));
            result["path"] = run.path().iter().map(|step| nfa.name(step.state)).collect();
            result["reason"] = json!(rejection);
        }
        if args.longest_prefix {
            let prefix = run.longest_accepted_prefix().map(|length| &symbols[..length]);
            lines.push(format!(
                "  longest accepted prefix: {}",
                prefix.map_or("none".to_owned(), word::show)
            ));
            result["longest_prefix"] = json!(prefix.map(word::names));
        }
        if options.steps {
            document
                .steps
                .extend([Block::Heading(format!("Reading {}", view.rest(0))), view.table().into()]);
        }
        document.push(Block::Lines(lines));
        document.answer = document.answer.max(run.is_accepted().into());
        results.push(result);
    }
    document.field("results", results);
    Ok(document)
}
