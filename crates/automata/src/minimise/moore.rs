//! Moore's algorithm (1956): round k tells apart the states that a word of length k does.
//! It takes O(n² |Σ|) time at worst.

use super::incoming::Incoming;
use super::{BlockId, quotient};
use crate::support::SliceInterner;
use crate::{ClassId, Dfa, LimitExceeded, Limits, Observer, StateId};

/// One round of [`moore`]. Dead states take no part.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct MooreRound {
    /// The partition after the round.
    pub blocks: Vec<Vec<StateId>>,
    /// For each new block: a state that it was split from, its own first state, and the symbols
    /// on which those two went to different blocks.
    pub splits: Vec<(StateId, StateId, ClassId)>,
}

/// The minimal DFA, by refining the partition in rounds.
pub fn moore(
    dfa: &Dfa,
    limits: Limits,
    observer: &mut impl Observer<MooreRound>,
) -> Result<Dfa, LimitExceeded> {
    let live = Incoming::new(dfa).live_states(dfa);
    let mut block_of: Vec<Option<BlockId>> = Vec::new();
    let mut block_count = 0;
    for round in 0.. {
        limits.check_work(round * 4 * (dfa.table.len() + dfa.state_count()))?;
        let mut signatures = SliceInterner::default();
        let mut signature = Vec::new();
        let mut refined = vec![None; dfa.state_count()];
        for state in dfa.states().filter(|state| live[state.index()]) {
            signature.clear();
            if round == 0 {
                signature.push(dfa.token(state).map(|token| BlockId::new(token.index())));
            } else {
                signature.push(block_of[state.index()]);
                signature.extend(dfa.row(state).iter().map(|&to| block_of[to?.index()]));
            }
            refined[state.index()] = Some(BlockId::new(signatures.intern(&signature).0));
        }
        observer.observe(|| describe(dfa, &block_of, &refined, signatures.len()));
        block_of = refined;
        if std::mem::replace(&mut block_count, signatures.len()) == signatures.len() {
            break;
        }
    }
    Ok(quotient(dfa, block_count, |state| block_of[state.index()]))
}

fn describe(
    dfa: &Dfa,
    before: &[Option<BlockId>],
    after: &[Option<BlockId>],
    count: usize,
) -> MooreRound {
    let mut blocks = vec![Vec::new(); count];
    for state in dfa.states() {
        after[state.index()].inspect(|block| blocks[block.index()].push(state));
    }
    let mut first_of_old_block = foldhash::HashMap::default();
    let splits = blocks.iter().filter_map(|block| {
        let first = *first_of_old_block.entry(before.get(block[0].index())?).or_insert(block[0]);
        let target = |state, class| before[dfa.next(state, class)?.index()];
        Some((
            first,
            block[0],
            dfa.alphabet
                .classes()
                .find(|&class| target(first, class) != target(block[0], class))?,
        ))
    });
    MooreRound { splits: splits.collect(), blocks }
}
