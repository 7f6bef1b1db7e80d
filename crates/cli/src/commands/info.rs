use kleene_automata::Diagnostic;
use kleene_automata::support::{counted, did_you_mean};
use kleene_grammar::{Cfg, Grammar};

use crate::cli::Options;
use crate::document::{Automaton, Block, Document, production_table};
use crate::failure::Result;
use crate::input::{Input, InputOptions};
use crate::views::minimisation::{Method, minimal};
use crate::views::{Facts, grammar_facts, language};

/// Show how the input was read, its parts and its properties
#[derive(clap::Args)]
#[command(after_help = "Example:\n  kleene info ends-in-ab.fa")]
pub struct Args {
    /// A regex, or a file with an automaton or a grammar
    #[arg(allow_hyphen_values = true, value_name = "LANG|GRAMMAR")]
    operand: String,
    /// List only this nonterminal's productions
    #[arg(long, value_name = "NAME")]
    nonterminal: Option<String>,
    #[command(flatten)]
    reading: InputOptions,
}

pub fn run(args: &Args, options: &Options) -> Result<Document> {
    let input = args.reading.load(&args.operand, options)?;
    let mut facts = Facts::default();
    facts.say("Read as", &input.read_as);
    facts.field("read_as", &input.read_as);
    match input.grammar() {
        Some(grammar) => grammar_info(args, &input, grammar, facts, options),
        None => automaton_info(args, &input, facts, options),
    }
}

fn grammar_info(
    args: &Args,
    input: &Input,
    grammar: &Grammar,
    mut facts: Facts,
    options: &Options,
) -> Result<Document> {
    let mut document = Document::new(input.label());
    facts.say("Size", crate::views::grammar::sizes(grammar));
    if !options.summary {
        grammar_facts::parts(grammar, &mut facts);
        crate::render::json::grammar_fields(grammar)
            .into_iter()
            .for_each(|(name, value)| facts.field(name, value));
    }
    grammar_facts::chomsky(grammar, &mut facts);
    if let Ok(cfg) = Cfg::new(grammar.clone()) {
        grammar_facts::properties(&cfg, &mut facts);
    }
    facts.add_to(&mut document);
    let mut productions = production_table(grammar);
    if let Some(name) = &args.nonterminal {
        let names = || grammar.nonterminals().map(|nonterminal| grammar.name(nonterminal));
        let unknown = || {
            Diagnostic::error(format!("there is no nonterminal `{name}`"))
                .help(did_you_mean(name, names()))
        };
        let wanted = grammar
            .nonterminals()
            .find(|&nonterminal| grammar.name(nonterminal) == name)
            .ok_or_else(unknown)?;
        let mut is_wanted =
            grammar.productions().map(|(_, production)| production.lhs.contains(&wanted.into()));
        productions.rows.retain(|_| is_wanted.next() == Some(true));
    }
    if !options.summary {
        document.push(productions);
    }
    Ok(document)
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
    let minimal = minimal(&nfa, Method::Hopcroft, options.limits())?;
    language::form(&nfa, &minimal, &mut facts);
    language::properties(&minimal, &mut facts);
    facts.add_to(&mut document);
    if !options.summary {
        document.push(Block::Comment("Transitions δ".into()));
        document.push(Automaton::from(nfa));
    }
    Ok(document)
}
