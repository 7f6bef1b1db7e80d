//! Grammars and parsing.

#![warn(missing_docs)]

pub mod analysis;
mod builder;
mod cfg;
mod digraph;
pub mod explain;
mod grammar;
mod ll1;
pub mod lr;
pub mod notation;
mod operator_precedence;
pub mod parse;
mod precedence_levels;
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
pub use ll1::Ll1Table;
pub use operator_precedence::{NoRelations, Precedence, PrecedenceTable};
pub use regular::{Linearity, NotRegular};
pub use terminal_set::TerminalSet;
pub use tree::{NodeId, ParseTree};

/// The grammar of standard Pascal, over the tokens of the built-in `pascal` lexer.
pub const PASCAL: &str = include_str!("../grammars/pascal.grammar");
