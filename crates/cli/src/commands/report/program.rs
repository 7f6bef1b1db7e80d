//! The report on a program.

use std::path::Path;

use kleene_automata::scan::{Action, Munch, SymbolTable};

use super::Report;
use crate::cli::Options;
use crate::document::{Block, Document, Table};
use crate::failure::Result;
use crate::input::{Locator, PIF_TITLE, Source, TokenListOptions, load_scanner};
use crate::views::lexical_errors;

pub(super) fn report(
    path: &Path,
    lexer: &str,
    token_list: &TokenListOptions,
    options: &Options,
) -> Result<Document> {
    let (scanner, source) =
        (load_scanner(lexer, token_list, options)?, Source::read_model(path, options)?);
    source.print_remarks(&[]);
    let (mut symbols, mut locator) =
        (SymbolTable::new(scanner.ignores_case()), Locator::new(&source.text));
    let (mut pif, mut errors) = (
        Table::new(["Token", "Position", "Line:Col", "Lexeme"]),
        Table::new(["Line:Col", "Error"]),
    );
    for token in scanner.tokens(&source.text, Munch::Maximal) {
        let (lexeme, place) = (&source.text[token.span()], locator.position(token.start));
        let place = format!("{}:{}", place.line, place.column);
        match token
            .kind
            .map(|kind| &scanner.kinds()[kind.index()])
            .filter(|kind| !matches!(kind.action, Action::Error(_)))
        {
            Some(kind) => {
                let position = if let Action::Symbol(sort) = kind.action {
                    symbols.intern(lexeme, sort).index().to_string()
                } else {
                    "-1".to_owned()
                };
                pif.push([kind.name.clone(), position, place, lexeme.to_owned()]);
            }
            None => errors.push([
                place,
                lexical_errors::explain(&scanner, token, &source.text, Munch::Maximal),
            ]),
        }
    }
    let mut report = Report(Document {
        answer: errors.rows.is_empty().into(),
        ..Document::new(format!("Lexical analysis of {}", super::file_name(path)))
    });
    report.section("Source", || {
        Ok(vec![Block::Lines(
            (1..)
                .zip(source.text.lines())
                .map(|(number, line)| format!("{number:>4}  {}", line.replace('\t', "    ")))
                .collect(),
        )])
    });
    if !errors.rows.is_empty() {
        report.section("Lexical errors", || Ok(vec![errors.into()]));
    }
    report.section(PIF_TITLE, || Ok(vec![pif.into()]));
    let entries = symbols
        .entries()
        .map(|entry| [entry.index().to_string(), symbols.spelling(entry).to_owned()]);
    report.section("Symbol table", || {
        Ok(vec![Table::new(["Position", "Symbol"]).with_rows(entries).into()])
    });
    Ok(report.0)
}
