//! The canonical LR(1) automaton (Knuth, 1965).
//!
//! A state is an LR(0) core with a look-ahead set for each kernel item. Sets are numbered, so a
//! state is a short list of numbers, and no closure is ever taken twice.

use kleene_automata::support::SliceInterner;
use kleene_automata::{LimitExceeded, Limits};

use super::plan::Plan;
use super::{Automaton, StateId};
use crate::analysis::Sets;
use crate::{Cfg, TerminalSet};

/// The look-aheads of the kernel items of every state.
#[derive(Clone, Debug, Default)]
pub(super) struct Kernels {
    /// A state's core, then the number of each item's set.
    keys: SliceInterner<u32>,
    sets: Vec<TerminalSet>,
    numbers: foldhash::HashMap<TerminalSet, u32>,
}

impl Kernels {
    pub fn of(&self, state: StateId) -> Vec<TerminalSet> {
        self.keys.get(state.index())[1..]
            .iter()
            .map(|&set| self.sets[set as usize].clone())
            .collect()
    }

    fn number(&mut self, set: TerminalSet) -> u32 {
        *self.numbers.entry(set).or_insert_with_key(|set| {
            self.sets.push(set.clone());
            self.sets.len() as u32 - 1
        })
    }
}

/// The automaton, the look-ahead of each of its reductions, and those of its kernels.
pub(super) fn build(
    cfg: &Cfg,
    sets: &Sets,
    lr0: &Automaton,
    limits: Limits,
) -> Result<(Automaton, Vec<TerminalSet>, Kernels), LimitExceeded> {
    let mut automaton = Automaton::new(lr0.items.clone(), lr0.kernels.clone());
    let mut plans: Vec<Option<Plan>> = lr0.states().map(|_| None).collect();
    let (mut kernels, mut lookaheads) = (Kernels::default(), Vec::new());
    let mut at_end = TerminalSet::new(cfg);
    at_end.insert(cfg.end());
    let start = [0, kernels.number(at_end)];
    kernels.keys.intern(&start);
    let (mut slots, mut key) = (Vec::new(), Vec::new());
    let mut planned = 0;
    while automaton.cores.len() < kernels.keys.len() {
        let (&core, own) = kernels
            .keys
            .get(automaton.cores.len())
            .split_first()
            .expect("a key starts with its core");
        let core = StateId::new(core as usize);
        let plan = plans[core.index()].get_or_insert_with(|| {
            let plan = Plan::new(cfg, sets, lr0, core);
            planned += 16 * plan.items.len();
            plan
        });
        slots.clear();
        slots.extend_from_slice(own);
        let derived: Vec<TerminalSet> =
            plan.derive(|slot| &kernels.sets[own[slot] as usize]).collect();
        slots.extend(derived.into_iter().map(|set| kernels.number(set)));

        let first = automaton.transitions.len();
        automaton.transitions.extend_from_slice(&lr0.transitions[lr0.transition_range(core)]);
        for (place, sources) in &plan.successors {
            let target = &mut automaton.transitions[first + place].1;
            key.clear();
            key.push(target.index() as u32);
            key.extend(sources.iter().map(|&slot| slots[slot]));
            *target = StateId::new(kernels.keys.intern(&key).0);
        }
        automaton.reductions.extend_from_slice(&lr0.reductions[lr0.reduction_range(core)]);
        lookaheads
            .extend(plan.reductions.iter().map(|&slot| kernels.sets[slots[slot] as usize].clone()));
        automaton.end_state(core);

        let set_cells =
            (lookaheads.len() + 2 * kernels.sets.len()) * (8 + cfg.lookaheads().len() / 32);
        limits.check_states(kernels.keys.len())?;
        limits.check_cells(
            2 * automaton.transitions.len() + kernels.keys.stored() + set_cells + planned,
        )?;
    }
    Ok((automaton, lookaheads, kernels))
}
