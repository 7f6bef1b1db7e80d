//! What a reader has to say about its input.

/// A range of bytes in the text that was read.
pub type Span = std::ops::Range<usize>;

/// How much a [`Diagnostic`] matters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Severity {
    /// Says how something was understood.
    Note,
    /// The input was read, but is probably not what its author meant.
    Warning,
    /// The input was not read.
    Error,
}

/// A message about a text, pointing into it where it can.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
#[non_exhaustive]
pub struct Diagnostic {
    /// How much it matters.
    pub severity: Severity,
    /// What was found.
    pub message: String,
    /// Where it was found.
    pub span: Option<Span>,
    /// What to do about it.
    pub help: Option<String>,
}

impl Diagnostic {
    /// An error with no place yet.
    pub fn error(message: impl Into<String>) -> Self {
        Self { severity: Severity::Error, message: message.into(), span: None, help: None }
    }

    /// A warning with no place yet.
    pub fn warning(message: impl Into<String>) -> Self {
        Self { severity: Severity::Warning, ..Self::error(message) }
    }

    /// A note with no place yet.
    pub fn note(message: impl Into<String>) -> Self {
        Self { severity: Severity::Note, ..Self::error(message) }
    }

    /// Points the message at a place.
    pub fn at(self, span: impl Into<Option<Span>>) -> Self {
        Self { span: span.into(), ..self }
    }

    /// Adds advice.
    pub fn help(self, help: impl Into<Option<String>>) -> Self {
        Self { help: help.into(), ..self }
    }

    /// Moves the span, for a text that was cut out of a larger one at `offset`.
    pub fn shifted(self, offset: usize) -> Self {
        let span = self.span.clone().map(|span| span.start + offset..span.end + offset);
        Self { span, ..self }
    }
}

/// A model, with the notes and warnings that came up while it was read.
#[derive(Clone, Debug)]
pub struct Reading<T> {
    /// What was read.
    pub model: T,
    /// Guesses that were made, and things that look like mistakes.
    pub remarks: Vec<Diagnostic>,
}

impl<T> Reading<T> {
    /// A reading with nothing to remark on.
    pub fn plain(model: T) -> Self {
        Self { model, remarks: Vec::new() }
    }

    /// Converts the model and keeps the remarks.
    pub fn map<U>(self, convert: impl FnOnce(T) -> U) -> Reading<U> {
        Reading { model: convert(self.model), remarks: self.remarks }
    }
}
