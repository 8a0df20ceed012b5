//! Source files, places in them, and interned names.

mod file;
mod span;
mod symbol;

pub use file::{Position, SourceFile, Sources};
pub use span::{FileId, Span};
pub(crate) use symbol::Symbol;
