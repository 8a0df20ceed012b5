//! The last stage: instructions to cells. Also the parser of `asm` bodies.

mod bits;
mod code;
mod encode;
mod error;
mod instr;
mod listing;
mod opcode;
mod operand;

pub(crate) use code::{Code, Item, Module, Proc, ProcId};
pub(crate) use error::{AsmError, AssembleError};
pub(crate) use instr::Instr;
pub(crate) use opcode::Opcode;

/// Lays out a contract's code.
pub(crate) fn assemble(_module: &Module) -> Result<tycho_types::cell::Cell, AssembleError> {
    Err(AssembleError {
        proc: None,
        message: "cell layout is not supported yet".into(),
    })
}

/// Parses the strings of an `asm` body, joined by line breaks.
pub(crate) fn parse_asm(text: &str) -> Result<Code, AsmError> {
    Err(AsmError {
        range: 0..text.len(),
        message: "`asm` is not supported yet".into(),
    })
}
