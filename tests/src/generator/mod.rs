//! Writes random Tolk programs, and the calls with which to test them.
//!
//! What a program may contain is in the rules under `tests/grammar`, whose README has their notation.
//! `grammar` reads the rules, `expand` follows them, and `types` and `program` make what they refer to.

mod binding;
mod calls;
mod expand;
mod grammar;
mod program;
mod scope;
mod shrink;
mod tree;
mod types;

pub use program::{PROGRAMS_PER_FILE, Program};
pub use shrink::shrink;
pub use tree::Node;
