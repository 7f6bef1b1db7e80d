//! Paull's algorithm, applied only within each group of mutually left-recursive nonterminals, so
//! that the rest of the grammar stays as it was written.

use kleene_automata::LimitExceeded;

use super::draft::{Body, Draft};
use super::{Pass, require};
use crate::NonterminalId;
use crate::analysis::{cycles, left_recursions, left_recursive_groups};

pub(super) fn remove(draft: &mut Draft) -> Result<(), LimitExceeded> {
    // The algorithm is only sure to work without ε-productions and cycles, but mostly it works anyway.
    let mut attempt = draft.clone();
    if paull(&mut attempt, true).is_ok() && left_recursions(&attempt.snapshot()).is_empty() {
        *draft = attempt;
        return Ok(());
    }
    require(draft, Pass::LeftRecursion, &[Pass::Epsilon])?;
    if !cycles(&draft.snapshot()).is_empty() {
        require(draft, Pass::LeftRecursion, &[Pass::Unit])?;
    }
    paull(draft, true)
}

/// With `uses_epsilon`, the new nonterminals end in ε, as in parser books; without, they have each
/// production twice, as Greibach's form needs.
pub(super) fn paull(draft: &mut Draft, uses_epsilon: bool) -> Result<(), LimitExceeded> {
    let mut groups = left_recursive_groups(&draft.snapshot());
    groups.sort_unstable();
    for group in groups {
        for (rank, &head) in group.iter().enumerate() {
            let mut done = 0;
            let earliest_leader = |draft: &Draft, done: usize| {
                let leaders =
                    draft.bodies(head).iter().filter_map(|body| body.first()?.nonterminal());
                leaders.filter_map(|leader| group[done..rank].binary_search(&leader).ok()).min()
            };
            while let Some(offset) = earliest_leader(draft, done) {
                draft.substitute_leading(head, group[done + offset])?;
                done += offset + 1;
            }
            remove_direct(draft, head, uses_epsilon)?;
        }
    }
    draft.drop_dangling()
}

fn remove_direct(
    draft: &mut Draft,
    head: NonterminalId,
    uses_epsilon: bool,
) -> Result<(), LimitExceeded> {
    let (recursive, bases): (Vec<Body>, Vec<Body>) =
        draft.bodies(head).iter().cloned().partition(|body| body.first() == Some(&head.into()));
    let tails: Vec<Body> =
        recursive.iter().map(|body| body[1..].to_vec()).filter(|tail| !tail.is_empty()).collect();
    if recursive.is_empty() {
        return Ok(());
    } else if bases.is_empty() {
        return draft.replace(head, bases, |draft| {
            format!("{0} always starts with {0}, so it derives no word", draft.name(head))
        });
    } else if tails.is_empty() {
        return draft.replace(head, bases, |_| "this production does nothing".to_owned());
    }
    let rest = draft.add_primed(head);
    let continued = |bodies: &[Body]| {
        let longer = bodies.iter().map(|body| [&body[..], &[rest.into()]].concat());
        bodies.iter().filter(|_| !uses_epsilon).cloned().chain(longer).collect::<Vec<Body>>()
    };
    draft.replace(head, continued(&bases), |draft| {
        format!("{0} -> {0} α | β becomes {0} -> β {1}", draft.name(head), draft.name(rest))
    })?;
    let repeated = continued(&tails).into_iter().chain(uses_epsilon.then(Vec::new)).collect();
    draft.replace(rest, repeated, |draft| format!("{} repeats the α", draft.name(rest)))
}
