//! The subset construction for NFAs with few important states. Those are the ones that blow up,
//! and here a set is a few machine words and a move is a few ORs.

use std::hash::BuildHasher;

use foldhash::fast::FixedState;
use hashbrown::HashTable;

use super::Stepper;
use crate::{Dfa, LimitExceeded, Limits, StateId, TokenId};

type Mask<const WORDS: usize> = [u64; WORDS];

pub(super) fn explore<const WORDS: usize>(
    mut stepper: Stepper<'_>,
    starts: &[StateId],
    tokens: &[Option<TokenId>],
    limits: Limits,
) -> Result<Dfa, LimitExceeded> {
    let mut dfa =
        Dfa { alphabet: stepper.alphabet().clone(), table: Vec::new(), tokens: Vec::new() };
    let width = dfa.alphabet.class_count();
    let kept: Vec<StateId> = stepper.kept_states().collect();
    let mut closure = Vec::new();
    let mut mask_of = |stepper: &mut Stepper<'_>, seeds: &[StateId]| {
        stepper.close(seeds, &mut closure);
        let mut mask = [0; WORDS];
        for bit in closure.iter().filter_map(|state| kept.binary_search(state).ok()) {
            mask[bit / 64] |= 1 << (bit % 64);
        }
        mask
    };

    let mut moves = vec![Vec::new(); width];
    let mut successors: Vec<Vec<(usize, Mask<WORDS>)>> = Vec::new();
    for &state in &kept {
        stepper.moves(&[state], &mut moves, limits)?;
        let taken = moves.iter().enumerate().filter(|(_, moved)| !moved.is_empty());
        successors
            .push(taken.map(|(class, moved)| (class, mask_of(&mut stepper, moved))).collect());
        limits.check_work(stepper.work())?;
    }
    let token_of_bit: Vec<Option<TokenId>> =
        kept.iter().map(|state| tokens[state.index()]).collect();

    let mut sets = MaskInterner::default();
    sets.intern(mask_of(&mut stepper, starts));
    let mut row = vec![[0; WORDS]; width];
    let mut work = 0;
    while let Some(&set) = sets.masks.get(dfa.state_count()) {
        row.fill([0; WORDS]);
        let mut token: Option<TokenId> = None;
        for (word, mut bits) in set.into_iter().enumerate() {
            while bits != 0 {
                let bit = word * 64 + bits.trailing_zeros() as usize;
                bits &= bits - 1;
                if let Some(accepted) = token_of_bit[bit] {
                    token = Some(token.map_or(accepted, |best| best.min(accepted)));
                }
                work += successors[bit].len();
                for (class, mask) in &successors[bit] {
                    row[*class].iter_mut().zip(mask).for_each(|(ours, theirs)| *ours |= theirs);
                }
            }
        }
        dfa.tokens.push(token);
        dfa.table.extend(row.iter().map(|&mask| (mask != [0; WORDS]).then(|| sets.intern(mask))));
        limits.check_states(sets.masks.len())?;
        limits.check_cells(sets.masks.len() * (width + 2 * WORDS))?;
        limits.check_work(work)?;
    }
    Ok(dfa)
}

#[derive(Default)]
struct MaskInterner<const WORDS: usize> {
    masks: Vec<Mask<WORDS>>,
    table: HashTable<(Mask<WORDS>, StateId)>,
}

impl<const WORDS: usize> MaskInterner<WORDS> {
    #[inline]
    fn intern(&mut self, mask: Mask<WORDS>) -> StateId {
        let hash = |mask: &Mask<WORDS>| FixedState::default().hash_one(mask);
        let entry = self.table.entry(hash(&mask), |known| known.0 == mask, |known| hash(&known.0));
        let add = || {
            self.masks.push(mask);
            (mask, StateId::new(self.masks.len() - 1))
        };
        entry.or_insert_with(add).get().1
    }
}
