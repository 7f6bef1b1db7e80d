use crate::{ClassId, Dfa, StateId};

/// A DFA's transitions, grouped by target.
pub(crate) struct Incoming {
    bounds: Vec<u32>,
    sources: Vec<(ClassId, StateId)>,
}

impl Incoming {
    pub fn new(dfa: &Dfa) -> Self {
        let mut bounds = vec![0u32; dfa.state_count() + 2];
        for to in dfa.table.iter().flatten() {
            bounds[to.index() + 2] += 1;
        }
        for index in 2..bounds.len() {
            bounds[index] += bounds[index - 1];
        }
        let mut sources = vec![(ClassId::new(0), Dfa::START); bounds[bounds.len() - 1] as usize];
        for from in dfa.states() {
            for (class, to) in dfa.transitions(from) {
                let slot = &mut bounds[to.index() + 1];
                sources[*slot as usize] = (class, from);
                *slot += 1;
            }
        }
        Self { bounds, sources }
    }

    #[inline]
    pub fn of(&self, state: StateId) -> &[(ClassId, StateId)] {
        &self.sources[self.bounds[state.index()] as usize..self.bounds[state.index() + 1] as usize]
    }

    /// For each state, whether it can reach an accepting one.
    pub fn live_states(&self, dfa: &Dfa) -> Vec<bool> {
        let mut live: Vec<bool> = dfa.tokens.iter().map(Option::is_some).collect();
        let mut queue: Vec<StateId> =
            dfa.states().filter(|&state| dfa.is_accepting(state)).collect();
        let mut done = 0;
        while let Some(&state) = queue.get(done) {
            done += 1;
            for &(_, from) in self.of(state) {
                if !std::mem::replace(&mut live[from.index()], true) {
                    queue.push(from);
                }
            }
        }
        live
    }
}
