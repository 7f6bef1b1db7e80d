use super::spelling::{quote, spell_state, spell_symbols};
use crate::{Nfa, StateId};

/// The automaton as a `.fa` file.
pub fn write_fa(nfa: &Nfa) -> String {
    let name = |state: StateId| {
        let name = nfa.name(state);
        if name.contains([',', '{', ':']) { quote(&name) } else { spell_state(&name) }
    };
    let alphabet = nfa.alphabet();
    let headers: [(&str, Vec<String>); 4] = [
        ("states:", nfa.states().map(name).collect()),
        (
            "alphabet:",
            alphabet.classes().flat_map(|class| spell_symbols(alphabet.members(class))).collect(),
        ),
        ("start:", vec![name(nfa.start())]),
        ("accept:", nfa.accepting_states().map(name).collect()),
    ];
    let mut text: String = headers
        .iter()
        .map(|(key, list)| format!("{key} {}", list.join(" ")).trim_end().to_owned() + "\n")
        .collect();
    for from in nfa.states() {
        for (on, to) in nfa.merged_transitions(from) {
            let on = on.map_or("ε".to_owned(), |set| spell_symbols(&set).join(" "));
            text.push_str(&format!("{} {on} -> {}\n", name(from), name(to)));
        }
    }
    text
}
