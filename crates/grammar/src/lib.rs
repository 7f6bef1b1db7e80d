//! Grammars and parsing.

#![warn(missing_docs)]

pub mod analysis;
mod builder;
mod cfg;
mod digraph;
mod grammar;
pub mod notation;
mod regular;
pub mod search;
mod terminal_set;
pub mod transform;
mod tree;

pub use builder::GrammarBuilder;
pub use cfg::{Cfg, NotContextFree};
pub use grammar::{
    Associativity, Grammar, NonterminalId, PrecedenceLevel, Production, ProductionId, Symbol,
    TerminalId,
};
pub use regular::{Linearity, NotRegular};
pub use terminal_set::TerminalSet;
pub use tree::{NodeId, ParseTree};
