//! Runs Graphviz's `dot`.

use std::io::{self, Write};
use std::process::{Command, Stdio};

use crate::document::Graph;
use crate::failure::{Failure, Result};

/// Past this, `dot` takes minutes and nobody can read the result.
const MAX_EDGES_AND_NODES: usize = 2000;
/// Past this, `dot` is told to settle for a rougher layout.
const LARGE: usize = 300;

const INSTALL: &str = "install Graphviz: `sudo apt install graphviz` (Debian, Ubuntu), `brew install graphviz` (macOS) \
                       or `winget install graphviz` (Windows); --format dot needs nothing";

/// The graph laid out, in one of `dot`'s output formats.
pub fn draw(graph: &Graph, format: &str) -> Result<Vec<u8>> {
    let size = graph.nodes.len() + graph.edges.len();
    if size > MAX_EDGES_AND_NODES {
        let message = format!(
            "limit reached: the picture has {size} nodes and edges, and at most {MAX_EDGES_AND_NODES} are drawn"
        );
        return Err(Failure::with_help(message, "--format dot writes a graph of any size"));
    }
    let mut command = Command::new("dot");
    command
        .arg(format!("-T{format}"))
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped());
    if size > LARGE {
        command.args(["-Gnslimit=2", "-Gnslimit1=2", "-Gmclimit=0.3"]);
    } else if format == "png" {
        command.arg("-Gdpi=144");
    }
    let failed = |error: io::Error| match error.kind() {
        io::ErrorKind::NotFound => {
            Failure::with_help("pictures need Graphviz's `dot`, which was not found", INSTALL)
        }
        _ => Failure::new(format!("cannot run Graphviz's `dot`: {error}")),
    };
    let mut child = command.spawn().map_err(failed)?;
    let (mut input, source) =
        (child.stdin.take().expect("stdin is piped"), super::dot::source(graph));
    // If `dot` stops reading, its exit status says why.
    std::thread::spawn(move || input.write_all(&source));
    let output = child.wait_with_output().map_err(failed)?;
    if !output.status.success() {
        return Err(Failure::new(format!(
            "Graphviz's `dot` failed: {}",
            String::from_utf8_lossy(&output.stderr).trim()
        )));
    }
    Ok(output.stdout)
}
