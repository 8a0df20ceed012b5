//! The last stage: instructions to cells. Also the parser of `asm` bodies.

mod cells;
mod error;
mod fift;
#[cfg(test)]
mod tests;

pub(crate) use cells::{Entry, assemble};
pub(crate) use error::{AsmError, AssembleError};
pub(crate) use fift::parse_asm;
