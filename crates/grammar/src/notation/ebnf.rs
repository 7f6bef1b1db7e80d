//! Reads EBNF: Wirth's and ISO's `{ } [ ] ( )`, and the `* + ?` of their cousins.
//!
//! Each operator becomes a nonterminal named for what it does. Repetition is lowered to right
//! recursion, so that an LL(1) grammar stays one.

use std::ops::RangeInclusive;

use foldhash::{HashMap, HashSet};
use kleene_automata::support::{Line, did_you_mean, plain_primes, unquote};
use kleene_automata::{Diagnostic, Reading, Span};

use super::plain::is_epsilon;
use super::rules::{RawRule, Sheet};
use super::splitter::bracketed_name;
use crate::{Grammar, NonterminalId, Symbol};

const MAX_NESTING: usize = 200;

#[derive(Clone, Debug, PartialEq, Eq)]
enum Token {
    Name(String),
    Quoted(String),
    /// One of `( ) [ ] { } | * + ? , . ;`. `attached` is for a sign that touches what is before it.
    Sign {
        sign: char,
        attached: bool,
    },
    Dots,
    /// Signs that EBNF gives no meaning.
    Other(String),
    Precedence,
}

fn tokens(pieces: &[Line<'_>]) -> Result<Vec<(Token, Span)>, Diagnostic> {
    let mut tokens: Vec<(Token, Span)> = Vec::new();
    let mut comment: Option<(&str, Span)> = None;
    for piece in pieces {
        let mut rest = piece.trim();
        while let Some(c) = rest.text.chars().next() {
            if let Some((close, _)) = comment {
                let Some(end) = rest.text.find(close) else { break };
                (rest, comment) = (rest.from(end + 2).trim(), None);
                continue;
            }
            if let Some((_, close)) = [("(*", "*)"), ("/*", "*/")]
                .into_iter()
                .find(|(open, _)| rest.text.starts_with(open))
            {
                (comment, rest) = (Some((close, rest.until(2).span())), rest.from(2));
                continue;
            }
            if rest.text.starts_with("//") || rest.text.starts_with("# ") {
                break;
            }
            let attached = tokens.last().is_some_and(|(_, span)| span.end == rest.offset);
            let (token, length) = token(rest.text, c, attached).ok_or_else(|| {
                Diagnostic::error("this quotation is not closed on its line").at(rest.span())
            })?;
            tokens.push((token, rest.until(length).span()));
            rest = rest.from(length).trim();
        }
    }
    comment.map_or(Ok(tokens), |(_, span)| {
        Err(Diagnostic::error("this comment is never closed").at(span))
    })
}

fn token(text: &str, first: char, attached: bool) -> Option<(Token, usize)> {
    let run = |belongs: &dyn Fn(char) -> bool| text.find(|c| !belongs(c)).unwrap_or(text.len());
    Some(if kleene_automata::support::closing_quotes(first).is_some() {
        unquote(text).map(|(value, length)| (Token::Quoted(value), length))?
    } else if let Some((name, length)) = bracketed_name(text) {
        (Token::Name(name), length)
    } else if text.starts_with("%prec ") {
        (Token::Precedence, 5)
    } else if first.is_alphanumeric() || first == '_' || text.starts_with("%empty") {
        let length = text[first.len_utf8()..]
            .find(|c: char| !c.is_alphanumeric() && !"_-".contains(c))
            .map_or(text.len(), |at| at + first.len_utf8());
        let name = text[..length].trim_end_matches('-');
        let after_primes = text[name.len()..].trim_start_matches(['\'', '’', '′']);
        let primes_end_word = after_primes
            .chars()
            .next()
            .is_none_or(|c| c.is_whitespace() || ")]}|.;,*+?".contains(c))
            && !after_primes.get(1..).is_some_and(|rest| rest.starts_with('\''));
        let length = if primes_end_word { text.len() - after_primes.len() } else { name.len() };
        (Token::Name(plain_primes(&text[..length])), length)
    } else if text.starts_with("..") || first == '…' {
        (Token::Dots, run(&|c| c == '.' || c == '…'))
    } else if "()[]{}|*+?,.;".contains(first) {
        (Token::Sign { sign: first, attached }, 1)
    } else {
        let length = run(&|c| c.is_ascii_punctuation() && !"()[]{}|,;\"'_".contains(c))
            .max(first.len_utf8());
        (Token::Other(text[..length].to_owned()), length)
    })
}

/// Whether the rules quote their terminals and use brackets as operators, or are written as Wirth's.
pub(super) fn is_likely(sheet: &Sheet<'_>) -> bool {
    let mut rules: Vec<Vec<Token>> = Vec::new();
    for rule in &sheet.rules {
        match tokens(&rule.rhs) {
            Ok(tokens) => rules.push(tokens.into_iter().map(|token| token.0).collect()),
            Err(_) => rules.push(Vec::new()),
        }
    }
    let all = || rules.iter().flatten();
    let count = |wanted: &dyn Fn(&Token) -> bool| all().filter(|token| wanted(token)).count();
    let signs = |wanted: &str| {
        count(&|token| matches!(token, Token::Sign { sign, .. } if wanted.contains(*sign)))
    };
    // The plain notation quotes too, but only what it must.
    let quoted = count(
        &|token| matches!(token, Token::Quoted(text) if !["|", "||", "#", "ε", "->", "'", "\"", ""].contains(&text.as_str()) && bracketed_name(text).is_none()),
    );
    let unquoted_signs = count(&|token| matches!(token, Token::Other(_)));
    let postfix =
        count(&|token| matches!(token, Token::Sign { sign: '*' | '+' | '?', attached: true }));
    let terminated = !rules.is_empty()
        && rules
            .iter()
            .all(|rule| matches!(rule.last(), Some(Token::Sign { sign: '.' | ';', .. })));
    let quotes_brackets = count(
        &|token| matches!(token, Token::Quoted(text) if "()[]{}".contains(text.as_str()) && !text.is_empty()),
    ) > 0;
    let has_operators = signs("([{") + postfix > 0;
    if ["=", ":", "::=", ":="].contains(&sheet.arrow) {
        let repeats_a_group = rules.iter().flat_map(|rule| rule.windows(2)).any(|pair| {
            matches!(
                pair,
                [
                    Token::Sign { sign: ')', .. },
                    Token::Sign { sign: '*' | '+' | '?', attached: true }
                ]
            )
        });
        let bare_separators = signs(",;") > 0 && !terminated;
        (quoted > unquoted_signs && (has_operators || terminated || sheet.arrow == "="))
            || (sheet.arrow == "=" && terminated)
            || (repeats_a_group
                && quoted == 0
                && unquoted_signs == 0
                && !bare_separators
                && rules.iter().any(|rule| rule.len() > 5)
                && sheet.rules.iter().all(|rule| rule.lhs.text.len() > 2))
    } else {
        quoted > 0
            && unquoted_signs == 0
            && has_operators
            && (quotes_brackets || postfix > 0 || signs("[{") > 0)
    }
}

/// The characters from one letter or digit to another of its kind.
pub(super) fn range_between(low: Option<&str>, high: Option<&str>) -> Option<RangeInclusive<char>> {
    let (&[low], &[high]) = (low?.as_bytes(), high?.as_bytes()) else { return None };
    let same_kind = [u8::is_ascii_digit, u8::is_ascii_lowercase, u8::is_ascii_uppercase]
        .iter()
        .any(|is| is(&low) && is(&high));
    (same_kind && low < high).then(|| low.into()..=high.into())
}

pub(super) fn read(mut sheet: Sheet<'_>) -> Result<Reading<Grammar>, Diagnostic> {
    let rules = std::mem::take(&mut sheet.rules);
    sheet.terminals.iter().for_each(|name| _ = sheet.builder.terminal(name));
    let heads = rules
        .iter()
        .map(|rule| Ok(sheet.builder.nonterminal(&head_name(rule)?)))
        .collect::<Result<Vec<_>, Diagnostic>>()?;
    sheet.nonterminals.iter().for_each(|name| _ = sheet.builder.nonterminal(name));
    let mut lowering = Lowering {
        written: sheet.builder.nonterminal_names().len(),
        sheet,
        tokens: Vec::new(),
        head: String::new(),
        helpers: HashMap::default(),
        pending: Vec::new(),
        doubted: HashSet::default(),
        precedence: Vec::new(),
    };
    let mut bodies = rules.iter().map(|rule| tokens(&rule.rhs)).collect::<Result<Vec<_>, _>>()?;
    for (body, &head) in bodies.drain(..).zip(&heads) {
        lowering.rule(head, body)?;
    }
    let mut sheet = lowering.sheet;
    let start = sheet.start_symbol(heads.first().copied())?;
    Ok(Reading { model: sheet.builder.build(start), remarks: sheet.remarks })
}

fn head_name(rule: &RawRule<'_>) -> Result<String, Diagnostic> {
    match &tokens(&[rule.lhs])?[..] {
        [(Token::Name(name), _)] => Ok(name.clone()),
        _ => Err(Diagnostic::error("in EBNF, a left side is one name").at(rule.lhs.span())),
    }
}

type Alternatives = Vec<Vec<Symbol>>;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Operator {
    Group,
    Option,
    Repetition,
}

struct Lowering<'t> {
    sheet: Sheet<'t>,
    /// How many nonterminals the text itself defines.
    written: usize,
    /// The rest of the rule, last token first.
    tokens: Vec<(Token, Span)>,
    head: String,
    helpers: HashMap<(Operator, Alternatives), NonterminalId>,
    pending: Vec<(NonterminalId, Vec<Symbol>)>,
    doubted: HashSet<String>,
    /// The `%prec` of the rule's alternatives, by their index.
    precedence: Vec<(usize, String)>,
}

impl Lowering<'_> {
    fn rule(
        &mut self,
        head: NonterminalId,
        mut tokens: Vec<(Token, Span)>,
    ) -> Result<(), Diagnostic> {
        tokens.pop_if(|(token, _)| matches!(token, Token::Sign { sign: '.' | ';', .. }));
        tokens.reverse();
        self.tokens = tokens;
        self.head = self.sheet.builder.nonterminal_names()[head.index()].replace(' ', "_");
        self.take('|');
        let alternatives = self.alternatives(0)?;
        if let Some((_, span)) = self.tokens.pop() {
            return Err(Diagnostic::error("this bracket closes nothing")
                .at(span)
                .help("if it is a terminal, put it in quotes".to_owned()));
        }
        for (index, body) in alternatives.into_iter().enumerate() {
            let precedence =
                self.precedence.iter().find(|(at, _)| *at == index).map(|(_, name)| name.clone());
            self.sheet.builder.push(vec![head.into()], body, precedence);
        }
        self.precedence.clear();
        self.pending.drain(..).for_each(|(helper, body)| self.sheet.builder.add(helper, body));
        Ok(())
    }

    fn take(&mut self, wanted: char) -> bool {
        self.tokens
            .pop_if(|(token, _)| matches!(token, Token::Sign { sign, .. } if *sign == wanted))
            .is_some()
    }

    fn alternatives(&mut self, depth: usize) -> Result<Alternatives, Diagnostic> {
        let mut alternatives = Vec::new();
        let mut sequence: Vec<Alternatives> = Vec::new();
        loop {
            let ends = matches!(
                self.tokens.last(),
                None | Some((Token::Sign { sign: ')' | ']' | '}' | '|', .. }, _))
            );
            if ends {
                // A choice that is a whole alternative needs no nonterminal of its own.
                match &mut sequence[..] {
                    [only] => alternatives.append(only),
                    _ => alternatives.push(
                        sequence.iter().flat_map(|item| self.symbols(item.clone())).collect(),
                    ),
                }
                sequence.clear();
                if !self.take('|') {
                    return Ok(alternatives);
                }
            } else if self.tokens.pop_if(|(token, _)| *token == Token::Precedence).is_some() {
                if let Some((Token::Name(name) | Token::Quoted(name) | Token::Other(name), _)) =
                    self.tokens.pop()
                {
                    self.precedence.push((alternatives.len(), name));
                }
            } else if let Some((_, span)) = self.tokens.pop_if(|(token, _)| *token == Token::Dots) {
                let before = sequence
                    .last()
                    .and_then(|item| item.last())
                    .or(alternatives.last())
                    .and_then(|body| body.last())
                    .copied();
                self.take('|');
                let members = self.range(before, span)?;
                match sequence.last_mut() {
                    Some(item) => item.extend(members),
                    None => sequence.push(members),
                }
            } else if !self.take(',') {
                sequence.push(self.item(depth)?);
            }
        }
    }

    /// The terminals after `before`, up to the one that comes next.
    fn range(&mut self, before: Option<Symbol>, dots: Span) -> Result<Alternatives, Diagnostic> {
        let low = before
            .and_then(Symbol::terminal)
            .map(|terminal| self.sheet.builder.terminal_name(terminal).to_owned());
        let high = if let Some((Token::Name(text) | Token::Quoted(text), _)) = self.tokens.pop() {
            Some(text)
        } else {
            None
        };
        let range = range_between(low.as_deref(), high.as_deref()).ok_or_else(|| {
            Diagnostic::error("these dots are not between two letters or two digits").at(dots)
        })?;
        Ok(range
            .skip(1)
            .map(|c| vec![self.sheet.builder.terminal(&c.to_string()).into()])
            .collect())
    }

    fn item(&mut self, depth: usize) -> Result<Alternatives, Diagnostic> {
        let (token, span) = self.tokens.pop().expect("the caller has seen a token");
        let mut item = match token {
            Token::Sign { sign: open @ ('(' | '[' | '{'), .. } => {
                if depth == MAX_NESTING {
                    return Err(Diagnostic::error(format!(
                        "limit reached: brackets nest more than {MAX_NESTING} deep"
                    ))
                    .at(span));
                }
                let inner = self.alternatives(depth + 1)?;
                let (close, operator) = match open {
                    '(' => (')', Operator::Group),
                    '[' => (']', Operator::Option),
                    _ => ('}', Operator::Repetition),
                };
                if !self.take(close) {
                    return Err(Diagnostic::error(format!("this `{open}` is never closed"))
                        .at(span)
                        .help("if it is a terminal, put it in quotes".to_owned()));
                }
                if operator == Operator::Group {
                    inner
                } else {
                    vec![vec![self.helper(operator, inner)]]
                }
            }
            Token::Quoted(text) if text.is_empty() => vec![Vec::new()],
            Token::Quoted(text) => vec![vec![self.sheet.builder.terminal(&text).into()]],
            Token::Name(name) => vec![self.name(&name, span).into_iter().collect()],
            Token::Other(text) => vec![vec![self.unquoted_sign(&text, span)]],
            Token::Sign { sign, .. } => vec![vec![self.unquoted_sign(&sign.to_string(), span)]],
            Token::Dots | Token::Precedence => unreachable!("the caller takes these"),
        };
        // In `a + b` the sign is a terminal that lacks its quotes; in `a+ b` and `a + )` it repeats.
        while let [.., after, (Token::Sign { sign: sign @ ('*' | '+' | '?'), attached }, _)] =
            &[&[(Token::Dots, 0..0)], &self.tokens[self.tokens.len().saturating_sub(2)..]].concat()
                [..]
        {
            if !attached
                && *sign != '?'
                && !matches!(after.0, Token::Dots | Token::Sign { sign: ')' | ']' | '}' | '|', .. })
            {
                break;
            }
            self.tokens.pop();
            item = vec![match sign {
                '?' => vec![self.helper(Operator::Option, item)],
                '*' => vec![self.helper(Operator::Repetition, item)],
                _ => [self.symbols(item.clone()), vec![self.helper(Operator::Repetition, item)]]
                    .concat(),
            }];
        }
        Ok(item)
    }

    fn name(&mut self, name: &str, span: Span) -> Option<Symbol> {
        if let Some(nonterminal) =
            self.sheet.builder.known_nonterminal(name).filter(|known| known.index() < self.written)
        {
            return Some(nonterminal.into());
        }
        if is_epsilon(name) {
            return None;
        }
        let is_token_name = !name.contains(char::is_lowercase) || name.chars().count() == 1;
        if !is_token_name
            && !self.sheet.terminals.iter().any(|declared| declared == name)
            && self.doubted.len() < 200
            && self.doubted.insert(name.to_owned())
        {
            let near = did_you_mean(name, &self.sheet.builder.nonterminal_names()[..self.written]);
            self.sheet.remarks.push(
                Diagnostic::warning(format!(
                    "`{name}` looks like a nonterminal but has no rule, so it is a terminal"
                ))
                .at(span)
                .help(near),
            );
        }
        Some(self.sheet.builder.terminal(name).into())
    }

    fn unquoted_sign(&mut self, sign: &str, span: Span) -> Symbol {
        if self.doubted.insert(sign.to_owned()) {
            self.sheet.remarks.push(
                Diagnostic::warning(format!("`{sign}` has no quotes, and was read as a terminal"))
                    .at(span),
            );
        }
        self.sheet.builder.terminal(sign).into()
    }

    fn symbols(&mut self, mut item: Alternatives) -> Vec<Symbol> {
        if item.len() == 1 { item.remove(0) } else { vec![self.helper(Operator::Group, item)] }
    }

    fn helper(&mut self, operator: Operator, alternatives: Alternatives) -> Symbol {
        let key = (operator, alternatives);
        if let Some(&known) = self.helpers.get(&key) {
            return known.into();
        }
        let names = self.sheet.builder.nonterminal_names();
        let subject = match &key.1[..] {
            [body] if body.len() == 1 => body[0]
                .nonterminal()
                .filter(|only| only.index() < self.written)
                .map(|only| names[only.index()].replace(' ', "_")),
            _ => None,
        };
        let suffix = match operator {
            Operator::Group => "choice",
            Operator::Option => "opt",
            Operator::Repetition => "list",
        };
        let base = format!("{}_{suffix}", subject.as_ref().unwrap_or(&self.head));
        let numbers = (2..10).chain(names.len().max(10)..);
        let helper = self.sheet.builder.fresh(
            [base.clone()].into_iter().chain(numbers.map(|number| format!("{base}{number}"))),
        );
        for body in key.1.iter().filter(|body| operator == Operator::Group || !body.is_empty()) {
            let again = (operator == Operator::Repetition).then_some(helper.into());
            self.pending.push((helper, body.iter().copied().chain(again).collect()));
        }
        if operator != Operator::Group {
            self.pending.push((helper, Vec::new()));
        }
        self.helpers.insert(key, helper);
        helper.into()
    }
}
