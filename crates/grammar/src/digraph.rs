//! The one routine behind FIRST, FOLLOW and LALR look-aheads (DeRemer and Pennello, 1982): every
//! set takes in the sets of all the nodes that it reaches, with one union for each edge.

use crate::TerminalSet;

/// Edges between numbered nodes, grouped by their source.
pub(crate) struct Relation {
    bounds: Vec<u32>,
    targets: Vec<u32>,
}

impl Relation {
    pub fn new(nodes: usize, edges: &[(u32, u32)]) -> Self {
        let mut bounds = vec![0u32; nodes + 2];
        edges.iter().for_each(|&(from, _)| bounds[from as usize + 2] += 1);
        (2..bounds.len()).for_each(|index| bounds[index] += bounds[index - 1]);
        let mut targets = vec![0; edges.len()];
        for &(from, to) in edges {
            targets[bounds[from as usize + 1] as usize] = to;
            bounds[from as usize + 1] += 1;
        }
        Self { bounds, targets }
    }

    pub fn of(&self, node: usize) -> &[u32] {
        &self.targets[self.bounds[node] as usize..self.bounds[node + 1] as usize]
    }

    /// Tarjan's search, with its own stack. The nodes of a cycle all end with the same set.
    pub fn propagate(&self, sets: &mut [TerminalSet]) {
        const DONE: usize = usize::MAX;
        let mut low = vec![0; sets.len()];
        let (mut open, mut calls) = (Vec::new(), Vec::new());
        for root in 0..sets.len() {
            let mut entering = (low[root] == 0).then_some(root);
            loop {
                if let Some(node) = entering.take() {
                    open.push(node);
                    low[node] = open.len();
                    calls.push((node, open.len(), 0));
                }
                let Some((node, depth, next_edge)) = calls.last_mut() else { break };
                let (node, depth) = (*node, *depth);
                match self.of(node).get(*next_edge).map(|&to| to as usize) {
                    Some(to) if low[to] == 0 => entering = Some(to),
                    Some(to) => {
                        *next_edge += 1;
                        low[node] = low[node].min(low[to]);
                        if let Ok([ours, theirs]) = sets.get_disjoint_mut([node, to]) {
                            ours.union_with(theirs);
                        }
                    }
                    None => {
                        calls.pop();
                        if low[node] == depth {
                            for member in open.drain(depth - 1..) {
                                low[member] = DONE;
                                if let Ok([ours, theirs]) = sets.get_disjoint_mut([member, node]) {
                                    ours.union_with(theirs);
                                }
                            }
                        }
                    }
                }
            }
        }
    }
}
