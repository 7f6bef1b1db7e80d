//! Reads the notations in which brackets are terminals: plain, compact and BNF.

use foldhash::HashSet;
use kleene_automata::support::{Line, did_you_mean, excerpt, plain_primes};
use kleene_automata::{Diagnostic, Reading};

use super::Dialect;
use super::alternatives::{Chunk, alternatives};
use super::rules::Sheet;
use super::splitter::{Splitter, bracketed_name, is_short_name};
use crate::{Grammar, Symbol};

const EPSILONS: &[&str] = &[
    "ε",
    "ϵ",
    "ɛ",
    "є",
    "𝜀",
    "𝜖",
    "λ",
    "eps",
    "epsilon",
    "lambda",
    "%empty",
    ".empty",
    "\\epsilon",
    "\\varepsilon",
];

pub(super) fn is_epsilon(text: &str) -> bool {
    EPSILONS.contains(&text.to_lowercase().as_str())
}

struct Rule<'t> {
    lhs: Vec<Chunk<'t>>,
    place: Line<'t>,
    alternatives: Vec<Vec<Chunk<'t>>>,
}

struct Reader<'t> {
    sheet: Sheet<'t>,
    splitter: Splitter,
    dialect: Dialect,
    /// With a dialect given as plain, white space alone separates symbols.
    splits: bool,
    /// A sign such as `#` that this grammar seems to write for ε.
    improvised_epsilon: Option<String>,
    guesses: Vec<(Line<'t>, String)>,
    seen_terminals: HashSet<String>,
}

pub(super) fn read(mut sheet: Sheet<'_>) -> Result<Reading<(Grammar, Dialect)>, Diagnostic> {
    let given = sheet.dialect;
    if given.is_none() {
        sheet.strip_terminators();
    }
    if let Some(line) = sheet.loose_line.clone().filter(|_| !sheet.terminated) {
        let help = format!(
            "a rule is written `A {} a B`; to continue the one above, start the line with `|` or indent it",
            sheet.arrow.trim()
        );
        return Err(Diagnostic::error("this line has no arrow").at(line).help(help));
    }
    let defined: HashSet<String> =
        (sheet.rules.iter().filter_map(|rule| Some(bracketed_name(rule.lhs.text)?.0)))
            .chain(sheet.nonterminals.iter().cloned())
            .collect();
    let is_bnf = given == Some(Dialect::Bnf)
        || (given.is_none()
            && sheet.rules.iter().any(|rule| bracketed_name(rule.lhs.text).is_some()));
    let is_name = |name: &str| {
        defined.contains(name)
            || (is_bnf && name.chars().all(|c| c.is_alphanumeric() || " _-'".contains(c)))
    };
    let rules: Vec<Rule<'_>> = (sheet.rules.iter())
        .map(|rule| Rule {
            lhs: alternatives(&[rule.lhs], &is_name).concat(),
            place: rule.lhs,
            alternatives: if sheet.bar_is_terminal {
                vec![rule.rhs.iter().flat_map(|piece| piece.words()).map(Chunk::Bare).collect()]
            } else {
                alternatives(&rule.rhs, &is_name)
            },
        })
        .collect();

    let mut reader = Reader {
        sheet,
        splitter: Splitter::default(),
        dialect: given.unwrap_or(if is_bnf { Dialect::Bnf } else { Dialect::Plain }),
        splits: given != Some(Dialect::Plain),
        improvised_epsilon: None,
        guesses: Vec::new(),
        seen_terminals: HashSet::default(),
    };
    reader.find_symbols(&rules, given.is_none() && !is_bnf);
    let mut first = None;
    for rule in &rules {
        let lhs = reader.symbols(&rule.lhs);
        let Some(head) = lhs.iter().find_map(|symbol| symbol.nonterminal()) else {
            let help = "in a left side of several symbols, nonterminals start with a capital or are declared by `%nonterminals`";
            return Err(Diagnostic::error("this left side has no nonterminal")
                .at(rule.place.span())
                .help(help.to_owned()));
        };
        first.get_or_insert(head);
        for alternative in reader.with_ranges_filled(&rule.alternatives) {
            let (body, precedence) = split_precedence(&alternative)?;
            let rhs = reader.symbols(body);
            reader.sheet.builder.push(lhs.clone(), rhs, precedence);
        }
    }
    reader.finish(first)
}

fn text_of(chunk: &Chunk<'_>) -> String {
    match chunk {
        Chunk::Bare(line) => plain_primes(line.text),
        Chunk::Quoted(text, _) | Chunk::Named(text, _) => text.clone(),
    }
}

fn split_precedence<'a, 't>(
    chunks: &'a [Chunk<'t>],
) -> Result<(&'a [Chunk<'t>], Option<String>), Diagnostic> {
    match chunks.iter().position(|chunk| chunk.line().text == "%prec") {
        None => Ok((chunks, None)),
        Some(at) if at + 2 == chunks.len() => Ok((&chunks[..at], Some(text_of(&chunks[at + 1])))),
        Some(at) => Err(Diagnostic::error("`%prec` takes one name, at the end of an alternative")
            .at(chunks[at].line().span())),
    }
}

impl<'t> Reader<'t> {
    /// Decides which names are nonterminals, and whether symbols run together.
    fn find_symbols(&mut self, rules: &[Rule<'t>], may_be_compact: bool) {
        for name in &self.sheet.terminals {
            self.splitter.declare(name, true);
            self.sheet.builder.terminal(name);
        }
        let singles = || {
            rules.iter().filter_map(|rule| {
                if let [only] = &rule.lhs[..] { Some((text_of(only), only)) } else { None }
            })
        };
        let declared = std::mem::take(&mut self.sheet.nonterminals);
        singles()
            .filter(|(name, _)| is_short_name(name))
            .for_each(|(name, _)| self.splitter.declare(&name, false));
        declared.iter().for_each(|name| self.splitter.declare(name, false));

        let bodies = || rules.iter().flat_map(|rule| &rule.alternatives);
        let bare = |chunks: &[Chunk<'t>]| {
            chunks
                .iter()
                .filter(|chunk| matches!(chunk, Chunk::Bare(_)))
                .map(text_of)
                .collect::<Vec<_>>()
        };
        let all_bare: Vec<String> = bodies().flat_map(|body| bare(body)).collect();
        let runs = all_bare.iter().flat_map(|chunk| chunk.split(|c: char| !c.is_ascii_lowercase()));
        self.splitter.lone_letters =
            runs.filter(|run| run.len() == 1).flat_map(str::chars).collect();
        if may_be_compact {
            // `CB` and `aB` are left sides of two symbols, but `Expr` and `expr` are names.
            let is_letters = |name: &str| {
                !name.contains('_')
                    && name.contains(char::is_uppercase)
                    && name.len() <= 4
                    && name.chars().filter(char::is_ascii_lowercase).count() < 3
            };
            let short = singles()
                .all(|(name, _)| is_short_name(&name) || (name.is_ascii() && is_letters(&name)))
                && singles().any(|(name, _)| is_short_name(&name));
            let spaced = bodies().filter(|body| body.len() > 1).count();
            let glued = bodies()
                .filter(|body| {
                    bare(body).iter().any(|chunk| {
                        !self.splitter.knows(chunk) && self.splitter.has_glued_letters(chunk)
                    })
                })
                .count();
            if short && glued >= spaced {
                self.dialect = Dialect::Compact;
            }
        }

        for rule in rules {
            let names: Vec<String> = match (&rule.lhs[..], self.dialect) {
                ([Chunk::Bare(only)], Dialect::Compact)
                    if !is_short_name(&plain_primes(only.text))
                        && !declared.contains(&plain_primes(only.text)) =>
                {
                    self.splitter
                        .compact(&plain_primes(only.text))
                        .into_iter()
                        .filter(|part| is_short_name(part))
                        .map(str::to_owned)
                        .collect()
                }
                ([only], _) => vec![text_of(only)],
                (several, _) => {
                    let is_nonterminal = |chunk: &&Chunk<'_>| {
                        matches!(chunk, Chunk::Named(..))
                            || (declared.is_empty()
                                && chunk.line().text.starts_with(char::is_uppercase))
                    };
                    several
                        .iter()
                        .filter(is_nonterminal)
                        .map(text_of)
                        .filter(|name| !self.splitter.terminals.contains(name))
                        .collect()
                }
            };
            for name in names {
                self.splitter.declare(&name, false);
                self.sheet.builder.nonterminal(&name);
            }
        }
        declared.iter().for_each(|name| _ = self.sheet.builder.nonterminal(name));
        if self.splits
            && !all_bare.iter().any(|chunk| is_epsilon(chunk))
            && bodies().all(|body| !body.is_empty())
        {
            self.find_improvised_epsilon(rules, &all_bare, self.sheet.declares_all);
        }
    }

    /// `#`, or in a grammar that declares its symbols an undeclared `E`, is ε if it only ever stands alone.
    fn find_improvised_epsilon(
        &mut self,
        rules: &[Rule<'t>],
        all_bare: &[String],
        all_declared: bool,
    ) {
        let signs: &[&str] = if all_declared {
            &["#", "E", "e", "$", "@", "&", "_", "~", "empty", "null"]
        } else {
            &["#"]
        };
        for sign in signs.iter().filter(|sign| !self.splitter.knows(sign)) {
            let alone: Vec<Line<'t>> = rules
                .iter()
                .flat_map(|rule| &rule.alternatives)
                .filter(|body| body.len() == 1)
                .map(|body| body[0].line())
                .filter(|line| line.text == *sign)
                .collect();
            let uses = all_bare
                .iter()
                .filter(|chunk| if all_declared { chunk == sign } else { chunk.contains(sign) })
                .count();
            if let Some(first) = alone.first().filter(|_| alone.len() == uses) {
                let note = Diagnostic::note(format!("`{sign}` was read as the empty word"))
                    .at(first.span());
                self.sheet.remarks.push(note.help(format!("if it is a terminal, write '{sign}'")));
                self.improvised_epsilon = Some((*sign).to_owned());
                return;
            }
        }
    }

    /// `a | b | ... | z` with the letters between.
    fn with_ranges_filled(&mut self, alternatives: &[Vec<Chunk<'t>>]) -> Vec<Vec<Chunk<'t>>> {
        let single = |index: usize| {
            alternatives.get(index).filter(|body| body.len() == 1).map(|body| text_of(&body[0]))
        };
        let mut filled = Vec::new();
        for (index, body) in alternatives.iter().enumerate() {
            let dots = body.iter().map(Chunk::line).find(|line| {
                self.splits
                    && (line.text.contains("...") || line.text.contains('…'))
                    && !line.text.starts_with(['"', '\''])
            });
            let Some(dots) = dots.filter(|dots| !self.splitter.knows(dots.text)) else {
                filled.push(body.clone());
                continue;
            };
            let written: String = body.iter().map(text_of).collect();
            let (before, after) = (
                written.trim_end_matches(|c| c != '.' && c != '…').trim_end_matches(['.', '…']),
                written.rsplit(['.', '…']).next().unwrap_or(""),
            );
            let low = if before.is_empty() {
                index.checked_sub(1).and_then(single)
            } else {
                Some(before.to_owned())
            };
            let high = if after.is_empty() { single(index + 1) } else { Some(after.to_owned()) };
            match super::ebnf::range_between(low.as_deref(), high.as_deref()) {
                Some(range) => {
                    let members: Vec<char> = range.collect();
                    let members = &members[usize::from(before.is_empty())
                        ..members.len() - usize::from(after.is_empty())];
                    filled.extend(members.iter().map(|c| vec![Chunk::Quoted(c.to_string(), dots)]));
                }
                None => {
                    self.sheet.remarks.push(Diagnostic::warning("these dots are not between two letters or digits, and were read as a terminal").at(dots.span()));
                    filled.push(body.clone());
                }
            }
        }
        filled
    }

    fn symbols(&mut self, chunks: &[Chunk<'t>]) -> Vec<Symbol> {
        let mut symbols = Vec::new();
        for chunk in chunks {
            let text = text_of(chunk);
            match chunk {
                Chunk::Quoted(..) if text.is_empty() => {}
                Chunk::Quoted(..) => symbols.push(self.sheet.builder.terminal(&text).into()),
                Chunk::Named(..)
                    if !self.splitter.knows(&text) && (is_epsilon(&text) || text == "empty") => {}
                Chunk::Named(_, place) => symbols.push(self.symbol(&text, *place, true)),
                Chunk::Bare(_) if self.improvised_epsilon.as_ref() == Some(&text) => {}
                Chunk::Bare(_)
                    if is_epsilon(&text) && !self.splitter.nonterminals.contains(&text) => {}
                Chunk::Bare(place) => {
                    let parts = match self.dialect {
                        _ if self.splitter.knows(&text) || !self.splits => vec![text.as_str()],
                        Dialect::Compact => self.splitter.compact(&text),
                        _ => self.splitter.spaced(&text),
                    };
                    let is_guess = parts.len() > 1
                        || (self.dialect == Dialect::Compact
                            && text.len() > 1
                            && !self.splitter.knows(&text));
                    if is_guess && !parts.iter().all(|part| self.splitter.knows(part)) {
                        self.guesses.push((*place, parts.join(" ")));
                    }
                    for part in
                        parts.into_iter().filter(|part| part.is_ascii() || !is_epsilon(part))
                    {
                        symbols.push(self.symbol(part, *place, false));
                    }
                }
            }
        }
        symbols
    }

    fn symbol(&mut self, name: &str, place: Line<'t>, bracketed: bool) -> Symbol {
        // In BNF, `int` beside `<int>` is a terminal.
        let known = self
            .sheet
            .builder
            .known_nonterminal(name)
            .filter(|_| bracketed || self.dialect != Dialect::Bnf);
        if let Some(nonterminal) = known {
            return nonterminal.into();
        }
        if self.seen_terminals.insert(name.to_owned()) && !self.splitter.terminals.contains(name) {
            self.sheet
                .remarks
                .extend(self.doubt(name, bracketed).map(|doubt| doubt.at(place.span())));
        }
        self.sheet.builder.terminal(name).into()
    }

    /// A warning about a terminal that may not have been meant as one.
    fn doubt(&self, name: &str, bracketed: bool) -> Option<Diagnostic> {
        const MOST_COMPARED: usize = 2000;
        let names = self.sheet.builder.nonterminal_names();
        let near = || {
            did_you_mean(name, names.iter().take(MOST_COMPARED))
                .filter(|_| self.seen_terminals.len() < MOST_COMPARED)
        };
        let is_capitalised = |name: &str| {
            name.starts_with(char::is_uppercase)
                && (is_short_name(name) || name.contains(char::is_lowercase))
        };
        let named_like_the_others = is_capitalised(name)
            && self.dialect != Dialect::Bnf
            && names.iter().take(5).all(|other| is_capitalised(other));
        let is_near_miss = name.len() > 5
            && self.dialect != Dialect::Bnf
            && near().is_some_and(|hint| {
                !hint.to_lowercase().contains(&format!("`{}`", name.to_lowercase()))
            });
        if self.splits
            && self.dialect == Dialect::Plain
            && name.contains(char::is_lowercase)
            && self.splitter.looks_glued(name)
        {
            let help =
                "if it is several symbols, put spaces between them or pass --as compact".to_owned();
            Some(Diagnostic::warning(format!("`{name}` was read as one terminal")).help(help))
        } else if bracketed
            || named_like_the_others
            || (is_near_miss && name.contains(char::is_lowercase))
        {
            Some(
                Diagnostic::warning(format!(
                    "`{name}` looks like a nonterminal but has no rule, so it is a terminal"
                ))
                .help(near()),
            )
        } else if self.sheet.declares_all {
            let near = near()
                .or_else(|| did_you_mean(name, self.sheet.terminals.iter().take(MOST_COMPARED)));
            Some(
                Diagnostic::warning(format!(
                    "`{name}` is not declared, and was read as a terminal"
                ))
                .help(near),
            )
        } else {
            None
        }
    }

    fn finish(
        mut self,
        first: Option<crate::NonterminalId>,
    ) -> Result<Reading<(Grammar, Dialect)>, Diagnostic> {
        const MOST_QUOTED: usize = 4;
        let start = self.sheet.start_symbol(first)?;
        let grammar = self.sheet.builder.build(start);
        let ruled: HashSet<Symbol> = grammar
            .productions
            .iter()
            .flat_map(|production| production.lhs.iter().copied())
            .collect();
        for unruled in grammar
            .nonterminals()
            .filter(|&nonterminal| self.sheet.declares_all && !ruled.contains(&nonterminal.into()))
        {
            self.sheet.remarks.push(Diagnostic::warning(format!(
                "`{}` is declared as a nonterminal but has no rule",
                grammar.name(unruled)
            )));
        }
        if let Some((place, _)) = self.guesses.first() {
            let mut seen = HashSet::default();
            let distinct =
                self.guesses.iter().filter(|(place, _)| seen.insert(place.text)).take(MOST_QUOTED);
            let shown: Vec<String> = distinct
                .map(|(place, parts)| format!("`{}` as `{}`", excerpt(place.text), excerpt(parts)))
                .collect();
            let terminals: Vec<&str> =
                grammar.terminals.iter().take(60).map(String::as_str).collect();
            let note = Diagnostic::note(format!(
                "symbols run together, and were read so: {}",
                shown.join(", ")
            ))
            .at(place.span());
            self.sheet.remarks.push(note.help(format!(
                "the terminals are {}; --terminals names others",
                terminals.join(" ")
            )));
        }
        if self.dialect == Dialect::Bnf
            && self.sheet.dialect.is_none()
            && ["{", "["].iter().any(|bracket| self.seen_terminals.contains(*bracket))
        {
            self.sheet.remarks.push(
                Diagnostic::note("`{ }` and `[ ]` were read as terminals")
                    .help("if they mean repetition and option, pass --as ebnf".to_owned()),
            );
        }
        Ok(Reading { model: (grammar, self.dialect), remarks: self.sheet.remarks })
    }
}
