//! JSON: one object with the document's fields, its model's, and any steps.

use std::io::{self, Write};

use kleene_automata::{Nfa, SymbolSet};
use kleene_grammar::{Grammar, Symbol};
use serde::Serialize;
use serde::ser::{SerializeMap, Serializer};
use serde_json::{Value, json};

use crate::document::{Automaton, Block, Document};

pub fn write(document: &Document, out: &mut impl Write) -> io::Result<()> {
    let mut serializer = serde_json::Serializer::new(&mut *out);
    let mut object = serializer.serialize_map(None)?;
    // A report has many models, and so is only a list of its blocks.
    let models = if document.has_sections() { &[][..] } else { &document.result };
    for block in models {
        match block {
            Block::Automaton(automaton) => automaton_fields(automaton, &mut object)?,
            Block::Grammar(grammar, _) => grammar_fields(grammar)
                .iter()
                .try_for_each(|(name, value)| object.serialize_entry(name, value))?,
            _ => {}
        }
    }
    for (name, value) in &document.fields {
        object.serialize_entry(name, value)?;
    }
    if document.has_sections() {
        object.serialize_entry("blocks", &steps(&document.result))?;
    }
    if !document.steps.is_empty() {
        object.serialize_entry("steps", &steps(&document.steps))?;
    }
    object.end()?;
    writeln!(out)
}

pub fn steps(blocks: &[Block]) -> Vec<Value> {
    let value = |block: &Block| match block {
        Block::Section(text) | Block::Heading(text) => json!({ "heading": text }),
        Block::Paragraph(text) | Block::Comment(text) => json!({ "text": text }),
        Block::Lines(_) | Block::Regex(..) | Block::Trees(_) => json!({ "lines": block.lines() }),
        _ => json!({ "table": block.table() }),
    };
    blocks
        .iter()
        .filter(|block| !matches!(block, Block::Figure(_) | Block::Stepper(_)))
        .map(value)
        .collect()
}

/// A list that is written as it is computed.
pub struct Streamed<F>(pub F);

impl<F: Fn() -> I, I: Iterator<Item: Serialize>> Serialize for Streamed<F> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.0())
    }
}

#[derive(Serialize)]
#[serde(untagged)]
enum On {
    Symbol(String),
    Range(char, char),
}

fn symbols(set: &SymbolSet) -> Vec<On> {
    const MOST_LISTED: u32 = 3;
    let mut list = Vec::new();
    for &(low, high) in set.ranges() {
        if high as u32 - (low as u32) < MOST_LISTED {
            list.extend((low..=high).map(|c| On::Symbol(c.into())));
        } else {
            list.push(On::Range(low, high));
        }
    }
    list.extend(set.names().iter().map(|name| On::Symbol(name.to_string())));
    list
}

fn transitions(nfa: &Nfa) -> impl Iterator<Item = impl Serialize> {
    #[derive(Serialize)]
    struct Transition<Name> {
        from: Name,
        on: Option<On>,
        to: Name,
    }
    nfa.states().flat_map(move |from| {
        nfa.merged_transitions(from).into_iter().flat_map(move |(set, to)| {
            let labels =
                set.map_or(vec![None], |set| symbols(&set).into_iter().map(Some).collect());
            labels.into_iter().map(move |on| Transition {
                from: nfa.name(from),
                on,
                to: nfa.name(to),
            })
        })
    })
}

fn automaton_fields<M: SerializeMap>(
    automaton: &Automaton,
    object: &mut M,
) -> Result<(), M::Error> {
    let nfa = &automaton.nfa;
    let accepting =
        || nfa.states().filter(|&state| nfa.is_accepting(state)).map(|state| nfa.name(state));
    object.serialize_entry("states", &Streamed(|| nfa.states().map(|state| nfa.name(state))))?;
    object.serialize_entry("alphabet", &symbols(&nfa.symbols()))?;
    object.serialize_entry("start", &nfa.name(nfa.start()))?;
    object.serialize_entry("accepting", &Streamed(accepting))?;
    object.serialize_entry("transitions", &Streamed(|| transitions(nfa)))?;
    let remarks = nfa
        .states()
        .filter_map(|state| Some((nfa.name(state).into_owned(), automaton.remark(state)?.into())));
    let remarks: serde_json::Map<_, _> = remarks.collect();
    if !remarks.is_empty() {
        object.serialize_entry(
            if automaton.tokens.is_empty() { "origins" } else { "tokens" },
            &remarks,
        )?;
    }
    Ok(())
}

/// Symbols go by name alone, so a nonterminal that shares its name with a terminal is written `<name>`.
pub fn grammar_fields(grammar: &Grammar) -> Vec<(&'static str, Value)> {
    let terminals: Vec<&str> = grammar.terminals().map(|terminal| grammar.name(terminal)).collect();
    let taken: std::collections::HashSet<&str> = terminals.iter().copied().collect();
    let name = |symbol: Symbol| match grammar.name(symbol) {
        name if symbol.nonterminal().is_some() && taken.contains(name) => format!("<{name}>"),
        name => name.to_owned(),
    };
    let side = |symbols: &[Symbol]| symbols.iter().copied().map(name).collect::<Vec<_>>();
    let productions = grammar.productions().map(|(_, production)| {
        let mut entry = json!({ "lhs": side(&production.lhs), "rhs": side(&production.rhs) });
        production.precedence.iter().for_each(|name| entry["prec"] = json!(name));
        entry
    });
    let mut fields = vec![
        ("start", json!(name(grammar.start().into()))),
        (
            "nonterminals",
            grammar.nonterminals().map(|nonterminal| name(nonterminal.into())).collect(),
        ),
        ("terminals", json!(terminals)),
        ("productions", productions.collect()),
    ];
    if !grammar.precedence_levels().is_empty() {
        let levels = grammar.precedence_levels().iter();
        fields.push(("precedence", levels.map(|level| json!({ "associativity": level.associativity.directive()[1..], "names": level.names })).collect()));
    }
    fields
}
