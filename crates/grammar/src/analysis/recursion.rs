//! Left recursion, cycles and finiteness: each is a cycle in a graph on the nonterminals.

use std::collections::VecDeque;

use petgraph::graph::{DiGraph, NodeIndex};

use super::Shortest;
use crate::{Cfg, NonterminalId, ProductionId};

/// A path is looked for from this many members of a group, since each search can take linear time.
const MOST_PATHS_IN_A_GROUP: usize = 50;

/// The sorts of left recursion.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RecursionKind {
    /// `A -> A α`.
    Direct,
    /// Through other nonterminals.
    Indirect,
    /// Behind a nullable prefix.
    Hidden,
}

/// A way for a nonterminal to derive a form that starts with itself.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct LeftRecursion {
    /// Which sort it is.
    pub kind: RecursionKind,
    /// The productions, the first of which belongs to the nonterminal.
    pub path: Vec<ProductionId>,
}

#[derive(Clone, Copy)]
struct Use {
    production: ProductionId,
    position: usize,
    used: NonterminalId,
}

/// Some of the uses of nonterminals, as a graph with its strongly connected groups.
struct UseGraph {
    edges: Vec<Vec<Use>>,
    groups: Vec<Vec<NonterminalId>>,
    group_of: Vec<usize>,
}

impl UseGraph {
    /// `positions` gives the part of each right side that counts.
    fn new(cfg: &Cfg, positions: impl Fn(ProductionId) -> std::ops::Range<usize>) -> Self {
        let mut edges = vec![Vec::new(); cfg.nonterminals().len()];
        let mut graph: DiGraph<(), ()> = DiGraph::new();
        cfg.nonterminals().for_each(|_| _ = graph.add_node(()));
        for production in cfg.productions() {
            let (head, counted) = (cfg.head(production).index(), positions(production));
            for (position, used) in cfg.uses(production).filter(|(at, _)| counted.contains(at)) {
                edges[head].push(Use { production, position, used });
                graph.add_edge(NodeIndex::new(head), NodeIndex::new(used.index()), ());
            }
        }
        let mut group_of = vec![0; edges.len()];
        let mut groups = Vec::new();
        for mut nodes in petgraph::algo::kosaraju_scc(&graph) {
            nodes.sort_unstable();
            nodes.iter().for_each(|node| group_of[node.index()] = groups.len());
            groups.push(nodes.into_iter().map(|node| NonterminalId::new(node.index())).collect());
        }
        Self { edges, groups, group_of }
    }

    fn left_corners(cfg: &Cfg, shortest: &Shortest<'_>) -> Self {
        Self::new(cfg, |production| {
            0..1 + cfg
                .body(production)
                .iter()
                .take_while(|&&symbol| shortest.is_nullable(symbol))
                .count()
        })
    }

    /// The uses from a nonterminal that can lead back to it.
    fn returning(&self, from: NonterminalId) -> impl Iterator<Item = Use> + '_ {
        self.edges[from.index()]
            .iter()
            .copied()
            .filter(move |edge| self.group_of[edge.used.index()] == self.group_of[from.index()])
    }

    /// A shortest way back to `origin` that starts with this use.
    fn cycle_through(&self, origin: NonterminalId, first: Use) -> Vec<Use> {
        let mut entered = foldhash::HashMap::from_iter([(first.used, (origin, first))]);
        let mut queue = VecDeque::from([first.used]);
        while let Some(from) = queue.pop_front().filter(|_| !entered.contains_key(&origin)) {
            for edge in self.returning(from) {
                entered.entry(edge.used).or_insert_with(|| {
                    queue.push_back(edge.used);
                    (from, edge)
                });
            }
        }
        let steps = std::iter::successors(Some(entered[&origin]), |&(from, _)| {
            (from != origin).then(|| entered[&from])
        });
        let mut path: Vec<Use> = steps.map(|(_, edge)| edge).collect();
        path.reverse();
        path
    }

    /// One cycle for each sort of first step from each nonterminal, and each cycle only once.
    fn cycles(&self) -> Vec<Vec<Use>> {
        let mut seen = foldhash::HashSet::default();
        let mut cycles = Vec::new();
        for &origin in self.groups.iter().flat_map(|group| group.iter().take(MOST_PATHS_IN_A_GROUP))
        {
            let mut sorts = foldhash::HashSet::default();
            for first in self
                .returning(origin)
                .filter(|edge| sorts.insert((edge.used == origin, edge.position > 0)))
            {
                let cycle = self.cycle_through(origin, first);
                let mut key: Vec<_> =
                    cycle.iter().map(|edge| (edge.production, edge.position)).collect();
                key.sort_unstable();
                cycles.extend(seen.insert(key).then_some(cycle));
            }
        }
        cycles.sort_by_key(|cycle| cycle[0].production);
        cycles
    }
}

/// The left recursions of a grammar, with their paths.
pub fn left_recursions(cfg: &Cfg) -> Vec<LeftRecursion> {
    let describe = |cycle: Vec<Use>| {
        let kind = match cycle.len() {
            _ if cycle.iter().any(|edge| edge.position > 0) => RecursionKind::Hidden,
            1 => RecursionKind::Direct,
            _ => RecursionKind::Indirect,
        };
        LeftRecursion { kind, path: cycle.iter().map(|edge| edge.production).collect() }
    };
    UseGraph::left_corners(cfg, &Shortest::new(cfg)).cycles().into_iter().map(describe).collect()
}

/// Every nonterminal, grouped by mutual left recursion. A group comes after those that it can start with.
pub(crate) fn left_recursive_groups(cfg: &Cfg) -> Vec<Vec<NonterminalId>> {
    UseGraph::left_corners(cfg, &Shortest::new(cfg)).groups
}

/// The ways in which a nonterminal derives itself alone, each as its productions.
pub fn cycles(cfg: &Cfg) -> Vec<Vec<ProductionId>> {
    let shortest = Shortest::new(cfg);
    let graph = UseGraph::new(cfg, |production| {
        let body = cfg.body(production);
        let mut solid = (0..body.len()).filter(|&at| !shortest.is_nullable(body[at]));
        match (solid.next(), solid.next()) {
            (None, _) => 0..body.len(),
            (Some(only), None) => only..only + 1,
            _ => 0..0,
        }
    });
    graph
        .cycles()
        .into_iter()
        .map(|cycle| cycle.iter().map(|edge| edge.production).collect())
        .collect()
}

/// Whether the language is finite: no useful nonterminal derives itself with a terminal beside it.
pub fn is_finite(cfg: &Cfg) -> bool {
    let shortest = Shortest::new(cfg);
    let graph = UseGraph::new(cfg, |production| {
        if shortest.is_useful_production(production) { 0..usize::MAX } else { 0..0 }
    });
    let mut has_terminals = vec![false; graph.groups.len()];
    for (index, group) in graph.groups.iter().enumerate() {
        let is_solid = |has_terminals: &[bool], symbol: &crate::Symbol| {
            symbol.nonterminal().is_none_or(|used| has_terminals[graph.group_of[used.index()]])
        };
        let mut productions = group
            .iter()
            .flat_map(|&head| cfg.productions_of(head))
            .filter(|&&production| shortest.is_useful_production(production));
        has_terminals[index] = productions.any(|&production| {
            cfg.body(production).iter().any(|symbol| is_solid(&has_terminals, symbol))
        });
        let pumps = |edge: Use| {
            cfg.body(edge.production)
                .iter()
                .enumerate()
                .any(|(at, symbol)| at != edge.position && is_solid(&has_terminals, symbol))
        };
        if group.iter().any(|&head| graph.returning(head).any(pumps)) {
            return false;
        }
    }
    true
}
