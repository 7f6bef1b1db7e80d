//! Runs a word through an automaton, following every choice at once.

use crate::{LimitExceeded, Limits, Nfa, StateId, Symbol};

/// A state, and how many symbols were read to get there.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Configuration {
    /// The state.
    pub state: StateId,
    /// The number of symbols read.
    pub read: usize,
}

/// Everything that an automaton can do on one word.
#[derive(Clone, Debug)]
pub struct Run {
    /// Each configuration that can be reached, with the index of the one before it.
    reached: Vec<(StateId, u32)>,
    /// Where the configurations with 0, 1, 2, … symbols read begin.
    layers: Vec<usize>,
    longest_accepted: Option<(usize, usize)>,
    length: usize,
}

impl Nfa {
    /// Runs a word.
    pub fn run(&self, word: &[Symbol], limits: Limits) -> Result<Run, LimitExceeded> {
        let mut run = Run {
            reached: vec![(self.start(), 0)],
            layers: vec![0],
            longest_accepted: None,
            length: word.len(),
        };
        let mut last_layer = vec![None; self.state_count()];
        last_layer[self.start().index()] = Some(0);
        for read in 0..=word.len() {
            let mut follow =
                |run: &mut Run, index: usize, symbol: Option<&Symbol>, layer: usize| {
                    for (on, to) in self.transitions(run.reached[index].0) {
                        let applies = on.map_or(symbol.is_none(), |set| {
                            symbol.is_some_and(|symbol| set.contains(symbol))
                        });
                        if applies && last_layer[to.index()].replace(layer) != Some(layer) {
                            run.reached.push((to, index as u32));
                        }
                    }
                };
            let mut end = run.layers[read];
            while end < run.reached.len() {
                follow(&mut run, end, None, read);
                end += 1;
            }
            let layer = run.layers[read]..end;
            if let Some(accepting) =
                layer.clone().find(|&index| self.is_accepting(run.reached[index].0))
            {
                run.longest_accepted = Some((read, accepting));
            }
            let Some(symbol) = word.get(read) else { break };
            layer.for_each(|index| follow(&mut run, index, Some(symbol), read + 1));
            if run.reached.len() == end {
                break;
            }
            run.layers.push(end);
            limits.check_cells(2 * run.reached.len())?;
        }
        Ok(run)
    }
}

impl Run {
    /// Whether the word is accepted.
    pub fn is_accepted(&self) -> bool {
        self.longest_accepted_prefix() == Some(self.length)
    }

    /// The length of the longest prefix that is accepted.
    pub fn longest_accepted_prefix(&self) -> Option<usize> {
        self.longest_accepted.map(|(length, _)| length)
    }

    /// How many symbols could be read. Less than the word's length means that the run got stuck.
    pub fn symbols_read(&self) -> usize {
        self.layers.len() - 1
    }

    /// The states that the automaton can be in after `read` symbols, sorted.
    pub fn states_after(&self, read: usize) -> Vec<StateId> {
        let bound = |layer: usize| self.layers.get(layer).copied().unwrap_or(self.reached.len());
        let mut states: Vec<StateId> =
            self.reached[bound(read)..bound(read + 1)].iter().map(|entry| entry.0).collect();
        states.sort_unstable();
        states
    }

    /// An accepting path if there is one, and otherwise a path that gets as far as any.
    pub fn path(&self) -> Vec<Configuration> {
        let last = match self.longest_accepted {
            Some((_, index)) if self.is_accepted() => index,
            _ => self.layers[self.symbols_read()],
        };
        let indices = std::iter::successors(Some(last), |&index| {
            (index > 0).then(|| self.reached[index].1 as usize)
        });
        let configuration = |index: usize| Configuration {
            state: self.reached[index].0,
            read: self.layers.partition_point(|&start| start <= index) - 1,
        };
        let mut path: Vec<_> = indices.map(configuration).collect();
        path.reverse();
        path
    }
}
