//! Lays an automaton out as the transition table of a book.

use super::spell_symbols;
use super::spelling::{quote, spell_state};
use crate::{ClassId, Nfa, StateId};

/// The cells of an automaton's transition table, spelled so that they read back.
#[derive(Debug)]
pub struct TransitionTable<'n> {
    nfa: &'n Nfa,
    columns: Vec<String>,
    label_classes: Vec<Vec<ClassId>>,
    cells_are_sets: bool,
    set_like_names: foldhash::HashSet<String>,
}

/// One row of a [`TransitionTable`].
#[derive(Debug)]
#[non_exhaustive]
pub struct TableRow {
    /// The state's name.
    pub name: String,
    /// A state, a set of states or `-` for each column.
    pub cells: Vec<String>,
}

impl<'n> TransitionTable<'n> {
    /// One column for each class of symbols, and a last one for ε if there are ε-moves.
    pub fn new(nfa: &'n Nfa) -> Self {
        let alphabet = nfa.alphabet();
        let mut columns: Vec<String> = alphabet
            .classes()
            .map(|class| spell_symbols(alphabet.members(class)).join(","))
            .collect();
        // A table with no column at all would have no heading line.
        if nfa.has_epsilon() || columns.is_empty() {
            columns.push("ε".to_owned());
        }
        let label_classes = nfa.label_classes(&alphabet);
        let mut table = Self {
            nfa,
            columns,
            label_classes,
            cells_are_sets: false,
            set_like_names: Default::default(),
        };
        table.cells_are_sets = nfa.has_epsilon()
            || nfa.states().any(|state| table.targets(state).iter().any(|cell| cell.len() > 1));
        if table.cells_are_sets && nfa.has_names() {
            table.set_like_names = nfa
                .states()
                .map(|state| nfa.name(state).into_owned())
                .filter(|name| name.starts_with('{'))
                .collect();
        }
        table
    }

    /// The column headings.
    pub fn columns(&self) -> &[String] {
        &self.columns
    }

    /// The row of one state.
    pub fn row(&self, state: StateId) -> TableRow {
        let cells = self.targets(state).iter().map(|targets| self.cell(targets)).collect();
        TableRow { name: spell_state(&self.nfa.name(state)), cells }
    }

    fn targets(&self, state: StateId) -> Vec<Vec<StateId>> {
        let mut cells = vec![Vec::new(); self.columns.len()];
        for edge in self.nfa.edges(state) {
            match edge.label {
                Some(label) => self.label_classes[label.index()]
                    .iter()
                    .for_each(|class| cells[class.index()].push(edge.to)),
                None => cells[self.columns.len() - 1].push(edge.to),
            }
        }
        for cell in &mut cells {
            cell.sort_unstable();
            cell.dedup();
        }
        cells
    }

    fn cell(&self, targets: &[StateId]) -> String {
        let set = |spell: fn(&str) -> String| {
            format!(
                "{{{}}}",
                targets.iter().map(|&to| spell(&self.nfa.name(to))).collect::<Vec<_>>().join(",")
            )
        };
        match targets {
            [] => "-".to_owned(),
            [only] if !self.cells_are_sets => spell_state(&self.nfa.name(*only)),
            _ => {
                let plain =
                    set(|name| if name.contains(',') { quote(name) } else { spell_state(name) });
                // A cell that spells the name of a state means that state.
                if self.set_like_names.contains(&plain) { set(quote) } else { plain }
            }
        }
    }
}
