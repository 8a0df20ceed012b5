//! The parsed files of a contract.

use std::sync::Arc;

use crate::source::FileId;
use crate::syntax::ast;

/// Every parsed file of one contract.
#[derive(Debug)]
pub(crate) struct Project {
    /// The files of the standard library's `common`, then the entry file, then each import as it
    /// is first met, depth first.
    pub modules: Vec<Module>,
}

#[derive(Debug)]
pub(crate) struct Module {
    /// [`FileId::ENTRY`] for the entry file.
    pub file: FileId,
    pub syntax: Arc<ast::File>,
    /// The file that each of `syntax.imports` names. `common` is visible without an import.
    pub imports: Vec<FileId>,
    /// Whether the file comes from the standard library.
    pub is_stdlib: bool,
    /// Whether it gives another contract's code, by a function that may have two names.
    pub is_generated: bool,
}
