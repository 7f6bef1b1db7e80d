//! Reads a course's `token.in` as a lexer. Such a list names keywords and operators, and hardly
//! ever says what identifiers, constants and comments look like.

use super::{Action, Lexer, SymbolKind};
use crate::support::{Line, Member, lines, plain_key, split_list};
use crate::{Diagnostic, Nfa, Reading, Regex, Syntax, thompson};

const HEADINGS: &[&str] = &[
    "operator",
    "separator",
    "keyword",
    "reserved",
    "delimiter",
    "punctuat",
    "symbols",
    "tokens",
    "tokentype",
    "tokencode",
];
const BLANKS: &[&str] = &[
    "",
    " ",
    "\n",
    "\t",
    "\\n",
    "\\t",
    "\\r",
    "\\s",
    "space",
    "<space>",
    "(space)",
    "newline",
    "tab",
    "whitespace",
];

/// What a list of tokens leaves unsaid. Each that is `None` gets a default.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct TokenClasses {
    /// By default letters, digits and `_`, with a letter before any digit.
    pub identifier: Option<Nfa>,
    /// By default digits, with an optional fraction.
    pub number: Option<Nfa>,
    /// By default text in single or double quotes, on one line.
    pub string: Option<Nfa>,
    /// By default `// …` and `/* … */`, unless the list has those as tokens.
    pub comment: Option<Nfa>,
    /// Whether keywords and identifiers match in either case.
    pub ignore_case: bool,
}

fn is_heading(text: &str) -> bool {
    let key = plain_key(text);
    HEADINGS.iter().any(|heading| key.contains(heading)) && key.len() < 40
}

/// The tokens of one line, without its category or its code.
fn tokens_of(line: Line<'_>, has_codes: bool) -> Vec<Member> {
    let is_ruling = line.text.len() > 4
        && line.text.chars().all(|c| "-=+|_* ".contains(c))
        && ["----", "====", "____"].iter().any(|run| line.text.contains(run));
    let is_comment = line
        .text
        .strip_prefix('#')
        .or_else(|| line.text.strip_prefix("//"))
        .is_some_and(|rest| rest.matches(char::is_alphabetic).count() > 2);
    if let Some((_, list)) = line
        .text
        .split_once([':', '='])
        .filter(|(category, _)| is_heading(category) && !category.contains(['|', ',']))
    {
        return split_list(line.part(list));
    } else if is_ruling || is_comment || is_heading(line.text) {
        return Vec::new();
    }
    let token = if has_codes { without_code(line) } else { None }.unwrap_or(line);
    // `a,b` on a line of its own is two tokens, but `||` and `;` are one each.
    let words: Vec<Line<'_>> = token.words().collect();
    match words[..] {
        [only]
            if only.text.matches(',').count() < 2 && !only.text.starts_with(['"', '\''])
                || only.text.len() < 3 =>
        {
            vec![Member::bare(only)]
        }
        _ => split_list(token),
    }
}

/// The token of `+ operator` or `keyword while`.
fn without_category(line: Line<'_>) -> Option<Line<'_>> {
    let words: Vec<Line<'_>> = line.words().collect();
    match words[..] {
        [token, _, ..]
            if words.len() < 4
                && is_heading(&line.text[token.text.len()..])
                && !is_heading(token.text) =>
        {
            Some(token)
        }
        [category, token] if is_heading(category.text) && !category.text.contains(':') => {
            Some(token)
        }
        _ => None,
    }
}

/// The token of `12 while`, `while,12`, `while -> 12` or `| while | 12 |`.
fn without_code(line: Line<'_>) -> Option<Line<'_>> {
    let row = line
        .text
        .strip_prefix("| ")
        .and_then(|rest| rest.strip_suffix('|'))
        .map_or(line.text, str::trim);
    let is_digit = |c: char| c.is_ascii_digit();
    let (after, before) = (row.trim_start_matches(is_digit), row.trim_end_matches(is_digit));
    let separators = ["->", "=>", "|", ":", ",", "=", "-", ";", "."];
    let token = if after.len() < row.len() {
        // `2 - +` has a separator, but in `3 -=` the dash is part of the token.
        let spaced = separators.iter().find_map(|separator| {
            after.trim_start().strip_prefix(separator).filter(|rest| {
                rest.starts_with(char::is_whitespace) || !after.starts_with(char::is_whitespace)
            })
        });
        spaced
            .filter(|rest| !rest.trim().is_empty())
            .or(after.strip_prefix(char::is_whitespace))
            .or(after.is_empty().then_some(after))?
    } else if before.len() < row.len() {
        let spaced = separators.iter().find_map(|separator| {
            before.trim_end().strip_suffix(separator).filter(|rest| {
                rest.ends_with(char::is_whitespace) || !before.ends_with(char::is_whitespace)
            })
        });
        spaced.filter(|rest| !rest.trim().is_empty()).or(before.strip_suffix(char::is_whitespace))?
    } else {
        return None;
    };
    Some(line.part(token.trim()))
}

fn default_pattern(regex: &str) -> Nfa {
    thompson(&Regex::parse(regex, Syntax::Standard).expect("the defaults are valid").model)
        .expect("the defaults are small")
}

impl Lexer {
    /// Reads a list of keywords and operators, with or without headings, categories and codes.
    pub fn from_token_list(
        text: &str,
        classes: &TokenClasses,
    ) -> Result<Reading<Self>, Diagnostic> {
        let all: Vec<Line<'_>> = lines(text).collect();
        let has_codes =
            all.iter().filter(|&&line| without_code(line).is_some()).count() * 2 > all.len();
        let has_categories =
            all.iter().filter_map(|&line| without_category(line)).count() * 2 > all.len();
        let mut remarks = Vec::new();
        let mut listed: Vec<Member> = Vec::new();
        for (index, &line) in all.iter().enumerate() {
            let is_prose = |line: &Line<'_>| {
                line.words().count() > 1
                    && line.text.starts_with(char::is_alphabetic)
                    && !line.text.contains(':')
                    && without_code(*line).is_none()
            };
            if index == 0
                && all.len() > 4
                && is_prose(&line)
                && !all[1..].iter().any(is_prose)
                && all[1..]
                    .iter()
                    .all(|other| other.words().count() < 4 || other.text.contains(':'))
            {
                remarks.push(Diagnostic::note("this line was taken for a title").at(line.span()));
            } else if let Some(token) = without_category(line).filter(|_| has_categories) {
                listed.extend(
                    Some(Member::bare(token))
                        .filter(|token| !BLANKS.contains(&token.text.as_str())),
                );
            } else {
                listed.extend(
                    tokens_of(line, has_codes)
                        .into_iter()
                        .filter(|token| !BLANKS.contains(&token.text.to_lowercase().as_str())),
                );
            }
        }
        let mut take_name = |names: &[&str], default: &str| {
            let at =
                listed.iter().position(|token| names.contains(&token.text.to_lowercase().as_str()));
            at.map_or(default.to_owned(), |at| listed.remove(at).text)
        };
        let (identifier, constant) = (
            take_name(&["identifier", "identifiers", "id"], "Id"),
            take_name(&["constant", "constants"], "Const"),
        );
        if listed.is_empty() {
            return Err(Diagnostic::error("this file lists no token"));
        }
        let mut lexer = Self::new(classes.ignore_case);
        let mut seen = foldhash::HashSet::default();
        listed
            .iter()
            .filter(|token| seen.insert(token.text.as_str()))
            .for_each(|token| lexer.add_literal(&token.text, Some(token.span.clone())));
        lexer.add_classes(classes, &identifier, &constant, |token| seen.contains(token));
        Ok(Reading { model: lexer, remarks })
    }

    fn add_classes(
        &mut self,
        classes: &TokenClasses,
        identifier: &str,
        constant: &str,
        is_listed: impl Fn(&str) -> bool,
    ) {
        let error = |message: &str| Action::Error(message.to_owned());
        let number = if is_listed("-") { r"[0-9]+(\.[0-9]+)?" } else { r"-?[0-9]+(\.[0-9]+)?" };
        let comments = [("//", r"//[^\n]*"), ("/*", r"/\*([^*]|\*+[^*/])*\*+/")]
            .into_iter()
            .filter(|(opening, _)| !is_listed(opening));
        let comment = comments.map(|(_, regex)| regex).collect::<Vec<_>>().join("|");
        let rules = [
            ("space", Action::Skip, &None, r"\s+"),
            ("comment", Action::Skip, &classes.comment, &comment),
            (
                identifier,
                Action::Symbol(SymbolKind::Identifier),
                &classes.identifier,
                "_*[A-Za-z][A-Za-z0-9_]*",
            ),
            (constant, Action::Symbol(SymbolKind::Constant), &classes.number, number),
            (
                constant,
                Action::Symbol(SymbolKind::Constant),
                &classes.string,
                r#""([^"\\\n]|\\.)*"|'([^'\\\n]|\\.)*'"#,
            ),
            (
                "error",
                error("this is neither a number nor an identifier"),
                &None,
                "[0-9][A-Za-z0-9_]*",
            ),
            (
                "error",
                error("this string is not closed on its line"),
                &None,
                if classes.string.is_none() { r#""([^"\\\n]|\\.)*|'([^'\\\n]|\\.)*"# } else { "" },
            ),
            (
                "error",
                error("this comment is never closed"),
                &None,
                if classes.comment.is_none() && !is_listed("/*") {
                    r"/\*([^*]|\*+[^*/])*\**"
                } else {
                    ""
                },
            ),
        ];
        for (name, action, given, default) in
            rules.into_iter().filter(|rule| rule.2.is_some() || !rule.3.is_empty())
        {
            let pattern =
                self.spell_out(&given.clone().unwrap_or_else(|| default_pattern(default)));
            self.add_rule(name, action, pattern, None);
        }
    }
}
