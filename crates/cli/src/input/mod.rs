//! From arguments and files to models.

mod alphabet;
mod decode;
mod lexer;
mod locator;
mod model;
mod notation;
mod operand;
mod source;
mod word;

pub use lexer::{built_in_lexer_for, load_scanner};
pub use locator::{Locator, Position};
pub use model::{Input, InputOptions, Model};
pub use source::Source;
pub use word::automaton_word;
