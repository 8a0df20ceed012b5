//! Reading and writing addresses. Since version 10 these take neither anycast nor `addr_var`.

use num_bigint::BigInt;
use tycho_types::cell::CellSlice;
use tycho_vm::{OwnedCellSlice, RcStackValue, SafeRc, Stack};

use super::operands::part_of;
use super::state::{Fault, Machine, Status};

/// The tag and the absent anycast, and then the workchain.
const STANDARD_HEAD_BITS: u16 = 3 + 8;
const STANDARD_BITS: u16 = STANDARD_HEAD_BITS + 256;
/// The tag and the length.
const EXTERNAL_HEAD_BITS: u16 = 2 + 9;

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    None,
    External,
    Standard,
}

/// The kind and the length of the address that `slice` begins with.
fn measure(slice: CellSlice<'_>) -> Option<(Kind, u16)> {
    let (kind, length) = match slice.get_small_uint(0, 2).ok()? {
        0b00 => (Kind::None, 2),
        0b01 => {
            let length = slice.get_uint(2, 9).ok()? as u16;
            (Kind::External, EXTERNAL_HEAD_BITS + length)
        }
        0b10 if !slice.get_bit(2).ok()? => (Kind::Standard, STANDARD_BITS),
        _ => return None,
    };
    (length <= slice.size_bits()).then_some((kind, length))
}

/// The kind of address that `slice` is, if it holds nothing else.
fn whole(slice: CellSlice<'_>) -> Option<Kind> {
    let (kind, length) = measure(slice)?;
    (length == slice.size_bits() && slice.is_refs_empty()).then_some(kind)
}

/// A quiet instruction reports how it went, and another throws.
fn conclude(stack: &mut Stack, succeeded: bool, quiet: bool) -> Status {
    if quiet {
        stack.push_bool(succeeded)?;
    } else if !succeeded {
        return Err(Fault::CELL_UNDERFLOW);
    }
    Ok(0)
}

/// `LDMSGADDR`, `LDSTDADDR` and `LDOPTSTDADDR`.
pub(super) fn load(machine: &mut Machine<'_, '_>, bits: u32) -> Status {
    let (takes_any, is_optional) = (bits <= 0xfa41, bits >= 0xfa50);
    let stack = machine.stack();
    let mut slice = stack.pop_cs()?;
    let address = measure(slice.apply()).filter(|(kind, _)| {
        takes_any || *kind == Kind::Standard || is_optional && *kind == Kind::None
    });
    if let Some((kind, length)) = address {
        let rest = SafeRc::make_mut(&mut slice);
        let range = rest.range_mut().split_prefix(length, 0)?;
        match kind {
            Kind::None if is_optional => stack.push_null()?,
            _ => stack.push(part_of(rest, range))?,
        }
    }
    stack.push_raw(slice)?;
    conclude(stack, address.is_some(), bits & 1 != 0)
}

/// `PARSEMSGADDR`, `REWRITESTDADDR` and `REWRITEVARADDR`.
pub(super) fn parse(machine: &mut Machine<'_, '_>, bits: u32) -> Status {
    let (gives_tuple, gives_number, quiet) = (bits <= 0xfa43, bits & 2 == 0, bits & 1 != 0);
    let stack = machine.stack();
    let slice = stack.pop_cs()?;
    let number = |number: i8| RcStackValue::from(BigInt::from(number));
    let after = |head_bits| -> Result<OwnedCellSlice, Fault> {
        let mut range = slice.range();
        range.skip_first(head_bits, 0)?;
        Ok(part_of(&slice, range))
    };
    match whole(slice.apply()) {
        Some(Kind::Standard) => {
            let workchain = number(slice.apply().get_u8(3)?.cast_signed());
            let hash = after(STANDARD_HEAD_BITS)?;
            if gives_tuple {
                stack.push(vec![number(2), Stack::make_null(), workchain, hash.into()])?;
            } else if gives_number {
                stack.push_raw(workchain)?;
                stack.push(hash.apply().load_bigint(256, false)?)?;
            } else {
                stack.push_raw(workchain)?;
                stack.push(hash)?;
            }
        }
        Some(Kind::External) if gives_tuple => {
            stack.push(vec![number(1), after(EXTERNAL_HEAD_BITS)?.into()])?;
        }
        Some(Kind::None) if gives_tuple => stack.push(vec![number(0)])?,
        _ => return conclude(stack, false, quiet),
    }
    conclude(stack, true, quiet)
}

/// `STSTDADDR` and `STOPTSTDADDR`.
pub(super) fn store(machine: &mut Machine<'_, '_>, bits: u32) -> Status {
    let (is_optional, quiet, version) = (bits >= 0xfa54, bits & 1 != 0, machine.version);
    let stack = machine.operands(2)?;
    let (mut builder, mut address) = (stack.pop_builder()?, stack.pop()?);
    let target = SafeRc::make_mut(&mut builder);
    let is_stored = match address.as_cell_slice().map(OwnedCellSlice::apply) {
        Some(slice) => whole(slice) == Some(Kind::Standard) && target.store_slice(slice).is_ok(),
        None if is_optional && address.is_null() => target.store_zeros(2).is_ok(),
        None if is_optional && quiet => {
            // Older versions lose an operand of the wrong type.
            if version < 14 {
                address = Stack::make_null();
            }
            false
        }
        None => return Err(Fault::TYPE),
    };
    match (is_stored, quiet) {
        (true, _) => {}
        (false, true) => stack.push_raw(address)?,
        (false, false) => return Err(Fault::CELL_OVERFLOW),
    }
    stack.push_raw(builder)?;
    if quiet {
        stack.push_bool(!is_stored)?;
    }
    Ok(0)
}
