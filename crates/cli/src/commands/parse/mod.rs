//! `parse`: reads the tokens, has one of [`methods`] parse them, and hands the outcome to [`result`].

pub mod methods;
pub mod result;
pub mod search;

use std::path::PathBuf;

use self::methods::{Method, Settings};
use crate::cli::Options;
use crate::document::{Answer, Document};
use crate::failure::{Failure, Result};
use crate::input::{InputOptions, Source, Tokens, built_in_lexer_for, load_scanner};

/// Parse a word, a file of tokens or a program
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  kleene parse grammars/expr-ll1.grammar 'a*(a+a)' --steps\n  kleene parse pascal --source program.pas",
    group = clap::ArgGroup::new("what").args(["word", "input", "source"])
)]
pub struct Args {
    /// A grammar file, or `pascal`
    grammar: String,
    /// The word; '' and ε are the empty word
    #[arg(allow_hyphen_values = true)]
    word: Option<String>,
    /// Read the tokens from FILE: a sequence of terminals, or a PIF
    #[arg(long, value_name = "FILE")]
    input: Option<PathBuf>,
    /// Scan the program in FILE for the tokens
    #[arg(long, value_name = "FILE")]
    source: Option<PathBuf>,
    /// The lexer for --source [default: from its extension]
    #[arg(long, value_name = "NAME|FILE", requires = "source")]
    lexer: Option<String>,
    /// The parser [default: the first of ll1, lalr, lr1, earley and search that suits the grammar]
    #[arg(long, value_enum)]
    method: Option<Method>,
    #[command(flatten)]
    settings: Settings,
    #[command(flatten)]
    reading: InputOptions,
    #[command(flatten)]
    token_list: crate::input::TokenListOptions,
}

pub fn run(args: &Args, options: &Options) -> Result<Document> {
    let (input, grammar) = args.reading.load_grammar(&args.grammar, options)?;
    let tokens = match (&args.word, &args.input, &args.source) {
        (Some(option), _, _)
            if option.strip_prefix("--").is_some_and(|name| {
                name.len() > 2 && name.chars().all(|c| c.is_ascii_lowercase() || c == '-')
            }) =>
        {
            return Err(Failure::new(format!("there is no option {option}")));
        }
        (Some(word), _, _) => Tokens::of_word(Source::new("<word>", word), &grammar)?,
        (_, Some(path), _) => Tokens::of_file(Source::read_program(path, options)?, &grammar)?,
        (_, _, Some(path)) => {
            let scanner = load_scanner(
                args.lexer.as_deref().map_or_else(|| built_in_lexer_for(path), Ok)?,
                &args.token_list,
                options,
            )?;
            Tokens::of_program(Source::read_program(path, options)?, &scanner, &grammar)
        }
        _ => {
            return Err(Failure::with_help(
                "there is nothing to parse",
                "give a WORD, --input FILE or --source FILE",
            ));
        }
    };
    tokens.source.print_remarks(&[]);
    if !tokens.lexical_errors.found.is_empty() {
        let mut document = Document { answer: Answer::No, ..Document::new("Parse") };
        document.say("Rejected: the program has lexical errors.");
        document.field("accepted", false);
        document.field("errors", &tokens.lexical_errors.found);
        return Ok(document);
    }
    let cfg = input.context_free(&grammar);
    if args.method == Some(Method::Search) || (args.method.is_none() && cfg.is_err()) {
        return search::run(&grammar, &tokens, args.settings.max_steps, options);
    }
    let cfg = cfg?;
    Ok(result::document(
        &cfg,
        &tokens,
        methods::parse(&cfg, &tokens, args.method, &args.settings, options)?,
        options,
    ))
}
