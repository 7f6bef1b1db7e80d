use kleene_automata::{Combination, Limits, Nfa, StateId, product};

use crate::cli::Options;
use crate::document::{Automaton, Block, Document};
use crate::failure::{Failure, Result};
use crate::input::{Input, InputOptions};
use crate::views::automaton::{self, DEAD_STATE, numbered};
use crate::views::minimisation::{self, Method, minimal};

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Operation {
    Union,
    #[value(alias = "intersection")]
    Intersect,
    Difference,
    Xor,
    Concat,
    Complement,
    Star,
    Reverse,
}

/// Combine regular languages into the minimal DFA of the result
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  kleene op intersect '(a|b)*a' 'b(a|b)*'\n  kleene op complement 'a*' --alphabet ab"
)]
pub struct Args {
    /// Complement, star and reverse take one language; the others take two or more, from the left
    operation: Operation,
    /// Regexes, or files with automata or regular grammars
    #[arg(required = true, value_name = "LANG")]
    langs: Vec<String>,
    /// Add a dead state for the missing transitions
    #[arg(long)]
    complete: bool,
    #[command(flatten)]
    reading: InputOptions,
}

pub fn run(args: &Args, options: &Options) -> Result<Document> {
    let is_unary =
        matches!(args.operation, Operation::Complement | Operation::Star | Operation::Reverse);
    if is_unary != (args.langs.len() == 1) {
        return Err(Failure::new(if is_unary {
            "this operation takes one language"
        } else {
            "this operation takes two or more languages"
        }));
    }
    let inputs: Vec<Input> =
        args.langs.iter().map(|lang| args.reading.load(lang, options)).collect::<Result<_>>()?;
    let automata = args.reading.languages(&inputs.iter().collect::<Vec<_>>())?;
    let mut work = Work { limits: options.limits(), steps: options.step_log() };
    let mut result =
        work.apply(args.operation, &automata[0], automata.get(1).unwrap_or(&automata[0]))?;
    for next in automata.iter().skip(2) {
        result = work.apply(args.operation, &result, next)?;
    }
    let dfa = minimal(&result, Method::Hopcroft, work.limits)?;
    let dfa = if args.complete { dfa.completed() } else { dfa };
    let mut document =
        automaton::document("Minimal DFA", dfa.state_count(), options, || numbered(&dfa).into());
    if let Some(steps) = work.steps {
        document.steps = steps;
        document.steps.extend(minimisation::steps(
            &result,
            Method::Hopcroft,
            &numbered(&dfa),
            work.limits,
        )?);
    }
    Ok(document)
}

struct Work {
    limits: Limits,
    steps: Option<Vec<Block>>,
}

impl Work {
    fn show(&mut self, caption: &str, nfa: &Nfa) {
        if let Some(steps) = &mut self.steps {
            steps.extend([
                Block::Paragraph(caption.to_owned()),
                Automaton::from(nfa.clone()).into(),
            ]);
        }
    }

    fn apply(&mut self, operation: Operation, first: &Nfa, second: &Nfa) -> Result<Nfa> {
        let (result, caption) = match operation {
            Operation::Union => (
                self.product(first, second, Combination::Union)?,
                "In their product, a pair accepts if either state does.",
            ),
            Operation::Intersect => (
                self.product(first, second, Combination::Intersection)?,
                "In their product, a pair accepts if both states do.",
            ),
            Operation::Difference => (
                self.product(first, second, Combination::Difference)?,
                "In their product, a pair accepts if only its first state does.",
            ),
            Operation::Xor => (
                self.product(first, second, Combination::SymmetricDifference)?,
                "In their product, a pair accepts if exactly one state does.",
            ),
            Operation::Concat => (
                first.concat(second),
                "ε-moves lead from the accepting states of the first to the start of the second.",
            ),
            Operation::Star => (
                first.star(),
                "A new start state accepts, and ε-moves lead from it to the old start and back from the accepting states.",
            ),
            Operation::Reverse => (
                first.reverse(),
                "Every transition is turned round, and a new start state has ε-moves to the old accepting states.",
            ),
            Operation::Complement => {
                let complement = minimal(first, Method::Hopcroft, self.limits)?.complement();
                (
                    numbered(&complement),
                    "The minimal DFA is completed, and its accepting and other states change places.",
                )
            }
        };
        self.show(caption, &result);
        Ok(result)
    }

    fn product(&mut self, first: &Nfa, second: &Nfa, combination: Combination) -> Result<Nfa> {
        let mut pairs = self.steps.is_some().then(Vec::new);
        let mut nfa = product(first, second, combination, self.limits, &mut pairs)?.to_nfa();
        if let Some(pairs) = pairs {
            self.show(
                "The minimal DFA of the first language:",
                &numbered(&minimal(first, Method::Hopcroft, self.limits)?),
            );
            self.show(
                "And of the second:",
                &numbered(&minimal(second, Method::Hopcroft, self.limits)?),
            );
            let name = |state: Option<StateId>| {
                state.map_or(DEAD_STATE.to_owned(), |state| format!("q{}", state.index()))
            };
            nfa.set_names(
                pairs.into_iter().map(|[p, q]| format!("({},{})", name(p), name(q))).collect(),
            );
        }
        Ok(nfa)
    }
}
