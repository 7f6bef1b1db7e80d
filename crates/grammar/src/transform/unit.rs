use kleene_automata::LimitExceeded;

use super::draft::Draft;
use crate::Symbol;

const MAX_WORK: usize = 100_000_000;

/// A nonterminal takes over the other productions of all those that it reaches by unit productions.
pub(super) fn remove(draft: &mut Draft) -> Result<(), LimitExceeded> {
    let mut work = 0;
    // From the last, so that a chain written top down finds its lower links already done.
    for head in draft.nonterminals().rev() {
        let (mut reached, mut bodies) = (vec![head], Vec::new());
        let mut seen = foldhash::HashSet::from_iter([head]);
        let mut pending: Vec<&Vec<Symbol>> = draft.bodies(head).iter().rev().collect();
        while let Some(body) = pending.pop() {
            work += 1 + body.len();
            match body[..] {
                [Symbol::Nonterminal(next)] if seen.insert(next) => {
                    reached.push(next);
                    pending.extend(draft.bodies(next).iter().rev());
                }
                [Symbol::Nonterminal(_)] => {}
                _ => bodies.push(body.clone()),
            }
        }
        LimitExceeded::check(work, MAX_WORK, "steps to remove unit productions")?;
        draft.replace(head, bodies, |draft| match &reached[1..] {
            [] => "this production does nothing".to_owned(),
            others => format!(
                "{} takes over the productions of {}",
                draft.name(head),
                others.iter().map(|&other| draft.name(other)).collect::<Vec<_>>().join(", ")
            ),
        })?;
    }
    draft.drop_dangling()
}
