//! Turns source text into a syntax tree.

pub(crate) mod ast;
