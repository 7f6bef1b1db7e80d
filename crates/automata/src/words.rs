//! Lists and counts the words of a language.

use num_bigint::BigUint;

use crate::support::BitSet;
use crate::{Dfa, LimitExceeded, Limits, StateId, Symbol};

/// The most symbols that one list of words may hold.
const MAX_LISTED_SYMBOLS: usize = 20_000_000;

impl Dfa {
    /// The length that no word exceeds, or `None` if the language is infinite.
    pub fn longest_word_length(&self) -> Option<usize> {
        self.to_nfa().trimmed().longest_path()
    }

    /// The first `count` words of at most `max_length` symbols, by length and then by symbol.
    pub fn words(
        &self,
        max_length: Option<usize>,
        count: usize,
        limits: Limits,
    ) -> Result<Vec<Vec<Symbol>>, LimitExceeded> {
        let longest =
            max_length.into_iter().chain(self.longest_word_length()).min().unwrap_or(usize::MAX);
        let mut lister =
            Lister { dfa: self, finishing: Vec::new(), words: Vec::new(), symbols: 0, count };
        for length in 0..=longest {
            if lister.words.len() >= count {
                break;
            }
            limits.check_work(length * (self.table.len() + self.state_count()))?;
            limits.check_cells(length * (self.state_count() / 32 + 8))?;
            lister.add_length();
            lister.list(length)?;
        }
        Ok(lister.words)
    }

    /// How many words there are of each length up to `max_length`, in decimal, since the numbers
    /// outgrow every integer type.
    pub fn word_counts(
        &self,
        max_length: usize,
        limits: Limits,
    ) -> Result<Vec<String>, LimitExceeded> {
        let sizes: Vec<usize> =
            self.alphabet.classes().map(|class| self.alphabet.members(class).len()).collect();
        let mut paths = vec![(Self::START, BigUint::from(1u8))];
        let (mut counts, mut work, mut digits) = (Vec::new(), 0, 0);
        for _ in 0..=max_length {
            let accepted: BigUint = paths
                .iter()
                .filter(|(state, _)| self.is_accepting(*state))
                .map(|(_, ways)| ways)
                .sum();
            counts.push(accepted.to_string());
            digits += counts[counts.len() - 1].len() + 8;
            LimitExceeded::check(digits, MAX_LISTED_SYMBOLS, "digits of word counts")?;
            let mut next: foldhash::HashMap<StateId, BigUint> = Default::default();
            for (state, ways) in &paths {
                for (class, to) in self.transitions(*state) {
                    *next.entry(to).or_default() += ways * sizes[class.index()];
                    work += 20 + ways.bits() as usize / 64;
                }
            }
            limits.check_work(work)?;
            paths = next.into_iter().collect();
        }
        Ok(counts)
    }
}

struct Lister<'d> {
    dfa: &'d Dfa,
    /// For each k, the states that accept some word of exactly k symbols. The search follows only
    /// those, so it never meets a dead end.
    finishing: Vec<BitSet>,
    words: Vec<Vec<Symbol>>,
    symbols: usize,
    count: usize,
}

impl Lister<'_> {
    fn add_length(&mut self) {
        let mut states = BitSet::new(self.dfa.state_count());
        for state in self.dfa.states() {
            let finishes = match self.finishing.last() {
                None => self.dfa.is_accepting(state),
                Some(shorter) => {
                    self.dfa.transitions(state).any(|(_, to)| shorter.contains(to.index()))
                }
            };
            if finishes {
                states.insert(state.index());
            }
        }
        self.finishing.push(states);
    }

    fn list(&mut self, length: usize) -> Result<(), LimitExceeded> {
        if !self.finishing[length].contains(Dfa::START.index()) {
            return Ok(());
        }
        let (dfa, finishing) = (self.dfa, &self.finishing);
        let choices = |state, left: usize| {
            let useful = dfa
                .transitions(state)
                .filter(|(_, to)| left > 0 && finishing[left - 1].contains(to.index()));
            let mut runs = Vec::new();
            for (class, to) in useful {
                let members = dfa.alphabet.members(class);
                runs.extend(
                    members.ranges().iter().map(|&(low, high)| (Symbol::Char(low), Some(high), to)),
                );
                runs.extend(
                    members.names().iter().map(|name| (Symbol::Name(name.clone()), None, to)),
                );
            }
            runs.sort_unstable();
            runs.into_iter().flat_map(|(first, high, to)| {
                let rest = if let (Symbol::Char(low), Some(high)) = (&first, high) {
                    Some((*low..=high).skip(1))
                } else {
                    None
                };
                [first]
                    .into_iter()
                    .chain(rest.into_iter().flatten().map(Symbol::Char))
                    .map(move |symbol| (symbol, to))
            })
        };
        let mut word = Vec::new();
        let mut stack = vec![choices(Dfa::START, length)];
        while let Some(top) = stack.last_mut() {
            if word.len() == length {
                self.symbols += length + 1;
                LimitExceeded::check(
                    self.symbols,
                    MAX_LISTED_SYMBOLS,
                    "symbols in a list of words",
                )?;
                self.words.push(word.clone());
                if self.words.len() == self.count {
                    break;
                }
            }
            if let Some((symbol, to)) = top.next() {
                word.push(symbol);
                stack.push(choices(to, length - word.len()));
            } else {
                stack.pop();
                word.pop();
            }
        }
        Ok(())
    }
}
