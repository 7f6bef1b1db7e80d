//! Tells a file's notation from its content, and calls its reader.

use kleene_automata::support::{Line, lines};
use kleene_automata::{Diagnostic, Reading, Regex, Syntax, notation as automata};
use kleene_grammar::notation::{self as grammars, Dialect};

use super::{InputOptions, Model};

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Notation {
    /// One regex
    Regex,
    /// An automaton: `start: p`, `p a -> q`
    Fa,
    /// A transition table as books print it
    Table,
    /// The JSON that Kleene writes
    Json,
    /// A grammar in any of the next four notations
    Grammar,
    /// A grammar whose symbols are separated by spaces
    Plain,
    /// A grammar whose symbols run together: S→aSb|ε
    Compact,
    /// A grammar with <names>, in which brackets are terminals
    Bnf,
    /// A grammar in which { } [ ] ( ) * + ? are operators
    Ebnf,
    /// A list of words, one a line
    Words,
}

/// A model, and how it was read.
pub type Read = Result<Reading<(Model, String)>, Diagnostic>;

fn content(text: &str) -> impl Iterator<Item = Line<'_>> {
    lines(text).filter(|line| !line.text.starts_with("# "))
}

impl Notation {
    pub fn of(text: &str) -> Result<Self, Diagnostic> {
        let start = text.trim_start();
        Ok(if start.is_empty() {
            return Err(Diagnostic::error("this file is empty"));
        } else if start.strip_prefix('{').is_some_and(|rest| rest.trim_start().starts_with('"')) {
            Self::Json
        } else if automata::looks_like_fa(text) {
            Self::Fa
        } else if automata::looks_like_table(text) {
            Self::Table
        } else if grammars::looks_like_grammar(text) {
            Self::Grammar
        } else if content(text).count() == 1 {
            Self::Regex
        } else {
            let help = "--as names the notation, and then its reader says what is wrong";
            return Err(Diagnostic::error(
                "this is not an automaton, a grammar or a regex in any notation that Kleene knows",
            )
            .help(help.to_owned()));
        })
    }

    pub fn read(self, text: &str, options: &InputOptions) -> Read {
        let grammar = |dialect| read_grammar(text, dialect, options);
        match self {
            Self::Regex => read_regex(text, options.syntax()),
            Self::Fa => automaton(automata::read_fa(text), "an automaton in the .fa notation"),
            Self::Table => automaton(automata::read_table(text), "a transition table"),
            Self::Words => automaton(automata::read_word_list(text), "a list of words"),
            Self::Json => read_json(text),
            Self::Grammar => grammar(None),
            Self::Plain => grammar(Some(Dialect::Plain)),
            Self::Compact => grammar(Some(Dialect::Compact)),
            Self::Bnf => grammar(Some(Dialect::Bnf)),
            Self::Ebnf => grammar(Some(Dialect::Ebnf)),
        }
    }
}

fn automaton(reading: Result<Reading<kleene_automata::Nfa>, Diagnostic>, read_as: &str) -> Read {
    Ok(reading?.map(|nfa| (Model::Automaton(nfa), read_as.to_owned())))
}

fn read_regex(text: &str, syntax: Syntax) -> Read {
    // A file's last line break and its comments are not part of the regex; an argument is taken whole.
    let only_line =
        content(text).next().filter(|_| text.contains('\n') && content(text).count() == 1);
    let Line { text, offset } = only_line.unwrap_or(Line { text, offset: 0 });
    let mut reading = Regex::parse(text, syntax).map_err(|error| error.shifted(offset))?;
    reading.remarks = reading.remarks.into_iter().map(|remark| remark.shifted(offset)).collect();
    let read_as = if syntax == Syntax::Textbook { "a regex in textbook syntax" } else { "a regex" };
    Ok(reading.map(|regex| (Model::Regex(regex), read_as.to_owned())))
}

fn read_grammar(text: &str, dialect: Option<Dialect>, options: &InputOptions) -> Read {
    let mut hints = options.hints();
    hints.dialect = dialect;
    Ok(grammars::read(text, &hints)?.map(|(grammar, dialect)| {
        let read_as = match dialect {
            Dialect::Plain => "a grammar with spaces between its symbols",
            Dialect::Compact => "a grammar in which symbols may run together",
            Dialect::Bnf => "a grammar in BNF",
            Dialect::Ebnf => "a grammar in EBNF, lowered to plain productions",
        };
        (Model::Grammar(grammar), read_as.to_owned())
    }))
}

fn read_json(text: &str) -> Read {
    #[derive(serde::Deserialize)]
    struct Keys {
        productions: Option<serde::de::IgnoredAny>,
        regex: Option<String>,
        syntax: Option<String>,
    }
    let keys: Keys = serde_json::from_str(text)
        .map_err(|error| kleene_automata::support::json_error(text, &error))?;
    match (keys.productions, keys.regex) {
        (Some(_), _) => Ok(grammars::read_json(text)?
            .map(|grammar| (Model::Grammar(grammar), "a grammar in JSON".to_owned()))),
        (_, Some(pattern)) => {
            let syntax = if keys.syntax.as_deref() == Some("textbook") {
                Syntax::Textbook
            } else {
                Syntax::Standard
            };
            let regex = Regex::parse(&pattern, syntax).map_err(|error| error.at(None))?.model;
            Ok(Reading::plain((Model::Regex(regex), "a regex in JSON".to_owned())))
        }
        _ => automaton(automata::read_json(text), "an automaton in JSON"),
    }
}
