//! JFLAP's grammars, in which each character is a symbol and the capitals are the nonterminals.

use kleene_automata::Diagnostic;

use crate::{Grammar, GrammarBuilder, Symbol};

/// The grammar of a JFLAP file's productions.
pub fn from_jflap(productions: &[(String, String)]) -> Result<Grammar, Diagnostic> {
    let mut builder = GrammarBuilder::default();
    productions
        .iter()
        .flat_map(|(left, _)| left.matches(char::is_uppercase))
        .for_each(|name| _ = builder.nonterminal(name));
    let mut start = None;
    for (left, right) in
        productions.iter().filter(|(left, right)| !left.is_empty() || !right.is_empty())
    {
        let mut side = |text: &str| {
            let symbol = |c: char| {
                if c.is_uppercase() {
                    Symbol::from(builder.nonterminal(&c.to_string()))
                } else {
                    builder.terminal(&c.to_string()).into()
                }
            };
            text.chars().filter(|_| !["λ", "ε"].contains(&text)).map(symbol).collect::<Vec<_>>()
        };
        let (lhs, rhs) = (side(left.trim()), side(right));
        let head = lhs.iter().find_map(|symbol| symbol.nonterminal()).ok_or_else(|| {
            Diagnostic::error(format!(
                "the left side `{left}` has no capital, so it has no nonterminal"
            ))
        })?;
        start.get_or_insert(head);
        builder.push(lhs, rhs, None);
    }
    Ok(builder.build(start.ok_or_else(|| Diagnostic::error("this grammar has no production"))?))
}

/// The productions for a JFLAP file, the start symbol's first. Nonterminals that are not capitals get free ones.
pub fn to_jflap(grammar: &Grammar) -> Result<Vec<(String, String)>, Diagnostic> {
    let is_one = |name: &str, is_capital: bool| {
        name.chars().count() == 1
            && name.starts_with(char::is_uppercase) == is_capital
            && !["λ", "ε"].contains(&name)
    };
    if let Some(name) = grammar.terminals.iter().find(|name| !is_one(name, false)) {
        return Err(Diagnostic::error(format!("JFLAP has no way to write the terminal `{name}`"))
            .help("its terminals are single characters, and not capitals".to_owned()));
    }
    let mut free =
        ('A'..='Z').map(String::from).filter(|letter| !grammar.nonterminals.contains(letter));
    let letters: Option<Vec<String>> = grammar
        .nonterminals
        .iter()
        .map(|name| if is_one(name, true) { Some(name.clone()) } else { free.next() })
        .collect();
    let letters = letters.ok_or_else(|| Diagnostic::error("JFLAP has only 26 nonterminals"))?;
    let side = |symbols: &[Symbol]| {
        symbols
            .iter()
            .map(|&symbol| {
                symbol.nonterminal().map_or(grammar.name(symbol), |id| &letters[id.index()])
            })
            .collect::<String>()
    };
    let mut productions: Vec<(String, String)> = grammar
        .productions
        .iter()
        .map(|production| (side(&production.lhs), side(&production.rhs)))
        .collect();
    let start = &letters[grammar.start.index()];
    match productions.iter().position(|(left, _)| left == start) {
        Some(first) => productions[..=first].rotate_right(1),
        None => productions.insert(0, (start.clone(), start.clone())),
    }
    Ok(productions)
}
