use kleene_automata::support::BitSet;

use crate::{Cfg, TerminalId};

/// A set of a grammar's terminals, which may hold the end marker.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct TerminalSet(pub(crate) BitSet);

impl TerminalSet {
    pub(crate) fn new(cfg: &Cfg) -> Self {
        Self(BitSet::new(cfg.end().index() + 1))
    }

    #[inline]
    pub(crate) fn insert(&mut self, terminal: TerminalId) -> bool {
        self.0.insert(terminal.index())
    }

    #[inline]
    pub(crate) fn union_with(&mut self, other: &Self) -> bool {
        self.0.union_with(&other.0)
    }

    /// Whether the terminal is a member.
    #[inline]
    pub fn contains(&self, terminal: TerminalId) -> bool {
        self.0.contains(terminal.index())
    }

    /// The members in order, with the end marker last.
    pub fn iter(&self) -> impl Iterator<Item = TerminalId> + '_ {
        self.0.iter().map(TerminalId::new)
    }
}
