//! Constructors that simplify as they build, by the identities that a person would use.
//!
//! Their results use only union, concatenation and star, so that equal parts look equal and can be
//! factored out. The printer brings back `+` and `?`.

use super::{Node, Regex};
use crate::SymbolSet;

/// Factoring compares every pair of alternatives, and recurses; these bound both.
const MOST_COMPARED: usize = 200;
const DEEPEST_FACTORING: usize = 40;

impl Regex {
    pub(crate) fn epsilon() -> Self {
        Self::new(Node::Epsilon)
    }

    pub(crate) fn is_epsilon(&self) -> bool {
        *self.node() == Node::Epsilon
    }

    pub(crate) fn factors(&self) -> &[Self] {
        match self.node() {
            Node::Concat(parts) => parts,
            Node::Epsilon => &[],
            _ => std::slice::from_ref(self),
        }
    }

    fn alternatives(&self) -> &[Self] {
        match self.node() {
            Node::Union(parts) => parts,
            Node::Empty => &[],
            _ => std::slice::from_ref(self),
        }
    }

    /// The `r` of `r*`.
    pub(crate) fn starred(&self) -> Option<&Self> {
        match self.node() {
            Node::Repeat { inner, min: 0, max: None } => Some(inner),
            _ => None,
        }
    }

    pub(crate) fn star(&self) -> Self {
        // Under a star, ε and inner stars add nothing, and nullable factors might as well be alternatives.
        let mut parts = Vec::new();
        let mut pending: Vec<Self> = self.alternatives().iter().rev().cloned().collect();
        while let Some(part) = pending.pop() {
            match (part.starred(), plus_base(part.factors())) {
                (Some(inner), _) | (_, Some(inner)) => {
                    pending.extend(inner.alternatives().iter().rev().cloned())
                }
                _ if part.is_nullable() => pending
                    .extend(part.factors().iter().flat_map(Self::alternatives).rev().cloned()),
                _ => parts.push(part),
            }
        }
        if parts.is_empty() {
            return Self::epsilon();
        }
        Self::new(Node::Repeat { inner: union(parts, 0), min: 0, max: None })
    }

    pub(crate) fn then(&self, next: &Self) -> Self {
        if *self.node() == Node::Empty || *next.node() == Node::Empty {
            return Self::new(Node::Empty);
        }
        let mut parts = self.factors().to_vec();
        for part in next.factors() {
            let mut part = part.clone();
            while let Some(merged) = parts.last().and_then(|last| merge_factors(last, &part)) {
                parts.pop();
                part = merged;
            }
            parts.push(part);
        }
        Self::sequence(parts)
    }

    pub(crate) fn or(&self, other: &Self) -> Self {
        union(vec![self.clone(), other.clone()], 0)
    }

    /// Whether the shapes alone show that every word of `other` is one of these.
    fn covers(&self, other: &Self) -> bool {
        match (self.node(), other.node()) {
            _ if self == other => true,
            (_, Node::Epsilon) => self.is_nullable(),
            (Node::Set(ours), Node::Set(theirs)) => theirs.is_subset(ours),
            (_, Node::Union(parts)) => parts.iter().all(|part| self.covers(part)),
            (Node::Union(parts), _) => parts.iter().any(|part| part.covers(other)),
            (Node::Repeat { inner, .. }, Node::Concat(parts)) => {
                inner == other || parts.iter().all(|part| self.covers(part))
            }
            (Node::Repeat { .. }, Node::Repeat { inner: theirs, .. }) => self.covers(theirs),
            (Node::Repeat { inner, .. }, _) => inner.covers(other),
            _ => false,
        }
    }
}

/// The `r` of `r r*` or `r* r`.
fn plus_base(factors: &[Regex]) -> Option<&Regex> {
    [factors.split_last(), factors.split_first()]
        .into_iter()
        .flatten()
        .find_map(|(star, rest)| star.starred().filter(|inner| inner.factors() == rest))
}

/// One factor for two neighbours, if there is one.
fn merge_factors(left: &Regex, right: &Regex) -> Option<Regex> {
    for (star, other) in [(left, right), (right, left)] {
        if star.starred().is_some() && other.is_nullable() && star.covers(other) {
            return Some(star.clone());
        }
    }
    // r*(s r*)* and (r* s)* r* are both (r|s)*.
    let (first, second) = (left.starred()?, right.starred()?);
    if let Some(rest) = second.factors().strip_suffix(std::slice::from_ref(left)) {
        return Some(first.or(&Regex::sequence(rest.to_vec())).star());
    }
    let rest = first.factors().strip_prefix(std::slice::from_ref(right))?;
    Some(Regex::sequence(rest.to_vec()).or(second).star())
}

fn union(parts: Vec<Regex>, depth: usize) -> Regex {
    let mut kept: Vec<Regex> = Vec::new();
    let mut pending: Vec<Regex> =
        parts.iter().flat_map(Regex::alternatives).rev().cloned().collect();
    // The first part is already simplified within itself.
    let settled = parts[0].alternatives().len();
    kept.extend(pending.drain(pending.len() - settled..).rev());
    while let Some(part) = pending.pop() {
        let merged = kept
            .iter()
            .enumerate()
            .take(MOST_COMPARED)
            .find_map(|(at, other)| Some((at, merge_alternatives(other, &part, depth)?)));
        match merged {
            Some((at, merged)) => {
                kept.remove(at);
                pending.extend(merged.alternatives().iter().cloned());
            }
            None => kept.push(part),
        }
    }
    kept.sort_by_key(|part| !part.is_epsilon());
    Regex::choice(kept)
}

/// One alternative for two, if there is one that is no longer.
fn merge_alternatives(a: &Regex, b: &Regex, depth: usize) -> Option<Regex> {
    if let (Node::Set(ours), Node::Set(theirs)) = (a.node(), b.node()) {
        return Some(Regex::new(Node::Set(SymbolSet::union(ours, theirs))));
    }
    for (one, other) in [(a, b), (b, a)] {
        if one.covers(other) {
            return Some(one.clone());
        }
        if let Some(base) = plus_base(one.factors()).filter(|_| other.is_epsilon()) {
            return Some(base.star());
        }
    }
    if depth >= DEEPEST_FACTORING {
        return None;
    }
    let (a, b) = (a.factors(), b.factors());
    let prefix = a.iter().zip(b).take_while(|(x, y)| x == y).count();
    let suffix =
        a[prefix..].iter().rev().zip(b[prefix..].iter().rev()).take_while(|(x, y)| x == y).count();
    if prefix + suffix == 0 {
        return None;
    }
    let middle =
        |factors: &[Regex]| Regex::sequence(factors[prefix..factors.len() - suffix].to_vec());
    let choice = union(vec![middle(a), middle(b)], depth + 1);
    Some(
        Regex::sequence(a[..prefix].to_vec())
            .then(&choice)
            .then(&Regex::sequence(a[a.len() - suffix..].to_vec())),
    )
}
