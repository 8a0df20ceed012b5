//! Loads and parses an entry file and all that it imports.

use crate::source::FileId;
use crate::syntax::ast;

/// Every parsed file of one contract.
#[derive(Debug)]
pub(crate) struct Project {
    /// The standard library's `common`, then the entry file, then each import as it is first met,
    /// depth first.
    pub modules: Vec<Module>,
}

#[derive(Debug)]
pub(crate) struct Module {
    /// [`FileId::ENTRY`] for the entry file.
    pub file: FileId,
    pub syntax: ast::File,
    /// The file that each of `syntax.imports` names. `common` is visible without an import.
    pub imports: Vec<FileId>,
    /// Whether the file comes from the standard library.
    pub is_stdlib: bool,
}
