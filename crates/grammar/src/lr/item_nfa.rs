use kleene_automata::{LimitExceeded, Limits, Nfa};

use super::item::{ItemId, Items};
use crate::{Cfg, Symbol};

/// The ε-NFA of viable prefixes, with a state for each LR(0) item. Its subset construction is the
/// LR(0) automaton.
pub fn item_nfa(cfg: &Cfg, limits: Limits) -> Result<Nfa, LimitExceeded> {
    let items = Items::new(cfg);
    let state = |item: ItemId| kleene_automata::StateId::new(item.index());
    let terminal_names: foldhash::HashSet<&str> =
        cfg.grammar().terminals().map(|terminal| cfg.name(terminal)).collect();
    let mut nfa = Nfa::with_states(items.len());
    nfa.set_names(
        (0..items.len()).map(|index| items.get(ItemId::new(index)).describe(cfg)).collect(),
    );
    let mut moves = 0;
    for item in (0..items.len()).map(ItemId::new) {
        nfa.set_accepting(state(item));
        let Some(symbol) = items.next(item).map(|column| items.symbol(column)) else { continue };
        let name = cfg.name(symbol);
        let name = if symbol.nonterminal().is_some() && terminal_names.contains(name) {
            format!("<{name}>")
        } else {
            name.to_owned()
        };
        nfa.add_transition(
            state(item),
            &kleene_automata::Symbol::new(&name).into(),
            state(item.advanced()),
        );
        if let Symbol::Nonterminal(head) = symbol {
            moves += 2 * items.starts(head).len();
            limits.check_cells(moves)?;
            items.starts(head).iter().for_each(|&start| nfa.add_epsilon(state(item), state(start)));
        }
    }
    Ok(nfa.without_states(&nfa.unreachable_states()))
}
