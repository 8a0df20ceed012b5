//! Loads and parses an entry file and all that it imports.

mod generated;
mod import;
mod loader;
mod manifest;

use std::path::{Path, PathBuf};
use std::sync::Arc;

use tycho_types::cell::Cell;

pub(crate) use loader::load;

use crate::api::Input;
use crate::diagnostic::Report;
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
}

/// What loading needs from the compilation around it.
pub(crate) trait Host {
    /// Records a file on disk that the outcome depends on.
    fn depend_on(&mut self, path: PathBuf);

    /// Reads code that was compiled earlier. The error completes "cannot read `file`: …".
    fn read_code(&mut self, path: &Path) -> Result<Cell, String>;

    /// Compiles another contract, whose code this one embeds.
    fn code_of(&mut self, input: &Input) -> Result<Cell, Unavailable>;
}

/// Why another contract's code cannot be had.
pub(crate) enum Unavailable {
    /// It would have to contain this contract's code.
    Cycle,
    Failed(Report),
}
