//! FIRST and FOLLOW as courses compute them: in rounds, each from the sets of the round before,
//! until nothing changes. It is slow, but it knows why each member is there.

use kleene_automata::LimitExceeded;

use super::Sets;
use crate::{Cfg, NonterminalId, ProductionId, Symbol, TerminalId};

const MAX_WORK: usize = 200_000_000;

/// Why a member is in a set.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reason {
    /// The end marker follows the start symbol.
    Start,
    /// The whole right side of this production is nullable.
    Vanishes(ProductionId),
    /// It is this symbol of this production, or in that symbol's FIRST.
    First(ProductionId, Symbol),
    /// It follows the left side of this production, which the nonterminal can end.
    Follow(ProductionId),
}

/// A member, as it enters a set.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Addition {
    /// The round, from 0.
    pub round: usize,
    /// Whose set it enters.
    pub nonterminal: NonterminalId,
    /// The terminal, or `None` for ε.
    pub member: Option<TerminalId>,
    /// Why.
    pub reason: Reason,
}

/// The history of FIRST and FOLLOW.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Rounds {
    /// The additions to FIRST, in order.
    pub first: Vec<Addition>,
    /// The additions to FOLLOW, in order.
    pub follow: Vec<Addition>,
    /// The sets at the end.
    pub sets: Sets,
}

impl Rounds {
    /// Runs the rounds.
    pub fn new(cfg: &Cfg) -> Result<Self, LimitExceeded> {
        let mut rounds = Self { first: Vec::new(), follow: Vec::new(), sets: Sets::empty(cfg)? };
        let mut work = 0;
        for round in 0.. {
            let (before, known) = (rounds.sets.clone(), rounds.first.len());
            for production in cfg.productions() {
                let (head, body) = (cfg.head(production), cfg.body(production));
                for (terminal, reason) in starters(&before, production, body, &mut work) {
                    if rounds.sets.first[head.index()].insert(terminal) {
                        rounds.first.push(Addition {
                            round,
                            nonterminal: head,
                            member: Some(terminal),
                            reason,
                        });
                    }
                }
                if body.iter().all(|&symbol| before.is_nullable(symbol))
                    && !std::mem::replace(&mut rounds.sets.nullable[head.index()], true)
                {
                    rounds.first.push(Addition {
                        round,
                        nonterminal: head,
                        member: None,
                        reason: Reason::Vanishes(production),
                    });
                }
                LimitExceeded::check(work, MAX_WORK, "steps to show the rounds")?;
            }
            if rounds.first.len() == known {
                break;
            }
        }

        rounds.sets.follow[cfg.start().index()].insert(cfg.end());
        rounds.follow.push(Addition {
            round: 0,
            nonterminal: cfg.start(),
            member: Some(cfg.end()),
            reason: Reason::Start,
        });
        for round in 1.. {
            let (before, known) = (rounds.sets.clone(), rounds.follow.len());
            for (production, (at, used)) in cfg
                .productions()
                .flat_map(|production| cfg.uses(production).map(move |used| (production, used)))
            {
                let rest = &cfg.body(production)[at + 1..];
                let mut members = starters(&before, production, rest, &mut work);
                if rest.iter().all(|&symbol| before.is_nullable(symbol)) {
                    members.extend(
                        before
                            .follow(cfg.head(production))
                            .iter()
                            .map(|terminal| (terminal, Reason::Follow(production))),
                    );
                }
                work += members.len();
                for (terminal, reason) in members
                    .into_iter()
                    .filter(|&(terminal, _)| rounds.sets.follow[used.index()].insert(terminal))
                {
                    rounds.follow.push(Addition {
                        round,
                        nonterminal: used,
                        member: Some(terminal),
                        reason,
                    });
                }
                LimitExceeded::check(work, MAX_WORK, "steps to show the rounds")?;
            }
            if rounds.follow.len() == known {
                break;
            }
        }
        Ok(rounds)
    }
}

fn starters(
    sets: &Sets,
    production: ProductionId,
    symbols: &[Symbol],
    work: &mut usize,
) -> Vec<(TerminalId, Reason)> {
    let mut members = Vec::new();
    for &symbol in sets.leading(symbols) {
        let terminals = symbol.terminal().into_iter().chain(
            symbol.nonterminal().into_iter().flat_map(|nonterminal| sets.first(nonterminal).iter()),
        );
        members.extend(terminals.map(|terminal| (terminal, Reason::First(production, symbol))));
        *work += 1;
    }
    *work += 20 + members.len();
    members
}
