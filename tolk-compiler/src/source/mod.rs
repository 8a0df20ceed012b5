//! Source files, how they are read, places in them, and interned names.

mod decode;
pub(crate) mod disk;
mod file;
mod span;
mod symbol;

pub(crate) use decode::decode;
pub use file::{Position, SourceFile, Sources};
pub use span::{FileId, Span};
pub(crate) use symbol::Symbol;
