//! From arguments and files to models.

mod alphabet;
mod decode;
mod lexer;
mod locator;
mod model;
mod notation;
mod operand;
mod options;
mod pif;
mod source;
mod tokens;
mod word;

pub use lexer::{TokenListOptions, built_in_lexer_for, load_scanner};
pub use locator::{Locator, Position};
pub use model::{Input, Model};
pub use options::InputOptions;
pub use pif::TITLE as PIF_TITLE;
pub use source::Source;
pub use tokens::Tokens;
pub use word::automaton_word;
