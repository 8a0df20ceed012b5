//! Writes `mulDivFloor` and its kin with a shift exactly where the official compiler does.
//!
//! ```text
//! mulDivFloor(a, b, 4)   →   2 MULRSHIFT#          mulDivFloor(a, 8, c)   →   3 LSHIFT#DIV
//! ```
//!
//! Before version 14 a shift takes NaN for a number, where the general instruction throws 4.

use crate::ir::{Asm, Block, Constants, OpKind, Prim, Value};
use crate::tvm::{Instr, Opcode};

/// The operand that becomes the shift, and the instruction that holds it.
pub(super) fn shift_in(
    prim: Prim,
    args: &[Value],
    constants: &Constants,
) -> Option<(usize, Instr)> {
    use Opcode::*;
    let (as_divisor, as_factor) = match prim {
        Prim::MulDiv => (MULRSHIFT_IMM, LSHIFT_IMM_DIV),
        Prim::MulDivRound => (MULRSHIFTR_IMM, LSHIFT_IMM_DIVR),
        Prim::MulDivCeil => (MULRSHIFTC_IMM, LSHIFT_IMM_DIVC),
        _ => return None,
    };
    let mut choices = [(2, as_divisor), (1, as_factor), (0, as_factor)].into_iter();
    choices.find_map(|(index, opcode)| {
        let exponent = constants.as_power_of_two(args[index])?;
        Some((index, Instr::new(opcode, &[exponent.into()])))
    })
}

pub(super) fn write(block: &mut Block, constants: &Constants) {
    for op in &mut block.ops {
        op.blocks
            .iter_mut()
            .for_each(|inner| write(inner, constants));
        if let Some((index, instr)) = op.prim().and_then(|it| shift_in(it, &op.args, constants)) {
            op.args.remove(index);
            op.kind = OpKind::Asm(Asm::new(vec![instr.into()]));
        }
    }
}
