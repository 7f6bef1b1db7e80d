//! The steps of minimisation.

use kleene_automata::notation::describe_symbols;
use kleene_automata::{Dfa, HopcroftStep, Nfa};

use super::automaton::state_set;
use super::joined;
use crate::document::{Block, Table};

pub fn hopcroft_steps(dfa: &Dfa, named: &Nfa, log: &[HopcroftStep]) -> Vec<Block> {
    let mut blocks = vec![Block::Heading("Minimisation by Hopcroft's algorithm".into())];
    let mut table = Table::new(["Block", "On", "Into", "These go there", "These do not"]);
    for step in log {
        match step {
            HopcroftStep::Start(partition) => {
                let sets = joined(partition.iter().map(|block| state_set(named, block)), " ");
                blocks.push(Block::Paragraph(format!(
                    "First, accepting states are set apart from the others: {sets}."
                )));
            }
            HopcroftStep::Split { splitter, on, inside, outside } => {
                let mut whole = [inside.as_slice(), outside].concat();
                whole.sort_unstable();
                let on = describe_symbols(dfa.alphabet().members(*on));
                table.push([
                    state_set(named, &whole),
                    on,
                    state_set(named, splitter),
                    state_set(named, inside),
                    state_set(named, outside),
                ]);
            }
        }
    }
    if table.rows.is_empty() {
        blocks.push(Block::Paragraph("No symbol splits a block.".into()));
    } else {
        blocks.push(Block::Paragraph(
            "A block splits when a symbol takes only some of its states into another block.".into(),
        ));
        blocks.push(table.into());
    }
    blocks
}
