use kleene_automata::scan::{Action, TokenKind};

use crate::cli::Options;
use crate::document::{Automaton, Document};
use crate::failure::Result;
use crate::input::load_scanner;
use crate::views::automaton;

/// Show a lexer's minimal DFA, and warn of rules that never win
#[derive(clap::Args)]
#[command(after_help = "Example:\n  kleene lexer relational.toml -o relational.svg")]
pub struct Args {
    /// `pascal`, `c`, a lexer file or a token list
    #[arg(value_name = "NAME|FILE")]
    lexer: String,
    #[command(flatten)]
    token_list: crate::input::TokenListOptions,
}

pub fn run(args: &Args, options: &Options) -> Result<Document> {
    let scanner = load_scanner(&args.lexer, &args.token_list, options)?;
    let dfa = scanner.dfa();
    let mut document = automaton::document("Scanner DFA", dfa.state_count(), options, || {
        let tokens = dfa
            .states()
            .map(|state| Some(label(&scanner.kinds()[dfa.token(state)?.index()])))
            .collect();
        Automaton { tokens, ..automaton::numbered(dfa).into() }
    });
    document.field(
        "warnings",
        scanner.warnings().iter().map(|warning| &warning.message).collect::<Vec<_>>(),
    );
    Ok(document)
}

fn label(kind: &TokenKind) -> String {
    match kind.action {
        Action::Skip if kind.name != "skip" => format!("skip {}", kind.name),
        _ => kind.name.clone(),
    }
}
