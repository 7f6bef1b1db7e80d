//! From arguments and files to models.

mod decode;
mod language;
mod lexer;
mod locator;
mod operand;
mod source;

pub use language::LanguageOptions;
pub use lexer::{built_in_lexer_for, load_scanner};
pub use locator::{Locator, Position};
pub use source::Source;
