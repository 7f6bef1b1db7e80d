//! Regular languages and scanning.

#![warn(missing_docs)]

mod alphabet;
mod dfa;
mod diagnostic;
mod limits;
mod minimise;
mod nfa;
pub mod notation;
mod observer;
mod regex;
pub mod scan;
mod subset;
#[doc(hidden)]
pub mod support;
mod symbol;
mod thompson;

pub use alphabet::{Alphabet, ClassId};
pub use dfa::{Dfa, TokenId};
pub use diagnostic::{Diagnostic, Reading, Severity, Span};
pub use limits::{LimitExceeded, Limits};
pub use minimise::{HopcroftStep, hopcroft};
pub use nfa::{Nfa, StateId};
pub use observer::Observer;
pub use regex::{Regex, Syntax};
pub use subset::{SubsetStep, Subsets, determinise, subset_construction};
pub use symbol::{Symbol, SymbolSet};
pub use thompson::thompson;
