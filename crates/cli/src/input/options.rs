//! The options that say how to read a LANG or GRAMMAR operand.

use kleene_automata::Syntax;
use kleene_automata::notation::{FieldOrder, Layout, ListRole};
use kleene_grammar::notation::{self as grammars, Hints};

use super::notation::Notation;

#[derive(Clone, Copy, Default, clap::ValueEnum)]
enum SyntaxName {
    /// The dialect of Rust's regex crate, plus ε and ∅
    #[default]
    Standard,
    /// + is union, as in 0(0+1)*1
    Textbook,
}

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum LayoutWord {
    States,
    Alphabet,
    Start,
    Finals,
    SymbolFirst,
    TargetFirst,
    Nonterminals,
    Terminals,
}

#[derive(Default, clap::Args)]
#[command(next_help_heading = "Reading the input", next_display_order = 50)]
pub struct InputOptions {
    /// How regexes are written
    #[arg(long, value_enum, default_value = "standard")]
    syntax: SyntaxName,
    /// The alphabet for ., negated classes, complement and completion, as abc, [a-z] or 'if then' [default: the symbols in use]
    #[arg(long, value_name = "SYMBOLS", allow_hyphen_values = true)]
    pub(super) alphabet: Option<String>,
    /// Let . and negated classes range over all of Unicode
    #[arg(long, conflicts_with = "alphabet")]
    pub(super) unicode: bool,
    /// The notation of input files [default: told from their content]
    #[arg(long = "as", value_enum, value_name = "NOTATION")]
    pub(super) notation: Option<Notation>,
    /// A grammar's terminals, between spaces or commas, where symbols run together
    #[arg(long, value_name = "LIST", allow_hyphen_values = true)]
    terminals: Option<String>,
    /// A grammar's start symbol [default: the first left side]
    #[arg(long, value_name = "NAME")]
    start: Option<String>,
    /// The order of a course file's lists and fields, such as states,alphabet,start,finals,target-first
    #[arg(
        long,
        value_enum,
        value_delimiter = ',',
        value_name = "ROLES",
        hide_possible_values = true
    )]
    layout: Vec<LayoutWord>,
}

impl InputOptions {
    pub fn syntax(&self) -> Syntax {
        match self.syntax {
            SyntaxName::Standard => Syntax::Standard,
            SyntaxName::Textbook => Syntax::Textbook,
        }
    }

    pub(super) fn layout(&self) -> Layout {
        let mut layout = Layout::default();
        for word in &self.layout {
            match word {
                LayoutWord::States | LayoutWord::Nonterminals => {
                    layout.lists.push(ListRole::States)
                }
                LayoutWord::Alphabet | LayoutWord::Terminals => {
                    layout.lists.push(ListRole::Alphabet)
                }
                LayoutWord::Start => layout.lists.push(ListRole::Start),
                LayoutWord::Finals => layout.lists.push(ListRole::Finals),
                LayoutWord::SymbolFirst => layout.order = Some(FieldOrder::SymbolFirst),
                LayoutWord::TargetFirst => layout.order = Some(FieldOrder::TargetFirst),
            }
        }
        layout
    }

    pub(super) fn hints(&self) -> Hints {
        let mut hints = Hints::default();
        hints.start.clone_from(&self.start);
        hints.layout.extend(self.layout().lists.into_iter().map(|role| match role {
            ListRole::States => grammars::ListRole::Nonterminals,
            ListRole::Alphabet => grammars::ListRole::Terminals,
            ListRole::Start | ListRole::Finals => grammars::ListRole::Start,
        }));
        let list = self.terminals.as_deref().unwrap_or("").trim();
        // A comma is a terminal if spaces separate the list, or if it stands between two more.
        hints.terminals = if list.contains(char::is_whitespace) {
            let with_commas = list
                .split_whitespace()
                .rev()
                .skip(1)
                .all(|name| name.ends_with(',') && name.len() > 1);
            list.split_whitespace()
                .map(|name| {
                    name.strip_suffix(',').filter(|_| with_commas).unwrap_or(name).to_owned()
                })
                .collect()
        } else {
            let names = list.split(',').filter(|name| !name.is_empty());
            names
                .chain((list.contains(",,") || list == ",").then_some(","))
                .map(str::to_owned)
                .collect()
        };
        hints
    }
}
