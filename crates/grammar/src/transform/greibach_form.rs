//! Greibach normal form: `A -> a B C …`, and `S -> ε` if need be.

use foldhash::HashMap;
use kleene_automata::LimitExceeded;

use super::chomsky_form::{name_terminals, simplify};
use super::draft::{Body, Draft, size_of};
use super::{Pass, left_recursion, require};
use crate::analysis::left_recursive_groups;
use crate::{NonterminalId, Symbol};

/// The course method is kept as long as its result is no larger than this.
const READABLE_SIZE: usize = 20_000;

pub(super) fn convert(draft: &mut Draft) -> Result<(), LimitExceeded> {
    simplify(draft, Pass::Gnf)?;
    let size =
        |draft: &Draft| draft.nonterminals().map(|head| size_of(draft.bodies(head))).sum::<usize>();
    let mut attempt = draft.clone();
    attempt.max_size = attempt.max_size.min(READABLE_SIZE + 20 * size(draft));
    if left_recursion::paull(&mut attempt, false)
        .and_then(|()| substitute_leaders(&mut attempt))
        .is_ok()
    {
        attempt.max_size = draft.max_size;
        *draft = attempt;
    } else {
        left_corner_transform(draft)?;
        require(draft, Pass::Gnf, &[Pass::Useless, Pass::Epsilon])?;
        substitute_leaders(draft)?;
    }
    require(draft, Pass::Gnf, &[Pass::Useless])?;
    name_terminals(draft, 1)
}

/// Without left recursion, the nonterminals can be ordered so that each one's leaders are already done.
fn substitute_leaders(draft: &mut Draft) -> Result<(), LimitExceeded> {
    for head in left_recursive_groups(&draft.snapshot()).into_iter().flatten() {
        while let Some(leader) =
            draft.bodies(head).iter().find_map(|body| body.first()?.nonterminal())
        {
            draft.substitute_leading(head, leader)?;
        }
    }
    Ok(())
}

/// Rosenkrantz's construction (1967), which is polynomial where substitution is exponential.
/// `A_B` derives what is left of an A that began with a B.
fn left_corner_transform(draft: &mut Draft) -> Result<(), LimitExceeded> {
    let old = draft.snapshot();
    for goal in old.nonterminals() {
        let mut corners = vec![goal];
        let mut rests: HashMap<NonterminalId, (NonterminalId, Vec<Body>)> = HashMap::default();
        let rest_of = |draft: &mut Draft, corner| {
            draft.add_named(
                format!("{}_{}", old.name(goal), old.name(corner)).replace('\'', "p"),
                Some(goal),
            )
        };
        rests.insert(goal, (rest_of(draft, goal), vec![Vec::new()]));
        let mut bodies = Vec::new();
        let mut done = 0;
        while let Some(&parent) = corners.get(done) {
            done += 1;
            let after = [Symbol::from(rests[&parent].0)];
            for &production in old.productions_of(parent) {
                match old.body(production) {
                    [] => bodies.push(Vec::new()),
                    [Symbol::Nonterminal(corner), tail @ ..] => {
                        let entry = rests.entry(*corner).or_insert_with(|| {
                            corners.push(*corner);
                            (rest_of(draft, *corner), Vec::new())
                        });
                        entry.1.push([tail, &after].concat());
                    }
                    body => bodies.push([body, &after].concat()),
                }
            }
        }
        draft.replace(goal, bodies, |draft| {
            format!(
                "substitution grows too fast, so {} starts with its left corners",
                draft.name(goal)
            )
        })?;
        for (corner, (rest, bodies)) in
            corners.into_iter().filter_map(|corner| Some((corner, rests.remove(&corner)?)))
        {
            draft.replace(rest, bodies, |_| {
                format!("what is left of {} after {}", old.name(goal), old.name(corner))
            })?;
        }
    }
    Ok(())
}
