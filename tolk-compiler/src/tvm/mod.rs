//! The one description of TVM's instructions: what each is, does and costs.
//!
//! `table` has the names, encodings and effects, `alias` Fift's other names, `signature` the
//! operands and exceptions, and `control` which of them throw, return and loop. What they do not
//! rule out, an instruction may do.

pub(crate) mod alias;
pub(crate) mod attach;
pub(crate) mod bits;
mod code;
mod control;
mod decode;
mod effects;
pub(crate) mod encode;
mod instr;
pub(crate) mod listing;
pub(crate) mod marks;
mod opcode;
pub(crate) mod operand;
mod row;
mod signature;
mod table;

pub(crate) use code::{Code, Item, Leftovers, Method, Module, Proc, ProcId};
pub(crate) use instr::Instr;
pub(crate) use row::{Effects, Top};
pub(crate) use signature::{Kinds, Signature};
pub(crate) use table::Opcode;
