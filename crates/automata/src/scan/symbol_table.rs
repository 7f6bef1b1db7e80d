use super::SymbolKind;
use crate::support::SliceInterner;

crate::id_type! {
    /// An entry of a [`SymbolTable`]. Entries are numbered in order of first appearance.
    EntryId
}

/// The distinct identifiers and constants of a program, each in its first spelling.
#[derive(Clone, Debug)]
pub struct SymbolTable {
    ignore_case: bool,
    keys: SliceInterner<u8>,
    key: Vec<u8>,
    spellings: String,
    entries: Vec<(usize, SymbolKind)>,
}

impl SymbolTable {
    /// An empty table. With `ignore_case`, identifiers that differ only in case are one entry.
    pub fn new(ignore_case: bool) -> Self {
        Self {
            ignore_case,
            keys: SliceInterner::default(),
            key: Vec::new(),
            spellings: String::new(),
            entries: Vec::new(),
        }
    }

    /// The entry of a lexeme, which is added if it is new.
    #[inline]
    pub fn intern(&mut self, lexeme: &str, kind: SymbolKind) -> EntryId {
        self.key.clear();
        if !self.ignore_case || kind == SymbolKind::Constant {
            self.key.extend_from_slice(lexeme.as_bytes());
        } else if lexeme.is_ascii() {
            self.key.extend(lexeme.bytes().map(|byte| byte.to_ascii_lowercase()));
        } else {
            self.key.extend_from_slice(lexeme.to_lowercase().as_bytes());
        }
        self.key.push(kind as u8);
        let (index, is_new) = self.keys.intern(&self.key);
        if is_new {
            self.spellings.push_str(lexeme);
            self.entries.push((self.spellings.len(), kind));
        }
        EntryId::new(index)
    }

    /// The entries in order.
    pub fn entries(&self) -> impl ExactSizeIterator<Item = EntryId> + use<> {
        (0..self.entries.len()).map(EntryId::new)
    }

    /// An entry's first spelling.
    pub fn spelling(&self, entry: EntryId) -> &str {
        let start = entry.index().checked_sub(1).map_or(0, |previous| self.entries[previous].0);
        &self.spellings[start..self.entries[entry.index()].0]
    }

    /// Whether an entry is an identifier or a constant.
    pub fn kind(&self, entry: EntryId) -> SymbolKind {
        self.entries[entry.index()].1
    }
}
