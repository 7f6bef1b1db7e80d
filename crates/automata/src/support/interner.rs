use std::hash::{BuildHasher, Hash};

use foldhash::fast::FixedState;
use hashbrown::HashTable;

/// Numbers distinct slices in order of first sight, and stores them end to end.
#[derive(Clone, Debug)]
pub struct SliceInterner<T> {
    items: Vec<T>,
    bounds: Vec<usize>,
    /// Each entry is an index with its hash, so that growing never reads the slices again.
    table: HashTable<(u32, u32)>,
}

impl<T> Default for SliceInterner<T> {
    fn default() -> Self {
        Self { items: Vec::new(), bounds: vec![0], table: HashTable::new() }
    }
}

/// hashbrown reads both ends of a 64-bit hash.
fn widen(hash: u32) -> u64 {
    u64::from(hash) << 32 | u64::from(hash)
}

impl<T: Copy + Eq + Hash> SliceInterner<T> {
    /// The slice's number, and whether it is new.
    #[inline]
    pub fn intern(&mut self, slice: &[T]) -> (usize, bool) {
        let hash = FixedState::default().hash_one(slice) as u32;
        let same =
            |&(index, stored): &(u32, u32)| stored == hash && self.get(index as usize) == slice;
        if let Some(&(index, _)) = self.table.find(widen(hash), same) {
            return (index as usize, false);
        }
        let index = self.len();
        self.items.extend_from_slice(slice);
        self.bounds.push(self.items.len());
        self.table.insert_unique(widen(hash), (index as u32, hash), |entry| widen(entry.1));
        (index, true)
    }

    #[inline]
    pub fn get(&self, index: usize) -> &[T] {
        &self.items[self.bounds[index]..self.bounds[index + 1]]
    }

    pub fn len(&self) -> usize {
        self.bounds.len() - 1
    }

    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The length of all the slices together.
    pub fn stored(&self) -> usize {
        self.items.len()
    }
}
