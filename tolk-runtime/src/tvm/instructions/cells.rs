//! Writing integers, finishing cells, and a few ways to read them.

use num_traits::ToPrimitive;
use tycho_types::cell::{CellBuilder, CellContext, CellFamily, HashBytes, LoadMode, MAX_BIT_LEN};
use tycho_types::util::BigIntExt;
use tycho_vm::{OwnedCellSlice, SafeRc, Stack};

use super::operands::{Operands, fits};
use super::state::{Fault, Machine, Status};
use crate::Cell;
use crate::value::cell::exotic::library_hash;
use crate::value::cell::levels::with_true_hashes;

/// TON makes no deeper cell.
const MAX_DEPTH: u16 = 1024;

/// Makes a cell. The VM's gas meter, as the context, charges for it.
pub(super) fn build(builder: CellBuilder, context: &dyn CellContext) -> Result<Cell, Fault> {
    let cell = with_true_hashes(builder.build_ext(context)?);
    let highest_level = if cell.level() == 0 { 0 } else { 3 };
    let is_too_deep = (0..=highest_level).any(|level| cell.depth(level) > MAX_DEPTH);
    (!is_too_deep).then_some(cell).ok_or(Fault::CELL_OVERFLOW)
}

fn pop_owned_builder(stack: &mut Stack) -> Result<CellBuilder, Fault> {
    Ok(SafeRc::unwrap_or_clone(stack.pop_builder()?))
}

/// `ENDC` and `ENDXC`.
pub(super) fn end(machine: &mut Machine<'_, '_>, bits: u32) -> Status {
    let has_flag = bits == 0xcf23;
    let (stack, gas) = machine.operands_and_gas(1 + usize::from(has_flag))?;
    let is_exotic = has_flag && stack.pop_bool()?;
    let mut builder = pop_owned_builder(stack)?;
    builder.set_exotic(is_exotic);
    stack.push(build(builder, gas)?)?;
    Ok(0)
}

/// `BTOS`.
pub(super) fn builder_to_slice(machine: &mut Machine<'_, '_>, _: u32) -> Status {
    let stack = machine.stack();
    let cell = build(pop_owned_builder(stack)?, Cell::empty_context())?;
    stack.push(OwnedCellSlice::new_allow_exotic(cell))?;
    Ok(0)
}

/// `STBREF`, reversed or quiet.
pub(super) fn store_as_reference(machine: &mut Machine<'_, '_>, bits: u32) -> Status {
    let (reversed, quiet) = (bits & 4 != 0, bits != 0xcd && bits & 8 != 0);
    let (stack, gas) = machine.operands_and_gas(2)?;
    let (top, below) = (stack.pop_builder()?, stack.pop_builder()?);
    let is_full = !(if reversed { &below } else { &top }).has_capacity(0, 1);
    if is_full && !quiet {
        return Err(Fault::CELL_OVERFLOW);
    } else if is_full {
        stack.push_raw(below)?;
        stack.push_raw(top)?;
    } else {
        let (mut parent, child) = if reversed { (below, top) } else { (top, below) };
        let child = build(SafeRc::unwrap_or_clone(child), gas)?;
        SafeRc::make_mut(&mut parent).store_reference(child)?;
        stack.push_raw(parent)?;
    }
    if quiet {
        stack.push_bool(is_full)?;
    }
    Ok(0)
}

/// `STI` and `STU` in all their forms. tycho-vm stores a negative number in an unsigned field.
pub(super) fn store_integer(machine: &mut Machine<'_, '_>, bits: u32) -> Status {
    let immediate = Some((bits & 0xff) as u16 + 1);
    let (flags, width) = match bits {
        0xca00..=0xcbff => (bits >> 8 & 1, immediate),
        0xcf00..=0xcf07 => (bits, None),
        _ => (bits >> 8, immediate),
    };
    let (signed, reversed, quiet) = (flags & 1 == 0, flags & 2 != 0, flags & 4 != 0);
    let stack = machine.operands(2 + usize::from(width.is_none()))?;
    let width = match width {
        Some(width) => width,
        None => stack.pop_within(0..=256 + u16::from(signed))?,
    };
    let (number, mut builder) = if reversed {
        (stack.pop_int_or_nan()?, stack.pop_builder()?)
    } else {
        let builder = stack.pop_builder()?;
        (stack.pop_int_or_nan()?, builder)
    };
    let (fault, report) = match &number {
        _ if !builder.has_capacity(width, 0) => (Fault::CELL_OVERFLOW, -1),
        Some(number) if fits(number, width, signed) => {
            SafeRc::make_mut(&mut builder).store_bigint_truncate(number, width, signed)?;
            stack.push_raw(builder)?;
            if quiet {
                stack.push_zero()?;
            }
            return Ok(0);
        }
        _ => (Fault::RANGE, 1),
    };
    if !quiet {
        return Err(fault);
    }
    stack.push_raw(builder)?;
    stack.push_number(number.map(SafeRc::unwrap_or_clone), true)?;
    if !reversed {
        stack.swap(0, 1)?;
    }
    stack.push_int(report)?;
    Ok(0)
}

/// `STILE4` to `STULE8`.
pub(super) fn store_little_endian(machine: &mut Machine<'_, '_>, bits: u32) -> Status {
    let (signed, width) = (bits & 1 == 0, if bits & 2 == 0 { 32 } else { 64 });
    let stack = machine.operands(2)?;
    let (mut builder, number) = (stack.pop_builder()?, stack.pop_int_or_nan()?);
    if !builder.has_capacity(width, 0) {
        return Err(Fault::CELL_OVERFLOW);
    }
    let number = number.filter(|number| fits(number, width, signed));
    let number = number.and_then(|it| it.to_i128()).ok_or(Fault::RANGE)?;
    SafeRc::make_mut(&mut builder).store_raw(&number.to_le_bytes(), width)?;
    stack.push_raw(builder)?;
    Ok(0)
}

/// `STGRAMS` and its relatives.
pub(super) fn store_variable_integer(machine: &mut Machine<'_, '_>, bits: u32) -> Status {
    let (signed, length_bits) = (bits & 1 != 0, if bits & 4 == 0 { 4 } else { 5 });
    let stack = machine.operands(2)?;
    let (number, mut builder) = (stack.pop_int_or_nan()?, stack.pop_builder()?);
    let number = number.filter(|number| fits(number, ((1 << length_bits) - 1) * 8, signed));
    let number = number.ok_or(Fault::RANGE)?;
    let length = number.bitsize(signed).div_ceil(8);
    let target = SafeRc::make_mut(&mut builder);
    target.store_small_uint(length as u8, length_bits)?;
    target.store_bigint_truncate(&number, length * 8, signed)?;
    stack.push_raw(builder)?;
    Ok(0)
}

/// `PLDUZ`.
pub(super) fn preload_padded(machine: &mut Machine<'_, '_>, bits: u32) -> Status {
    let width = ((bits & 7) as u16 + 1) * 32;
    let stack = machine.stack();
    let slice = stack.pop_cs()?;
    let present = slice.range().size_bits().min(width);
    let number = slice.apply().load_bigint(present, false)? << (width - present);
    stack.push_raw(slice)?;
    stack.push(number)?;
    Ok(0)
}

/// `XLOAD` and `XLOADQ`: the cell itself, or the library that it refers to.
pub(super) fn resolve(machine: &mut Machine<'_, '_>, bits: u32) -> Status {
    let quiet = bits & 1 != 0;
    let (stack, gas) = machine.operands_and_gas(1)?;
    let loaded = gas.load_cell_as_slice(stack.pop_owned_cell()?, LoadMode::UseGas)?;
    let resolved = match library_hash(loaded.cell()).map(HashBytes) {
        Some(hash) => gas.libraries().find(&hash)?.or_else(|| {
            gas.set_missing_library(&hash);
            None
        }),
        None => Some(loaded.cell().clone()).filter(|cell| !cell.is_exotic()),
    };
    let found = resolved.is_some();
    match resolved {
        Some(cell) => stack.push(cell)?,
        None if quiet => {}
        None => return Err(Fault::CELL_UNDERFLOW),
    }
    if quiet {
        stack.push_bool(found)?;
    }
    Ok(0)
}

/// `SCHKBITS`, `SCHKREFS` and `SCHKBITREFS`, loud or quiet.
pub(super) fn check_slice(machine: &mut Machine<'_, '_>, bits: u32) -> Status {
    let stack = machine.operands(1 + (bits & 3).count_ones() as usize)?;
    let (references, data_bits) = match bits & 3 {
        1 => (0, stack.pop_within(0..=MAX_BIT_LEN)?),
        // Alone, the number of references has the bounds of a number of bits.
        2 => (stack.pop_within(0..=MAX_BIT_LEN)?, 0),
        _ => (stack.pop_within(0..=4)?, stack.pop_within(0..=MAX_BIT_LEN)?),
    };
    let size = stack.pop_cs()?.range().size();
    let has_enough = data_bits <= size.bits && references <= size.refs.into();
    if bits & 4 != 0 {
        stack.push_bool(has_enough)?;
    } else if !has_enough {
        return Err(Fault::CELL_UNDERFLOW);
    }
    Ok(0)
}

/// `CLEVEL`: the place of the mask's highest bit, where tycho-vm counts its bits.
pub(super) fn level(machine: &mut Machine<'_, '_>, _: u32) -> Status {
    let stack = machine.stack();
    let mask = stack.pop_cell()?.level_mask().to_byte();
    stack.push_int(u8::BITS - mask.leading_zeros())?;
    Ok(0)
}
