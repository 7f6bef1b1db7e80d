//! The binary, run as a user runs it. Tests that need an outside program are ignored by default.

mod common;
mod grammars;
mod output;
mod parsing;
mod peers;
mod recipes;
mod regular;
mod scan;
