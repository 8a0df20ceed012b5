//! Throwing and catching.

use num_bigint::BigInt;
use tycho_vm::{RcStackValue, SafeRc, SaveCr, Stack};

use super::continuations::edit;
use super::operands::Operands;
use super::state::{Fault, Machine, Status};
use super::transfer::jump;

/// Enters the handler in `c2`.
pub(in crate::tvm) fn raise(
    machine: &mut Machine<'_, '_>,
    code: i32,
    argument: RcStackValue,
) -> Status {
    machine.raised = Some(code);
    let vm = &mut *machine.vm;
    vm.stack = SafeRc::new(Stack::with_items(vec![argument, BigInt::from(code).into()]));
    vm.gas.try_consume_exception_gas()?;
    let handler = vm.cr.c[2].clone().ok_or(Fault::TYPE)?;
    jump(vm, handler, None)
}

/// `TRY` and `TRYARGS`.
pub(super) fn catch(machine: &mut Machine<'_, '_>, bits: u32) -> Status {
    let counts = (bits as u16 >> 4 & 0xf, bits as u16 & 0xf);
    let (passed, returned) = (bits != 0xf2ff).then_some(counts).unzip();
    let stack = machine.operands(2 + usize::from(passed.unwrap_or(0)))?;
    let (mut handler, body) = (stack.pop_cont()?, stack.pop_cont()?);
    let vm = &mut *machine.vm;
    let outer_handler = vm.cr.c[2].clone();
    let after = Some(vm.extract_cc(SaveCr::FULL, passed, returned)?);
    edit(&mut handler, |data| {
        data.save.define_c0(&after);
        data.save.define_c2(&outer_handler);
        Ok(())
    })?;
    (vm.cr.c[0], vm.cr.c[2]) = (after, Some(handler));
    jump(vm, body, None)
}

/// The `THROW` family.
pub(super) fn throw(machine: &mut Machine<'_, '_>, bits: u32) -> Status {
    // The condition is 0 for none, 1 for `IF` and 2 for `IFNOT`.
    let (code, condition, has_argument) = match bits {
        0xf200..=0xf2bf => (Some(bits & 0x3f), bits >> 6 & 3, false),
        0xf2f0..=0xf2f5 => (None, bits >> 1 & 3, bits & 1 != 0),
        _ => (Some(bits & 0x7ff), bits >> 12 & 3, bits & 0x800 != 0),
    };
    let count = usize::from(code.is_none()) + usize::from(condition != 0);
    let stack = machine.operands(count + usize::from(has_argument))?;
    let throws = condition == 0 || stack.pop_bool()? == (condition == 1);
    let code = match code {
        Some(code) => code,
        None => stack.pop_within(0..=0xffff)?,
    };
    let argument = has_argument.then(|| stack.pop()).transpose()?;
    if !throws {
        return Ok(0);
    }
    raise(
        machine,
        code as i32,
        argument.unwrap_or_else(Stack::make_zero),
    )
}
