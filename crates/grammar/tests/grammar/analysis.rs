use std::collections::BTreeMap;

use kleene_grammar::analysis::*;
use kleene_grammar::search::{Ambiguity, Comparison, find_ambiguity, find_difference, words};
use kleene_grammar::{Cfg, Linearity};
use proptest::prelude::*;

use crate::common::*;

/// The number of trees of each word up to a length, counted to 2.
fn tree_counts(cfg: &Cfg, longest: usize) -> BTreeMap<String, u8> {
    let mut counts = vec![BTreeMap::<String, u8>::new(); cfg.nonterminals().len()];
    loop {
        let mut next = vec![BTreeMap::new(); counts.len()];
        let add = |map: &mut BTreeMap<String, u8>, word, count: u8| {
            _ = map
                .entry(word)
                .and_modify(|old| *old = (*old + count).min(2))
                .or_insert(count.min(2))
        };
        for production in cfg.productions() {
            let mut built = BTreeMap::from([(String::new(), 1)]);
            for &symbol in cfg.body(production) {
                let own = BTreeMap::from([(cfg.name(symbol).to_owned(), 1)]);
                for (start, ways) in std::mem::take(&mut built) {
                    let parts = symbol
                        .nonterminal()
                        .map_or(&own, |nonterminal| &counts[nonterminal.index()]);
                    parts.iter().filter(|(end, _)| start.len() + end.len() <= longest).for_each(
                        |(end, more)| add(&mut built, format!("{start}{end}"), ways * more),
                    );
                }
            }
            built
                .into_iter()
                .for_each(|(word, ways)| add(&mut next[cfg.head(production).index()], word, ways));
        }
        if next == counts {
            return counts.swap_remove(cfg.start().index());
        }
        counts = next;
    }
}

proptest! {
    #![proptest_config(seeded(500))]

    #[test]
    fn the_graph_method_and_the_rounds_give_the_same_sets(cfg in grammars()) {
        prop_assert_eq!(Sets::new(&cfg).unwrap(), Rounds::new(&cfg).unwrap().sets);
    }

    #[test]
    fn words_come_shortest_first_and_end_if_the_language_does(cfg in grammars()) {
        let mut expected: Vec<String> = language(&cfg, 6).into_iter().collect();
        expected.sort_by_key(String::len);
        let listed = |longest, count| words(&cfg, longest, count).unwrap().iter().map(|word| text(&cfg, word)).collect::<Vec<_>>();
        prop_assert_eq!(&listed(Some(6), usize::MAX), &expected);
        prop_assert_eq!(&listed(Some(6), 3)[..], &expected[..expected.len().min(3)]);
        let count = if is_finite(&cfg) { 100_000 } else { 40 };
        prop_assert_eq!(listed(None, count).len() < count, is_finite(&cfg));
    }

    #[test]
    fn the_ambiguous_word_is_a_shortest_one(cfg in grammars()) {
        let counts = tree_counts(&cfg, 5);
        let shortest = counts.iter().filter(|entry| *entry.1 > 1).map(|entry| entry.0.len()).min();
        match find_ambiguity(&cfg, 5).unwrap() {
            Ambiguity::Found([first, second]) => {
                prop_assert!(first != second && first.word() == second.word());
                prop_assert_eq!((counts[&text(&cfg, &first.word())], Some(first.word().len())), (2, shortest));
            }
            Ambiguity::Unambiguous => prop_assert!(is_finite(&cfg) && tree_counts(&cfg, 9).values().all(|&count| count == 1)),
            Ambiguity::NoneBelow(length) => prop_assert_eq!((length, shortest), (6, None)),
        }
    }

    #[test]
    fn a_comparison_claims_only_what_is_so(first in grammars(), second in grammars()) {
        let (ours, theirs) = (language(&first, 5), language(&second, 5));
        let shortest = ours.symmetric_difference(&theirs).map(String::len).min();
        match find_difference(&first, &second, 5).unwrap() {
            Comparison::Fails(witness) => {
                let word: String = witness.word.iter().map(ToString::to_string).collect();
                prop_assert_eq!((Some(word.len()), ours.contains(&word)), (shortest, witness.side == kleene_automata::Side::First));
            }
            Comparison::Holds => prop_assert_eq!(language(&first, 8), language(&second, 8)),
            Comparison::HoldsBelow(length) => prop_assert_eq!((length, shortest), (6, None)),
        }
    }

    #[test]
    fn regular_grammars_and_automata_keep_the_language(cfg in grammars()) {
        let Ok(nfa) = cfg.grammar().to_nfa() else { return Ok(()) };
        for linearity in [Linearity::Right, Linearity::Left] {
            let back = kleene_grammar::Grammar::from_nfa(&nfa, linearity, Default::default()).unwrap();
            prop_assert!(back.linearity().is_ok());
            prop_assert_eq!(language(&Cfg::new(back).unwrap(), 6), language(&cfg, 6));
        }
    }
}

#[test]
fn left_recursion_of_each_kind_has_its_path() {
    let found =
        left_recursions(&cfg("S -> S a | A b\nA -> B c | d\nB -> A e\nC -> N C f | g\nN -> ε"));
    let paths: Vec<_> = found
        .iter()
        .map(|recursion| {
            (recursion.kind, recursion.path.iter().map(|production| production.index()).collect())
        })
        .collect();
    assert_eq!(
        paths,
        [
            (RecursionKind::Direct, vec![1]),
            (RecursionKind::Indirect, vec![3, 5]),
            (RecursionKind::Hidden, vec![6])
        ]
    );
    assert_eq!(cycles(&cfg("S -> A N | a\nA -> S\nN -> ε")).len(), 1);
}

#[test]
fn chomsky_types() {
    for (text, number) in [
        ("S -> a S | ε", 3),
        ("S -> S a | b", 3),
        ("S -> a A\nA -> S b | b", 2),
        ("S→aSBC|aBC\nCB→BC\naB→ab\nbB→bb\nbC→bc\ncC→cc", 1),
        ("S -> a b | a C S b\nC -> S | b S b\nC S -> b", 0),
    ] {
        assert_eq!(chomsky_type(&grammar(text)).number(), number, "{text}");
    }
}

#[test]
fn a_chain_of_thousands_needs_no_call_stack() {
    let chain: String =
        (0..50_000).map(|index| format!("N{index} -> N{} x | ε\n", index + 1)).collect();
    let cfg = cfg(&(chain + "N50000 -> N0 y"));
    assert_eq!(Sets::new(&cfg).unwrap().first(cfg.start()).iter().count(), 2);
    assert_eq!(left_recursions(&cfg).len(), 1);
}
