//! Automata as text.

mod spelling;
mod table_writer;

pub use spelling::{describe_symbols, spell_symbols};
pub use table_writer::{TableRow, TransitionTable};
