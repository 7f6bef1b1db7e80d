//! The form that each pass reaches.

use super::Pass;
use crate::analysis::{Shortest, left_recursions};
use crate::{Cfg, NonterminalId, ProductionId, Symbol};

/// What keeps a grammar from a form.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Violation {
    /// This production.
    Production(ProductionId),
    /// This nonterminal, which has no production.
    Nonterminal(NonterminalId),
}

impl Pass {
    /// The first thing that keeps a grammar from the form that this pass reaches.
    pub fn violation(self, cfg: &Cfg) -> Option<Violation> {
        let start = Symbol::from(cfg.start());
        let start_recurs =
            cfg.productions().any(|production| cfg.body(production).contains(&start));
        // Every form allows S -> ε, as long as S is on no right side.
        let first_without = |has_form: fn(&[Symbol]) -> bool| {
            let is_allowed = |production| match cfg.body(production) {
                [] => cfg.head(production) == cfg.start() && !start_recurs,
                body => has_form(body),
            };
            cfg.productions().find(|&production| !is_allowed(production))
        };
        let production = match self {
            Self::Simplify => {
                return [Self::Epsilon, Self::Unit, Self::Useless]
                    .into_iter()
                    .find_map(|pass| pass.violation(cfg));
            }
            Self::Useless => {
                let shortest = Shortest::new(cfg);
                let production = cfg
                    .productions()
                    .find(|&production| !shortest.is_useful_production(production));
                let mut idle = cfg.nonterminals().filter(|&nonterminal| {
                    nonterminal != cfg.start() && !shortest.is_useful(nonterminal)
                });
                return production
                    .map(Violation::Production)
                    .or_else(|| idle.next().map(Violation::Nonterminal));
            }
            Self::Epsilon => first_without(|_| true),
            Self::Unit => cfg
                .productions()
                .find(|&production| matches!(cfg.body(production), [Symbol::Nonterminal(_)])),
            Self::LeftRecursion => left_recursions(cfg).first().map(|recursion| recursion.path[0]),
            Self::LeftFactor => {
                let mut seen = foldhash::HashSet::default();
                cfg.productions().find(|&production| {
                    !seen.insert((cfg.head(production), cfg.body(production).first()))
                })
            }
            Self::Cnf => first_without(|body| {
                matches!(
                    body,
                    [Symbol::Terminal(_)] | [Symbol::Nonterminal(_), Symbol::Nonterminal(_)]
                )
            }),
            Self::Gnf => first_without(|body| {
                body[0].terminal().is_some()
                    && body[1..].iter().all(|symbol| symbol.nonterminal().is_some())
            }),
        };
        production.map(Violation::Production)
    }
}
