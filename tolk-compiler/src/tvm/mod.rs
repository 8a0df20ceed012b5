//! The one description of TVM's instructions: how each is named and encoded, and what it costs.

pub(crate) mod alias;
pub(crate) mod bits;
mod code;
pub(crate) mod encode;
mod instr;
pub(crate) mod listing;
pub(crate) mod marks;
mod opcode;
pub(crate) mod operand;

pub(crate) use code::{Code, Item, Module, Proc, ProcId};
pub(crate) use instr::Instr;
pub(crate) use opcode::Opcode;
