use kleene_grammar::Cfg;

use crate::cli::Options;
use crate::document::Document;
use crate::failure::Result;
use crate::input::InputOptions;
use crate::views::{Facts, classes, grammar_facts};

/// Give a grammar's Chomsky type and parser classes, with the reason for each no
#[derive(clap::Args)]
#[command(after_help = "Example:\n  kleene classify grammars/lalr-not-slr.grammar")]
pub struct Args {
    /// A grammar file, or `pascal`
    grammar: String,
    #[command(flatten)]
    reading: InputOptions,
}

pub fn run(args: &Args, options: &Options) -> Result<Document> {
    let (input, grammar) = args.reading.load_grammar(&args.grammar, options)?;
    let mut facts = Facts::default();
    grammar_facts::chomsky(&grammar, &mut facts);
    if let Ok(cfg) = Cfg::new(grammar) {
        classes::add(&cfg, options.limits(), &mut facts)?;
    } else {
        facts.say("Parser classes", "none: they all need a context-free grammar");
        ["ll1", "precedence"]
            .into_iter()
            .chain(classes::LR_FIELDS)
            .for_each(|field| facts.field(field, false));
    }
    let mut document = Document::new(format!("Classes of {}", input.label()));
    facts.add_to(&mut document);
    Ok(document)
}
