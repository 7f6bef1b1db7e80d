//! No reader may panic or hang, whatever it is given.

use kleene_automata::notation as automata;
use kleene_automata::scan::{Lexer, TokenClasses};
use kleene_automata::{Regex, Syntax};
use kleene_grammar::notation as grammars;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::common::*;
use crate::course_files::{AUTOMATA, GRAMMARS};

const SPLINTERS: &[&str] = &[
    "",
    "\n",
    " ",
    "\"",
    "'",
    "\\",
    "[",
    "]",
    "{",
    "}",
    "(",
    ")",
    "<",
    ">",
    "|",
    ",",
    ";",
    ":",
    "=",
    "#",
    "*",
    "%",
    "%%",
    "->",
    "→",
    "ε",
    "é",
    "’",
    "“",
    "…",
    "..",
    "(*",
    "/*",
    "0",
    "99999999999999999999",
    "\u{a0}",
    "\\x{",
    "-",
    ".",
    "\0",
    "𝜀",
    "%prec ",
];

fn originals() -> Vec<String> {
    let files = [
        "ends-in-ab.fa",
        "five-states.txt",
        "calculator.y",
        "operators.grammar",
        "unrestricted.grammar",
        "relational.toml",
        "course/token.in",
    ];
    let typed = [
        crate::other_tools::OLD_JFLAP,
        "E→TE'\nE'→+TE'|ε\nT→(E)|id",
        "<int> ::= 0 | <sign><nat>\n<nat> ::= 1 | ... | 9",
        "int = \"0\" | [ \"+\" ] digit { digit }+ . (* Wirth *)\ndigit = 'a' .. 'f' .",
        r#"{"states":["p"],"start":"p","accepting":["p"],"transitions":[{"from":"p","on":["a","z"],"to":"p"}]}"#,
        r#"{"start":"S","nonterminals":["S"],"terminals":["a"],"productions":[{"lhs":["S"],"rhs":["a"]}]}"#,
        r"(?i)(a|[^b-d]){2,3}\w+<id>",
        "('id', (3, 0))\n('(', -1)\n",
    ];
    let typed = typed
        .into_iter()
        .chain(AUTOMATA.iter().map(|automaton| automaton.0))
        .chain(GRAMMARS.iter().copied());
    files
        .iter()
        .map(|name| std::fs::read_to_string(fixture(name)).unwrap())
        .chain(typed.map(str::to_owned))
        .collect()
}

fn damaged() -> impl Strategy<Value = String> {
    let edit = (any::<prop::sample::Index>(), 0..4usize, prop::sample::select(SPLINTERS));
    (prop::sample::select(originals()), prop::collection::vec(edit, 1..5)).prop_map(
        |(original, edits)| {
            let mut chars: Vec<char> = original.chars().collect();
            for (place, removed, inserted) in edits {
                let at = place.index(chars.len() + 1);
                chars.splice(at..(at + removed).min(chars.len()), inserted.chars());
            }
            chars.into_iter().collect()
        },
    )
}

fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(1956),
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}

proptest! {
    #![proptest_config(seeded(6000))]

    #[test]
    fn every_reader_gives_a_model_or_an_error_that_points_into_the_text(text in damaged()) {
        let errors = [
            automata::read_fa(&text).err(),
            automata::read_table(&text).err(),
            automata::read_json(&text).err(),
            automata::read_dotted(&text).err(),
            automata::read_jflap(&text).err(),
            automata::read_alphabet(&text).err(),
            automata::read_course_automaton(&text, &Default::default()).and_then(Result::err),
            grammars::read(&text, &Default::default()).err(),
            grammars::read_json(&text).err(),
            grammars::read_yacc(&text).err(),
            grammars::read_course_grammar(&text, &Default::default()).and_then(Result::err),
            Regex::parse(&text, Syntax::Standard).err(),
            Regex::parse(&text, Syntax::Textbook).err(),
            Lexer::from_toml(&text, |_| Err(String::new())).err(),
            Lexer::from_token_list(&text, &TokenClasses::default()).err(),
        ];
        for error in errors.into_iter().flatten() {
            prop_assert!(error.span.clone().is_none_or(|span| text.get(span).is_some()), "{:?}", error);
        }
    }
}

proptest! {
    #![proptest_config(seeded(250))]

    #[test]
    fn the_binary_exits_in_good_order(text in damaged()) {
        let scratch = Scratch::new();
        let file = scratch.file("damaged.txt", text);
        for arguments in [&["info", &file][..], &["parse", "grammars/expr-slr.grammar", "--input", &file]] {
            let run = kleene(arguments);
            prop_assert!(run.code <= 2, "{}", run.err);
        }
    }
}

#[test]
fn deep_nesting_and_huge_files_are_refused() {
    let scratch = Scratch::new();
    let deep = 100_000;
    for text in [
        format!("<structure>{}", "<a>".repeat(deep)),
        format!("s = {}\"a\"{} .", "{".repeat(deep), "}".repeat(deep)),
        format!("{{\"a\":{}", "[".repeat(deep)),
        format!("%%\ns: {}", "{".repeat(deep)),
        "(".repeat(deep),
    ] {
        kleene(&["info", &scratch.file("deep.txt", text)]).exits(2);
    }
    std::fs::File::create(scratch.path("huge.fa")).unwrap().set_len(1 << 30).unwrap();
    kleene(&["info", &scratch.path("huge.fa")]).exits(2).says("larger than 64 MiB");
}
