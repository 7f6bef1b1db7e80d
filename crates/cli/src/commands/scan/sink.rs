//! One destination of a scan. Text, TSV, CSV and JSON stream row by row; the other formats
//! collect a document.

use std::io::{self, Write};
use std::path::Path;

use kleene_automata::scan::{EntryId, Scanner, Token};
use serde_json::json;
use unicode_width::UnicodeWidthStr;

use super::positions::{Listing, Positions};
use super::recorder::Rows;
use super::summary::summary;
use super::tsv::{MOST_POSITIONS, TsvRows};
use crate::document::{Block, Document, Table};
use crate::failure::{Failure, Result};
use crate::input::{Locator, PIF_TITLE, Position, Source};
use crate::output::Output;
use crate::render::{self, Format, delimited, json, text};
use crate::views::lexical_errors::LexicalErrors;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Parts {
    Pif,
    Symbols,
    Both,
    Summary,
}

pub struct Sink<'s> {
    output: Output,
    format: Format,
    parts: Parts,
    scanner: &'s Scanner,
    names_files: bool,
    columns: text::Columns,
    tsv: Option<TsvRows>,
    rows_written: usize,
    steps: Vec<Block>,
    collected: Table,
    /// Whether files are being written too, which a closed pipe must not cut short.
    outlives_closed_pipe: bool,
}

impl<'s> Sink<'s> {
    pub fn open(
        path: Option<&Path>,
        format: Format,
        parts: Parts,
        scanner: &'s Scanner,
        names_files: bool,
        steps: Vec<Block>,
    ) -> Result<Self> {
        if matches!(format, Format::Dot | Format::Svg | Format::Png | Format::Pdf) {
            return Err(Failure::with_help(
                format!("a scan has no picture to write as {format}"),
                "`kleene lexer` draws the scanner's DFA",
            ));
        }
        let widest_name =
            scanner.kinds().iter().map(|kind| kind.name.width()).fold("Token".len(), usize::max);
        let headings = ["Token", "Position", "Line:Col", "Lexeme"]
            .into_iter()
            .chain(names_files.then_some("File"));
        let mut sink = Self {
            output: Output::open(path)?.in_background(),
            format,
            parts,
            scanner,
            names_files,
            columns: text::Columns::new(
                [widest_name, 8, 8, if names_files { 24 } else { 6 }]
                    .into_iter()
                    .chain(names_files.then_some(4)),
            ),
            tsv: (format == Format::Tsv).then(|| TsvRows::new(scanner)).flatten(),
            rows_written: 0,
            steps,
            collected: Table::new(headings),
            outlives_closed_pipe: false,
        };
        if sink.streams() {
            sink.begin()?;
        }
        Ok(sink)
    }

    pub fn outlive_closed_pipe(&mut self) {
        self.outlives_closed_pipe = true;
    }

    pub fn is_summary(&self) -> bool {
        self.parts == Parts::Summary
    }

    fn streams(&self) -> bool {
        self.parts != Parts::Summary
            && matches!(self.format, Format::Text | Format::Tsv | Format::Csv | Format::Json)
    }

    fn has_pif(&self) -> bool {
        matches!(self.parts, Parts::Pif | Parts::Both)
    }

    fn begin(&mut self) -> Result<()> {
        let has_pif = self.has_pif();
        let out = &mut self.output.writer;
        if !self.steps.is_empty() && self.format != Format::Json {
            render::render(
                &Document { steps: std::mem::take(&mut self.steps), ..Document::default() },
                self.format,
                out,
            )?;
            writeln!(out)?;
        }
        match self.format {
            Format::Json => out.write_all(if has_pif { b"{\"pif\":[" } else { b"{" })?,
            Format::Text if has_pif => {
                text::write([Block::Heading(PIF_TITLE.into())].iter(), out)?;
                writeln!(out)?;
                self.columns.write_heading(&self.collected.columns, out)?;
            }
            Format::Csv if has_pif => {
                let headings = ["token", "position", "line", "column", "lexeme"]
                    .into_iter()
                    .chain(self.names_files.then_some("file"));
                delimited::write_csv_row(&headings.collect::<Vec<_>>(), out)?;
            }
            _ => {}
        }
        Ok(())
    }

    pub fn rows(
        &mut self,
        rows: &Rows<'_>,
        source: &Source,
        places: &mut Locator<'_>,
        positions: &Positions<'_>,
    ) -> Result<()> {
        if !self.has_pif() {
            return Ok(());
        }
        let written = match &mut self.tsv {
            Some(tsv)
                if positions.are_entry_numbers()
                    && positions.symbols.entries().len() <= MOST_POSITIONS =>
            {
                tsv.write(rows, &mut self.output.writer)
            }
            _ => rows.iter().try_for_each(|(token, entry)| {
                self.row(&token, entry, source, places.position(token.start), positions)
            }),
        };
        match written {
            Err(error)
                if error.kind() == io::ErrorKind::BrokenPipe && self.outlives_closed_pipe =>
            {
                Ok(())
            }
            other => Ok(other?),
        }
    }

    fn row(
        &mut self,
        row: &Token,
        entry: Option<EntryId>,
        source: &Source,
        place: Position,
        positions: &Positions<'_>,
    ) -> io::Result<()> {
        let token = row.kind.map_or("", |kind| &self.scanner.kinds()[kind.index()].name);
        let lexeme = &source.text[row.span()];
        let file = self.names_files.then_some(source.name.as_str());
        let out = &mut self.output.writer;
        self.rows_written += 1;
        if self.format == Format::Json {
            let slot = entry.map(|entry| positions.slot(entry));
            let position = slot.map_or(-1, |slot| slot.index.into());
            out.write_all(if self.rows_written > 1 { b",\n" } else { b"\n" })?;
            return Ok(serde_json::to_writer(
                out,
                &JsonRow {
                    token,
                    position,
                    place,
                    bucket: slot.and_then(|slot| slot.bucket),
                    file,
                },
            )?);
        }
        let position = positions.describe(entry);
        if self.format == Format::Tsv {
            return writeln!(out, "{}\t{position}", text::visible(token));
        } else if self.format == Format::Csv {
            let (line, column) = (place.line.to_string(), place.column.to_string());
            return delimited::write_csv_row(
                &[token, &position, &line, &column, lexeme]
                    .into_iter()
                    .chain(file)
                    .collect::<Vec<_>>(),
                out,
            );
        }
        let place = format!("{}:{}", place.line, place.column);
        let cells: Vec<&str> = [token, &position, &place, lexeme].into_iter().chain(file).collect();
        if self.format == Format::Text {
            return self.columns.write_row(&cells, out);
        }
        self.collected.push(cells.into_iter().map(str::to_owned));
        Ok(())
    }

    pub fn finish(
        mut self,
        positions: &Positions<'_>,
        errors: &LexicalErrors,
        counts: &[usize],
    ) -> Result<()> {
        let listings = if self.parts == Parts::Pif { &[] } else { positions.listings() };
        if self.parts == Parts::Summary {
            render::render(
                &summary(self.scanner, positions, errors, counts),
                self.format,
                &mut self.output.writer,
            )?;
        } else if self.format == Format::Json {
            self.finish_json(listings, positions, errors)?;
        } else if self.streams() {
            for (index, listing) in listings.iter().enumerate() {
                if index > 0 || self.has_pif() {
                    writeln!(self.output.writer)?;
                }
                self.listing(listing, positions)?;
            }
        } else {
            let mut document =
                Document { steps: std::mem::take(&mut self.steps), ..Document::new("Scan") };
            if self.has_pif() {
                document.result = vec![
                    Block::Heading(PIF_TITLE.into()),
                    std::mem::take(&mut self.collected).into(),
                ];
            }
            document
                .result
                .extend(listings.iter().flat_map(|listing| listing_blocks(listing, positions)));
            render::render(&document, self.format, &mut self.output.writer)?;
        }
        self.output.commit()
    }

    fn listing(&mut self, listing: &Listing, positions: &Positions<'_>) -> io::Result<()> {
        let out = &mut self.output.writer;
        let mut entries = listing
            .entries
            .iter()
            .map(|&entry| (positions.slot(entry), positions.symbols.spelling(entry)));
        match self.format {
            Format::Tsv => entries.try_for_each(|(slot, symbol)| match symbol.contains('\n') {
                true => writeln!(out, "{slot}\t{}", symbol.replace('\n', "\\n")),
                false if slot.bucket.is_none() => {
                    super::tsv::write_symbol(slot.index as usize, symbol, out)
                }
                false => writeln!(out, "{slot}\t{symbol}"),
            }),
            Format::Csv => {
                delimited::write_csv_row(&["position", "symbol"], out)?;
                entries.try_for_each(|(slot, symbol)| {
                    delimited::write_csv_row(&[&slot.to_string(), symbol], out)
                })
            }
            _ => text::write(listing_blocks(listing, positions).iter(), out),
        }
    }

    fn finish_json(
        &mut self,
        listings: &[Listing],
        positions: &Positions<'_>,
        errors: &LexicalErrors,
    ) -> io::Result<()> {
        if self.has_pif() {
            self.output.writer.write_all(b"\n],\n")?;
        }
        let out = &mut self.output.writer;
        for listing in listings {
            let symbols: Vec<&str> =
                listing.entries.iter().map(|&entry| positions.symbols.spelling(entry)).collect();
            writeln!(out, "\"{}\":{},", listing.json_field, serde_json::to_string(&symbols)?)?;
        }
        if !self.steps.is_empty() {
            writeln!(out, "\"steps\":{},", json!(json::steps(&self.steps)))?;
        }
        writeln!(out, "\"errors\":{}}}", serde_json::to_string(&errors.found)?)
    }
}

#[derive(serde::Serialize)]
struct JsonRow<'a> {
    token: &'a str,
    position: i64,
    #[serde(flatten)]
    place: Position,
    #[serde(skip_serializing_if = "Option::is_none")]
    bucket: Option<(u32, u32)>,
    #[serde(skip_serializing_if = "Option::is_none")]
    file: Option<&'a str>,
}

fn listing_blocks(listing: &Listing, positions: &Positions<'_>) -> [Block; 2] {
    let rows = listing.entries.iter().map(|&entry| {
        [positions.slot(entry).to_string(), positions.symbols.spelling(entry).to_owned()]
    });
    [
        Block::Heading(listing.title.into()),
        Table::new(["Position", "Symbol"]).with_rows(rows).into(),
    ]
}
