use std::process::Command;

use crate::common::*;

fn just(scratch: &Scratch, arguments: &[&str]) -> Run {
    Run::of(
        Command::new("just")
            .arg("--justfile")
            .arg(repository().join("justfile"))
            .args(arguments)
            .current_dir(scratch.path("")),
    )
}

#[test]
#[ignore = "needs just"]
fn recipes_run_where_the_user_stands() {
    let scratch = Scratch::new();
    just(&scratch, &["scan", "program.pas"]).exits(0).says("fixtures/program.pas").prints("0 test");
    scratch.file("program.pas", "mine");
    just(&scratch, &["scan", "program.pas"]).exits(0).prints("0 mine");
    assert_eq!(
        just(&scratch, &["min", r#"'a "\$HOME$"#]).exits(0).out,
        kleene(&["min", r#"'a "\$HOME$"#]).out
    );
    just(&scratch, &["dot", "(a|b)*abb"]).exits(0).prints("digraph");
}
