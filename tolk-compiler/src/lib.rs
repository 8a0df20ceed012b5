//! Compiles Tolk source to TVM bytecode and ABI.
//!
//! This is the compiler behind `tolk!` and `tolkc`. To use a contract from Rust, depend on
//! `tolk-runtime` instead.
//!
//! ```
//! use tolk_compiler::{Input, Options, compile};
//!
//! let source = Input::inline("sum.tolk", "fun main(a: int, b: int) { return a + b }");
//! let compiled = compile(&source, &Options::new())?;
//! assert!(compiled.code().is_some());
//!
//! let source = Input::inline("sum.tolk", "fun main() { return 1 + }");
//! let report = compile(&source, &Options::new()).unwrap_err();
//! assert!(report.to_string().starts_with("sum.tolk:1:25: error: expected an expression"));
//! # Ok::<(), tolk_compiler::Report>(())
//! ```

mod api;
mod assemble;
mod check;
mod diagnostic;
mod driver;
mod hir;
#[doc(hidden)]
pub mod interface;
mod ir;
mod layout;
mod limits;
mod lower;
mod nesting;
mod official;
mod optimize;
mod project;
mod resolve;
mod schedule;
mod source;
#[doc(hidden)]
pub mod source_map;
mod syntax;
mod tvm;
mod types;
mod validate;

pub use api::{Compiled, Goal, Input, Listing, Options};
pub use diagnostic::{Diagnostic, Label, Report, Severity};
pub use driver::compile;
#[doc(hidden)]
pub use driver::{compile_for, inputs};
pub use source::{FileId, Position, SourceFile, Sources, Span};
/// The crate whose `Cell` holds compiled code. Its version is part of this crate's API.
pub use tycho_types;

/// The version of the Tolk language that this compiler implements.
pub const LANGUAGE_VERSION: &str = "1.4.2";
