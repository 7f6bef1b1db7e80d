//! Tells whether an operand is a file or a regex.

use std::path::Path;

use crate::failure::{Failure, Result};

/// An operand that ends like this was meant as a file, even if there is none.
const FILE_EXTENSIONS: &[&str] = &[
    "fa", "dfa", "nfa", "jff", "txt", "in", "out", "json", "toml", "grammar", "cfg", "bnf", "ebnf",
    "y", "yy", "re", "regex", "csv", "tsv", "md", "pas",
];

pub enum Operand<'a> {
    File(&'a Path),
    Regex(&'a str),
}

impl<'a> Operand<'a> {
    pub fn new(text: &'a str) -> Result<Self> {
        if let Some(pattern) = text.strip_prefix("re:") {
            return Ok(Self::Regex(pattern));
        }
        if let Some(path) = text.strip_prefix("file:") {
            return Ok(Self::File(Path::new(path)));
        }
        let path = Path::new(text);
        // `.` and `..` are folders, but far more likely regexes.
        if text == "-" || path.metadata().is_ok_and(|found| !found.is_dir()) {
            return Ok(Self::File(path));
        }
        let as_regex = format!("if it is a regex, write re:{text}");
        if has_file_extension(text) {
            return Err(Failure::with_help(
                format!("cannot read {text}: file not found"),
                as_regex,
            ));
        }
        if path.is_dir() && text.contains('/') && text.len() > 1 {
            return Err(Failure::with_help(
                format!("cannot read {text}: it is a folder"),
                as_regex,
            ));
        }
        if text.strip_prefix("--").is_some_and(|name| {
            name.starts_with(|c: char| c.is_ascii_alphabetic())
                && name.chars().all(|c| c.is_ascii_alphanumeric() || "-=".contains(c))
        }) {
            return Err(Failure::with_help(format!("there is no option {text}"), as_regex));
        }
        Ok(Self::Regex(text))
    }
}

fn has_file_extension(text: &str) -> bool {
    text.rsplit_once('.').is_some_and(|(stem, extension)| {
        // In `.*\.txt` the dot is escaped, and `x.y` is as much a regex as a yacc file.
        let regex_like = stem.ends_with('\\') || (extension.len() == 1 && stem.len() < 2);
        !regex_like && FILE_EXTENSIONS.contains(&extension.to_ascii_lowercase().as_str())
    })
}
