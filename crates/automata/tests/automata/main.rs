//! Each algorithm against something independent of it.

mod common;
mod regexes;
mod scanning;
