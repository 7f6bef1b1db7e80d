//! CSV and TSV. Several tables follow each other, an empty line apart.

use std::borrow::Cow;
use std::io::{self, Write};

use super::Format;
use crate::document::Table;

pub fn write(tables: &[Cow<'_, Table>], format: Format, out: &mut impl Write) -> io::Result<()> {
    for (index, table) in tables.iter().enumerate() {
        if index > 0 {
            writeln!(out)?;
        }
        for row in [&table.columns].into_iter().chain(&table.rows) {
            if format == Format::Csv {
                write_csv_row(row, out)?;
            } else {
                writeln!(
                    out,
                    "{}",
                    row.iter()
                        .map(|cell| super::text::visible(cell))
                        .collect::<Vec<_>>()
                        .join("\t")
                )?;
            }
        }
    }
    Ok(())
}

pub fn write_csv_row(row: &[impl AsRef<str>], out: &mut impl Write) -> io::Result<()> {
    for (index, cell) in row.iter().enumerate() {
        let cell = cell.as_ref();
        let separator = if index > 0 { "," } else { "" };
        let guard = if is_formula(cell) { "'" } else { "" };
        if cell.contains([',', '"', '\n', '\r']) || (cell.is_empty() && row.len() == 1) {
            write!(out, "{separator}\"{guard}{}\"", cell.replace('"', "\"\""))?;
        } else {
            write!(out, "{separator}{guard}{cell}")?;
        }
    }
    writeln!(out)
}

/// What a spreadsheet would compute. A lone sign and a plain number are safe as they are.
fn is_formula(cell: &str) -> bool {
    let is_number = || cell.starts_with('-') && cell[1..].bytes().all(|byte| byte.is_ascii_digit());
    cell.starts_with(['=', '+', '-', '@', '\t', '\r']) && cell.len() > 1 && !is_number()
}
