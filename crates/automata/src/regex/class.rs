//! Bracketed character classes, which regexes and automaton files share.

use std::fmt::Write;
use std::sync::LazyLock;

use super::{Node, parse_ignoring_case};
use crate::{Diagnostic, SymbolSet};

/// The class that `text` starts with, and its length.
pub(crate) fn parse_class(text: &str) -> Result<(SymbolSet, usize), Diagnostic> {
    if !text.starts_with('[') {
        return Err(Diagnostic::error("a class starts with `[`").at(0..0));
    }
    let mut depth = 0;
    let mut chars = text.char_indices();
    while let Some((at, c)) = chars.next() {
        match c {
            '\\' => drop(chars.next()),
            '[' => depth += 1,
            ']' if at > 1 => depth -= 1,
            _ => {}
        }
        if depth == 0 {
            return match parse_ignoring_case(&text[..=at], false)?.node() {
                Node::Set(set) | Node::Wildcard { matches: set, .. } => Ok((set.clone(), at + 1)),
                _ => Err(Diagnostic::error("this is not one character class").at(0..at + 1)),
            };
        }
    }
    Err(Diagnostic::error("this `[` is never closed").at(0..1))
}

/// The characters of a set as a class that [`parse_class`] reads back, with no white space in it.
pub(crate) fn write_class(set: &SymbolSet) -> String {
    let chars = SymbolSet::from_ranges(set.ranges().iter().copied());
    let others = SymbolSet::any_char().difference(&chars);
    if others.is_empty() {
        "[\\s\\S]".to_owned()
    } else if chars.len() > others.len() {
        format!("[^{}]", class_body(&others))
    } else {
        format!("[{}]", class_body(&chars))
    }
}

fn class_body(set: &SymbolSet) -> String {
    const FEW_RANGES: usize = 9;
    static NAMED: LazyLock<Vec<(&str, SymbolSet)>> = LazyLock::new(|| {
        let names = [
            "\\w",
            "\\d",
            "\\s",
            "\\p{L}",
            "\\p{Lu}",
            "\\p{Ll}",
            "\\p{N}",
            "\\p{Greek}",
            "\\p{Cyrillic}",
            "\\p{Han}",
        ];
        names
            .into_iter()
            .filter_map(|name| Some((name, parse_class(&format!("[{name}]")).ok()?.0)))
            .collect()
    });
    let mut best = list_ranges(set);
    if set.ranges().len() > FEW_RANGES
        && set.ranges().last().is_some_and(|range| !range.1.is_ascii())
    {
        for (name, named) in NAMED.iter() {
            let mut body = format!("{name}{}", list_ranges(&set.difference(named)));
            let missing = named.difference(set);
            if !missing.is_empty() {
                let whole = NAMED.iter().find(|(_, other)| other.is_subset(&missing));
                let rest =
                    whole.map_or_else(|| missing.clone(), |(_, other)| missing.difference(other));
                body =
                    format!("{body}--{}{}", whole.map_or("", |(name, _)| name), list_ranges(&rest));
            }
            if body.len() < best.len() {
                best = body;
            }
        }
    }
    best
}

fn list_ranges(set: &SymbolSet) -> String {
    let mut body = String::new();
    for &(low, high) in set.ranges() {
        write_char(&mut body, low, "\\[]^-&~");
        if high != low {
            if high as u32 - low as u32 > 1 {
                body.push('-');
            }
            write_char(&mut body, high, "\\[]^-&~");
        }
    }
    body
}

/// Whether a character shows as itself, with a width of its own.
pub(crate) fn is_visible(c: char) -> bool {
    c.is_ascii_graphic() || (!c.is_ascii() && !c.is_whitespace() && c.escape_debug().len() == 1)
}

/// Writes a character so that regex-syntax reads it back, escaping those in `special`.
pub(crate) fn write_char(out: &mut String, c: char, special: &str) {
    match c {
        '\n' => out.push_str("\\n"),
        '\r' => out.push_str("\\r"),
        '\t' => out.push_str("\\t"),
        _ if special.contains(c) => out.extend(['\\', c]),
        _ if is_visible(c) => out.push(c),
        _ if c.is_ascii() => drop(write!(out, "\\x{:02X}", c as u32)),
        _ => drop(write!(out, "\\x{{{:X}}}", c as u32)),
    }
}
