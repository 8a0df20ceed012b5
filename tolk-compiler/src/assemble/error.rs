//! What the assembler refuses.

use std::fmt;
use std::ops::Range;

use crate::tvm::ProcId;

/// Code that TVM cannot hold.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct AssembleError {
    /// The procedure at fault, if one is.
    pub(crate) proc: Option<ProcId>,
    pub(crate) message: String,
}

impl AssembleError {
    pub(super) fn new(message: String) -> AssembleError {
        AssembleError {
            proc: None,
            message,
        }
    }
}

impl fmt::Display for AssembleError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

/// A fault in the text of an `asm` body.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct AsmError {
    /// The bytes of the word at fault.
    pub(crate) range: Range<usize>,
    pub(crate) message: String,
}
