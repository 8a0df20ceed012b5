//! Calls, jumps, returns, conditions and loops.

use tycho_vm::{AgainCont, PushIntCont, RcCont, RepeatCont, SaveCr, UntilCont, WhileCont};

use super::operands::{Operands, count_in};
use super::state::{Fault, Machine, Status};
use super::transfer::{Count, call, give_back, jump};

fn go(machine: &mut Machine<'_, '_>, target: RcCont, returns: bool) -> Status {
    match returns {
        true => call(machine.vm, target, None, None),
        false => jump(machine.vm, target, None),
    }
}

fn nibble(bits: u32) -> Count {
    Some(bits as u16 & 0xf)
}

fn push_rest_of_code(machine: &mut Machine<'_, '_>) -> Result<(), Fault> {
    let code = machine.vm.code.clone();
    Ok(machine.stack().push(code)?)
}

/// Takes the continuation that lies on `passed` values.
fn pop_target_above(machine: &mut Machine<'_, '_>, passed: Count) -> Result<RcCont, Fault> {
    let count = usize::from(passed.unwrap_or(0)) + 1;
    Ok(machine.operands(count)?.pop_cont()?)
}

/// `EXECUTE` and the `CALLXARGS` family.
pub(super) fn call_operand(machine: &mut Machine<'_, '_>, bits: u32) -> Status {
    let (returned, passed) = match bits {
        0xd8 => (None, None),
        0xda00..=0xdaff => (nibble(bits), nibble(bits >> 4)),
        0xdb00..=0xdb0f => (None, nibble(bits)),
        _ => {
            let stack = machine.operands(3)?;
            (stack.pop_count_or_all(254)?, stack.pop_count_or_all(254)?)
        }
    };
    let target = machine.stack().pop_cont()?;
    call(machine.vm, target, passed, returned)
}

/// `JMPX`, `JMPXDATA` and the `JMPXARGS` family.
pub(super) fn jump_to_operand(machine: &mut Machine<'_, '_>, bits: u32) -> Status {
    if bits == 0xdb3a {
        let passed = machine.operands(2)?.pop_count_or_all(254)?;
        let target = pop_target_above(machine, passed)?;
        return jump(machine.vm, target, passed);
    }
    let target = machine.stack().pop_cont()?;
    if bits == 0xdb35 {
        push_rest_of_code(machine)?;
    }
    jump(
        machine.vm,
        target,
        nibble(bits).filter(|_| bits >> 4 == 0xdb1),
    )
}

/// The `CALLCC` family, which passes the current continuation as a value.
pub(super) fn call_with_current(machine: &mut Machine<'_, '_>, bits: u32) -> Status {
    let (returned, passed) = match bits {
        0xdb34 => (None, None),
        0xdb3b => {
            let stack = machine.operands(3)?;
            (stack.pop_count_or_all(254)?, stack.pop_count_or_all(254)?)
        }
        _ => (count_in(bits), nibble(bits >> 4)),
    };
    let target = pop_target_above(machine, passed)?;
    let current = machine.vm.extract_cc(SaveCr::C0_C1, passed, returned)?;
    machine.stack().push_raw(current)?;
    jump(machine.vm, target, None)
}

/// `CALLREF`, `JMPREF` and `JMPREFDATA`.
pub(super) fn go_to_reference(machine: &mut Machine<'_, '_>, bits: u32) -> Status {
    let code = machine.fetch_reference()?;
    let target = machine.vm.ref_to_cont(code)?;
    if bits == 0xdb3e {
        push_rest_of_code(machine)?;
    }
    go(machine, target, bits == 0xdb3c)
}

/// `CALLDICT` and `JMPDICT`.
pub(super) fn go_to_method(machine: &mut Machine<'_, '_>, bits: u32) -> Status {
    let is_short = bits >> 8 == 0xf0;
    let id = bits & if is_short { 0xff } else { 0x3fff };
    machine.stack().push_int(id)?;
    let selector = machine.vm.cr.c[3].clone().ok_or(Fault::TYPE)?;
    go(machine, selector, is_short || bits & 0x4000 == 0)
}

/// `BOOLEVAL`: the code's return through `c0` or `c1` becomes a flag.
pub(super) fn evaluate(machine: &mut Machine<'_, '_>, _: u32) -> Status {
    let target = machine.stack().pop_cont()?;
    let current = machine.vm.extract_cc(SaveCr::C0_C1, None, None)?;
    for (register, value) in [(0, -1), (1, 0)] {
        let next = current.clone();
        machine.vm.cr.c[register] = Some(PushIntCont { value, next }.into());
    }
    jump(machine.vm, target, None)
}

/// The returns that do not depend on a condition, and `RETBOOL`.
pub(super) fn leave(machine: &mut Machine<'_, '_>, bits: u32) -> Status {
    let (is_alternative, passed) = match bits {
        0xdb30 => (false, None),
        0xdb31 => (true, None),
        0xdb32 => (!machine.stack().pop_bool()?, None),
        0xdb39 => (false, machine.stack().pop_count_or_all(254)?),
        0xdb3f => push_rest_of_code(machine).map(|()| (false, None))?,
        _ => (false, nibble(bits)),
    };
    give_back(machine.vm, is_alternative, passed)
}

/// Takes the flag of a conditional instruction, whose `IFNOT` form has an odd opcode.
fn holds(machine: &mut Machine<'_, '_>, bits: u32) -> Result<bool, Fault> {
    Ok(machine.stack().pop_bool()? == (bits & 1 == 0))
}

/// `IFRET` and `IFRETALT`.
pub(super) fn leave_if(machine: &mut Machine<'_, '_>, bits: u32) -> Status {
    match holds(machine, bits)? {
        true => give_back(machine.vm, bits > 0xff, None),
        false => Ok(0),
    }
}

/// `IF` and `IFJMP`.
pub(super) fn go_if(machine: &mut Machine<'_, '_>, bits: u32) -> Status {
    let target = machine.operands(2)?.pop_cont()?;
    match holds(machine, bits)? {
        true => go(machine, target, bits < 0xe0),
        false => Ok(0),
    }
}

/// `IFREF` and `IFJMPREF`.
pub(super) fn go_to_reference_if(machine: &mut Machine<'_, '_>, bits: u32) -> Status {
    let code = machine.fetch_reference()?;
    if !holds(machine, bits)? {
        return Ok(0);
    }
    let target = machine.vm.ref_to_cont(code)?;
    go(machine, target, bits & 2 == 0)
}

/// `IFELSE`, where either branch, or both, may be a reference.
pub(super) fn call_either(machine: &mut Machine<'_, '_>, bits: u32) -> Status {
    let references = if bits == 0xe2 { 0 } else { bits & 3 };
    let then = (references & 1 != 0)
        .then(|| machine.fetch_reference())
        .transpose()?;
    let otherwise = (references & 2 != 0)
        .then(|| machine.fetch_reference())
        .transpose()?;
    let stack = machine.operands(3 - references.count_ones() as usize)?;
    let popped_otherwise = otherwise.is_none().then(|| stack.pop_cont()).transpose()?;
    let popped_then = then.is_none().then(|| stack.pop_cont()).transpose()?;
    let (code, popped) = match stack.pop_bool()? {
        true => (then, popped_then),
        false => (otherwise, popped_otherwise),
    };
    let loaded = code.map(|code| machine.vm.ref_to_cont(code)).transpose()?;
    go(machine, loaded.or(popped).ok_or(Fault::TYPE)?, true)
}

/// `IFBITJMP` and `IFNBITJMP`, to an operand or to a reference.
pub(super) fn jump_on_bit(machine: &mut Machine<'_, '_>, bits: u32) -> Status {
    let code = (bits & 0x40 != 0)
        .then(|| machine.fetch_reference())
        .transpose()?;
    let stack = machine.operands(1 + usize::from(code.is_none()))?;
    let popped = code.is_none().then(|| stack.pop_cont()).transpose()?;
    let number = stack.pop_int()?;
    let (is_set, jumps_if_clear) = (number.bit((bits & 0x1f).into()), bits & 0x20 != 0);
    stack.push_raw(number)?;
    if is_set == jumps_if_clear {
        return Ok(0);
    }
    let loaded = code.map(|code| machine.vm.ref_to_cont(code)).transpose()?;
    go(machine, loaded.or(popped).ok_or(Fault::TYPE)?, false)
}

/// `REPEAT`, `UNTIL` and `WHILE`. An `END` form loops over the rest of the code and then returns,
/// and a `BRK` form makes `c1` leave the loop.
pub(super) fn start_loop(machine: &mut Machine<'_, '_>, bits: u32) -> Status {
    const REPEAT: u32 = 0x4;
    const WHILE: u32 = 0x8;

    let (kind, is_rest, has_break) = (bits & 0xe, bits & 1 != 0, bits > 0xff);
    let stack =
        machine.operands(usize::from(!is_rest) + usize::from(matches!(kind, REPEAT | WHILE)))?;
    let body = (!is_rest).then(|| stack.pop_cont()).transpose()?;
    let condition = (kind == WHILE).then(|| stack.pop_cont()).transpose()?;
    let count = (kind == REPEAT).then(|| stack.pop_within(i32::MIN..=i32::MAX));
    let (count, vm) = (count.transpose()?, &mut *machine.vm);
    let (body, after) = match (body, count) {
        (Some(_), Some(..=0)) => return Ok(0),
        (None, Some(..=0)) => return give_back(vm, false, None),
        (Some(body), _) => (body, vm.extract_cc(SaveCr::C0, None, None)?),
        (None, _) => {
            let body = vm.extract_cc(SaveCr::NONE, None, None)?;
            (body, vm.cr.c[0].clone().ok_or(Fault::TYPE)?)
        }
    };
    let after = vm.c1_envelope_if(has_break, after, true);
    let (first, next): (RcCont, RcCont) = match (count, condition) {
        (Some(count), _) => {
            let count = count.unsigned_abs().into();
            return jump(vm, RepeatCont { count, body, after }.into(), None);
        }
        (_, Some(cond)) => {
            let check_cond = true;
            (
                cond.clone(),
                WhileCont {
                    check_cond,
                    cond,
                    body,
                    after,
                }
                .into(),
            )
        }
        _ => (body.clone(), UntilCont { body, after }.into()),
    };
    if !first.has_c0() {
        vm.set_c0(next);
    }
    jump(vm, first, None)
}

/// `AGAIN`, with the same forms as the other loops.
pub(super) fn start_endless_loop(machine: &mut Machine<'_, '_>, bits: u32) -> Status {
    let (is_rest, has_break) = (bits & 1 != 0, bits > 0xff);
    if has_break && is_rest {
        machine.vm.c1_save_set();
    } else if has_break {
        machine.vm.cr.c[1] = Some(machine.vm.extract_cc(SaveCr::C0_C1, None, None)?);
    }
    let body = match is_rest {
        true => machine.vm.extract_cc(SaveCr::NONE, None, None)?,
        false => machine.stack().pop_cont()?,
    };
    jump(machine.vm, AgainCont { body }.into(), None)
}
