use foldhash::HashSet;

use crate::notation::writer::quoted;
use crate::{Grammar, Symbol};

fn is_identifier(name: &str) -> bool {
    name.starts_with(|c: char| c.is_ascii_alphabetic() || c == '_')
        && name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
}

/// A file that Bison takes. The grammar must be context-free.
pub(in crate::notation) fn write_yacc(grammar: &Grammar) -> String {
    let declared =
        grammar.terminals.iter().chain(grammar.precedence.iter().flat_map(|level| &level.names));
    let mut taken: HashSet<String> = declared.cloned().chain(["error".to_owned()]).collect();
    let identifier = |name: &String| {
        let mut spelled: String =
            name.chars().map(|c| if c.is_ascii_alphanumeric() { c } else { '_' }).collect();
        if !is_identifier(&spelled) {
            spelled.insert(0, '_');
        }
        while (spelled != *name && grammar.nonterminals.contains(&spelled))
            || !taken.insert(spelled.clone())
        {
            spelled.push('_');
        }
        spelled
    };
    let nonterminals: Vec<String> = grammar.nonterminals.iter().map(identifier).collect();
    let terminal = |name: &str| {
        if is_identifier(name) {
            name.to_owned()
        } else {
            quoted(name, if name.len() == 1 { '\'' } else { '"' })
        }
    };

    let tokens = grammar
        .terminals
        .iter()
        .filter(|name| is_identifier(name) && *name != "error")
        .map(|name| format!("%token {name}\n"));
    let levels = grammar.precedence.iter().map(|level| {
        format!(
            "{} {}\n",
            level.associativity.directive(),
            level.names.iter().map(|name| terminal(name)).collect::<Vec<_>>().join(" ")
        )
    });
    let mut text: String = tokens.chain(levels).collect();
    text += &format!("%start {}\n\n%%\n", nonterminals[grammar.start.index()]);
    let spell = |symbol: &Symbol| {
        symbol
            .nonterminal()
            .map_or_else(|| terminal(grammar.name(*symbol)), |id| nonterminals[id.index()].clone())
    };
    for run in grammar.productions.chunk_by(|a, b| a.lhs == b.lhs) {
        let bodies = run.iter().map(|production| {
            let body = if production.rhs.is_empty() {
                "%empty".to_owned()
            } else {
                production.rhs.iter().map(spell).collect::<Vec<_>>().join(" ")
            };
            production
                .precedence
                .iter()
                .fold(body, |body, name| format!("{body} %prec {}", terminal(name)))
        });
        text += &format!(
            "\n{}\n  : {}\n  ;\n",
            spell(&run[0].lhs[0]),
            bodies.collect::<Vec<_>>().join("\n  | ")
        );
    }
    // yacc has no nonterminal without rules, but one that only derives itself is just as empty.
    let heads: HashSet<_> =
        grammar.productions.iter().filter_map(|production| production.head()).collect();
    text.extend(
        grammar
            .nonterminals()
            .filter(|id| !heads.contains(id))
            .map(|id| format!("\n{0}\n  : {0}\n  ;\n", nonterminals[id.index()])),
    );
    text
}
