//! The `THROW` family, run here so that an observer learns of each exception.

use tycho_vm::Stack;

use super::state::{Fault, Machine};

pub(super) fn throw(machine: &mut Machine<'_, '_>, opcode: u16) -> Result<i32, Fault> {
    // The condition is 0 for none, 1 for `IF` and 2 for `IFNOT`.
    let (code, condition, has_argument) = match opcode {
        ..0xf2c0 => (Some(machine.fetch(16)? & 0x3f), opcode >> 6 & 3, false),
        0xf2c0..0xf2f0 => {
            let code = machine.fetch(24)? & 0x7ff;
            (Some(code), opcode >> 4 & 3, opcode & 8 != 0)
        }
        _ => (None, opcode >> 1 & 3, machine.fetch(16)? & 1 != 0),
    };
    let count = usize::from(code.is_none()) + usize::from(condition != 0);
    let stack = machine.operands(count + usize::from(has_argument))?;
    let throws = condition == 0 || stack.pop_bool()? == (condition == 1);
    let code = match code {
        Some(code) => code,
        None => stack.pop_smallint_range(0, 0xffff)?,
    };
    let argument = has_argument.then(|| stack.pop()).transpose()?;
    if !throws {
        return Ok(0);
    }
    machine.throw(code as i32, argument.unwrap_or_else(Stack::make_zero))
}
