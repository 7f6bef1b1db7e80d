use kleene_grammar::notation::{Hints, Style, read, write};
use kleene_grammar::{Grammar, GrammarBuilder, Symbol};
use proptest::prelude::*;

use crate::common::*;

fn terminals(grammar: &Grammar) -> String {
    grammar.terminals().map(|terminal| grammar.name(terminal)).collect::<Vec<_>>().join(" ")
}

fn shape(grammar: &Grammar) -> Vec<Vec<(bool, &str)>> {
    let symbols =
        grammar.productions().map(|(_, production)| production.lhs.iter().chain(&production.rhs));
    symbols
        .map(|symbols| {
            symbols.map(|&symbol| (symbol.terminal().is_some(), grammar.name(symbol))).collect()
        })
        .collect()
}

#[test]
fn grammars_as_notes_write_them() {
    for (text, expected) in [
        ("S → aSb | ε", "a b"),
        ("E→TE'\nE'→+TE'|ε\nT→FT'\nT'→*FT'|ε\nF→(E)|id", "+ * ( ) id"),
        ("E→TE’\nE’→+TE′|ϵ\nT→(E)|id", "+ ( ) id"),
        ("S -> (L) | a\nL -> SL'\nL' -> ε | ,SL'", "( ) a ,"),
        ("S -> if b then S | a", "if b then a"),
        ("S -> t0 | left_paren | 01", "t0 left_paren 0 1"),
        ("S -> iEtS | iEtSeS | a\nE -> b", "i t e a b"),
        ("S -> abS | ba, A -> 01A | eps", "a b 0 1"),
        ("S -> BEGIN E END\nE -> Id | E-E", "BEGIN END Id -"),
        ("E -> E '|' E | E || E | ( E ) | a", "| || ( ) a"),
        (
            "<int> ::= 0 | <sign><nat>\n<sign> ::= + | -\n<nat> ::= 1 | ... | 3 | int",
            "0 + - 1 2 3 int",
        ),
        ("<if stmt> ::= if (<e>) { <if stmt> } | ;\n<e> ::= <e> < <e> | x", "if ( ) { } ; < x"),
        (
            "int = \"0\" | [ \"+\" | \"-\" ] nonzero { digit } . (* Wirth *)\nnonzero = \"1\" | \"2\" .\ndigit = \"0\" | nonzero .",
            "0 + - 1 2",
        ),
        ("list ::= item (',' item)*\nitem ::= 'a'..'c' '!'?", ", a b c !"),
        ("A -> x y | .\nB -> z A .", "x y z"),
        ("Exercise 2\n1. S -> a S   # more to come\n2. S -> b", "a b"),
    ] {
        assert_eq!(terminals(&grammar(text)), expected, "{text}");
    }
}

#[test]
fn ebnf_is_lowered_to_readable_productions() {
    let lowered = grammar(
        "sum = [ \"-\" ] term { ( \"+\" | \"-\" ) term } .\nterm = digit+ .\ndigit = \"0\" | \"1\" .",
    );
    let expected = "sum -> sum_opt term sum_list\nsum_opt -> - | ε\nsum_choice -> + | -\nsum_list -> sum_choice term sum_list | ε\n\
                    term -> digit digit_list\ndigit_list -> digit digit_list | ε\ndigit -> 0 | 1\n";
    assert_eq!(write(&lowered, Style::Plain), expected);
}

#[test]
fn guesses_are_reported_and_terminals_settle_them() {
    let remarks = |text| {
        read(text, &Hints::default())
            .unwrap()
            .remarks
            .iter()
            .map(|remark| remark.message.clone())
            .collect::<String>()
    };
    assert!(remarks("S -> abS | c").contains("`abS` as `a b S`"));
    assert!(
        remarks("Expr -> Term + Expr | Trem\nTerm -> a")
            .contains("`Trem` looks like a nonterminal")
    );
    assert_eq!(remarks("E -> E + T | T\nT -> id"), "");
    assert_eq!(remarks("S -> id | num"), "");
    assert_eq!(write(&grammar("S -> '<b>' S | a"), Style::Plain), "S -> '<b>' S | a\n");
    let mut hints = Hints::default();
    hints.terminals = vec!["ab".into(), "c".into()];
    assert_eq!(terminals(&read("S -> abS | c", &hints).unwrap().model.0), "ab c");
}

#[test]
fn errors_point_at_their_cause() {
    for (text, culprit) in [
        ("S -> a\nA b\nB -> c", "A b"),
        ("%lft +\nS -> a", "%lft"),
        ("%start T\nS -> a", "T"),
        ("s = \"a\" { \"b\" .", "{"),
    ] {
        assert_eq!(&text[read(text, &Hints::default()).unwrap_err().span.unwrap()], culprit);
    }
}

proptest! {
    #![proptest_config(seeded(1000))]

    #[test]
    fn whatever_is_printed_reads_back(productions in prop::collection::vec((0..4usize, prop::collection::vec(0..44usize, 0..4)), 1..5)) {
        let nonterminals = ["S", "E'", "if stmt", "eps"];
        let terminals = [
            "a", "ab", "aSb", "S", "|", "||", "->", "ε", "#", "'", "\"", "\\", " ", "\n", "(", ")", "{", "}", "[", "*", "+", ".", ";", ",", "<b>", "<", ">",
            "...", "%prec", "//", "(*", "*)", "a b", "x'", "=", ":", "→", "1.", "<S>", "\\n",
        ];
        let mut builder = GrammarBuilder::default();
        let start = builder.nonterminal("S");
        for (head, body) in productions {
            let head = builder.nonterminal(nonterminals[head]);
            let symbol = |index: usize| nonterminals.get(index).map(|name| Symbol::from(builder.nonterminal(name))).unwrap_or_else(|| builder.terminal(terminals[index - 4]).into());
            let body = body.into_iter().map(symbol).collect();
            builder.add(head, body);
        }
        let original = builder.build(start);
        for style in [Style::Plain, Style::Bnf, Style::Ebnf] {
            let text = write(&original, style);
            let back = read(&text, &Hints::default()).map_err(|error| TestCaseError::fail(format!("{error}\n{text}")))?.model.0;
            prop_assert_eq!((shape(&back), back.name(back.start())), (shape(&original), "S"), "\n{}", text);
        }
    }
}
