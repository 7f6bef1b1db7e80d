//! Runs the examples in the README, the manual and the help.

use std::process::Command;

use crate::common::*;

/// Runs a command line in a copy of the fixtures, with errors among the output.
fn shell(scratch: &Scratch, line: &str) -> Run {
    let folder = std::path::Path::new(env!("CARGO_BIN_EXE_kleene")).parent().unwrap();
    let path = format!("{}:{}", folder.display(), std::env::var("PATH").unwrap());
    Run::of(
        Command::new("sh")
            .args(["-c", &format!("exec 2>&1; {line}")])
            .env("PATH", path)
            .current_dir(scratch.path("")),
    )
}

fn copy_of_fixtures() -> Scratch {
    let scratch = Scratch::new();
    Run::of(Command::new("cp").args(["-R", &fixture("."), &scratch.path("")])).exits(0);
    scratch
}

/// A line of `...` matches any number of lines.
fn matches(expected: &[&str], printed: &[&str]) -> bool {
    match expected {
        [] => printed.is_empty(),
        ["...", rest @ ..] => (0..=printed.len()).any(|skipped| matches(rest, &printed[skipped..])),
        [first, rest @ ..] => printed.first() == Some(first) && matches(rest, &printed[1..]),
    }
}

#[test]
fn the_manual_shows_what_is_printed() {
    let pages = std::fs::read_dir(repository().join("docs"))
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .filter(|path| path.is_file());
    let (mut examples, mut stale) = (0, Vec::new());
    for page in pages.chain([repository().join("README.md")]) {
        let (text, scratch) = (std::fs::read_to_string(&page).unwrap(), copy_of_fixtures());
        let blocks = |opening: &str| {
            text.split(opening)
                .skip(1)
                .map(|rest| rest.split("```").next().unwrap())
                .collect::<Vec<_>>()
        };
        for example in
            blocks("```console").into_iter().flat_map(|block| block.split("\n$ ").skip(1))
        {
            let lines: Vec<&str> = example.lines().collect();
            let printed = shell(&scratch, lines[0]).out;
            stale.extend(
                (!matches(&lines[1..], &printed.lines().collect::<Vec<_>>()))
                    .then(|| format!("$ {}\n{printed}", lines[0])),
            );
            examples += 1;
        }
        blocks("```toml").into_iter().for_each(|lexer| {
            _ = kleene(&["lexer", &scratch.file("example.toml", lexer)]).exits(0)
        });
    }
    assert!(examples > 15 && stale.is_empty(), "{}", stale.join("\n"));
}

#[test]
fn every_command_has_an_example_that_runs() {
    let (scratch, overview) = (copy_of_fixtures(), kleene(&["--help"]).out);
    let listed =
        overview.split("Commands:\n").nth(1).unwrap().lines().take_while(|line| !line.is_empty());
    for name in listed
        .filter(|line| !line.starts_with("   "))
        .map(|line| line.split_whitespace().next().unwrap())
        .filter(|&name| name != "help")
    {
        let help = kleene(&[name, "--help"]).out;
        let examples: Vec<&str> =
            help.lines().filter(|line| line.starts_with("  kleene ")).collect();
        assert!(!examples.is_empty(), "{name} has no example");
        for example in examples {
            // Pictures need Graphviz, and nothing must be written outside the scratch folder.
            let run =
                shell(&scratch, &example.split(" > ").next().unwrap().replace(".svg", ".dot"));
            assert!(run.code < 2, "{example}\n{}", run.out);
        }
    }
}
