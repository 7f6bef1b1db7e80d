//! Precedence declarations, looked up by terminal and by production.

use std::cmp::Ordering;

use crate::{Associativity, Cfg, ProductionId, TerminalId};

pub(crate) type Level = (usize, Associativity);

/// What the declarations say when an operator on the stack meets one in the input.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Winner {
    Stack,
    Input,
    Neither,
}

pub(crate) struct Levels {
    terminals: Vec<Option<Level>>,
    productions: Vec<Option<Level>>,
}

impl Levels {
    /// A production has the level of its `%prec`, or else of its last terminal.
    pub fn new(cfg: &Cfg) -> Self {
        let declared = cfg.grammar().precedence_levels().iter().enumerate();
        let by_name: foldhash::HashMap<&str, Level> = declared
            .flat_map(|(rank, level)| {
                level.names.iter().map(move |name| (name.as_str(), (rank, level.associativity)))
            })
            .collect();
        let terminals: Vec<Option<Level>> = cfg
            .grammar()
            .terminals()
            .map(|terminal| by_name.get(cfg.name(terminal)).copied())
            .chain([None])
            .collect();
        let of_production = |(_, production): (_, &crate::Production)| match &production.precedence
        {
            Some(name) => by_name.get(name.as_str()).copied(),
            None => {
                terminals[production.rhs.iter().rev().find_map(|symbol| symbol.terminal())?.index()]
            }
        };
        Self {
            productions: [None]
                .into_iter()
                .chain(cfg.grammar().productions().map(of_production))
                .collect(),
            terminals,
        }
    }

    pub fn of_terminal(&self, terminal: TerminalId) -> Option<Level> {
        self.terminals[terminal.index()]
    }

    pub fn of_production(&self, production: ProductionId) -> Option<Level> {
        self.productions[production.index()]
    }

    pub fn winner(&self, on_stack: Level, input: TerminalId) -> Option<Winner> {
        match (on_stack.0.cmp(&self.of_terminal(input)?.0), on_stack.1) {
            (Ordering::Greater, _) | (Ordering::Equal, Associativity::Left) => Some(Winner::Stack),
            (Ordering::Less, _) | (Ordering::Equal, Associativity::Right) => Some(Winner::Input),
            (Ordering::Equal, Associativity::NonAssociative) => Some(Winner::Neither),
            (Ordering::Equal, Associativity::Unspecified) => None,
        }
    }
}
