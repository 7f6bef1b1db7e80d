//! Each algorithm against something independent of it, on seeded random grammars.

mod analysis;
mod common;
mod notations;
mod parsers;
mod transformations;
