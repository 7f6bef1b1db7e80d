//! Every parser class that a grammar is or is not in.

use kleene_automata::support::counted;
use kleene_automata::{LimitExceeded, Limits};
use kleene_grammar::lr::{LrTable, Method};
use kleene_grammar::{Cfg, Ll1Table, PrecedenceTable};

use super::{Facts, conflicts, ll1, lr, precedence};

pub const LR_FIELDS: [&str; 4] = ["lr0", "slr", "lalr", "lr1"];

/// Why a grammar is not LL(1).
pub fn not_ll1(cfg: &Cfg) -> Result<Option<String>, LimitExceeded> {
    let table = Ll1Table::new(cfg)?;
    let first = table.conflicts().next();
    Ok(first
        .map(|cell| format!("{}; {}", ll1::verdict(&table), conflicts::ll1_summary(&table, cell))))
}

/// Why a grammar is not in a table's class. A conflict that precedence settles still counts.
pub fn not_lr(table: &LrTable<'_>) -> Option<String> {
    match (table.conflicts().next(), table.settled_by_precedence()) {
        (Some(first), _) => Some(format!(
            "{}; {}",
            lr::conflict_counts(table),
            conflicts::lr_summary(table.cfg(), &first)
        )),
        (None, 0) => None,
        (None, settled) => Some(format!(
            "{}, though the precedence declarations settle them all",
            counted(settled, "conflict")
        )),
    }
}

pub fn add(cfg: &Cfg, limits: Limits, facts: &mut Facts) -> Result<(), LimitExceeded> {
    facts.verdict("LL(1)", "ll1", not_ll1(cfg)?);
    let (mut is_in_weaker_class, mut lalr_has_shift_conflict) = (false, false);
    for (method, field) in Method::ALL.into_iter().zip(LR_FIELDS) {
        // Merging never makes a shift/reduce conflict, so LR(1) has it too, and a large one need not be built.
        if lalr_has_shift_conflict {
            facts.verdict(
                &method.to_string(),
                field,
                Some("it has the shift/reduce conflicts of LALR(1)".to_owned()),
            );
            continue;
        }
        match (!is_in_weaker_class).then(|| LrTable::new(cfg, method, limits)).transpose() {
            Ok(table) => {
                let why_not = table.as_ref().and_then(not_lr);
                is_in_weaker_class = why_not.is_none();
                lalr_has_shift_conflict = method == Method::Lalr
                    && table.is_some_and(|table| {
                        table.conflict_counts().0 + table.settled_by_precedence() > 0
                    });
                facts.verdict(&method.to_string(), field, why_not);
            }
            Err(limit) => {
                facts.say(&method.to_string(), format!("not known: {limit}"));
                facts.field(field, None::<bool>);
            }
        }
    }
    let why_not = match PrecedenceTable::new(cfg) {
        Ok(table) => table.conflicts().first().map(|&pair| precedence::conflict(&table, pair)),
        Err(why) => Some(precedence::why_no_relations(cfg, why)),
    };
    facts.verdict("Operator precedence", "precedence", why_not);
    if is_in_weaker_class {
        facts.say("Unambiguous", "yes: every LR(1) grammar is");
    }
    Ok(())
}

/// A deterministic class that the grammar is in without the help of precedence, if one is quickly found.
pub fn proof_of_unambiguity(cfg: &Cfg) -> Option<String> {
    const QUICK: usize = 100_000;
    if not_ll1(cfg).is_ok_and(|why_not| why_not.is_none()) {
        return Some("LL(1)".to_owned());
    }
    let is_in = |&method: &Method| {
        LrTable::new(cfg, method, Limits::with_max_states(QUICK))
            .is_ok_and(|table| not_lr(&table).is_none())
    };
    Method::ALL.into_iter().find(is_in).map(|method| method.to_string())
}
