//! Finds a shortest word with two parse trees.
//!
//! Words are built bottom up for every nonterminal and every tail of a production, each way of
//! building one exactly once. A word that comes up twice for the same part is ambiguous there, and
//! the shortest sentence around that part shows it. The bound on the whole sentence's length grows
//! by one at a time, so the first find is a shortest.

use foldhash::HashMap;
use kleene_automata::LimitExceeded;
use kleene_automata::support::SliceInterner;

use crate::analysis::Shortest;
use crate::{Cfg, NonterminalId, ParseTree, ProductionId, Symbol, TerminalId};

const MAX_WORK: usize = 40_000_000;

/// What a search for ambiguity showed.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Ambiguity {
    /// Two trees of one shortest word.
    Found([ParseTree; 2]),
    /// The language is finite, and each of its words has one tree.
    Unambiguous,
    /// Each word shorter than this has one tree.
    NoneBelow(usize),
}

/// Searches the words of at most `max_length` symbols, or as many of them as its budget allows.
pub fn find_ambiguity(cfg: &Cfg, max_length: usize) -> Result<Ambiguity, LimitExceeded> {
    let shortest = Shortest::new(cfg);
    let Some(first_length) = shortest.length(cfg.start()) else {
        return Ok(Ambiguity::Unambiguous);
    };
    let mut work = 0;
    for bound in first_length..=max_length {
        let mut search = Search::new(cfg, &shortest, bound, work);
        match search.run() {
            Err(Stop::OutOfBudget) => return Ok(Ambiguity::NoneBelow(bound)),
            Err(Stop::Twice(item, way)) => {
                return Ok(Ambiguity::Found([
                    search.tree(item, search.items[item].way)?,
                    search.tree(item, way)?,
                ]));
            }
            Ok(()) if !search.was_cut => return Ok(Ambiguity::Unambiguous),
            Ok(()) => work = search.work,
        }
    }
    Ok(Ambiguity::NoneBelow(max_length.saturating_add(1)))
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Part {
    Whole(NonterminalId),
    /// A right side from this position on.
    Tail(ProductionId, usize),
}

/// How an item was built. Numbers are indices of items.
#[derive(Clone, Copy)]
enum Way {
    Nothing,
    Production(ProductionId, usize),
    /// A symbol, which has an item unless it is a terminal, and the tail after it.
    Pair(Option<usize>, usize),
}

struct Item {
    part: Part,
    word: usize,
    way: Way,
}

enum Stop {
    Twice(usize, Way),
    OutOfBudget,
}

struct Search<'a> {
    cfg: &'a Cfg,
    shortest: &'a Shortest<'a>,
    bound: usize,
    /// The fewest terminals that stand around each tail in a sentence.
    contexts: HashMap<Part, usize>,
    uses: Vec<Vec<(ProductionId, usize)>>,
    words: SliceInterner<TerminalId>,
    items: Vec<Item>,
    known: HashMap<(Part, usize), usize>,
    /// The items whose turn has come, by part and then by length.
    done: HashMap<Part, std::collections::BTreeMap<usize, Vec<usize>>>,
    was_cut: bool,
    work: usize,
}

impl<'a> Search<'a> {
    fn new(cfg: &'a Cfg, shortest: &'a Shortest<'a>, bound: usize, work: usize) -> Self {
        let (mut contexts, mut uses) =
            (HashMap::default(), vec![Vec::new(); cfg.nonterminal_slots()]);
        for production in
            cfg.productions().filter(|&production| shortest.is_useful_production(production))
        {
            let mut around = shortest.context_length(cfg.head(production)).unwrap_or(0);
            for at in 0..=cfg.body(production).len() {
                contexts.insert(Part::Tail(production, at), around);
                around = around.saturating_add(
                    cfg.body(production)
                        .get(at)
                        .and_then(|&symbol| shortest.length(symbol))
                        .unwrap_or(0),
                );
            }
            cfg.uses(production).for_each(|(at, used)| uses[used.index()].push((production, at)));
        }
        let (words, items, known, done) = Default::default();
        Self {
            cfg,
            shortest,
            bound,
            work: work + 10 * contexts.len(),
            contexts,
            uses,
            words,
            items,
            known,
            done,
            was_cut: false,
        }
    }

    fn run(&mut self) -> Result<(), Stop> {
        for production in self
            .cfg
            .productions()
            .filter(|&production| self.shortest.is_useful_production(production))
        {
            self.add(Part::Tail(production, self.cfg.body(production).len()), &[], Way::Nothing)?;
        }
        let mut next = 0;
        while let Some(&Item { part, word, .. }) = self.items.get(next) {
            let word = self.words.get(word).to_vec();
            self.done.entry(part).or_default().entry(word.len()).or_default().push(next);
            match part {
                Part::Tail(production, 0) => self.add(
                    Part::Whole(self.cfg.head(production)),
                    &word,
                    Way::Production(production, next),
                )?,
                Part::Tail(production, at) => {
                    let longer = Part::Tail(production, at - 1);
                    match self.cfg.body(production)[at - 1] {
                        Symbol::Terminal(terminal)
                            if self.room(longer, word.len() + 1).is_some() =>
                        {
                            self.add(
                                longer,
                                &[&[terminal], &word[..]].concat(),
                                Way::Pair(None, next),
                            )?;
                        }
                        Symbol::Terminal(_) => {}
                        Symbol::Nonterminal(before) => {
                            self.partners(Part::Whole(before), longer, word.len())
                                .into_iter()
                                .try_for_each(|left| self.join(longer, left, next))?;
                        }
                    }
                }
                Part::Whole(nonterminal) => {
                    for (production, at) in self.uses[nonterminal.index()].clone() {
                        let whole = Part::Tail(production, at);
                        self.partners(Part::Tail(production, at + 1), whole, word.len())
                            .into_iter()
                            .try_for_each(|right| self.join(whole, next, right))?;
                    }
                }
            }
            if self.work > MAX_WORK {
                return Err(Stop::OutOfBudget);
            }
            next += 1;
        }
        Ok(())
    }

    /// How many more terminals a word of this length for this tail may gain.
    fn room(&mut self, tail: Part, length: usize) -> Option<usize> {
        let room = self.bound.checked_sub(self.contexts[&tail].saturating_add(length));
        self.was_cut |= room.is_none();
        room
    }

    /// The finished items of `part` that are short enough to join a word of `length` in `result`.
    fn partners(&mut self, part: Part, result: Part, length: usize) -> Vec<usize> {
        self.work += 2;
        let (Some(room), Some(by_length)) = (self.room(result, length), self.done.get(&part))
        else {
            return Vec::new();
        };
        self.was_cut |= by_length.last_key_value().is_some_and(|(&longest, _)| longest > room);
        by_length.range(..=room).flat_map(|(_, items)| items).copied().collect()
    }

    fn join(&mut self, part: Part, left: usize, right: usize) -> Result<(), Stop> {
        let word = [left, right].map(|item| self.words.get(self.items[item].word)).concat();
        self.add(part, &word, Way::Pair(Some(left), right))
    }

    fn add(&mut self, part: Part, word: &[TerminalId], way: Way) -> Result<(), Stop> {
        self.work += 10 + word.len();
        let word = self.words.intern(word).0;
        if let Some(earlier) = self.known.insert((part, word), self.items.len()) {
            return Err(Stop::Twice(earlier, way));
        }
        self.items.push(Item { part, word, way });
        if self.work > MAX_WORK { Err(Stop::OutOfBudget) } else { Ok(()) }
    }

    /// The shortest sentence in which the item is built this way.
    fn tree(&self, item: usize, way: Way) -> Result<ParseTree, LimitExceeded> {
        let (head, opening) = match self.items[item].part {
            Part::Whole(nonterminal) => (nonterminal, None),
            Part::Tail(production, at) => (self.cfg.head(production), Some((production, at))),
        };
        let [mut derivation, after] = self.shortest.context(head)?;
        if let Some((production, at)) = opening {
            derivation.push(production);
            self.shortest.derive(&self.cfg.body(production)[..at], &mut derivation)?;
        }
        let mut ways = vec![way];
        while let Some(way) = ways.pop() {
            match way {
                Way::Nothing => {}
                Way::Production(production, body) => {
                    derivation.push(production);
                    ways.push(self.items[body].way);
                }
                Way::Pair(symbol, tail) => ways.extend(
                    [Some(tail), symbol].into_iter().flatten().map(|part| self.items[part].way),
                ),
            }
            LimitExceeded::check(derivation.len(), MAX_WORK / 10, "steps in a derivation")?;
        }
        derivation.extend(after);
        Ok(ParseTree::from_leftmost(self.cfg, &derivation))
    }
}
