//! Errors, warnings and notes on standard error.

use std::fmt;
use std::io::Write;

use annotate_snippets::{AnnotationKind, Group, Level, Origin, Renderer, Snippet};
use kleene_automata::{Diagnostic, Severity, Span};

use crate::input::{Locator, Position, Source};
use crate::progress;

/// A diagnostic, with as much of its source as it takes to show it.
#[derive(Clone, Debug)]
pub struct Message {
    diagnostic: Diagnostic,
    file: Option<String>,
    excerpt: Option<Excerpt>,
}

#[derive(Clone, Debug)]
struct Excerpt {
    position: Position,
    text: String,
    marked: Span,
}

impl Excerpt {
    /// The line that the span starts on, cut down to its neighbourhood if it is long.
    fn new(text: &str, span: &Span, position: Position) -> Self {
        const BEFORE: usize = 50;
        const AFTER: usize = 70;
        let (before, after) = text.split_at(span.start);
        let shown_before = before.chars().rev().take_while(|&c| c != '\n').take(BEFORE);
        let from = span.start - shown_before.map(char::len_utf8).sum::<usize>();
        let shown_after: usize =
            after.chars().take_while(|&c| c != '\n').take(AFTER).map(char::len_utf8).sum();
        let opening = if position.column > BEFORE + 1 { "…" } else { "" };
        let closing = if after[shown_after..].starts_with(|c| c != '\n') { "…" } else { "" };
        let start = opening.len() + span.start - from;
        let text = format!("{opening}{}{closing}", &text[from..span.start + shown_after]);
        Self { position, text, marked: start..start + span.len().min(shown_after) }
    }
}

impl Message {
    pub fn about(source: &Source, diagnostic: Diagnostic) -> Self {
        Self::located(source, diagnostic, &mut Locator::new(&source.text))
    }

    /// For many messages about one text: the locator carries on from the last one.
    pub fn located(source: &Source, diagnostic: Diagnostic, locator: &mut Locator<'_>) -> Self {
        let span =
            diagnostic.span.as_ref().filter(|span| source.text.get((*span).clone()).is_some());
        let excerpt =
            span.map(|span| Excerpt::new(&source.text, span, locator.position(span.start)));
        Self { diagnostic, file: Some(source.name.clone()), excerpt }
    }

    pub fn print(&self) {
        let level = match self.diagnostic.severity {
            Severity::Error => Level::ERROR,
            Severity::Warning => Level::WARNING,
            Severity::Note => Level::NOTE,
        };
        let mut group = Group::with_title(level.primary_title(&self.diagnostic.message));
        if let Some(file) = &self.file {
            group = match &self.excerpt {
                None => group.element(Origin::path(file)),
                Some(Excerpt { position, text, marked }) => {
                    let snippet = Snippet::source(text).path(file).line_start(position.line);
                    group.element(snippet.annotation(AnnotationKind::Primary.span(marked.clone())))
                }
            };
        }
        if let Some(help) = &self.diagnostic.help {
            group = group.element(Level::HELP.message(help));
        }
        let coloured =
            anstream::AutoStream::choice(&std::io::stderr()) != anstream::ColorChoice::Never;
        let renderer = if coloured { Renderer::styled() } else { Renderer::plain() };
        let mut rendered = renderer.render(&[group]) + "\n";
        // The renderer counts the column within the excerpt, which may have lost its beginning.
        if let Some(Excerpt { position: Position { line, column }, text, marked }) = &self.excerpt {
            let counted = text[..marked.start].chars().count() + 1;
            rendered = rendered.replacen(
                &format!(":{line}:{counted}\n"),
                &format!(":{line}:{column}\n"),
                1,
            );
        }
        // There is nowhere left to report a failure to write to standard error.
        progress::suspend(|| {
            let _ = if coloured {
                anstream::stderr().write_all(rendered.as_bytes())
            } else {
                std::io::stderr().write_all(rendered.as_bytes())
            };
        });
    }
}

pub fn note(text: impl Into<String>) {
    Message::from(Diagnostic::note(text)).print();
}

impl From<Diagnostic> for Message {
    fn from(diagnostic: Diagnostic) -> Self {
        Self { diagnostic, file: None, excerpt: None }
    }
}

/// One line, without the file's name.
impl fmt::Display for Message {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(Excerpt { position, .. }) = &self.excerpt {
            write!(f, "line {}, column {}: ", position.line, position.column)?;
        }
        f.write_str(&self.diagnostic.message)?;
        self.diagnostic.help.iter().try_for_each(|help| write!(f, " ({help})"))
    }
}
