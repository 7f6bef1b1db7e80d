//! What can be said of a grammar without parsing anything.

mod chomsky;
mod recursion;
mod rounds;
mod sets;
mod shortest;

pub use chomsky::{ChomskyType, chomsky_type};
pub(crate) use recursion::left_recursive_groups;
pub use recursion::{LeftRecursion, RecursionKind, cycles, is_finite, left_recursions};
pub use rounds::{Addition, Reason, Rounds};
pub use sets::Sets;
pub use shortest::Shortest;
