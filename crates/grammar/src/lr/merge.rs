//! LALR(1) as courses teach it: merge the LR(1) states that have the same core.

use std::collections::BTreeMap;

use super::{Action, LrTable, StateId};
use crate::TerminalId;

/// The LR(1) states that become one LALR(1) state.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Merge {
    /// The LALR(1) state, numbered as [`Method::Lalr`](super::Method::Lalr) numbers it.
    pub state: StateId,
    /// The LR(1) states.
    pub members: Vec<StateId>,
    /// The terminals on which the merged state has a conflict that no member has.
    pub new_conflicts: Vec<TerminalId>,
}

/// Merges the states of a canonical LR(1) table.
pub fn merges(lr1: &LrTable<'_>) -> Vec<Merge> {
    let mut groups: BTreeMap<StateId, Vec<StateId>> = BTreeMap::new();
    lr1.states().for_each(|state| {
        groups.entry(lr1.automaton.cores[state.index()]).or_default().push(state)
    });
    let merge = |(state, members): (StateId, Vec<StateId>)| {
        let is_new_conflict = |&terminal: &TerminalId| {
            let reductions = |&member: &StateId| {
                lr1.actions(member, terminal).filter(|action| matches!(action, Action::Reduce(_)))
            };
            let merged: std::collections::BTreeSet<Action> =
                members.iter().flat_map(reductions).collect();
            merged.len() > 1 && members.iter().all(|member| reductions(member).count() < 2)
        };
        let can_conflict = lr1.automaton.reduction_range(members[0]).len() > 1;
        Merge {
            state,
            new_conflicts: lr1
                .cfg()
                .lookaheads()
                .filter(|terminal| can_conflict && is_new_conflict(terminal))
                .collect(),
            members,
        }
    };
    groups.into_iter().map(merge).collect()
}
