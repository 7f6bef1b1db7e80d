//! Runs the fast loop, and hands the lexemes that it gives up on to the careful one.

use super::byte_table::{BLOCK, Cursor, Found};
use super::munch::Muncher;
use super::{Action, Munch, Scanner};
use crate::{Span, TokenId};

/// A lexeme, as a range of the scanned text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Token {
    /// `None` is text that no rule matches.
    pub kind: Option<TokenId>,
    /// The offset of its first byte.
    pub start: usize,
    /// The offset after its last byte.
    pub end: usize,
}

impl Token {
    /// The bytes of the lexeme.
    pub fn span(self) -> Span {
        self.start..self.end
    }
}

/// The iterator of [`Scanner::tokens`].
#[derive(Debug)]
pub struct Tokens<'a> {
    scanner: &'a Scanner,
    text: &'a str,
    muncher: Muncher<'a>,
    cursor: Cursor,
    fast: bool,
    found: Box<[Found; BLOCK]>,
    pending: std::ops::Range<usize>,
}

impl<'a> Tokens<'a> {
    pub(super) fn new(scanner: &'a Scanner, text: &'a str, munch: Munch) -> Self {
        Self {
            scanner,
            text,
            muncher: Muncher::new(&scanner.dfa, text, munch),
            cursor: scanner.table.cursor_at(0),
            fast: true,
            found: Box::new([Found::default(); BLOCK]),
            pending: 0..0,
        }
    }

    #[inline]
    fn next_pending(&mut self) -> Option<Token> {
        let Found { start, end, row } = self.found[self.pending.next()? % BLOCK];
        Some(Token { kind: self.scanner.table.token(row), start, end })
    }

    fn read_on(&mut self) -> Option<Token> {
        while self.cursor.start < self.text.len() {
            if self.fast {
                let (count, can_go_on) =
                    self.scanner.table.run(self.text.as_bytes(), &mut self.cursor, &mut self.found);
                (self.pending, self.fast) = (0..count, can_go_on);
                if count > 0 {
                    return self.next_pending();
                }
            } else {
                let token = self.muncher.lexeme(self.cursor.start, &mut ());
                self.cursor = self.scanner.table.cursor_at(token.end);
                // The fast loop has no memory of dead ends, so it must not read anything again.
                self.fast = token.end >= self.muncher.horizon;
                if token
                    .kind
                    .is_none_or(|kind| self.scanner.kinds()[kind.index()].action != Action::Skip)
                {
                    return Some(token);
                }
            }
        }
        None
    }
}

impl Iterator for Tokens<'_> {
    type Item = Token;

    #[inline]
    fn next(&mut self) -> Option<Token> {
        self.next_pending().or_else(|| self.read_on())
    }
}
