//! The last stage: instructions to cells. Also the parser of `asm` bodies.

mod bits;
mod cells;
mod code;
mod encode;
mod error;
mod fift;
mod instr;
mod listing;
mod opcode;
mod operand;
#[cfg(test)]
mod tests;

pub(crate) use cells::assemble;
pub(crate) use code::{Code, Item, Module, Proc, ProcId};
pub(crate) use error::{AsmError, AssembleError};
pub(crate) use fift::parse_asm;
pub(crate) use instr::Instr;
pub(crate) use opcode::Opcode;
