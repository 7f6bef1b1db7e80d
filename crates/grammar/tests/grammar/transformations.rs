use kleene_grammar::notation::{Style, write};
use kleene_grammar::transform::{Pass, transform};
use proptest::prelude::*;

use crate::common::*;

const PASSES: [Pass; 8] = [
    Pass::Useless,
    Pass::Epsilon,
    Pass::Unit,
    Pass::Simplify,
    Pass::LeftRecursion,
    Pass::LeftFactor,
    Pass::Cnf,
    Pass::Gnf,
];

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn every_pass_keeps_the_words_and_reaches_its_form(cfg in grammars()) {
        let expected = language(&cfg, 4);
        for pass in PASSES {
            let result = transform(&cfg, pass, &mut Vec::new()).unwrap().cfg;
            prop_assert_eq!(pass.violation(&result), None, "{:?}", pass);
            prop_assert_eq!(&language(&result, 4), &expected, "{:?}", pass);
            let again = transform(&result, pass, &mut ()).unwrap().cfg;
            prop_assert_eq!(again.grammar(), result.grammar());
        }
    }
}

#[test]
fn results_are_those_of_the_books() {
    for (pass, before, after) in [
        (
            Pass::LeftFactor,
            "S -> a | a b | a b c | a b c d",
            "S -> a S'\nS' -> ε | b S''\nS'' -> ε | c S'''\nS''' -> ε | d\n",
        ),
        (
            Pass::LeftRecursion,
            "E -> E + T | T\nT -> T * F | F\nF -> ( E ) | a",
            "E -> T E'\nE' -> + T E' | ε\nT -> F T'\nT' -> * F T' | ε\nF -> ( E ) | a\n",
        ),
        (
            Pass::LeftRecursion,
            "S -> A a | b\nA -> A c | S d | ε",
            "S -> A a | b\nA -> b d A' | A'\nA' -> c A' | a d A' | ε\n",
        ),
        (Pass::LeftRecursion, "S -> S a | S b", "%start S\n"),
        (Pass::Epsilon, "S -> a S b | ε", "S' -> S | ε\nS -> a S b | a b\n"),
        (Pass::Useless, "S -> A B | a\nA -> b\nB -> B b", "S -> a\n"),
        (Pass::Cnf, "S -> a S b | a b", "S -> T_a S1 | T_a T_b\nS1 -> S T_b\nT_a -> a\nT_b -> b\n"),
        (Pass::Gnf, "S -> S a | b", "S -> b | b S'\nS' -> a | a S'\n"),
    ] {
        assert_eq!(
            write(transform(&cfg(before), pass, &mut ()).unwrap().cfg.grammar(), Style::Plain),
            after
        );
    }
}

#[test]
fn forms_name_the_production_that_breaks_them() {
    for (pass, text, number) in [
        (Pass::Epsilon, "S -> a S | ε", 2),
        (Pass::Unit, "S -> a | A\nA -> b", 2),
        (Pass::Cnf, "S -> A A | a A\nA -> a", 2),
        (Pass::Gnf, "S -> a S | a b", 2),
        (Pass::LeftFactor, "S -> a | b | a b", 3),
        (Pass::Useless, "S -> a\nA -> a", 2),
    ] {
        assert_eq!(
            pass.violation(&cfg(text)),
            Some(kleene_grammar::transform::Violation::Production(
                kleene_grammar::ProductionId::new(number)
            ))
        );
    }
}

#[test]
fn exponential_growth_is_refused_or_avoided() {
    let names: Vec<String> = (0..40).map(|index| format!("A{index}")).collect();
    let optional = cfg(&format!(
        "S -> {}\n{}",
        names.join(" "),
        names.iter().map(|name| format!("{name} -> a | ε\n")).collect::<String>()
    ));
    assert!(transform(&optional, Pass::Epsilon, &mut ()).is_err());
    assert_eq!(
        language(&transform(&optional, Pass::Cnf, &mut ()).unwrap().cfg, 3),
        language(&optional, 3)
    );

    let doubling = cfg(&((0..30)
        .map(|index| format!("A{index} -> A{0} a | A{0} b | b\n", index + 1))
        .collect::<String>()
        + "A30 -> A0 a | a"));
    assert!(transform(&doubling, Pass::LeftRecursion, &mut ()).is_err());
    let greibach = transform(&doubling, Pass::Gnf, &mut ()).unwrap().cfg;
    assert_eq!(
        (Pass::Gnf.violation(&greibach), language(&greibach, 4)),
        (None, language(&doubling, 4))
    );
}
