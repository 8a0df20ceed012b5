//! Source files, how they are read, places in them, and interned names.

mod decode;
pub(crate) mod disk;
mod file;
mod site;
mod span;
mod symbol;

pub(crate) use decode::decode;
pub use file::{Position, SourceFile, Sources};
pub(crate) use site::{Place, PlaceId, Places, Role, Site};
pub use span::{FileId, Span};
pub(crate) use symbol::Symbol;
