//! Compares two grammars word by word. Their equivalence is undecidable, so the answer may be
//! only that they agree up to some length.

use std::collections::BTreeSet;

use kleene_automata::{LimitExceeded, Side, Symbol, Witness};

use super::WordsByLength;
use crate::Cfg;

const MOST_WORDS_OF_A_LENGTH: usize = 200_000;

/// What a comparison showed.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Comparison {
    /// The relation holds: the productions are the same, or every word was compared.
    Holds,
    /// It does not, by this shortest word.
    Fails(Witness),
    /// It holds for all words shorter than this.
    HoldsBelow(usize),
}

/// Looks for a word of at most `max_length` symbols that only one of the grammars has.
pub fn find_difference(
    first: &Cfg,
    second: &Cfg,
    max_length: usize,
) -> Result<Comparison, LimitExceeded> {
    compare([first, second], true, max_length)
}

/// Looks for a word of at most `max_length` symbols that the first grammar has and the second lacks.
pub fn find_excess(
    first: &Cfg,
    second: &Cfg,
    max_length: usize,
) -> Result<Comparison, LimitExceeded> {
    compare([first, second], false, max_length)
}

fn compare(
    sides: [&Cfg; 2],
    both_ways: bool,
    max_length: usize,
) -> Result<Comparison, LimitExceeded> {
    let [ours, theirs] = sides.map(shape);
    if have_the_same_shape(sides[0], sides[1])
        || ours == theirs
        || (!both_ways && ours.is_subset(&theirs))
    {
        return Ok(Comparison::Holds);
    }
    let mut listers = [
        WordsByLength::new(sides[0], MOST_WORDS_OF_A_LENGTH)?,
        WordsByLength::new(sides[1], MOST_WORDS_OF_A_LENGTH)?,
    ];
    for length in 0..=max_length {
        let [Ok(ours), Ok(theirs)] = listers.each_mut().map(WordsByLength::next_length) else {
            return Ok(Comparison::HoldsBelow(length));
        };
        if ours.is_none() && (theirs.is_none() || !both_ways) {
            return Ok(Comparison::Holds);
        }
        let lists = [(ours, sides[0]), (theirs, sides[1])].map(|(words, cfg)| {
            words
                .into_iter()
                .flatten()
                .map(|word| word.into_iter().map(|terminal| cfg.name(terminal)).collect())
                .collect::<Vec<Vec<&str>>>()
        });
        // A list that was cut short says nothing about the words after its last.
        let is_cut = |list: &[Vec<&str>]| list.len() == MOST_WORDS_OF_A_LENGTH;
        let lacks = |list: &[Vec<&str>], word: &Vec<&str>| {
            list.binary_search(word).is_err_and(|at| at < list.len() || !is_cut(list))
        };
        for (side, has, other) in
            [(Side::First, 0, 1), (Side::Second, 1, 0)].into_iter().take(1 + usize::from(both_ways))
        {
            if let Some(word) = lists[has].iter().find(|word| lacks(&lists[other], word)) {
                return Ok(Comparison::Fails(Witness {
                    word: word.iter().map(|name| Symbol::new(name)).collect(),
                    side,
                }));
            }
        }
        if lists.iter().any(|list| is_cut(list)) {
            return Ok(Comparison::HoldsBelow(length));
        }
    }
    Ok(Comparison::HoldsBelow(max_length + 1))
}

/// Whether the grammars differ only in the names of nonterminals, the order of productions, or
/// nonterminals that are copies of each other. That proves that their languages are equal.
///
/// Nonterminals of both start in one block, which is split by their right sides until it is stable.
pub fn have_the_same_shape(first: &Cfg, second: &Cfg) -> bool {
    const MOST_ROUNDS: usize = 200;
    let offset = first.nonterminals().len();
    let mut blocks = vec![0; offset + second.nonterminals().len()];
    for _ in 0..MOST_ROUNDS {
        let mut numbers = foldhash::HashMap::default();
        let mut refined = Vec::with_capacity(blocks.len());
        for (cfg, offset, head) in [(first, 0), (second, offset)]
            .into_iter()
            .flat_map(|(cfg, offset)| cfg.nonterminals().map(move |head| (cfg, offset, head)))
        {
            let blurred = |symbol: &crate::Symbol| {
                symbol
                    .nonterminal()
                    .map(|used| blocks[offset + used.index()])
                    .ok_or_else(|| cfg.name(*symbol))
            };
            let bodies: BTreeSet<Vec<_>> = cfg
                .productions_of(head)
                .iter()
                .map(|&production| cfg.body(production).iter().map(blurred).collect())
                .collect();
            let next = numbers.len();
            refined.push(*numbers.entry((blocks[offset + head.index()], bodies)).or_insert(next));
        }
        if refined[first.start().index()] != refined[offset + second.start().index()] {
            return false;
        } else if std::mem::replace(&mut blocks, refined) == blocks {
            return true;
        }
    }
    false
}

/// The productions by name, with the start symbol as a production of no name.
fn shape(cfg: &Cfg) -> BTreeSet<(&str, Vec<(bool, &str)>)> {
    let head =
        |production| if production == Cfg::AUGMENTED { "" } else { cfg.name(cfg.head(production)) };
    let body = |production| {
        cfg.body(production)
            .iter()
            .map(|&symbol| (symbol.terminal().is_some(), cfg.name(symbol)))
            .collect()
    };
    cfg.all_productions().map(|production| (head(production), body(production))).collect()
}
