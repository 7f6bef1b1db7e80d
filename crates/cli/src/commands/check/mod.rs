//! `check`: finds the answers, has each judged by the module for its kind, and tabulates.

mod claims;
mod derivation;
mod grid;
mod language;
mod ll1_table;
mod lr_table;
mod requirements;
mod sets;

use std::path::{Path, PathBuf};

use kleene_grammar::Cfg;
use rayon::prelude::*;
use serde::Serialize;

use self::requirements::Requirement;
use super::table::TableMethod;
use crate::cli::Options;
use crate::document::{Answer, Document, Table};
use crate::failure::{Failure, Result};
use crate::input::{Input, InputOptions, Source};
use crate::progress;

/// Judge answers against a reference, and explain each mistake
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  kleene check '(a|b)*ab' answers/ends-in-ab --require dfa\n  kleene check grammars/list.grammar answers/list-sets.txt"
)]
pub struct Args {
    /// A regex, or a file with an automaton or a grammar
    #[arg(allow_hyphen_values = true)]
    reference: String,
    /// Files, folders of them, or regexes. For a grammar, an answer may also be FIRST and FOLLOW sets, an LL(1) or LR table, a derivation, or claims
    #[arg(required = true, value_name = "ANSWER")]
    answers: Vec<String>,
    /// The form that an answer must have
    #[arg(long, value_enum, value_delimiter = ',', value_name = "FORM")]
    require: Vec<Requirement>,
    /// Compare grammars on words of at most N symbols
    #[arg(long, value_name = "N", default_value_t = 10)]
    max_length: usize,
    /// The method that an LR table must follow [default: any that fits]
    #[arg(long, value_enum)]
    method: Option<TableMethod>,
    /// The word that a derivation must end in
    #[arg(long, allow_hyphen_values = true)]
    word: Option<String>,
    #[command(flatten)]
    reading: InputOptions,
}

#[derive(Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
enum Verdict {
    Correct,
    Wrong,
    Unreadable,
    Undecided,
}

impl Verdict {
    const ALL: [Self; 4] = [Self::Correct, Self::Wrong, Self::Unreadable, Self::Undecided];

    fn name(self) -> &'static str {
        ["correct", "wrong", "unreadable", "undecided"][self as usize]
    }
}

#[derive(Serialize)]
struct Judgement {
    verdict: Verdict,
    witness: Option<Vec<String>>,
    reasons: Vec<String>,
}

impl Judgement {
    fn new(verdict: Verdict, reason: impl Into<String>) -> Self {
        Self { verdict, witness: None, reasons: vec![reason.into()] }
    }

    /// Wrong if there are mistakes, and otherwise correct with this remark.
    fn of(mistakes: Vec<String>, otherwise: impl Into<String>) -> Self {
        if mistakes.is_empty() {
            Self::new(Verdict::Correct, otherwise)
        } else {
            Self { verdict: Verdict::Wrong, witness: None, reasons: mistakes }
        }
    }
}

struct Judge<'a> {
    args: &'a Args,
    options: &'a Options,
    reference: Input,
    cfg: Option<Cfg>,
}

enum Submission<'a> {
    File(PathBuf),
    Operand(&'a str),
}

pub fn run(args: &Args, options: &Options) -> Result<Document> {
    let reference = args.reading.load(&args.reference, options)?;
    if reference.is_regular() {
        args.reading.quiet_languages(&[&reference])?;
    }
    let judge = Judge {
        args,
        options,
        cfg: reference.grammar().and_then(|grammar| Cfg::new(grammar.clone()).ok()),
        reference,
    };
    let mut submissions = Vec::new();
    for answer in &args.answers {
        match Path::new(answer) {
            folder if folder.is_dir() => {
                submissions.extend(files_in(folder)?.into_iter().map(Submission::File))
            }
            _ => submissions.push(Submission::Operand(answer)),
        }
    }
    progress::count_to(submissions.len(), "{pos}/{len} answers");
    let results: Vec<(String, Judgement)> = submissions
        .par_iter()
        .map(|submission| judge.submission(submission))
        .inspect(|_| progress::advance(1))
        .collect();
    Ok(document(results, options))
}

/// The files under a folder in order, less the hidden ones.
fn files_in(folder: &Path) -> Result<Vec<PathBuf>> {
    let (mut files, mut folders) = (Vec::new(), vec![folder.to_owned()]);
    while let Some(next) = folders.pop() {
        let entries = std::fs::read_dir(&next)
            .map_err(|error| Failure::file("read", next.display(), &error))?;
        for entry in
            entries.flatten().filter(|entry| !entry.file_name().to_string_lossy().starts_with('.'))
        {
            if entry.file_type().is_ok_and(|kind| kind.is_dir()) {
                &mut folders
            } else {
                &mut files
            }
            .push(entry.path());
        }
    }
    files.sort();
    if files.is_empty() {
        Err(Failure::new(format!("there is no answer in {}", folder.display())))
    } else {
        Ok(files)
    }
}

impl Judge<'_> {
    fn submission(&self, submission: &Submission<'_>) -> (String, Judgement) {
        let (name, source) = match submission {
            // A pipe or a device in a folder would never end.
            Submission::File(path) if !path.is_file() => {
                (path.display().to_string(), Err(Failure::new("this is not a file")))
            }
            Submission::File(path) => {
                (path.display().to_string(), Source::read_model(path, self.options))
            }
            Submission::Operand(operand) => {
                ((*operand).to_owned(), Source::of_operand(operand, self.options))
            }
        };
        let judgement = source.and_then(|source| self.source(source)).unwrap_or_else(|failure| {
            let reason = failure.to_string();
            Judgement::new(
                if reason.starts_with("limit reached: this needs") {
                    Verdict::Undecided
                } else {
                    Verdict::Unreadable
                },
                reason,
            )
        });
        (name, judgement)
    }

    fn source(&self, source: Source) -> Result<Judgement> {
        let unreadable = |error| source.failure(error);
        if let Some(judgement) = self
            .reference
            .grammar()
            .and_then(|grammar| derivation::judge(grammar, &source.text, self.args))
        {
            return judgement.map_err(unreadable);
        }
        if let Some(cfg) = &self.cfg {
            let limits = self.options.limits();
            let judgement = sets::judge(cfg, &source.text)
                .or_else(|| lr_table::judge(cfg, &source.text, self.args.method, limits))
                .or_else(|| ll1_table::judge(cfg, &source.text))
                .or_else(|| claims::judge(cfg, &source.text, limits));
            if let Some(judgement) = judgement {
                return judgement.map_err(unreadable);
            }
        }
        language::judge(self, &self.args.reading.read_source(source)?)
    }
}

fn document(results: Vec<(String, Judgement)>, options: &Options) -> Document {
    #[derive(Serialize)]
    struct Entry<'a> {
        answer: &'a str,
        #[serde(flatten)]
        judgement: &'a Judgement,
    }
    let count =
        |verdict| results.iter().filter(|(_, judgement)| judgement.verdict == verdict).count();
    let mut document = Document::new("Answers");
    document.answer = match (count(Verdict::Wrong), count(Verdict::Unreadable)) {
        (0, 0) => Answer::Yes,
        (0, _) => Answer::Incomplete,
        _ => Answer::No,
    };
    if !options.summary {
        document.field(
            "results",
            results
                .iter()
                .map(|(answer, judgement)| Entry { answer, judgement })
                .collect::<Vec<_>>(),
        );
        let rows = results.iter().map(|(answer, judgement)| {
            [answer.clone(), judgement.verdict.name().to_owned(), judgement.reasons.join("\n")]
        });
        document.push(Table {
            has_multiline_cells: true,
            ..Table::new(["Answer", "Verdict", "Why"]).with_rows(rows)
        });
    }
    Verdict::ALL.into_iter().for_each(|verdict| document.field(verdict.name(), count(verdict)));
    let totals = Verdict::ALL
        .into_iter()
        .filter(|&verdict| count(verdict) > 0)
        .map(|verdict| format!("{} {}", count(verdict), verdict.name()));
    document.say(crate::views::joined(totals, ", "));
    document
}
