//! Grammars and parsing.

#![warn(missing_docs)]

mod builder;
mod grammar;
pub mod notation;
mod regular;

pub use builder::GrammarBuilder;
pub use grammar::{
    Associativity, Grammar, NonterminalId, PrecedenceLevel, Production, ProductionId, Symbol,
    TerminalId,
};
pub use regular::{Linearity, NotRegular};
