//! Regular grammars and finite automata, each from the other.

use std::collections::BTreeSet;

use foldhash::HashMap;
use kleene_automata::{
    Dfa, LimitExceeded, Limits, Nfa, StateId, determinise, hopcroft, remove_epsilon,
};

use crate::builder::primed;
use crate::{Grammar, GrammarBuilder, NonterminalId, Production, ProductionId, Symbol, TerminalId};

const MAX_PRODUCTIONS: usize = 1_000_000;

/// The end at which a regular grammar keeps its nonterminal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Linearity {
    /// `A -> w B` and `A -> w`.
    Right,
    /// `A -> B w` and `A -> w`.
    Left,
}

/// Why a grammar is not regular. The two may be the same production.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("production {} is not right-linear, and production {} is not left-linear", .not_right_linear.index(), .not_left_linear.index())]
pub struct NotRegular {
    /// The first production that is not right-linear.
    pub not_right_linear: ProductionId,
    /// The first production that is not left-linear.
    pub not_left_linear: ProductionId,
}

/// The terminals and the nonterminal of a linear production.
fn parts(
    production: &Production,
    linearity: Linearity,
) -> Option<(Vec<TerminalId>, Option<NonterminalId>)> {
    production.head()?;
    let end = if linearity == Linearity::Right {
        production.rhs.split_last()
    } else {
        production.rhs.split_first()
    };
    let (word, next) = match end {
        Some((Symbol::Nonterminal(next), rest)) => (rest, Some(*next)),
        _ => (&production.rhs[..], None),
    };
    Some((word.iter().map(|symbol| symbol.terminal()).collect::<Option<_>>()?, next))
}

impl Grammar {
    /// Whether the grammar is right-linear or else left-linear.
    pub fn linearity(&self) -> Result<Linearity, NotRegular> {
        let offender = |linearity| {
            self.productions()
                .find(|(_, production)| parts(production, linearity).is_none())
                .map(|found| found.0)
        };
        match (offender(Linearity::Right), offender(Linearity::Left)) {
            (None, _) => Ok(Linearity::Right),
            (_, None) => Ok(Linearity::Left),
            (Some(not_right_linear), Some(not_left_linear)) => {
                Err(NotRegular { not_right_linear, not_left_linear })
            }
        }
    }

    /// The automaton of a regular grammar. It has a state for each nonterminal, and if need be one
    /// more, `K`, where words end (right-linear) or begin (left-linear).
    pub fn to_nfa(&self) -> Result<Nfa, NotRegular> {
        let linearity = self.linearity()?;
        let state = |nonterminal: NonterminalId| StateId::new(nonterminal.index());
        let symbol = |terminal| kleene_automata::Symbol::new(self.name(terminal)).into();
        let mut nfa = Nfa::with_states(self.nonterminals.len());
        let mut names = self.nonterminals.clone();
        let mut add_state = |nfa: &mut Nfa, name: String| {
            names.push(name);
            nfa.add_state()
        };
        self.terminals().for_each(|terminal| nfa.declare_symbols(&symbol(terminal)));
        let mut outer = (linearity == Linearity::Left).then(|| add_state(&mut nfa, "K".into()));
        for (number, production) in self.productions() {
            let (Some(head), Some((word, next))) =
                (production.head(), parts(production, linearity))
            else {
                continue;
            };
            if linearity == Linearity::Right && production.rhs.is_empty() {
                nfa.set_accepting(state(head));
                continue;
            }
            let other = next
                .map(state)
                .unwrap_or_else(|| *outer.get_or_insert_with(|| add_state(&mut nfa, "K".into())));
            let (mut from, to) = if linearity == Linearity::Right {
                (state(head), other)
            } else {
                (other, state(head))
            };
            if word.is_empty() {
                nfa.add_epsilon(from, to);
            }
            for (index, &terminal) in word.iter().enumerate() {
                let between = || format!("{}_{}_{}", self.name(head), number.index(), index + 1);
                let target =
                    if index + 1 == word.len() { to } else { add_state(&mut nfa, between()) };
                nfa.add_transition(from, &symbol(terminal), target);
                from = target;
            }
        }
        let (first, last) = if linearity == Linearity::Right {
            (Some(state(self.start)), outer)
        } else {
            (outer, Some(state(self.start)))
        };
        first.into_iter().for_each(|state| nfa.set_start(state));
        last.into_iter().for_each(|state| nfa.set_accepting(state));
        nfa.set_names(names);
        Ok(nfa)
    }

    /// A regular grammar for an automaton's language. Named states become the nonterminals of a
    /// right-linear grammar; otherwise it comes from the minimal DFA, with nonterminals S, A, B, …
    pub fn from_nfa(
        nfa: &Nfa,
        linearity: Linearity,
        limits: Limits,
    ) -> Result<Self, LimitExceeded> {
        let minimal =
            |nfa: &Nfa| determinise(nfa, limits).map(|dfa| Dfa::to_nfa(&hopcroft(&dfa, &mut ())));
        let mut grammar = match linearity {
            Linearity::Right if nfa.has_names() => {
                right_linear(&remove_epsilon(nfa, limits, &mut ())?.trimmed())?
            }
            Linearity::Right => right_linear(&minimal(nfa)?)?,
            Linearity::Left => right_linear(&minimal(&nfa.reverse())?)?,
        };
        if linearity == Linearity::Left {
            grammar.productions.iter_mut().for_each(|production| production.rhs.reverse());
        }
        Ok(grammar)
    }
}

/// `A -> a B` for each transition, and `A -> a` for each into an accepting state.
fn right_linear(nfa: &Nfa) -> Result<Grammar, LimitExceeded> {
    let transitions = |state| nfa.transitions(state).filter_map(|(on, to)| Some((on?, to)));
    let size: usize = nfa.states().flat_map(transitions).map(|(on, _)| on.len()).sum();
    LimitExceeded::check(size, MAX_PRODUCTIONS / 2, "transitions on single symbols in a grammar")?;
    let mut builder = GrammarBuilder::default();
    let used =
        kleene_automata::SymbolSet::union_of(nfa.states().flat_map(transitions).map(|(on, _)| on));
    used.iter().for_each(|symbol| _ = builder.terminal(&symbol.to_string()));

    let moves = |state| -> BTreeSet<_> {
        transitions(state).flat_map(|(on, to)| on.iter().map(move |symbol| (symbol, to))).collect()
    };
    let derives_epsilon = |state| state == nfa.start() && nfa.is_accepting(state);
    // Acceptance is told by the transitions into a state, so unnamed states with the same moves share a nonterminal.
    let mut shared = HashMap::default();
    let mut heads = Vec::new();
    let mut nonterminal_of = vec![None; nfa.state_count()];
    let mut letters = "SABCDEFGHIJKLMNOPQRTUVWXYZ"
        .chars()
        .map(String::from)
        .chain((1..).map(|number| format!("A{number}")));
    for state in [nfa.start()].into_iter().chain(
        nfa.states().filter(|&state| state != nfa.start() && transitions(state).next().is_some()),
    ) {
        let key = (nfa.has_names().then_some(state), derives_epsilon(state), moves(state));
        nonterminal_of[state.index()] = Some(*shared.entry(key).or_insert_with(|| {
            heads.push(state);
            let name = nfa.name(state);
            if nfa.has_names() {
                builder.fresh([name.to_string()].into_iter().chain(primed(&name)))
            } else {
                builder.fresh(letters.by_ref())
            }
        }));
    }
    for (index, state) in heads.into_iter().enumerate() {
        let mut bodies = Vec::from_iter(derives_epsilon(state).then(Vec::new));
        let mut endings = Vec::new();
        for (symbol, to) in moves(state) {
            let terminal = Symbol::from(builder.terminal(&symbol.to_string()));
            bodies.extend(nonterminal_of[to.index()].map(|next| vec![terminal, next.into()]));
            endings.extend(nfa.is_accepting(to).then(|| vec![terminal]));
        }
        endings.dedup();
        bodies
            .into_iter()
            .chain(endings)
            .for_each(|body| builder.add(NonterminalId::new(index), body));
    }
    Ok(builder.build(NonterminalId::new(0)))
}
