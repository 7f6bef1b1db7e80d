//! Automata as text: `.fa` files, transition tables and JSON.

mod builder;
mod fa_reader;
mod fa_writer;
mod fields;
mod json_reader;
mod spelling;
mod table_reader;
mod table_writer;
mod word_list;

pub use fa_reader::{looks_like_fa, read_fa};
pub use fa_writer::write_fa;
pub use fields::read_alphabet;
pub use json_reader::read_json;
pub(crate) use spelling::quote;
pub use spelling::{describe_symbols, spell_symbols};
pub use table_reader::{looks_like_table, read_table};
pub use table_writer::{TableRow, TransitionTable};
pub use word_list::read_word_list;
