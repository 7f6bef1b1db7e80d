//! Each algorithm against something independent of it.

mod common;
mod conversions;
mod regexes;
mod scanning;
