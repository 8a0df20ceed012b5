//! Compiles Tolk source to TVM bytecode and ABI.

mod assemble;
mod diagnostic;
mod ir;
mod hir;
mod layout;
mod limits;
mod lower;
mod project;
mod source;
mod syntax;
mod types;

pub use diagnostic::{Diagnostic, Label, Severity};
pub use source::{FileId, Position, SourceFile, Sources, Span};
