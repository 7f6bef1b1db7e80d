//! Plumbing shared with the other Kleene crates. It is not part of the public API.

mod bitset;
mod ids;
mod interner;
mod quotes;
mod text;

pub use bitset::BitSet;
pub use interner::SliceInterner;
pub use quotes::{closing_quotes, escape, plain_primes, unquote};
pub use text::{Line, counted, did_you_mean, excerpt, json_error, lines};
