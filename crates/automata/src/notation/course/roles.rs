//! Tries the assignments of roles to an outline's lists, and measures how well each fits.

use foldhash::{HashMap, HashSet};

use super::records::Record;
use super::{FieldOrder, Layout, List, ListRole, Outline};
use crate::notation::builder::Builder;
use crate::notation::fields::bare_symbols;
use crate::regex::parse_class;
use crate::support::Member;
use crate::{Diagnostic, Nfa, Reading, Symbol, SymbolSet};

pub(super) struct Candidate<'o> {
    pub outline: &'o Outline,
    pub roles: Vec<ListRole>,
    pub order: FieldOrder,
    states: Option<HashSet<&'o str>>,
    alphabet: Option<Vec<SymbolSet>>,
    all_symbols: Option<SymbolSet>,
    /// The undeclared names, malformed transitions and wrong counts.
    pub faults: usize,
    /// How many states are unreachable, and how many are dead. A wrong reading is full of them.
    useless: (usize, usize),
    useful: usize,
}

struct Move<'o> {
    from: &'o Member,
    on: Vec<&'o Member>,
    to: Vec<&'o Member>,
}

/// `a-z` or `a..z`.
pub(super) fn range(text: &str) -> Option<SymbolSet> {
    bare_symbols(&text.replacen("...", "-", 1).replacen("..", "-", 1)).filter(|set| set.len() > 1)
}

/// `[a-zA-Z]`, but not a bracketed list.
pub(super) fn class(text: &str) -> Option<SymbolSet> {
    (text.contains('-') && !text.contains([',', ' '])).then(|| {
        parse_class(text).ok().filter(|found| found.1 == text.len()).map(|found| found.0)
    })?
}

fn characters(text: &str) -> SymbolSet {
    text.chars().map(Symbol::Char).collect()
}

/// `None` is ε. A run such as `0123456789` is its characters.
fn symbols(member: &Member) -> Option<SymbolSet> {
    let is_run = member.text.len() > 3
        && member
            .text
            .as_bytes()
            .windows(4)
            .any(|four| four.windows(2).all(|pair| pair[0].checked_add(1) == Some(pair[1])));
    match member.text.as_str() {
        "" => None,
        "space" | "\\s" if !member.quoted => Some(' '.into()),
        text if is_run => Some(characters(text)),
        text => class(text).or_else(|| range(text)).or_else(|| bare_symbols(text)),
    }
}

pub(super) fn candidates<'o>(outline: &'o Outline, layout: &Layout) -> Vec<Candidate<'o>> {
    let mut assignments: Vec<Vec<ListRole>> = vec![Vec::new()];
    for list in &outline.lists {
        let fits = |role: &ListRole| {
            if layout.lists.is_empty() {
                list.role.is_none_or(|labelled| labelled == *role)
                    && (*role != ListRole::Start || list.members.len() == 1 || list.role.is_some())
            } else {
                true
            }
        };
        let longer = |roles: &Vec<ListRole>| {
            ListRole::ALL
                .into_iter()
                .filter(|role| fits(role) && !roles.contains(role))
                .map(|role| [&roles[..], &[role]].concat())
                .collect::<Vec<_>>()
        };
        assignments = assignments.iter().flat_map(longer).collect();
    }
    assignments.retain(|roles| {
        (roles.contains(&ListRole::Start) || roles.len() == 3)
            && roles.contains(&ListRole::Finals)
            && (layout.lists.is_empty() || *roles == layout.lists)
    });
    let orders = [FieldOrder::SymbolFirst, FieldOrder::TargetFirst]
        .into_iter()
        .filter(|&order| layout.order.or(outline.order).is_none_or(|known| known == order));
    orders
        .flat_map(|order| {
            assignments.iter().map(move |roles| Candidate::new(outline, roles.clone(), order))
        })
        .collect()
}

impl<'o> Candidate<'o> {
    fn new(outline: &'o Outline, roles: Vec<ListRole>, order: FieldOrder) -> Self {
        let mut candidate = Self {
            outline,
            roles,
            order,
            states: None,
            alphabet: None,
            all_symbols: None,
            faults: 0,
            useless: (0, 0),
            useful: 0,
        };
        candidate.states = candidate
            .list(ListRole::States)
            .map(|list| list.iter().map(|member| member.text.as_str()).collect());
        candidate.alphabet = candidate.list(ListRole::Alphabet).map(|list| match list {
            // One word that no transition uses is the symbols run together.
            [only]
                if range(&only.text).is_none()
                    && class(&only.text).is_none()
                    && outline.records.iter().all(|record| {
                        record.fields.iter().all(|field| field.text != only.text)
                    }) =>
            {
                vec![characters(&only.text)]
            }
            _ => list.iter().filter_map(symbols).collect(),
        });
        candidate.all_symbols = candidate.alphabet.as_ref().map(SymbolSet::union_of);
        candidate.measure();
        candidate
    }

    pub fn list(&self, role: ListRole) -> Option<&'o [Member]> {
        Some(&self.outline.lists[self.roles.iter().position(|&assigned| assigned == role)?].members)
    }

    /// Less is better. One slip in a reading that accounts for another list is likelier than a
    /// flawless reading that takes that list for a transition, and is then reported.
    pub fn rank(&self) -> impl Ord + use<> {
        let for_faults = if self.faults > 1 { 3 + 2 * self.faults } else { 2 * self.faults };
        let for_missing_lists = [0, 3, 4][ListRole::ALL.len() - self.roles.len()];
        let cost =
            for_faults + for_missing_lists + 4 * usize::from(self.is_full_of_useless_states());
        (
            cost,
            self.outline.title.is_some(),
            self.outline.counts.len() > 1,
            self.useless,
            self.list(ListRole::Start).is_none(),
            self.outline.counts.len(),
        )
    }

    pub fn is_full_of_useless_states(&self) -> bool {
        self.useless.0.max(self.useless.1) > self.useful.max(4)
    }

    /// The start state as it is listed, or else the first of the states.
    pub fn starts(&self) -> &'o [Member] {
        self.list(ListRole::Start).or_else(|| self.list(ListRole::States)?.get(..1)).unwrap_or(&[])
    }

    /// Whether the file is close enough to this reading that its faults are worth reporting.
    pub fn is_plausible(&self) -> bool {
        let well_formed =
            self.outline.records.iter().filter_map(|record| self.split(record)).count();
        self.faults == 0
            || (well_formed > 0
                && well_formed * 5 >= self.outline.records.len() * 4
                && (self.roles.len() == 4
                    || self.outline.lists.iter().any(|list| list.role.is_some())))
    }

    /// The argument of `--layout` that gives this reading.
    pub fn flag(&self) -> String {
        let order =
            if self.order == FieldOrder::SymbolFirst { "symbol-first" } else { "target-first" };
        self.roles.iter().map(|role| role.name()).chain([order]).collect::<Vec<_>>().join(",")
    }

    fn names(&self, role: ListRole) -> std::collections::BTreeSet<&'o str> {
        let members =
            if role == ListRole::Start { self.starts() } else { self.list(role).unwrap_or(&[]) };
        members.iter().map(|member| member.text.as_str()).collect()
    }

    fn has_the_same_moves(&self, other: &Self) -> bool {
        let texts = |candidate: &Self| {
            let text = |members: &[&Member]| {
                members.iter().map(|member| member.text.clone()).collect::<Vec<_>>()
            };
            candidate
                .moves()
                .map(|step| (step.from.text.clone(), text(&step.on), text(&step.to)))
                .collect::<Vec<_>>()
        };
        texts(self) == texts(other)
    }

    pub fn means_the_same(&self, other: &Self) -> bool {
        [ListRole::Start, ListRole::Finals]
            .into_iter()
            .all(|role| self.names(role) == other.names(role))
            && self.has_the_same_moves(other)
    }

    pub fn only_swaps_start_and_finals(&self, other: &Self) -> bool {
        self.names(ListRole::Start) == other.names(ListRole::Finals)
            && self.names(ListRole::Finals) == other.names(ListRole::Start)
            && self.has_the_same_moves(other)
    }

    /// A word that is not in the alphabet, though its characters are, stands for them.
    fn label(&self, member: &Member) -> Option<SymbolSet> {
        let set = symbols(member)?;
        let spelled = || {
            Some(characters(&member.text)).filter(|spelled| {
                self.all_symbols
                    .as_ref()
                    .is_some_and(|all| !set.is_subset(all) && spelled.is_subset(all))
            })
        };
        let is_listed = || {
            self.outline
                .lists
                .iter()
                .flat_map(|list| &list.members)
                .take(1000)
                .any(|listed| listed.text == member.text)
        };
        Some((!set.names().is_empty() && !is_listed()).then(spelled).flatten().unwrap_or(set))
    }

    fn is_declared_symbol(&self, member: &Member) -> bool {
        self.all_symbols
            .as_ref()
            .is_some_and(|all| self.label(member).is_none_or(|set| set.is_subset(all)))
    }

    /// A fourth field is another target if it can only be a state, and otherwise another symbol.
    fn split(&self, record: &'o Record) -> Option<Move<'o>> {
        let (from, rest) = record.fields.split_first()?;
        let mut rest: Vec<&Member> = rest.iter().collect();
        if self.order == FieldOrder::SymbolFirst {
            rest.reverse();
        }
        let most_targets = rest
            .len()
            .checked_sub(usize::from(record.signs.is_empty()))
            .filter(|&most| most > 0)?;
        let is_only_a_state = |member: &&&Member| {
            self.states.as_ref().is_some_and(|states| states.contains(member.text.as_str()))
                && !self.is_declared_symbol(member)
        };
        let mut on =
            rest.split_off(1 + rest[1..most_targets].iter().take_while(is_only_a_state).count());
        on.extend(&record.signs);
        Some(Move { from, on, to: rest })
    }

    fn moves(&self) -> impl Iterator<Item = Move<'o>> + '_ {
        self.outline.records.iter().filter_map(|record| self.split(record))
    }

    fn measure(&mut self) {
        let mut targets: HashMap<&str, Vec<&str>> = HashMap::default();
        let (mut used, mut moves): (HashSet<&str>, _) = (HashSet::default(), 0);
        let mut undeclared: HashSet<&str> = HashSet::default();
        for step in self.moves() {
            moves += 1;
            step.to.iter().for_each(|to| _ = targets.entry(&to.text).or_default());
            targets
                .entry(&step.from.text)
                .or_default()
                .extend(step.to.iter().map(|to| to.text.as_str()));
            undeclared.extend(
                step.on
                    .iter()
                    .filter(|on| {
                        used.insert(&on.text)
                            && self.alphabet.is_some()
                            && !self.is_declared_symbol(on)
                    })
                    .map(|on| on.text.as_str()),
            );
        }
        let is_state = |name: &&str| {
            self.states
                .as_ref()
                .map_or_else(|| targets.contains_key(name), |states| states.contains(name))
        };
        let (starts, finals) = (self.names(ListRole::Start), self.names(ListRole::Finals));
        let strangers =
            targets.keys().chain(&starts).chain(&finals).filter(|name| !is_state(name)).count();
        let sizes: Vec<usize> = self
            .outline
            .lists
            .iter()
            .map(|list| list.members.len())
            .chain([moves, targets.len(), used.len()])
            .collect();
        let wrong_counts =
            self.outline.counts.iter().filter(|count| !sizes.contains(count)).count();
        // `p a q` is no list of states or symbols, though a small automaton may be consistent with that.
        let is_transition = |list: &&List| {
            let [from, second, third] = &list.members[..] else { return false };
            let in_moves = |member: &Member| targets.contains_key(member.text.as_str());
            let is_used = |member: &Member| used.contains(member.text.as_str());
            let is_alphabet = self
                .list(ListRole::Alphabet)
                .is_some_and(|alphabet| std::ptr::eq(alphabet, &list.members[..]));
            (in_moves(from) || is_state(&from.text.as_str()))
                && !is_used(from)
                && [(second, third), (third, second)]
                    .into_iter()
                    .any(|(on, to)| !in_moves(on) && in_moves(to) && (is_used(on) || is_alphabet))
        };
        let swallowed = self.outline.lists.iter().filter(is_transition).count();
        // Several words of which no transition uses any are a title, not an alphabet with a slip.
        let is_foreign_alphabet = !undeclared.is_empty()
            && undeclared.len() == used.len()
            && self.all_symbols.as_ref().is_some_and(|all| all.names().len() > 1);
        self.faults = 3 * swallowed
            + usize::from(is_foreign_alphabet)
            + strangers
            + undeclared.len()
            + 3 * (self.outline.records.len() - moves)
            + 3 * wrong_counts;

        let mut sources: HashMap<&str, Vec<&str>> =
            targets.keys().map(|&state| (state, Vec::new())).collect();
        targets.iter().for_each(|(from, all)| {
            all.iter().for_each(|to| sources.entry(to).or_default().push(from))
        });
        self.useless = (unreached(&targets, starts), unreached(&sources, finals));
        self.useful = targets.len() - self.useless.0.max(self.useless.1);
    }

    /// The automaton, or the first fault.
    pub fn build(&self) -> Result<Reading<Nfa>, Diagnostic> {
        let place = |member: &Member| Some(member.span.clone()).filter(|span| !span.is_empty());
        let members = |role| self.list(role).into_iter().flatten();
        let mut builder = Builder::new();
        members(ListRole::States).for_each(|state| _ = builder.declare_state(&state.text));
        if self.states.is_some() {
            builder.close_states();
        }
        self.alphabet.iter().for_each(|sets| builder.declare_symbols(sets));
        for start in self.starts() {
            let state = builder.state(&start.text, place(start))?;
            builder.add_start(state);
        }
        for record in &self.outline.records {
            let step = self.split(record).ok_or_else(|| {
                Diagnostic::error("a transition needs a source, a symbol and a target")
                    .at(record.span.clone())
            })?;
            let from = builder.state(&step.from.text, place(step.from))?;
            for (on, to) in
                step.to.iter().rev().flat_map(|to| step.on.iter().map(move |on| (on, to)))
            {
                let to = builder.state(&to.text, place(to))?;
                builder.transition(from, self.label(on).as_ref(), to, place(on))?;
            }
        }
        builder.close_states();
        for last in members(ListRole::Finals) {
            let state = builder.state(&last.text, place(last))?;
            builder.nfa.set_accepting(state);
        }
        if self.faults > 0 {
            return Err(Diagnostic::error(
                "a count or a range in this file does not match what is declared",
            ));
        }
        builder.finish("name it on a line of its own")
    }
}

fn unreached<'t>(
    edges: &HashMap<&'t str, Vec<&'t str>>,
    roots: impl IntoIterator<Item = &'t str>,
) -> usize {
    let mut pending: Vec<&str> = roots.into_iter().collect();
    let mut reached: HashSet<&str> = pending.iter().copied().collect();
    while let Some(state) = pending.pop() {
        pending.extend(edges.get(state).into_iter().flatten().filter(|to| reached.insert(to)));
    }
    edges.keys().filter(|state| !reached.contains(*state)).count()
}
