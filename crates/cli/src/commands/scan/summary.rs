use kleene_automata::scan::Scanner;
use kleene_automata::support::counted;

use super::positions::Positions;
use crate::document::{Document, Table};
use crate::views::lexical_errors::LexicalErrors;

/// The sizes of a scan, and its tokens counted by kind.
pub fn summary(
    scanner: &Scanner,
    positions: &Positions<'_>,
    errors: &LexicalErrors,
    counts: &[usize],
) -> Document {
    let mut by_name = std::collections::BTreeMap::new();
    for (kind, &count) in scanner.kinds().iter().zip(counts).filter(|(_, count)| **count > 0) {
        *by_name.entry(kind.name.as_str()).or_insert(0) += count;
    }
    let (tokens, symbols) = (counts.iter().sum(), positions.symbols.entries().len());
    let mut document = Document::new("Scan");
    document.field("token_count", tokens);
    document.field("symbol_count", symbols);
    document.field("error_count", errors.found.len());
    document.field("counts", &by_name);
    document.say(format!(
        "{}, {}, {}",
        counted(tokens, "token"),
        counted(symbols, "symbol table entry"),
        counted(errors.found.len(), "lexical error")
    ));
    let mut by_count: Vec<_> = by_name.into_iter().collect();
    by_count.sort_by_key(|&(_, count)| std::cmp::Reverse(count));
    document.push(
        Table::new(["Token", "Count"]).with_rows(
            by_count.into_iter().map(|(name, count)| [name.to_owned(), count.to_string()]),
        ),
    );
    document
}
