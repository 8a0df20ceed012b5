//! Instructions that bind arguments or registers to a continuation.

use tycho_vm::{
    ArgContExt, ControlData, GasConsumer, OrdCont, RcCont, RcStackValue, SafeRc, VmError,
};

use super::operands::{Operands, count_in};
use super::state::{Fault, Machine, Status};

/// More values than a stack holds in practice. Like TON's own mark, it is written as zero.
const UNREACHABLE_COUNT: u16 = 0xe000;

/// Changes what a continuation carries, giving it a place for that if it has none.
pub(super) fn edit(
    continuation: &mut RcCont,
    change: impl FnOnce(&mut ControlData) -> Result<(), Fault>,
) -> Result<(), Fault> {
    if let Some(data) = SafeRc::make_mut(continuation).get_control_data_mut() {
        return change(data);
    }
    let mut data = ControlData::default();
    change(&mut data)?;
    let ext = continuation.clone();
    *continuation = ArgContExt { data, ext }.into();
    Ok(())
}

/// How many values to bind, and how many more the continuation is to expect.
fn binding(machine: &mut Machine<'_, '_>, bits: u32) -> Result<(usize, Option<u16>), Fault> {
    if bits >> 8 != 0xed {
        return Ok(((bits >> 4 & 0xf) as usize, count_in(bits)));
    }
    let stack = machine.operands(2)?;
    let expected = stack.pop_count_or_all(255)?;
    match bits {
        0xed12 => Ok((0, expected)),
        _ => Ok((stack.pop_within(0..=255)?, expected)),
    }
}

fn bind(
    data: &mut ControlData,
    values: impl ExactSizeIterator<Item = RcStackValue>,
    gas: &GasConsumer<'_>,
) -> Result<(), Fault> {
    if let Some(expected) = &mut data.nargs {
        let left = usize::from(*expected).checked_sub(values.len());
        *expected = left.ok_or(Fault::STACK_OVERFLOW)? as u16;
    }
    let bound = SafeRc::make_mut(data.stack.get_or_insert_default());
    bound.items.extend(values);
    Ok(gas.try_consume_stack_depth_gas(bound.depth())?)
}

/// `SETCONTARGS`, `SETCONTVARARGS` and `SETNUMVARARGS`.
pub(super) fn bind_arguments(machine: &mut Machine<'_, '_>, bits: u32) -> Status {
    let (count, expected) = binding(machine, bits)?;
    let (stack, gas) = machine.operands_and_gas(count + 1)?;
    let mut continuation = stack.pop_cont()?;
    if count > 0 {
        let values = stack.items.drain(stack.depth() - count..);
        edit(&mut continuation, |data| bind(data, values, gas))?;
    }
    if let Some(expected) = expected {
        edit(&mut continuation, |data| {
            // One that needs more than it is to get can never be entered.
            if *data.nargs.get_or_insert(expected) > expected {
                data.nargs = Some(UNREACHABLE_COUNT);
            }
            Ok(())
        })?;
    }
    stack.push_raw(continuation)?;
    Ok(0)
}

/// `RETURNARGS` and `RETURNVARARGS`: all but the top values are bound to `c0`.
pub(super) fn return_arguments(machine: &mut Machine<'_, '_>, bits: u32) -> Status {
    let kept = match bits {
        0xed10 => machine.stack().pop_within(0..=255)?,
        _ => (bits & 0xf) as usize,
    };
    let mut caller = machine.vm.cr.c[0].clone().ok_or(Fault::TYPE)?;
    let (stack, gas) = machine.operands_and_gas(kept)?;
    if stack.depth() > kept {
        let values = stack.items.drain(..stack.depth() - kept);
        edit(&mut caller, |data| bind(data, values, gas))?;
        machine.vm.set_c0(caller);
    }
    Ok(0)
}

/// `BLESSARGS` and `BLESSVARARGS`.
pub(super) fn bless(machine: &mut Machine<'_, '_>, bits: u32) -> Status {
    let (count, expected) = binding(machine, bits)?;
    let (stack, gas) = machine.operands_and_gas(count + 1)?;
    let mut blessed = OrdCont::simple(SafeRc::unwrap_or_clone(stack.pop_cs()?), 0);
    let values = stack.items.drain(stack.depth() - count..);
    bind(&mut blessed.data, values, gas)?;
    blessed.data.nargs = expected;
    stack.push(blessed)?;
    Ok(0)
}

/// Saves a register in a continuation. From version 14 one saved already is no error.
fn save(
    continuation: &mut RcCont,
    register: usize,
    value: RcStackValue,
    version: u32,
) -> Result<(), Fault> {
    edit(continuation, |data| {
        match data.save.define(register, value) {
            Err(error) if version >= 14 && matches!(*error, VmError::ControlRegisterRedefined) => {
                Ok(())
            }
            result => Ok(result?),
        }
    })
}

fn current(machine: &Machine<'_, '_>, register: usize) -> Result<RcStackValue, Fault> {
    let value = machine.vm.cr.get_as_stack_value(register);
    value.ok_or(Fault::TYPE)
}

/// `SETCONTCTR`, `SETRETCTR`, `SETALTCTR`, `SAVECTR` and `SAVEALTCTR`.
pub(super) fn save_register(machine: &mut Machine<'_, '_>, bits: u32) -> Status {
    let register = (bits & 0xf) as usize;
    let (holder, value) = match bits >> 4 & 0xf {
        6 => return save_operand(machine, register),
        7 => (0, machine.stack().pop()?),
        8 => (1, machine.stack().pop()?),
        0xa => (0, current(machine, register)?),
        _ => (1, current(machine, register)?),
    };
    let mut continuation = machine.vm.cr.c[holder].clone().ok_or(Fault::TYPE)?;
    save(&mut continuation, register, value, machine.version)?;
    machine.vm.cr.c[holder] = Some(continuation);
    Ok(0)
}

fn save_operand(machine: &mut Machine<'_, '_>, register: usize) -> Status {
    let version = machine.version;
    let stack = machine.operands(2)?;
    let mut continuation = stack.pop_cont()?;
    save(&mut continuation, register, stack.pop()?, version)?;
    stack.push_raw(continuation)?;
    Ok(0)
}

/// `SETCONTCTRX`, `SETCONTCTRMANY` and `SETCONTCTRMANYX`.
pub(super) fn set_saved_registers(machine: &mut Machine<'_, '_>, bits: u32) -> Status {
    const ABSENT_REGISTER: usize = 6;

    let mask = match bits {
        0xede2 => {
            return match machine.operands(3)?.pop_within(0..=7)? {
                ABSENT_REGISTER => Err(Fault::RANGE),
                register => save_operand(machine, register),
            };
        }
        0xede4 => machine.operands(2)?.pop_within(0..=255)?,
        _ => bits & 0xff,
    };
    if mask >> ABSENT_REGISTER & 1 != 0 {
        return Err(Fault::RANGE);
    }
    let mut continuation = machine.stack().pop_cont()?;
    for register in (0..8).filter(|register| mask >> register & 1 != 0) {
        let value = current(machine, register)?;
        save(&mut continuation, register, value, machine.version)?;
    }
    machine.stack().push_raw(continuation)?;
    Ok(0)
}

/// `THENRETALT`: the continuation returns to the present `c1`.
pub(super) fn then_return_alternatively(machine: &mut Machine<'_, '_>, _: u32) -> Status {
    let mut continuation = machine.stack().pop_cont()?;
    edit(&mut continuation, |data| {
        data.save.define_c0(&machine.vm.cr.c[1]);
        Ok(())
    })?;
    machine.stack().push_raw(continuation)?;
    Ok(0)
}
