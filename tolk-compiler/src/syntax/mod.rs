//! Turns source text into a syntax tree.

pub(crate) mod ast;
mod lexer;
mod literal;
mod parser;
mod token;

pub(crate) use lexer::first_token_with;
pub(crate) use parser::parse;
