//! Loads a lexer by name or from a file.

use std::path::Path;

use kleene_automata::scan::{Lexer, Scanner};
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

pub fn load_scanner(name: &str, options: &Options) -> Result<Scanner> {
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
    let lexer =
        Lexer::from_toml(&source.text, load_automaton).map_err(|error| source.failure(error))?;
    let scanner = Scanner::new(&lexer, options.limits())?;
    source.print_remarks(scanner.warnings());
    Ok(scanner)
}

fn load_rule_automaton(path: &Path, options: &Options) -> Result<kleene_automata::Nfa> {
    let input = super::InputOptions::default().read_file(path, options)?;
    input.source.print_remarks(&input.remarks);
    input.nfa()
}
