//! yacc and Bison files. Only the grammar is kept; code and most directives are passed over.

mod lexer;
mod reader;
mod writer;

pub use reader::read_yacc;
pub(super) use writer::write_yacc;

/// Whether a text has the `%%` line that starts a yacc file's rules.
pub fn looks_like_yacc(text: &str) -> bool {
    text.lines().any(|line| line.trim_start().starts_with("%%"))
}
