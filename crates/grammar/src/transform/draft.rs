//! A grammar under change. Nonterminals keep their numbers until the end, and every change goes
//! through [`Draft::replace`], which records it and holds the size to its limit.

use std::collections::BTreeSet;

use foldhash::{HashMap, HashSet};
use kleene_automata::LimitExceeded;

use super::{Pass, Step};
use crate::builder::primed_name;
use crate::{Cfg, GrammarBuilder, NonterminalId, Symbol, TerminalId};

/// Productions and the symbols on their right sides, together.
const MAX_SIZE: usize = 2_000_000;

pub(super) type Body = Vec<Symbol>;

#[derive(Clone)]
pub(super) struct Draft {
    symbols: GrammarBuilder,
    bodies: Vec<Vec<Body>>,
    /// The nonterminal that each one is listed after.
    anchors: Vec<NonterminalId>,
    pub start: NonterminalId,
    size: usize,
    pub max_size: usize,
    /// How many names have been tried for each stem, so that finding a free one is not quadratic.
    tried: HashMap<String, usize>,
    pub steps: Option<Vec<Step>>,
    pub prerequisites: Vec<Pass>,
}

impl Draft {
    pub fn new(cfg: &Cfg, is_watched: bool) -> Self {
        let mut symbols = GrammarBuilder::default();
        cfg.grammar().terminals().for_each(|terminal| _ = symbols.terminal(cfg.name(terminal)));
        cfg.nonterminals().for_each(|nonterminal| _ = symbols.nonterminal(cfg.name(nonterminal)));
        let bodies_of = |head| {
            cfg.productions_of(head)
                .iter()
                .map(|&production| cfg.body(production).to_vec())
                .collect()
        };
        let bodies: Vec<Vec<Body>> = cfg.nonterminals().map(bodies_of).collect();
        Self {
            symbols,
            size: bodies.iter().map(|bodies| size_of(bodies)).sum(),
            bodies,
            max_size: MAX_SIZE,
            anchors: cfg.nonterminals().collect(),
            start: cfg.start(),
            tried: HashMap::default(),
            steps: is_watched.then(Vec::new),
            prerequisites: Vec::new(),
        }
    }

    pub fn nonterminals(&self) -> impl DoubleEndedIterator<Item = NonterminalId> + Clone + use<> {
        (0..self.bodies.len()).map(NonterminalId::new)
    }

    pub fn bodies(&self, head: NonterminalId) -> &[Body] {
        &self.bodies[head.index()]
    }

    /// The sorted names of the `wanted` nonterminals among `head` and its right sides in `snapshot`.
    pub fn names_in_rule(
        &self,
        snapshot: &Cfg,
        head: NonterminalId,
        wanted: impl Fn(NonterminalId) -> bool,
    ) -> Vec<&str> {
        let names: BTreeSet<&str> = snapshot
            .productions_of(head)
            .iter()
            .flat_map(|&production| snapshot.uses(production))
            .map(|(_, used)| used)
            .chain([head])
            .filter(|&used| wanted(used))
            .map(|used| self.name(used))
            .collect();
        names.into_iter().collect()
    }

    pub fn name(&self, symbol: impl Into<Symbol>) -> &str {
        match symbol.into() {
            Symbol::Terminal(terminal) => self.symbols.terminal_name(terminal),
            Symbol::Nonterminal(nonterminal) => {
                &self.symbols.nonterminal_names()[nonterminal.index()]
            }
        }
    }

    pub fn describe(&self, symbols: &[Symbol]) -> String {
        if symbols.is_empty() {
            "ε".to_owned()
        } else {
            symbols.iter().map(|&symbol| self.name(symbol)).collect::<Vec<_>>().join(" ")
        }
    }

    pub fn log(&mut self, step: impl FnOnce() -> Step) {
        self.steps.iter_mut().zip([step]).for_each(|(steps, step)| steps.push(step()));
    }

    /// Fails if a grammar with this much more in it would be too large.
    pub fn afford(&self, more: usize) -> Result<(), LimitExceeded> {
        LimitExceeded::check(self.size.saturating_add(more), self.max_size, "symbols in a grammar")
    }

    /// Gives a nonterminal new right sides, each only once.
    pub fn replace(
        &mut self,
        head: NonterminalId,
        mut bodies: Vec<Body>,
        reason: impl FnOnce(&Self) -> String,
    ) -> Result<(), LimitExceeded> {
        let mut distinct = HashSet::default();
        bodies.retain(|body| distinct.insert(body.clone()));
        let old = std::mem::replace(&mut self.bodies[head.index()], bodies);
        self.size = self.size - size_of(&old) + size_of(self.bodies(head));
        if self.steps.is_some() && old != self.bodies(head) {
            let show = |body: &Body| format!("{} -> {}", self.name(head), self.describe(body));
            let before: HashSet<&Body> = old.iter().collect();
            let removed = old.iter().filter(|body| !distinct.contains(*body)).map(show).collect();
            let added =
                self.bodies(head).iter().filter(|body| !before.contains(body)).map(show).collect();
            let change = Step::Change { reason: reason(self), removed, added };
            self.log(|| change);
        }
        self.afford(0)
    }

    /// `A'`, listed after A.
    pub fn add_primed(&mut self, base: NonterminalId) -> NonterminalId {
        let stem = self.name(base).trim_end_matches('\'');
        let stem = stem
            .rsplit_once('_')
            .filter(|(root, count)| {
                count.parse::<usize>().is_ok() && self.tried.contains_key(*root)
            })
            .map_or(stem, |split| split.0)
            .to_owned();
        self.add(|count| primed_name(&stem, count), stem.clone(), Some(base))
    }

    /// `A1`, `A2`, …, listed after A.
    pub fn add_numbered(&mut self, base: NonterminalId) -> NonterminalId {
        let stem = self.name(base).trim_end_matches('\'');
        let stem = if stem.chars().count() == 1 { stem.to_owned() } else { format!("{stem}_") };
        let key = format!("{stem}#");
        self.add(|count| format!("{stem}{count}"), key, Some(base))
    }

    /// A nonterminal with this name if it is free, listed after `anchor` or else last.
    pub fn add_named(&mut self, name: String, anchor: Option<NonterminalId>) -> NonterminalId {
        self.add(
            |count| if count == 1 { name.clone() } else { primed_name(&name, count - 1) },
            format!("={name}"),
            anchor,
        )
    }

    fn add(
        &mut self,
        name: impl Fn(usize) -> String,
        series: String,
        anchor: Option<NonterminalId>,
    ) -> NonterminalId {
        let tried = self.tried.entry(series).or_default();
        let added = self.symbols.fresh((*tried + 1..).inspect(|&count| *tried = count).map(name));
        self.bodies.push(Vec::new());
        self.anchors.push(anchor.map_or(added, |base| self.anchors[base.index()]));
        added
    }

    /// Removes the productions that use a nonterminal with no productions, and so on.
    pub fn drop_dangling(&mut self) -> Result<(), LimitExceeded> {
        let mut users = vec![Vec::new(); self.bodies.len()];
        for head in self.nonterminals() {
            self.bodies(head)
                .iter()
                .flatten()
                .filter_map(|symbol| symbol.nonterminal())
                .for_each(|used| users[used.index()].push(head));
        }
        let mut empty: Vec<NonterminalId> =
            self.nonterminals().filter(|&head| self.bodies(head).is_empty()).collect();
        while let Some(gone) = empty.pop() {
            users[gone.index()].dedup();
            for &user in users[gone.index()].iter() {
                let kept: Vec<Body> = self
                    .bodies(user)
                    .iter()
                    .filter(|body| !body.contains(&gone.into()))
                    .cloned()
                    .collect();
                empty.extend((kept.is_empty() && !self.bodies(user).is_empty()).then_some(user));
                self.replace(user, kept, |draft| {
                    format!("{} has no production left", draft.name(gone))
                })?;
            }
        }
        Ok(())
    }

    /// The grammar as it stands, with the same numbers for its symbols, for the analyses.
    pub fn snapshot(&self) -> Cfg {
        let mut builder = self.symbols.clone();
        self.nonterminals().for_each(|head| {
            self.bodies(head).iter().for_each(|body| builder.add(head, body.clone()))
        });
        Cfg::new(builder.build(self.start)).expect("every left side is one nonterminal")
    }

    /// The grammar without the nonterminals that are gone. Productions of `original` keep their `%prec`.
    pub fn finish(&self, original: &Cfg, drops_unused_terminals: bool) -> Cfg {
        let mut order: Vec<NonterminalId> = self
            .nonterminals()
            .filter(|&head| head == self.start || !self.bodies(head).is_empty())
            .collect();
        order.sort_by_key(|&head| {
            (
                head != self.start,
                self.anchors[head.index()] != self.anchors[self.start.index()],
                self.anchors[head.index()],
            )
        });
        let mut builder = GrammarBuilder::default();
        let used: HashSet<TerminalId> =
            self.bodies.iter().flatten().flatten().filter_map(|symbol| symbol.terminal()).collect();
        let grammar = original.grammar();
        grammar
            .terminals()
            .filter(|terminal| !drops_unused_terminals || used.contains(terminal))
            .for_each(|terminal| _ = builder.terminal(self.name(terminal)));
        grammar
            .precedence
            .iter()
            .for_each(|level| builder.add_precedence(level.associativity, level.names.clone()));
        order.iter().for_each(|&head| _ = builder.nonterminal(self.name(head)));
        let precedences: HashMap<_, _> = grammar
            .productions
            .iter()
            .filter_map(|old| Some(((old.head()?, &old.rhs), old.precedence.as_ref()?)))
            .collect();
        for &head in &order {
            for body in self.bodies(head) {
                let mut copy = |symbol: &Symbol| match symbol {
                    Symbol::Terminal(_) => Symbol::from(builder.terminal(self.name(*symbol))),
                    Symbol::Nonterminal(_) => builder.nonterminal(self.name(*symbol)).into(),
                };
                let (lhs, rhs) = (vec![copy(&head.into())], body.iter().map(copy).collect());
                builder.push(lhs, rhs, precedences.get(&(head, body)).map(|&name| name.clone()));
            }
        }
        Cfg::new(builder.build(NonterminalId::new(0))).expect("every left side is one nonterminal")
    }

    /// Replaces `leader` by each of its right sides, wherever it starts a right side of `head`.
    pub fn substitute_leading(
        &mut self,
        head: NonterminalId,
        leader: NonterminalId,
    ) -> Result<(), LimitExceeded> {
        let (mut bodies, mut size) = (Vec::new(), 0);
        for body in self.bodies(head) {
            match body.strip_prefix(&[leader.into()]) {
                Some(rest) => {
                    size += size_of(self.bodies(leader)) + self.bodies(leader).len() * rest.len();
                    self.afford(size)?;
                    bodies.extend(self.bodies(leader).iter().map(|start| [start, rest].concat()));
                }
                None => bodies.push(body.clone()),
            }
        }
        self.replace(head, bodies, |draft| {
            format!("the leading {} is replaced by its right sides", draft.name(leader))
        })
    }
}

pub(super) fn size_of(bodies: &[Body]) -> usize {
    bodies.iter().map(|body| body.len() + 1).sum()
}
