use kleene_automata::{Dfa, Limits, Nfa, Regex, Symbol, Syntax, determinise, hopcroft, thompson};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

pub fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(1956),
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}

pub fn nfa_of(pattern: &str) -> Nfa {
    thompson(&Regex::parse(pattern, Syntax::Standard).unwrap().model).unwrap()
}

pub fn minimal(nfa: &Nfa) -> Dfa {
    hopcroft(&determinise(nfa, Limits::default()).unwrap(), &mut ())
}

pub fn word(text: &str) -> Vec<Symbol> {
    text.chars().map(Symbol::Char).collect()
}

/// Every word up to a length, shortest first.
pub fn all_words(letters: &str, longest: usize) -> Vec<String> {
    let mut words = vec![String::new()];
    let mut done = 0;
    while words[done].chars().count() < longest {
        let stem = words[done].clone();
        words.extend(letters.chars().map(|letter| format!("{stem}{letter}")));
        done += 1;
    }
    words
}

/// Patterns over a, b and c that the regex crate reads too.
pub fn patterns() -> impl Strategy<Value = String> {
    let leaf = prop::sample::select(vec!["a", "a", "b", "b", "c", "[ab]", "[b-c]", "()"])
        .prop_map(String::from);
    leaf.prop_recursive(4, 16, 3, |inner| {
        let repeat =
            prop::sample::select(vec!["*", "*", "+", "?", "{2}", "{0,2}", "{1,3}", "{2,}", "{0}"]);
        prop_oneof![
            prop::collection::vec(inner.clone(), 2..4).prop_map(|parts| parts.concat()),
            prop::collection::vec(inner.clone(), 2..4)
                .prop_map(|parts| format!("({})", parts.join("|"))),
            (inner, repeat).prop_map(|(part, repeat)| format!("({part}){repeat}")),
        ]
    })
}

pub fn oracle(pattern: &str) -> regex::Regex {
    regex::Regex::new(&format!("^(?:{pattern})$")).unwrap()
}
