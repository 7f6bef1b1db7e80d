//! Reads the JSON form of an automaton.

use serde::Deserialize;
use serde_json::value::RawValue;

use super::builder::Builder;
use crate::support::{Line, json_error};
use crate::{Diagnostic, Nfa, Reading, StateId, Symbol, SymbolSet};

/// Values stay raw so that an error can point at them.
#[derive(Deserialize)]
struct File<'t> {
    #[serde(borrow)]
    states: Option<Vec<&'t RawValue>>,
    alphabet: Option<Vec<&'t RawValue>>,
    start: &'t RawValue,
    accepting: Vec<&'t RawValue>,
    transitions: Vec<Transition<'t>>,
}

#[derive(Deserialize)]
struct Transition<'t> {
    from: &'t RawValue,
    #[serde(borrow)]
    on: &'t RawValue,
    to: &'t RawValue,
}

/// Reads `{"states": …, "start": …, "accepting": …, "transitions": …}`.
pub fn read_json(text: &str) -> Result<Reading<Nfa>, Diagnostic> {
    let file: File<'_> = serde_json::from_str(text).map_err(|error| json_error(text, &error))?;
    let whole = Line { text, offset: 0 };
    let mut builder = Builder::new();
    if let Some(states) = &file.states {
        states.iter().try_for_each(|raw| state(&mut builder, whole.part(raw.get())).map(drop))?;
        builder.close_states();
    }
    if let Some(alphabet) = &file.alphabet {
        let sets = alphabet.iter().filter_map(|raw| symbols(whole.part(raw.get())).transpose());
        builder.declare_symbols(&sets.collect::<Result<Vec<_>, _>>()?);
    }
    let start = state(&mut builder, whole.part(file.start.get()))?;
    builder.add_start(start);
    for Transition { from, on, to } in &file.transitions {
        let (from, to) = (
            state(&mut builder, whole.part(from.get()))?,
            state(&mut builder, whole.part(to.get()))?,
        );
        let on = whole.part(on.get());
        builder.transition(from, symbols(on)?.as_ref(), to, on.span())?;
    }
    for raw in &file.accepting {
        let accepting = state(&mut builder, whole.part(raw.get()))?;
        builder.nfa.set_accepting(accepting);
    }
    builder.finish("give it a `start`")
}

fn state(builder: &mut Builder, raw: Line<'_>) -> Result<StateId, Diagnostic> {
    let name = serde_json::from_str::<String>(raw.text)
        .or_else(|_| raw.text.parse::<u64>().map(|number| number.to_string()));
    builder.state(
        &name.map_err(|_| {
            Diagnostic::error("a state must be a string or a number").at(raw.span())
        })?,
        raw.span(),
    )
}

fn symbols(raw: Line<'_>) -> Result<Option<SymbolSet>, Diagnostic> {
    if let Ok(symbol) = serde_json::from_str::<Option<String>>(raw.text) {
        return Ok(symbol.filter(|text| !text.is_empty()).map(|text| Symbol::new(&text).into()));
    }
    match serde_json::from_str::<(char, char)>(raw.text) {
        Ok((low, high)) if low <= high => Ok(Some(SymbolSet::from_ranges([(low, high)]))),
        _ => Err(Diagnostic::error(
            r#"this must be a symbol, null for ε, or a range such as ["a", "z"]"#,
        )
        .at(raw.span())),
    }
}
