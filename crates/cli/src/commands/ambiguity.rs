use kleene_automata::support::counted;
use kleene_grammar::analysis::Shortest;
use kleene_grammar::explain::LrExplainer;
use kleene_grammar::lr::{LrTable, Method};
use kleene_grammar::search::{Ambiguity, find_ambiguity};
use kleene_grammar::{Cfg, ParseTree};

use crate::cli::Options;
use crate::document::{Answer, Block, Document, Trees};
use crate::failure::Result;
use crate::input::InputOptions;
use crate::views::derivation::{self, Order};
use crate::views::word;

/// How far past the shortest word the search goes by default.
const DEFAULT_REACH: usize = 12;

/// Search for a shortest word with two parse trees
#[derive(clap::Args)]
#[command(after_help = "Example:\n  kleene ambiguity grammars/dangling-else.grammar -o trees.svg")]
pub struct Args {
    /// A grammar file
    grammar: String,
    /// Try words of at most N symbols [default: 12 more than the shortest word]
    #[arg(long, value_name = "N")]
    max_length: Option<usize>,
    #[command(flatten)]
    reading: InputOptions,
}

pub fn run(args: &Args, options: &Options) -> Result<Document> {
    let cfg = args.reading.load_cfg(&args.grammar, options)?;
    let mut document = Document::new("Ambiguity");
    if let Some(class) = crate::views::classes::proof_of_unambiguity(&cfg) {
        document.say(format!("Unambiguous: the grammar is {class}, and a deterministic parser gives each word one tree."));
        document.field("ambiguous", false);
        return Ok(document);
    }
    let max_length = args.max_length.unwrap_or_else(|| {
        Shortest::new(&cfg).length(cfg.start()).unwrap_or(0).saturating_add(DEFAULT_REACH)
    });
    let (mut found, mut minimality) =
        (find_ambiguity(&cfg, max_length)?, "and no shorter word has".to_owned());
    if let Ambiguity::NoneBelow(length) = found
        && let Some(trees) = by_conflicts(&cfg, args.max_length, options)
    {
        minimality = format!("and no word of fewer than {} has", counted(length, "symbol"));
        found = Ambiguity::Found(trees);
    }
    match found {
        Ambiguity::Unambiguous => {
            document
                .say("Unambiguous: the language is finite, and each of its words has one tree.");
            document.field("ambiguous", false);
        }
        Ambiguity::NoneBelow(length) => {
            let budget =
                if length <= max_length { " The search ran out of its budget there." } else { "" };
            let reach = counted(length.saturating_sub(1), "symbol");
            document.say(format!(
                "Undecided: no word of up to {reach} has two trees, but a longer one may.{budget}"
            ));
            document.field("ambiguous", None::<bool>);
            document.field("searched_length", length.saturating_sub(1));
        }
        Ambiguity::Found(trees) => {
            let witness = word::of_grammar(cfg.grammar(), &trees[0].word());
            document.answer = Answer::No;
            document.say(format!(
                "Ambiguous: {} has two parse trees, {minimality}.",
                word::quoted(&witness)
            ));
            document.field("ambiguous", true);
            document.field("witness", witness);
            if !options.summary {
                let derivations = trees.each_ref().map(|tree| tree.leftmost());
                document.field(
                    "leftmost",
                    derivations.each_ref().map(|derivation| derivation::numbers(derivation)),
                );
                let show = |steps| {
                    derivation::forms(&cfg, steps, Order::Leftmost)
                        .unwrap_or_else(|| derivation::show_numbers(steps))
                };
                document.push(Block::Facts(
                    ["First", "Second"]
                        .iter()
                        .zip(&derivations)
                        .map(|(place, steps)| (format!("{place} derivation"), show(steps)))
                        .collect(),
                ));
                document.push(Trees::new(&cfg, trees));
            }
        }
    }
    Ok(document)
}

/// The search through all words cannot get far in a real grammar, but its conflicts often show the way.
fn by_conflicts(cfg: &Cfg, max_length: Option<usize>, options: &Options) -> Option<[ParseTree; 2]> {
    const MOST_TRIED: usize = 20;
    let table = LrTable::new(cfg, Method::Lalr, options.limits()).ok()?;
    let explainer = LrExplainer::new(&table);
    let found = table
        .conflicts()
        .take(MOST_TRIED)
        .filter_map(|conflict| explainer.explain(&conflict).trees);
    found
        .min_by_key(|trees| trees[0].word().len())
        .filter(|trees| max_length.is_none_or(|most| trees[0].word().len() <= most))
}
