//! The symbol table.
//!
//! Looking lexemes up is most of what a scan does beyond the DFA, and it is bound by cache misses.
//! So every key has one fixed size, which takes no branch to build or compare, and the table is a
//! plain array whose slots can be fetched for many lexemes at once. A library map allows neither.

use std::hash::BuildHasher;

use foldhash::fast::FixedState;

use super::SymbolKind;
use crate::Span;
use crate::support::SliceInterner;

crate::id_type! {
    /// An entry of a [`SymbolTable`]. Entries are numbered in order of first appearance.
    EntryId
}

const KEY_BYTES: usize = 32;
/// How many lookups are under way together.
const GROUP: usize = 32;

/// A lexeme padded with zeros, with its length and kind in the last byte. A lexeme that is too long
/// for that is numbered first, and its number stands in for it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
struct Key([u64; KEY_BYTES / 8]);

impl Key {
    #[inline]
    fn of_bytes(bytes: &[u8; KEY_BYTES]) -> Self {
        let (words, _) = bytes.as_chunks();
        Self(std::array::from_fn(|at| u64::from_le_bytes(words[at])))
    }

    #[inline]
    fn hash(&self) -> u32 {
        let [a, b, c, d] = self.0;
        FixedState::default().hash_one((a, b, c, d)) as u32
    }

    #[inline]
    fn tag(&mut self, length: usize, kind: SymbolKind) {
        self.0[KEY_BYTES / 8 - 1] |= ((length as u64) << 1 | kind as u64) << 56;
    }

    fn kind(&self) -> SymbolKind {
        if self.0[KEY_BYTES / 8 - 1] >> 56 & 1 == SymbolKind::Identifier as u64 {
            SymbolKind::Identifier
        } else {
            SymbolKind::Constant
        }
    }
}

const HIGH_BITS: u64 = 0x8080_8080_8080_8080;

/// Bit 5 of each of eight ASCII bytes that is a capital. The additions carry into a byte's top bit
/// from `A` on, and past `Z`.
#[inline]
fn case_bits(word: u64) -> u64 {
    const ONES: u64 = HIGH_BITS >> 7;
    (word.wrapping_add(ONES * (0x80 - b'A' as u64))
        & !word.wrapping_add(ONES * (0x7f - b'Z' as u64))
        & HIGH_BITS)
        >> 2
}

/// The distinct identifiers and constants of a program, each in its first spelling.
#[derive(Clone, Debug)]
pub struct SymbolTable {
    ignore_case: bool,
    /// Hashes and entries, with linear probing. At most two thirds are full.
    slots: Vec<(u32, Option<EntryId>)>,
    keys: Vec<Key>,
    long: SliceInterner<u8>,
    spellings: String,
    ends: Vec<usize>,
}

impl SymbolTable {
    /// An empty table. With `ignore_case`, identifiers that differ only in case are one entry.
    pub fn new(ignore_case: bool) -> Self {
        Self {
            ignore_case,
            slots: vec![(0, None); 256],
            keys: Vec::new(),
            long: SliceInterner::default(),
            spellings: String::new(),
            ends: Vec::new(),
        }
    }

    /// The entry of a lexeme, which is added if it is new.
    pub fn intern(&mut self, lexeme: &str, kind: SymbolKind) -> EntryId {
        let key = self.any_key(lexeme, kind);
        self.entry(&key, key.hash(), || lexeme)
    }

    /// Appends the entries of many lexemes of one text. It is quicker than taking them one at a time.
    pub fn intern_all(
        &mut self,
        text: &str,
        lexemes: &[(Span, SymbolKind)],
        entries: &mut Vec<EntryId>,
    ) {
        let (mut keys, mut hashes) = ([Key::default(); GROUP], [0; GROUP]);
        for group in lexemes.chunks(GROUP) {
            for ((key, hash), (span, kind)) in keys.iter_mut().zip(&mut hashes).zip(group) {
                if !self.set_short_key(key, &text.as_bytes()[span.start..], span.len(), *kind) {
                    *key = self.any_key(&text[span.clone()], *kind);
                }
                *hash = key.hash();
            }
            // These loads do not wait for each other, and leave in the cache what the lookups need.
            let likely = |&hash: &u32| {
                self.slots[hash as usize & (self.slots.len() - 1)].1.map_or(0, EntryId::index)
            };
            std::hint::black_box(
                hashes
                    .iter()
                    .filter_map(|hash| self.keys.get(likely(hash)))
                    .fold(0, |sum, key| sum ^ key.0[0]),
            );
            for ((key, &hash), (span, _)) in keys.iter().zip(&hashes).zip(group) {
                entries.push(self.entry(key, hash, || &text[span.clone()]));
            }
        }
    }

    /// Sets the key of the first `length` bytes, if they are few and ASCII, and enough follow to read past them.
    #[inline]
    fn set_short_key(&self, key: &mut Key, bytes: &[u8], length: usize, kind: SymbolKind) -> bool {
        static MASKS: [[u8; KEY_BYTES]; 2] = [[0xff; KEY_BYTES], [0; KEY_BYTES]];
        let Some(bytes) = bytes.first_chunk().filter(|_| length < KEY_BYTES) else { return false };
        let Some(mask) = MASKS.as_flattened()[KEY_BYTES - length..].first_chunk() else {
            return false;
        };
        let folding =
            0u64.wrapping_sub((self.ignore_case & (kind == SymbolKind::Identifier)).into());
        let mut all_bytes = 0;
        for (word, (read, mask)) in
            key.0.iter_mut().zip(Key::of_bytes(bytes).0.into_iter().zip(Key::of_bytes(mask).0))
        {
            all_bytes |= read & mask;
            *word = (read | case_bits(read) & folding) & mask;
        }
        key.tag(length, kind);
        all_bytes & HIGH_BITS == 0
    }

    #[inline(never)]
    fn any_key(&mut self, lexeme: &str, kind: SymbolKind) -> Key {
        let lowered =
            (self.ignore_case && kind == SymbolKind::Identifier).then(|| lexeme.to_lowercase());
        let (bytes, mut padded) = (lowered.as_deref().unwrap_or(lexeme).as_bytes(), [0; KEY_BYTES]);
        if bytes.len() < KEY_BYTES {
            padded[..bytes.len()].copy_from_slice(bytes);
        } else {
            padded[..size_of::<usize>()].copy_from_slice(&self.long.intern(bytes).0.to_le_bytes());
        }
        let mut key = Key::of_bytes(&padded);
        key.tag(bytes.len().min(KEY_BYTES), kind);
        key
    }

    #[inline]
    fn entry<'t>(&mut self, key: &Key, hash: u32, spelling: impl FnOnce() -> &'t str) -> EntryId {
        let mut at = hash as usize;
        loop {
            at &= self.slots.len() - 1;
            match self.slots[at] {
                (stored, Some(entry)) if stored == hash && self.keys[entry.index()] == *key => {
                    return entry;
                }
                (_, Some(_)) => at += 1,
                (_, None) => return self.add(at, key, hash, spelling()),
            }
        }
    }

    #[inline(never)]
    fn add(&mut self, slot: usize, key: &Key, hash: u32, spelling: &str) -> EntryId {
        let entry = EntryId::new(self.keys.len());
        self.slots[slot] = (hash, Some(entry));
        self.keys.push(*key);
        self.spellings.push_str(spelling);
        self.ends.push(self.spellings.len());
        if 3 * self.keys.len() > 2 * self.slots.len() {
            let size = 2 * self.slots.len();
            for full in std::mem::replace(&mut self.slots, vec![(0, None); size])
                .into_iter()
                .filter(|slot| slot.1.is_some())
            {
                let mut at = full.0 as usize & (size - 1);
                while self.slots[at].1.is_some() {
                    at = (at + 1) & (size - 1);
                }
                self.slots[at] = full;
            }
        }
        entry
    }

    /// The entries in order.
    pub fn entries(&self) -> impl ExactSizeIterator<Item = EntryId> + use<> {
        (0..self.keys.len()).map(EntryId::new)
    }

    /// An entry's first spelling.
    pub fn spelling(&self, entry: EntryId) -> &str {
        let start = entry.index().checked_sub(1).map_or(0, |previous| self.ends[previous]);
        &self.spellings[start..self.ends[entry.index()]]
    }

    /// Whether an entry is an identifier or a constant.
    pub fn kind(&self, entry: EntryId) -> SymbolKind {
        self.keys[entry.index()].kind()
    }
}
