//! Regular languages and scanning.

#![warn(missing_docs)]

mod alphabet;
mod compare;
mod dfa;
mod diagnostic;
mod epsilon;
mod limits;
mod minimise;
mod nfa;
pub mod notation;
mod observer;
mod operations;
mod regex;
mod run;
pub mod scan;
mod structure;
mod subset;
#[doc(hidden)]
pub mod support;
mod symbol;
mod thompson;
pub mod to_regex;
mod word_split;
mod words;

pub use alphabet::{Alphabet, ClassId};
pub use compare::{Side, Visit, Witness, find_difference, find_excess};
pub use dfa::{Dfa, TokenId};
pub use diagnostic::{Diagnostic, Reading, Severity, Span};
pub use epsilon::{Closure, remove_epsilon};
pub use limits::{LimitExceeded, Limits};
pub use minimise::{HopcroftStep, MooreRound, PairTable, brzozowski, hopcroft, moore};
pub use nfa::{Nfa, StateId};
pub use observer::Observer;
pub use operations::{Combination, product};
pub use regex::{Regex, Syntax};
pub use run::{Configuration, Run};
pub use structure::Choice;
pub use subset::{SubsetStep, Subsets, determinise, subset_construction};
pub use symbol::{Symbol, SymbolSet};
pub use thompson::thompson;
pub use word_split::split_word;
