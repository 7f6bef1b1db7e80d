//! Chomsky normal form: `A -> B C`, `A -> a`, and `S -> ε` if need be.

use foldhash::HashMap;
use kleene_automata::LimitExceeded;

use super::draft::{Body, Draft};
use super::{Pass, require};
use crate::analysis::Shortest;
use crate::{NonterminalId, Symbol, TerminalId};

/// Removing ε doubles a production for each nullable symbol in it.
const MOST_NULLABLE_IN_A_BODY: usize = 6;

pub(super) fn convert(draft: &mut Draft) -> Result<(), LimitExceeded> {
    simplify(draft, Pass::Cnf)?;
    name_terminals(draft, 0)?;
    split_long_bodies(draft)
}

/// Courses simplify first. Where that would be exponential, long right sides are split before it
/// (Lange and Leiß, 2009).
pub(super) fn simplify(draft: &mut Draft, by: Pass) -> Result<(), LimitExceeded> {
    let cfg = draft.snapshot();
    let shortest = Shortest::new(&cfg);
    if cfg.productions().any(|production| {
        cfg.uses(production).filter(|&(_, used)| shortest.is_nullable(used)).count()
            > MOST_NULLABLE_IN_A_BODY
    }) {
        split_long_bodies(draft)?;
    }
    require(draft, by, &[Pass::Epsilon, Pass::Unit, Pass::Useless])
}

/// In right sides of two or more symbols, gives the terminals from position `from` on a nonterminal each.
pub(super) fn name_terminals(draft: &mut Draft, from: usize) -> Result<(), LimitExceeded> {
    let mut proxies: HashMap<TerminalId, NonterminalId> = HashMap::default();
    for head in draft.nonterminals().filter(|&head| head != draft.start) {
        if let [only] = draft.bodies(head)
            && let [Symbol::Terminal(terminal)] = only[..]
        {
            proxies.entry(terminal).or_insert(head);
        }
    }
    for head in draft.nonterminals() {
        let mut bodies = draft.bodies(head).to_vec();
        for symbol in
            bodies.iter_mut().filter(|body| body.len() > 1).flat_map(|body| &mut body[from..])
        {
            let Symbol::Terminal(terminal) = *symbol else { continue };
            if let std::collections::hash_map::Entry::Vacant(entry) = proxies.entry(terminal) {
                let proxy = *entry.insert(draft.add_named(proxy_name(draft.name(terminal)), None));
                draft.replace(proxy, vec![vec![*symbol]], |draft| {
                    format!("a nonterminal for {}", draft.name(terminal))
                })?;
            }
            *symbol = proxies[&terminal].into();
        }
        draft.replace(head, bodies, |_| "terminals give way to their nonterminals".to_owned())?;
    }
    Ok(())
}

fn proxy_name(terminal: &str) -> String {
    const SIGNS: &str = "+-*/()[]{},;:.=<>!&|^%#$";
    const NAMES: [&str; 24] = [
        "plus", "minus", "star", "slash", "lpar", "rpar", "lbrack", "rbrack", "lbrace", "rbrace",
        "comma", "semi", "colon", "dot", "eq", "lt", "gt", "bang", "amp", "bar", "hat", "percent",
        "hash", "dollar",
    ];
    let spell = |c: char| match SIGNS.find(c) {
        Some(index) => NAMES[index].to_owned(),
        None if c.is_alphanumeric() || c == '_' => c.to_string(),
        None => format!("x{:X}", c as u32),
    };
    format!("T_{}", terminal.chars().map(spell).collect::<String>())
}

/// `A -> B C D` becomes `A -> B A1` and `A1 -> C D`. Equal endings share their nonterminal.
fn split_long_bodies(draft: &mut Draft) -> Result<(), LimitExceeded> {
    let mut pairs: HashMap<[Symbol; 2], NonterminalId> = HashMap::default();
    for head in draft.nonterminals() {
        let mut added: Vec<(NonterminalId, Body)> = Vec::new();
        let mut bodies = draft.bodies(head).to_vec();
        for body in &mut bodies {
            while let [_, .., left, right] = body[..]
                && let Some(&known) = pairs.get(&[left, right])
            {
                body.splice(body.len() - 2.., [known.into()]);
            }
            let links: Vec<NonterminalId> =
                (2..body.len()).map(|_| draft.add_numbered(head)).collect();
            let first_added = added.len();
            for &link in links.iter().rev() {
                let pair: Body = body.splice(body.len() - 2.., [link.into()]).collect();
                pairs.insert([pair[0], pair[1]], link);
                added.push((link, pair));
            }
            added[first_added..].reverse();
        }
        draft.replace(head, bodies, |_| "long right sides are split in two".to_owned())?;
        added.into_iter().try_for_each(|(link, pair)| {
            draft.replace(link, vec![pair], |_| "the rest of a long right side".to_owned())
        })?;
    }
    Ok(())
}
