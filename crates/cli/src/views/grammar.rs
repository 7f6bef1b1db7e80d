//! A grammar as the result of a command, and phrases about its productions.

use kleene_automata::support::counted;
use kleene_grammar::notation::Style;
use kleene_grammar::{Grammar, NotRegular, ProductionId};

use crate::cli::Options;
use crate::document::{Block, Document};

pub fn document(title: &str, grammar: Grammar, style: Style, options: &Options) -> Document {
    let mut document = Document::new(title);
    if options.summary {
        document.say(format!("{title}: {}", sizes(&grammar)));
        document.field("nonterminal_count", grammar.nonterminals().len());
        document.field("terminal_count", grammar.terminals().len());
        document.field("production_count", grammar.productions().len());
    } else {
        document.push(Block::Grammar(Box::new(grammar), style));
    }
    document
}

pub fn sizes(grammar: &Grammar) -> String {
    let sizes = [
        (grammar.nonterminals().len(), "nonterminal"),
        (grammar.terminals().len(), "terminal"),
        (grammar.productions().len(), "production"),
    ];
    sizes.map(|(count, noun)| counted(count, noun)).join(", ")
}

/// `production 3 (A -> a B)`
pub fn cite(grammar: &Grammar, production: ProductionId) -> String {
    format!("production {} ({})", production.index(), grammar.describe_production(production))
}

pub fn not_regular(
    grammar: &Grammar,
    NotRegular { not_right_linear, not_left_linear }: NotRegular,
) -> String {
    if not_right_linear == not_left_linear {
        format!("{} is neither right-linear nor left-linear", cite(grammar, not_right_linear))
    } else {
        format!(
            "{} is not right-linear, and {} is not left-linear",
            cite(grammar, not_right_linear),
            cite(grammar, not_left_linear)
        )
    }
}
