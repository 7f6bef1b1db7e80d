use kleene_automata::LimitExceeded;

use super::draft::{Body, Draft, size_of};
use crate::Symbol;
use crate::analysis::Shortest;

/// Each production is replaced by its variants without some of its nullable symbols.
pub(super) fn remove(draft: &mut Draft) -> Result<(), LimitExceeded> {
    let cfg = draft.snapshot();
    let shortest = Shortest::new(&cfg);
    let start = draft.start;
    let start_recurs =
        cfg.productions().any(|production| cfg.body(production).contains(&start.into()));
    let keeps_epsilon = shortest.is_nullable(start) && !start_recurs;
    for head in draft.nonterminals() {
        let mut bodies = Vec::new();
        let mut size = 0;
        for body in draft.bodies(head) {
            let variants = variants(body, &shortest, draft)?;
            size += size_of(&variants);
            draft.afford(size)?;
            bodies.extend(
                variants
                    .into_iter()
                    .filter(|variant| !variant.is_empty() && variant[..] != [head.into()]),
            );
        }
        bodies.extend((head == start && keeps_epsilon).then(Vec::new));
        draft.replace(head, bodies, |draft| {
            let nullable = draft.names_in_rule(&cfg, head, |used| shortest.is_nullable(used));
            if nullable.is_empty() {
                "this production does nothing".to_owned()
            } else {
                format!("nullable: {}", nullable.join(", "))
            }
        })?;
    }
    if shortest.is_nullable(start) && start_recurs {
        draft.start = draft.add_primed(start);
        draft.replace(draft.start, vec![vec![start.into()], Vec::new()], |_| {
            "a new start symbol keeps ε in the language".to_owned()
        })?;
    }
    draft.drop_dangling()
}

/// The whole right side comes first. Equal variants merge as they arise, so `A A A …` stays small.
fn variants(
    body: &[Symbol],
    shortest: &Shortest<'_>,
    draft: &Draft,
) -> Result<Vec<Body>, LimitExceeded> {
    let mut variants = vec![Vec::new()];
    for &symbol in body {
        if shortest.is_nullable(symbol) {
            draft.afford(2 * size_of(&variants))?;
            let mut seen = foldhash::HashSet::default();
            let both = variants
                .into_iter()
                .flat_map(|variant| [[&variant[..], &[symbol]].concat(), variant]);
            variants = both.filter(|variant| seen.insert(variant.clone())).collect();
        } else {
            variants.iter_mut().for_each(|variant| variant.push(symbol));
            draft.afford(variants.len() * variants[0].len() / 2)?;
        }
    }
    Ok(variants)
}
