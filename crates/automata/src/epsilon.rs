//! ε-closures, and the removal of ε-moves.

use crate::subset::{Keep, Stepper};
use crate::{LimitExceeded, Limits, Nfa, Observer, StateId};

/// The ε-closure of one state, as a step of [`remove_epsilon`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Closure {
    /// The state.
    pub of: StateId,
    /// The states that ε-moves reach from it, itself included, sorted.
    pub members: Vec<StateId>,
}

/// The same states with no ε-moves: each takes over the transitions of its closure, and accepts
/// if its closure does. That can leave states unreachable.
pub fn remove_epsilon(
    nfa: &Nfa,
    limits: Limits,
    observer: &mut impl Observer<Closure>,
) -> Result<Nfa, LimitExceeded> {
    let mut stepper = Stepper::new(nfa, nfa.alphabet(), Keep::All);
    let mut result = nfa.without_transitions();
    let (mut members, mut edges, mut total) = (Vec::new(), Vec::new(), 0);
    for of in nfa.states() {
        stepper.close(&[of], &mut members);
        observer.observe(|| Closure { of, members: members.clone() });
        if members.iter().any(|&member| nfa.is_accepting(member)) {
            result.set_accepting(of);
        }
        edges.extend(
            members
                .iter()
                .flat_map(|&member| nfa.edges(member))
                .filter(|edge| edge.label.is_some()),
        );
        edges.sort_unstable();
        edges.dedup();
        total += 2 * edges.len();
        limits.check_cells(total)?;
        limits.check_work(stepper.work())?;
        edges.drain(..).for_each(|edge| result.add_edge(of, edge));
    }
    Ok(result)
}
