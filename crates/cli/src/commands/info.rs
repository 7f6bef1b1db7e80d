use kleene_automata::support::counted;

use crate::cli::Options;
use crate::document::{Automaton, Block, Document};
use crate::failure::Result;
use crate::input::{Input, InputOptions};
use crate::views::minimisation::{Method, minimal};
use crate::views::{Facts, language};

/// Show how the input was read, its parts and its properties
#[derive(clap::Args)]
#[command(after_help = "Example:\n  kleene info ends-in-ab.fa")]
pub struct Args {
    /// A regex, or a file with an automaton or a grammar
    #[arg(allow_hyphen_values = true, value_name = "LANG|GRAMMAR")]
    operand: String,
    #[command(flatten)]
    reading: InputOptions,
}

pub fn run(args: &Args, options: &Options) -> Result<Document> {
    let input = args.reading.load(&args.operand, options)?;
    let mut facts = Facts::default();
    facts.say("Read as", &input.read_as);
    facts.field("read_as", &input.read_as);
    automaton_info(args, &input, facts, options)
}

fn automaton_info(
    args: &Args,
    input: &Input,
    mut facts: Facts,
    options: &Options,
) -> Result<Document> {
    let nfa = args.reading.language(input)?;
    let mut document = Document::new(input.label());
    facts.say(
        if matches!(input.model, crate::input::Model::Regex(_)) {
            "Thompson's ε-NFA"
        } else {
            "Size"
        },
        counted(nfa.state_count(), "state"),
    );
    facts.field("state_count", nfa.state_count());
    if !options.summary {
        language::parts(&nfa, &mut facts);
    }
    language::properties(&nfa, &minimal(&nfa, Method::Hopcroft, options.limits())?, &mut facts);
    facts.add_to(&mut document);
    if !options.summary {
        document.push(Block::Comment("Transitions δ".into()));
        document.push(Automaton::from(nfa));
    }
    Ok(document)
}
