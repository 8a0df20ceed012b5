//! The instructions on which tycho-vm 0.3 differs from TON's TVM, and what makes them agree.
//!
//! The worst is that it stores a negative number in an unsigned field as its magnitude. A contract
//! that overdraws a balance would pass its tests, and throw on the network.

use num_bigint::{BigInt, Sign};
use num_traits::ToPrimitive;
use tycho_types::util::BigIntExt;
use tycho_vm::{RcStackValue, SafeRc, StackValueType, VmError, VmException, VmResult, VmState};

/// The gas of a 16-bit instruction.
const GAS: u64 = 26;

/// Runs the instruction that starts with these 16 bits.
pub(super) fn step(vm: &mut VmState<'_>, opcode: u16) -> Result<i32, VmException> {
    let result = match opcode {
        0xd710..=0xd717 => preload_padded(vm),
        0xe3c0..=0xe3ff => jump_on_bit(vm, opcode),
        0xf45a | 0xf464 | 0xf465 => delete_by_integer(vm, true),
        0xf45b | 0xf466 | 0xf467 => delete_by_integer(vm, false),
        _ => match written_integer(opcode) {
            Some((depth, signed)) => write_integer(vm, depth, signed),
            None => vm.step(),
        },
    };
    result.map_err(|error| exception(opcode, &error))
}

fn exception(opcode: u16, error: &VmError) -> VmException {
    use VmException::{CellOverflow, CellUnderflow, Fatal, IntOverflow, RangeCheck};

    match (opcode, error.as_exception()) {
        // STGRAMS and its relatives, dictionary writes, CDATASIZE: a number is out of range.
        (0xfa02..=0xfa07 | 0xf412..=0xf457 | 0xf46d..=0xf46f | 0xf940..=0xf943, IntOverflow) => {
            RangeCheck
        }
        // LDSTDADDR and its relatives: the address is of another kind.
        (0xfa40..=0xfa55, Fatal) => CellUnderflow,
        // SCHKBITS and its relatives: the slice is too short.
        (0xd741..=0xd743, CellOverflow) => CellUnderflow,
        (_, exception) => exception,
    }
}

fn operand<'a>(vm: &'a VmState<'_>, depth: usize) -> Option<&'a RcStackValue> {
    vm.stack.items.iter().rev().nth(depth)
}

fn replace_operand(vm: &mut VmState<'_>, depth: usize, value: RcStackValue) {
    if let Some(operand) = SafeRc::make_mut(&mut vm.stack)
        .items
        .iter_mut()
        .rev()
        .nth(depth)
    {
        *operand = value;
    }
}

/// How deep in the stack the integer is that the instruction writes, and whether with a sign.
fn written_integer(opcode: u16) -> Option<(usize, bool)> {
    let is_even = opcode & 1 == 0;
    Some(match opcode {
        // STI and STU
        0xca00..=0xcbff => (1, opcode < 0xcb00),
        // Their long forms: bit 1 reverses the operands, and without bit 3 the width is one too.
        0xcf00..=0xcf0f => {
            let depth = usize::from(opcode & 0b10 == 0) + usize::from(opcode & 0b1000 == 0);
            (depth, is_even)
        }
        // STILE4 to STULE8
        0xcf28..=0xcf2b => (1, is_even),
        // STGRAMS and STVARUINT32
        0xfa02 | 0xfa06 => (0, false),
        // DICTUSET and its relatives, for slices and references, and then for builders
        0xf412..=0xf43f if opcode & 0b110 == 0b110 => (2, false),
        0xf441..=0xf457 | 0xf46f if opcode & 0b11 == 0b11 => (2, false),
        _ => return None,
    })
}

/// Swaps NaN, or a negative number for an unsigned field, for a number too large for any field.
/// tycho-vm refuses that at the same point, and for the same gas, as TON refuses the original.
fn write_integer(vm: &mut VmState<'_>, depth: usize, signed: bool) -> VmResult<i32> {
    let never_fits = |value: &&RcStackValue| match value.as_int() {
        Some(number) => !signed && number.sign() == Sign::Minus,
        None => value.raw_ty() == StackValueType::Int as u8,
    };
    let Some(original) = operand(vm, depth).filter(never_fits).cloned() else {
        return vm.step();
    };
    let height = vm.stack.depth() - depth;
    replace_operand(
        vm,
        depth,
        SafeRc::new_dyn_value(BigInt::from(1) << 1024_u32),
    );
    let status = vm.step()?;
    // Only a quiet form gets here, and it leaves the number where it was.
    replace_operand(vm, vm.stack.depth().saturating_sub(height), original);
    Ok(status)
}

/// `DICTIDEL` and its relatives, which tycho-vm lets report a key out of range as absent.
fn delete_by_integer(vm: &mut VmState<'_>, signed: bool) -> VmResult<i32> {
    let integer = |depth| operand(vm, depth)?.as_int();
    let (Some(key), Some(width)) = (integer(2), integer(0).and_then(BigInt::to_u16)) else {
        return vm.step();
    };
    if key.has_correct_sign(signed) && key.bitsize(signed) <= width {
        return vm.step();
    }
    let error = VmError::IntegerOutOfRange {
        min: 0,
        max: width as isize,
        actual: key.bitsize(signed).to_string(),
    };
    vm.steps += 1;
    vm.gas.try_consume(GAS)?;
    Err(error.into())
}

/// `PLDUZ`, after which tycho-vm leaves the slice advanced.
fn preload_padded(vm: &mut VmState<'_>) -> VmResult<i32> {
    let slice = operand(vm, 0).cloned();
    let status = vm.step()?;
    if let Some(slice) = slice {
        replace_operand(vm, 1, slice);
    }
    Ok(status)
}

/// `IFBITJMPREF` and `IFNBITJMPREF`, whose operand tycho-vm does not read.
fn jump_on_bit(vm: &mut VmState<'_>, opcode: u16) -> VmResult<i32> {
    vm.steps += 1;
    vm.gas.try_consume(GAS)?;
    let target = vm.code.apply().get_reference_cloned(0);
    let target = target.map_err(|_| VmError::InvalidOpcode)?;
    vm.code.range_mut().skip_first(16, 1)?;

    let stack = SafeRc::make_mut(&mut vm.stack);
    let number = stack.pop_int()?;
    let (is_set, jumps_if_clear) = (number.bit((opcode & 0x1f).into()), opcode & 0x20 != 0);
    stack.push_raw(number)?;
    if is_set == jumps_if_clear {
        return Ok(0);
    }
    let continuation = vm.ref_to_cont(target)?;
    vm.jump(continuation)
}
