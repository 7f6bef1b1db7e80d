//! Turns the libraries' results into blocks, for the commands that share them.

pub mod automaton;
pub mod derivation;
pub mod determinisation;
mod facts;
pub mod grammar;
pub mod grammar_facts;
pub mod language;
pub mod minimisation;
pub mod run;
pub mod sets;
pub mod to_regex;
pub mod word;

pub use facts::Facts;

/// `{a, b}`, or `∅`.
pub fn set_of<S: AsRef<str>>(members: impl IntoIterator<Item = S>) -> String {
    let members = joined(members, ", ");
    if members.is_empty() { "∅".to_owned() } else { format!("{{{members}}}") }
}

pub fn joined<S: AsRef<str>>(parts: impl IntoIterator<Item = S>, separator: &str) -> String {
    let mut text = String::new();
    for (index, part) in parts.into_iter().enumerate() {
        if index > 0 {
            text.push_str(separator);
        }
        text.push_str(part.as_ref());
    }
    text
}
