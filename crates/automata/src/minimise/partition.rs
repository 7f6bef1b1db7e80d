//! A refinable partition (Valmari and Lehtinen, 2008): each block is a run of one array, with its
//! marked states in front, so that a split costs only as much as the marking did.

use super::BlockId;
use crate::StateId;

#[derive(Clone, Copy)]
struct Block {
    start: u32,
    marked_end: u32,
    end: u32,
}

#[derive(Clone, Copy, Default)]
struct Place {
    block: Option<BlockId>,
    position: u32,
}

pub(super) struct Partition {
    states: Vec<StateId>,
    places: Vec<Place>,
    blocks: Vec<Block>,
    touched: Vec<BlockId>,
}

impl Partition {
    /// One block for each run of `states` that is `alike`. Other states belong to no block.
    pub fn new(
        state_count: usize,
        states: Vec<StateId>,
        alike: impl Fn(&StateId, &StateId) -> bool,
    ) -> Self {
        let mut places = vec![Place::default(); state_count];
        let mut blocks = Vec::new();
        let mut position = 0;
        for run in states.chunk_by(alike) {
            let block = Some(BlockId::new(blocks.len()));
            blocks.push(Block {
                start: position,
                marked_end: position,
                end: position + run.len() as u32,
            });
            for state in run {
                places[state.index()] = Place { block, position };
                position += 1;
            }
        }
        Self { states, places, blocks, touched: Vec::new() }
    }

    pub fn block_count(&self) -> usize {
        self.blocks.len()
    }

    pub fn block_of(&self, state: StateId) -> Option<BlockId> {
        self.places[state.index()].block
    }

    pub fn members(&self, block: BlockId) -> &[StateId] {
        let Block { start, end, .. } = self.blocks[block.index()];
        &self.states[start as usize..end as usize]
    }

    /// Marks a state, at most once between splits.
    #[inline]
    pub fn mark(&mut self, state: StateId) {
        let Place { block: Some(id), position } = self.places[state.index()] else { return };
        let block = &mut self.blocks[id.index()];
        if block.end - block.start == 1 {
            return;
        }
        if block.marked_end == block.start {
            self.touched.push(id);
        }
        let front = block.marked_end;
        block.marked_end += 1;
        let displaced = self.states[front as usize];
        self.states.swap(front as usize, position as usize);
        self.places[displaced.index()].position = position;
        self.places[state.index()].position = front;
    }

    /// Splits each block into its marked and unmarked states, and reports the two in that order.
    /// The smaller part gets the new id.
    #[inline]
    pub fn split(&mut self, mut report: impl FnMut(&[StateId], &[StateId])) {
        for id in self.touched.drain(..) {
            let Block { start, marked_end, end } = self.blocks[id.index()];
            self.blocks[id.index()].marked_end = start;
            if marked_end == end {
                continue;
            }
            let (marked, unmarked) = (start..marked_end, marked_end..end);
            let members =
                |part: &std::ops::Range<u32>| &self.states[part.start as usize..part.end as usize];
            report(members(&marked), members(&unmarked));
            let (small, large) = if marked.len() <= unmarked.len() {
                (marked, unmarked)
            } else {
                (unmarked, marked)
            };
            let new = Some(BlockId::new(self.blocks.len()));
            for state in members(&small) {
                self.places[state.index()].block = new;
            }
            self.blocks[id.index()] =
                Block { start: large.start, marked_end: large.start, end: large.end };
            self.blocks.push(Block { start: small.start, marked_end: small.start, end: small.end });
        }
    }
}
