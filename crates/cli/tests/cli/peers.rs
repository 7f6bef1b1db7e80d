//! Kleene against other implementations, on real inputs.

use std::process::Command;

use rayon::prelude::*;

use crate::common::*;

#[test]
#[ignore = "needs flex, a C compiler and fpc-source"]
fn fpc_source_scans_as_with_flex() {
    let scratch = Scratch::new();
    let (c_file, peer) = (scratch.path("pascal.c"), scratch.path("pascal"));
    Run::of(
        Command::new("flex")
            .args(["-Cf", "-o", &c_file])
            .arg(repository().join("bench/peers/pascal.l")),
    )
    .exits(0);
    Run::of(Command::new("cc").args(["-O2", "-o", &peer, &c_file])).exits(0);
    let listing = Run::of(Command::new("find").args([
        "/usr/share/fpcsrc",
        "-type",
        "f",
        "(",
        "-name",
        "*.pas",
        "-o",
        "-name",
        "*.pp",
        ")",
    ]));
    let files: Vec<&str> = listing.out.lines().collect();
    assert!(files.len() > 4000, "fpc-source is not installed");

    let clean = files.par_iter().filter(|file| {
        let (ours, theirs) =
            (kleene(&["scan", file, "--format", "tsv"]), Run::of(Command::new(&peer).arg(file)));
        assert!(ours.code < 2, "{file}: {}", ours.err);
        if theirs.code == 0 {
            // flex copies a legacy code page's bytes into the symbol table, where Kleene decodes them.
            let is_utf8 = std::str::from_utf8(&std::fs::read(file).unwrap()).is_ok();
            let compared = |run: &Run| {
                if is_utf8 {
                    run.out.clone()
                } else {
                    run.out.split("\n\n").next().unwrap().to_owned()
                }
            };
            assert!(ours.code == 0 && compared(&ours) == compared(&theirs), "{file} differs");
        }
        theirs.code == 0
    });
    let clean = clean.count();
    println!("{clean} of {} files are free of errors", files.len());
    assert!(clean * 100 > files.len() * 95);
}
