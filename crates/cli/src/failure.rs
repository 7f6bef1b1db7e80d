use std::io;

use kleene_automata::{Diagnostic, LimitExceeded};

use crate::messages::Message;

pub type Result<T> = std::result::Result<T, Failure>;

/// Why a command has no answer.
#[derive(Debug)]
pub enum Failure {
    Stopped(Box<Message>),
    /// Whoever read the output has seen enough.
    ClosedPipe,
}

impl Failure {
    pub fn new(message: impl Into<String>) -> Self {
        Diagnostic::error(message).into()
    }

    pub fn with_help(message: impl Into<String>, help: impl Into<String>) -> Self {
        Diagnostic::error(message).help(help.into()).into()
    }

    pub fn file(verb: &str, name: impl std::fmt::Display, error: &io::Error) -> Self {
        let reason = match error.kind() {
            io::ErrorKind::NotFound if verb == "read" => "file not found".to_owned(),
            io::ErrorKind::NotFound => "its folder does not exist".to_owned(),
            io::ErrorKind::IsADirectory => "it is a folder".to_owned(),
            kind => kind.to_string(),
        };
        Self::new(format!("cannot {verb} {name}: {reason}"))
    }
}

impl std::fmt::Display for Failure {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::Stopped(message) => message.fmt(f),
            Self::ClosedPipe => f.write_str("the output was closed"),
        }
    }
}

impl From<Message> for Failure {
    fn from(message: Message) -> Self {
        Self::Stopped(Box::new(message))
    }
}

impl From<Diagnostic> for Failure {
    fn from(diagnostic: Diagnostic) -> Self {
        Message::from(diagnostic).into()
    }
}

impl From<LimitExceeded> for Failure {
    fn from(limit: LimitExceeded) -> Self {
        let help =
            limit.follows_max_states.then(|| "a larger --max-states raises the limit".to_owned());
        Diagnostic::from(limit).help(help).into()
    }
}

/// Reading goes through [`Failure::file`], so a bare I/O error is one of writing.
impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Self::ClosedPipe,
            _ => Self::new(format!("cannot write the output: {error}")),
        }
    }
}
