//! The syntax tree. Later stages see it only if the source had no syntax error, so it has no
//! error nodes.

mod expr;
mod item;
mod stmt;
mod ty;

pub(crate) use expr::*;
pub(crate) use item::*;
pub(crate) use stmt::*;
pub(crate) use ty::*;

use crate::source::{Span, Symbol};

/// A name as written, without its backticks.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Ident {
    pub name: Symbol,
    pub span: Span,
}

/// A string literal, with its escapes resolved.
#[derive(Clone, Debug)]
pub(crate) struct StrLit {
    pub value: String,
    pub span: Span,
}

/// The `///` lines above a declaration, each without its slashes and the one space after them.
pub(crate) type Doc = Vec<String>;
