use std::collections::BTreeSet;

use kleene_automata::{
    Dfa, Limits, Regex, StateId, Syntax, determinise, subset_construction, thompson,
};
use proptest::prelude::*;

use crate::common::*;

/// Counts the classes of live states by the table of pairs, straight from the definition.
fn naive_minimal_size(dfa: &Dfa) -> usize {
    let states: Vec<Option<StateId>> = dfa.states().map(Some).chain([None]).collect();
    let accepts = |state: Option<StateId>| state.is_some_and(|state| dfa.is_accepting(state));
    let next = |state: Option<StateId>, class| dfa.next(state?, class);
    let pairs = || states.iter().flat_map(|&p| states.iter().map(move |&q| (p, q)));
    let mut apart: BTreeSet<_> = pairs().filter(|&(p, q)| accepts(p) != accepts(q)).collect();
    loop {
        let before = apart.len();
        for (p, q) in pairs() {
            if dfa
                .alphabet()
                .classes()
                .any(|class| apart.contains(&(next(p, class), next(q, class))))
            {
                apart.insert((p, q));
            }
        }
        if apart.len() == before {
            let firsts = (0..states.len())
                .filter(|&at| states[..at].iter().all(|&q| apart.contains(&(states[at], q))));
            return (firsts.count() - 1).max(1);
        }
    }
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn every_stage_accepts_what_the_regex_crate_does(pattern in patterns()) {
        let nfa = nfa_of(&pattern);
        let textbook = subset_construction(&nfa, Limits::default(), &mut ()).unwrap();
        prop_assert_eq!(&kleene_automata::subset_dfa(&nfa, Limits::default()).unwrap(), textbook.dfa());
        let stages = [textbook.dfa().clone(), determinise(&nfa, Limits::default()).unwrap(), minimal(&nfa), minimal(&nfa).completed()];
        let oracle = oracle(&pattern);
        for text in all_words("abc", 5) {
            for dfa in &stages {
                prop_assert_eq!(dfa.accepts(&word(&text)), oracle.is_match(&text), "on {:?}", text);
            }
        }
    }

    #[test]
    fn hopcroft_reaches_the_naive_minimum(pattern in patterns()) {
        let nfa = nfa_of(&pattern);
        let dfa = determinise(&nfa, Limits::default()).unwrap();
        prop_assume!(dfa.state_count() < 40);
        prop_assert_eq!(minimal(&nfa).state_count(), naive_minimal_size(&dfa));
    }
}

#[test]
fn the_dragon_book_example_has_its_states_and_numbers() {
    let nfa = nfa_of("(a|b)*abb");
    let subsets = subset_construction(&nfa, Limits::default(), &mut ()).unwrap();
    assert_eq!(
        (nfa.state_count(), subsets.dfa().state_count(), minimal(&nfa).state_count()),
        (11, 5, 4)
    );
    assert_eq!(subsets.members(Dfa::START), [0, 1, 2, 4, 7].map(StateId::new));
}

#[test]
fn minimal_sizes() {
    let many_words = (0..300).map(|number| format!("x{number:03}")).collect::<Vec<_>>().join("|");
    for (pattern, syntax, states) in [
        ("0(0+1)*1", Syntax::Textbook, 3),
        ("01(1+0)*1*", Syntax::Textbook, 3),
        ("(a + ε) · b^*", Syntax::Textbook, 2),
        ("(0|1)*((00)*1)*010", Syntax::Standard, 4),
        ("there|here", Syntax::Standard, 6),
        ("ab|abcb", Syntax::Standard, 5),
        ("∅", Syntax::Standard, 1),
        ("a∅|b", Syntax::Standard, 2),
        ("ε", Syntax::Standard, 1),
        ("^ab$|^c$", Syntax::Standard, 3),
        ("(a|b)*a(a|b){9}", Syntax::Standard, 1024),
        ("a{100}(a|b)*a(a|b){3}", Syntax::Standard, 116),
        ("a{200}(a|b)*a(a|b){3}", Syntax::Standard, 216),
        ("a{300}(a|b)*a(a|b){3}", Syntax::Standard, 316),
        (&many_words, Syntax::Standard, 5),
    ] {
        let nfa = thompson(&Regex::parse(pattern, syntax).unwrap().model).unwrap();
        assert_eq!(minimal(&nfa).state_count(), states, "{pattern}");
    }
}

#[test]
fn classes_and_flags_mean_what_they_do_in_the_regex_crate() {
    for pattern in [
        r"\w+\d",
        r"(?i)é[k-m]",
        r"(?i:a)a",
        r"a(?i)k|é",
        r"\p{Greek}[^a]",
        r"(?s).a",
        ".a",
        r"(?x) a \n",
        r"[\w&&[^a]]+",
        r"(?-u:\w)",
    ] {
        let (dfa, oracle) = (minimal(&nfa_of(pattern)), oracle(pattern));
        for text in all_words("aAK\u{212a}éÉλ7\n\u{d7ff}\u{e000}\u{10ffff}", 2) {
            assert_eq!(dfa.accepts(&word(&text)), oracle.is_match(&text), "{pattern} on {text:?}");
        }
    }
}

#[test]
fn errors_point_at_their_cause() {
    for (pattern, syntax, culprit, message) in [
        (r"(a)\1", Syntax::Standard, r"\1", "not regular"),
        (r"a(?=b)", Syntax::Standard, "(?=", "look-ahead"),
        (r"a\bc", Syntax::Standard, r"\b", "word boundaries"),
        (r"a^b", Syntax::Standard, "^", "anchor"),
        (r"(a$)*", Syntax::Standard, "$", "anchor"),
        ("a(b", Syntax::Textbook, "(", "never closed"),
        ("a+*", Syntax::Textbook, "*", "nothing here to repeat"),
        ("a.b", Syntax::Textbook, ".", "several meanings"),
    ] {
        let error = Regex::parse(pattern, syntax).unwrap_err();
        assert_eq!(&pattern[error.span.clone().unwrap()], culprit);
        assert!(error.message.contains(message), "{pattern}: {error}");
    }
}

#[test]
fn limits_refuse() {
    let deep = format!("{}a{}", "(".repeat(100_000), ")".repeat(100_000));
    for syntax in [Syntax::Standard, Syntax::Textbook] {
        for pattern in [&deep, &format!("a{}", "*".repeat(100_000))] {
            assert!(Regex::parse(pattern, syntax).unwrap_err().message.contains("nests"));
        }
    }
    assert!(
        thompson(&Regex::parse("a{1000}{1000}{1000}", Syntax::Standard).unwrap().model).is_err()
    );
    let nfa = nfa_of("(a|b)*a(a|b){9}");
    assert_eq!(determinise(&nfa, Limits::with_max_states(1023)).unwrap_err().limit, 1023);
    assert!(determinise(&nfa, Limits::with_max_states(1024)).is_ok());
}
