//! Lists a grammar's words by length, from its Chomsky normal form, where a word of one length is
//! made only of shorter ones.
//!
//! The first k words of a concatenation use only the first k of each part, so no list need be
//! longer than what was asked for.

use std::collections::BTreeMap;

use kleene_automata::LimitExceeded;

use crate::analysis::Shortest;
use crate::transform::{Pass, transform};
use crate::{Cfg, NonterminalId, Symbol, TerminalId};

const MAX_WORK: usize = 60_000_000;

/// Terminals as their ranks in the order of their names.
type Word = Vec<u32>;

/// Gives a grammar's words one length at a time, in the order of their symbols' names.
#[derive(Clone, Debug)]
pub struct WordsByLength {
    cnf: Cfg,
    by_rank: Vec<TerminalId>,
    rank_of: Vec<u32>,
    /// The useful nonterminals with the length of their shortest context, longest first. A
    /// nonterminal's words are only worked out once a sentence could hold them.
    schedule: Vec<(usize, NonterminalId)>,
    words: Vec<BTreeMap<usize, Vec<Word>>>,
    most: usize,
    next_length: usize,
    longest_found: usize,
    work: usize,
}

impl WordsByLength {
    /// Keeps the first `most` words of each length.
    pub fn new(cfg: &Cfg, most: usize) -> Result<Self, LimitExceeded> {
        let cnf = transform(cfg, Pass::Cnf, &mut ())?.cfg;
        let mut by_rank: Vec<TerminalId> = cfg.grammar().terminals().collect();
        by_rank.sort_by_key(|&terminal| cfg.name(terminal));
        let rank = |terminal| {
            by_rank.partition_point(|&other| cfg.name(other) < cnf.name(terminal)) as u32
        };
        let rank_of = cnf.grammar().terminals().map(rank).collect();
        let shortest = Shortest::new(&cnf);
        let mut schedule: Vec<_> = cnf
            .nonterminals()
            .filter_map(|head| Some((shortest.context_length(head)?, head)))
            .collect();
        schedule.sort_unstable_by(|a, b| b.cmp(a));
        let words = vec![BTreeMap::new(); cnf.nonterminals().len()];
        Ok(Self {
            cnf,
            by_rank,
            rank_of,
            schedule,
            words,
            most,
            next_length: 0,
            longest_found: 0,
            work: 0,
        })
    }

    /// The words of the next length, starting from 0, or `None` once the language has no more.
    pub fn next_length(&mut self) -> Result<Option<Vec<Vec<TerminalId>>>, LimitExceeded> {
        let total = self.next_length;
        // A longer word would have a part in this gap.
        let widest_context = self.schedule.first().map_or(0, |first| first.0);
        if total > widest_context.saturating_add(2 * self.longest_found.max(1)) {
            return Ok(None);
        }
        self.next_length += 1;
        self.spend(1 + self.schedule.len())?;
        for index in 0..self.schedule.len() {
            let (context, head) = self.schedule[index];
            let Some(length) = total.checked_sub(context) else { continue };
            let words = self.derive(head, length)?;
            if !words.is_empty() {
                self.longest_found = self.longest_found.max(length);
                self.words[head.index()].insert(length, words);
            }
        }
        let found = self.words[self.cnf.start().index()].get(&total).into_iter().flatten();
        Ok(Some(
            found
                .map(|word| word.iter().map(|&rank| self.by_rank[rank as usize]).collect())
                .collect(),
        ))
    }

    fn spend(&mut self, work: usize) -> Result<(), LimitExceeded> {
        self.work += work;
        LimitExceeded::check(self.work, MAX_WORK, "steps to list a grammar's words")
    }

    fn derive(&mut self, head: NonterminalId, length: usize) -> Result<Vec<Word>, LimitExceeded> {
        let mut found: Vec<Word> = Vec::new();
        let mut work = self.work;
        for &production in self.cnf.productions_of(head) {
            match *self.cnf.body(production) {
                [] if length == 0 => found.push(Vec::new()),
                [Symbol::Terminal(terminal)] if length == 1 => {
                    found.push(vec![self.rank_of[terminal.index()]])
                }
                [Symbol::Nonterminal(left), Symbol::Nonterminal(right)] => {
                    for (split, starts) in self.words[left.index()].range(..length) {
                        let ends = self.words[right.index()]
                            .get(&(length - split))
                            .map_or(&[][..], Vec::as_slice);
                        let count = starts.len().saturating_mul(ends.len()).min(self.most);
                        work =
                            work.saturating_add(count.saturating_mul(length + 4)).saturating_add(1);
                        LimitExceeded::check(work, MAX_WORK, "steps to list a grammar's words")?;
                        found.extend(
                            starts
                                .iter()
                                .flat_map(|start| {
                                    ends.iter().map(move |end| [&start[..], end].concat())
                                })
                                .take(count),
                        );
                    }
                }
                _ => work += 1,
            }
        }
        self.spend(work - self.work)?;
        found.sort();
        found.dedup();
        found.truncate(self.most);
        Ok(found)
    }
}

/// The first `count` words of at most `max_length` symbols, shortest first.
pub fn words(
    cfg: &Cfg,
    max_length: Option<usize>,
    count: usize,
) -> Result<Vec<Vec<TerminalId>>, LimitExceeded> {
    let mut lister = WordsByLength::new(cfg, count)?;
    let mut words = Vec::new();
    for _ in 0..=max_length.unwrap_or(usize::MAX) {
        let Some(more) = lister.next_length()? else { break };
        words.extend(more.into_iter().take(count - words.len()));
        if words.len() == count {
            break;
        }
    }
    Ok(words)
}
