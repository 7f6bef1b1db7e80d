//! Loads a lexer by name or from a file.

use std::path::Path;

use kleene_automata::Reading;
use kleene_automata::scan::{Lexer, Scanner, TokenClasses};
use kleene_automata::support::did_you_mean;

use super::Source;
use crate::cli::Options;
use crate::failure::{Failure, Result};

/// The built-in lexer that a source's extension calls for.
pub fn built_in_lexer_for(source: &Path) -> Result<&'static str> {
    match source
        .extension()
        .and_then(|extension| extension.to_str())
        .map(str::to_ascii_lowercase)
        .as_deref()
    {
        Some("pas" | "pp" | "p" | "dpr" | "lpr" | "inc") => Ok("pascal"),
        Some("c" | "h") => Ok("c"),
        _ => Err(Failure::with_help(
            format!("the name `{}` does not tell which lexer to use", source.display()),
            "pass --lexer pascal, --lexer c or --lexer FILE",
        )),
    }
}

/// What a `token.in` list leaves unsaid. Each is a regex or an automaton file.
#[derive(Default, PartialEq, clap::Args)]
#[command(
    next_help_heading = "With a token list (token.in) as the lexer; LANG is a regex or an automaton file",
    next_display_order = 40
)]
pub struct TokenListOptions {
    /// Identifiers [default: letters, digits and _, with a letter before any digit]
    #[arg(long, value_name = "LANG", allow_hyphen_values = true)]
    identifier: Option<String>,
    /// Numbers [default: digits, with an optional fraction]
    #[arg(long, visible_alias = "constant", value_name = "LANG", allow_hyphen_values = true)]
    number: Option<String>,
    /// Strings and characters [default: in single or double quotes, on one line]
    #[arg(long, value_name = "LANG", allow_hyphen_values = true)]
    string: Option<String>,
    /// Comments [default: // and /* */, unless those are tokens]
    #[arg(long, value_name = "LANG", allow_hyphen_values = true)]
    comment: Option<String>,
    /// Match keywords and identifiers in either case
    #[arg(long)]
    ignore_case: bool,
}

impl TokenListOptions {
    fn classes(&self, options: &Options) -> Result<TokenClasses> {
        let load = |operand: &Option<String>| {
            operand
                .as_ref()
                .map(|operand| super::InputOptions::default().load(operand, options)?.nfa())
                .transpose()
        };
        let mut classes = TokenClasses::default();
        (classes.identifier, classes.number) = (load(&self.identifier)?, load(&self.number)?);
        (classes.string, classes.comment) = (load(&self.string)?, load(&self.comment)?);
        classes.ignore_case = self.ignore_case;
        Ok(classes)
    }
}

/// A list may say `keywords = if else`, but only a lexer file has a TOML array or table.
fn is_lexer_file(source: &Source) -> bool {
    let is_setting = |line: &str| {
        line.split_once('=').is_some_and(|(key, value)| {
            key.trim() == "ignore_case"
                || (["keywords", "operators"].contains(&key.trim())
                    && value.trim_start().starts_with('[')
                    && value.contains(['"', '\'']))
        })
    };
    source.name.ends_with(".toml")
        || source.text.lines().any(|line| line.trim() == "[[rule]]" || is_setting(line))
}

pub fn load_scanner(
    name: &str,
    list_options: &TokenListOptions,
    options: &Options,
) -> Result<Scanner> {
    let path = Path::new(name.strip_prefix("file:").unwrap_or(name));
    let source =
        match Lexer::BUILT_IN.iter().find(|(built_in, _)| name.eq_ignore_ascii_case(built_in)) {
            Some(&(_, text)) if !path.is_file() => Source::new(name, text),
            None if name != "-" && !path.exists() && !name.contains(['.', '/']) => {
                let near = did_you_mean(name, Lexer::BUILT_IN.iter().map(|lexer| lexer.0));
                let help =
                    near.unwrap_or_else(|| "the built-in lexers are `pascal` and `c`".to_owned());
                return Err(Failure::with_help(
                    format!("there is no lexer or file called `{name}`"),
                    help,
                ));
            }
            _ => Source::read_model(path, options)?,
        };
    let load_automaton = |relative: &str| {
        load_rule_automaton(&path.with_file_name(relative), options)
            .map_err(|why| format!("in {relative}: {why}"))
    };
    let reading = if !is_lexer_file(&source) {
        Lexer::from_token_list(&source.text, &list_options.classes(options)?)
    } else if *list_options == TokenListOptions::default() {
        Lexer::from_toml(&source.text, load_automaton).map(Reading::plain)
    } else {
        return Err(Failure::new(format!(
            "{name} has rules of its own; --identifier and its like are for token lists"
        )));
    };
    let Reading { model: lexer, remarks } = reading.map_err(|error| source.failure(error))?;
    let scanner = Scanner::new(&lexer, options.limits())?;
    source.print_remarks(&[&remarks, scanner.warnings()].concat());
    Ok(scanner)
}

fn load_rule_automaton(path: &Path, options: &Options) -> Result<kleene_automata::Nfa> {
    let input = super::InputOptions::default().read_source(Source::read_model(path, options)?)?;
    input.source.print_remarks(&input.remarks);
    input.nfa()
}
