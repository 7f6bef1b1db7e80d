//! The table of the fast loop.
//!
//! A scanner that leaves its loop at the end of every token spends its time on mispredicted
//! branches. So this table never stops: where an accepting state has no move, its cell holds the
//! start state's move on that byte, with a flag that a token ended. The loop records every position
//! and keeps the flagged ones, with no branch. It gives up only where a token needs a back-up or
//! is an error.

use crate::{ClassId, Dfa, StateId, Symbol, TokenId};

/// The bytes that one call of [`ByteTable::run`] reads at most.
pub(super) const BLOCK: usize = 4096;

/// A lexeme ended before this byte, and the next starts with it.
const BOUNDARY: u8 = 1;
/// The lexeme that ended is not skipped.
const KEPT: u8 = 2;

/// A row of the table, as the index of its first cell.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Row(u32);

/// Row 0 gives up. Row 1 is the start of a token; it is apart from the DFA's start state, which
/// may accept, or be entered again.
const GIVE_UP: Row = Row(0);

/// A lexeme, with the row that it ended in.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Found {
    pub start: usize,
    pub end: usize,
    pub row: Row,
}

/// Where the loop is: `row` has read `start..at`.
#[derive(Clone, Copy, Debug)]
pub(super) struct Cursor {
    pub start: usize,
    pub at: usize,
    row: Row,
}

#[derive(Clone, Debug)]
pub(super) struct ByteTable {
    /// All bytes outside ASCII share the last column, which gives up.
    column_of_byte: [u8; 256],
    /// Rows are `1 << shift` cells long.
    shift: u32,
    next: Vec<Row>,
    flags: Vec<u8>,
    token_of_row: Vec<Option<TokenId>>,
}

impl ByteTable {
    pub fn new(dfa: &Dfa, is_skipped: impl Fn(TokenId) -> bool) -> Self {
        let mut columns: Vec<Option<ClassId>> = Vec::new();
        let mut column_of_byte = [0; 256];
        for byte in 0..128u8 {
            let class = dfa.alphabet().class_of(&Symbol::Char(byte.into()));
            if !columns.contains(&class) {
                columns.push(class);
            }
            column_of_byte[usize::from(byte)] =
                columns.iter().position(|&known| known == class).unwrap_or(0) as u8;
        }
        column_of_byte[128..].fill(columns.len() as u8);
        let width = (columns.len() + 1).next_power_of_two();
        let mut table = Self {
            column_of_byte,
            shift: width.ilog2(),
            next: vec![GIVE_UP; width],
            flags: vec![0; width],
            token_of_row: vec![None],
        };
        let rows = dfa.states().map(|state| (state, dfa.token(state)));
        for (state, token) in [(Dfa::START, None)].into_iter().chain(rows) {
            table.token_of_row.push(token);
            for column in 0..width {
                let class = columns.get(column).copied().flatten();
                let step =
                    |from| class.and_then(|class| dfa.next(from, class)).map(|to| table.row_of(to));
                let (next, flags) = match (step(state), token, step(Dfa::START)) {
                    (Some(next), _, _) => (next, 0),
                    (None, Some(token), Some(next)) => {
                        (next, if is_skipped(token) { BOUNDARY } else { BOUNDARY | KEPT })
                    }
                    _ => (GIVE_UP, 0),
                };
                table.next.push(next);
                table.flags.push(flags);
            }
        }
        table
    }

    fn row_of(&self, state: StateId) -> Row {
        Row((state.index() as u32 + 2) << self.shift)
    }

    pub fn token(&self, row: Row) -> Option<TokenId> {
        self.token_of_row[(row.0 >> self.shift) as usize]
    }

    pub fn cursor_at(&self, start: usize) -> Cursor {
        Cursor { start, at: start, row: Row(1 << self.shift) }
    }

    /// Reads up to [`BLOCK`] bytes. Returns how many lexemes are in `found`, and whether the loop
    /// can go on; if not, the lexeme at `cursor.start` needs the careful loop.
    pub fn run(
        &self,
        text: &[u8],
        cursor: &mut Cursor,
        found: &mut [Found; BLOCK],
    ) -> (usize, bool) {
        let Cursor { mut start, mut at, mut row } = *cursor;
        let end = text.len().min(at + BLOCK);
        let flags = &self.flags[..self.next.len()];
        let mut count = 0;
        for &byte in &text[at..end] {
            let cell = row.0 as usize + usize::from(self.column_of_byte[usize::from(byte)]);
            let next = self.next[cell];
            if next == GIVE_UP {
                break;
            }
            found[count % BLOCK] = Found { start, end: at, row };
            count += usize::from(flags[cell] / KEPT);
            start = std::hint::select_unpredictable(flags[cell] != 0, at, start);
            row = next;
            at += 1;
        }
        *cursor = Cursor { start, at, row };
        (count, at == end && end < text.len())
    }
}
