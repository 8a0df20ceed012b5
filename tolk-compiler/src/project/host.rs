//! The way from loading a project back to the compiler, for the code of other contracts.

use std::path::{Path, PathBuf};

use tycho_types::cell::Cell;

use crate::api::Input;
use crate::diagnostic::Report;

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
