//! What a command has to say, in no particular format.

mod automaton;
mod graph;
mod stepper;
mod table;
mod tree;

pub use automaton::Automaton;
pub use graph::{Edge, Graph, Layout, Node, Shape};
pub use stepper::{Frame, Stepper};
pub use table::Table;
pub use tree::Trees;

use std::borrow::Cow;
use std::rc::Rc;

use kleene_grammar::Grammar;
use kleene_grammar::notation::Style;
use serde::Serialize;
use serde_json::value::RawValue;

/// The answer that the exit status reports.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Answer {
    #[default]
    Yes,
    No,
    /// Part of the input could not be read, or a search was cut short, and that has been reported.
    Incomplete,
}

impl From<bool> for Answer {
    fn from(yes: bool) -> Self {
        if yes { Self::Yes } else { Self::No }
    }
}

pub enum Block {
    /// A heading that the table of contents lists.
    Section(String),
    Heading(String),
    Stepper(Box<Stepper>),
    Paragraph(String),
    /// A remark beside a model. Plain text puts `#` before it, so that the model reads back.
    Comment(String),
    /// Lines to show as they are.
    Lines(Vec<String>),
    /// Labels with their values.
    Facts(Vec<(String, String)>),
    Table(Table),
    Regex(kleene_automata::Regex, kleene_automata::Syntax),
    /// A picture of what a table beside it says, so plain text leaves it out.
    Figure(Graph),
    Trees(Rc<Trees>),
    /// A tree as its father/sibling table, which is only built if a format wants it.
    FatherTable(Rc<Trees>),
    Grammar(Box<Grammar>, Style),
    Automaton(Box<Automaton>),
}

impl Block {
    /// The block as a table, if it has that form.
    pub fn table(&self) -> Option<Cow<'_, Table>> {
        match self {
            Self::Table(table) => Some(Cow::Borrowed(table)),
            Self::FatherTable(trees) => {
                Some(Cow::Owned(Table::new(Trees::FATHER_COLUMNS).with_rows(trees.father_rows())))
            }
            Self::Facts(facts) => Some(Cow::Owned(
                Table::new(["Property", "Value"])
                    .with_rows(facts.iter().cloned().map(<[String; 2]>::from)),
            )),
            Self::Grammar(grammar, _) => Some(Cow::Owned(production_table(grammar))),
            Self::Automaton(automaton) => Some(Cow::Owned(automaton.table())),
            _ => None,
        }
    }

    /// The block as lines of fixed-width text, if it has that form.
    pub fn lines(&self) -> Vec<String> {
        match self {
            Self::Lines(lines) => lines.clone(),
            Self::Regex(regex, syntax) => vec![regex.to_pattern(*syntax)],
            Self::Trees(trees) => trees.lines().collect(),
            Self::Grammar(grammar, style) => kleene_grammar::notation::write(grammar, *style)
                .lines()
                .map(str::to_owned)
                .collect(),
            _ => Vec::new(),
        }
    }

    /// The block as a picture, if it has that form.
    pub fn graph(&self) -> Option<Cow<'_, Graph>> {
        match self {
            Self::Automaton(automaton) => Some(Cow::Owned(automaton.graph())),
            Self::Trees(trees) => Some(Cow::Owned(trees.graph())),
            Self::Figure(graph) => Some(Cow::Borrowed(graph)),
            _ => None,
        }
    }
}

#[derive(Default)]
pub struct Document {
    pub title: String,
    /// The worked steps, which come before the result.
    pub steps: Vec<Block>,
    pub result: Vec<Block>,
    /// The result for programs. A model among the blocks adds its own fields.
    pub fields: Vec<(&'static str, Box<RawValue>)>,
    pub answer: Answer,
}

impl Document {
    pub fn new(title: impl Into<String>) -> Self {
        Self { title: title.into(), ..Self::default() }
    }

    pub fn push(&mut self, block: impl Into<Block>) {
        self.result.push(block.into());
    }

    pub fn say(&mut self, paragraph: impl Into<String>) {
        self.push(Block::Paragraph(paragraph.into()));
    }

    pub fn field(&mut self, name: &'static str, value: impl Serialize) {
        self.fields.push((
            name,
            serde_json::value::to_raw_value(&value).expect("fields have string keys"),
        ));
    }

    pub fn has_sections(&self) -> bool {
        self.blocks().any(|block| matches!(block, Block::Section(_)))
    }

    pub fn blocks(&self) -> impl DoubleEndedIterator<Item = &Block> {
        self.steps.iter().chain(&self.result)
    }
}

impl From<Table> for Block {
    fn from(table: Table) -> Self {
        Self::Table(table)
    }
}

impl From<Trees> for Block {
    fn from(trees: Trees) -> Self {
        Self::Trees(Rc::new(trees))
    }
}

impl From<Automaton> for Block {
    fn from(automaton: Automaton) -> Self {
        Self::Automaton(Box::new(automaton))
    }
}

pub fn production_table(grammar: &Grammar) -> Table {
    let rows = grammar
        .productions()
        .map(|(number, _)| [number.index().to_string(), grammar.describe_production(number)]);
    Table::new(["No.", "Production"]).with_rows(rows)
}
