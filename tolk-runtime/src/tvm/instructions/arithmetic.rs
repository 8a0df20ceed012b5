//! Divisions, shifts, `AND` and `OR`: the arithmetic whose edges changed in versions 13 and 14.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, ToPrimitive, Zero};
use tycho_vm::{SafeRc, Stack};

use super::operands::Operands;
use super::state::{Fault, Machine, Status};

/// TON keeps a number in up to five words of this many bits, which shows in some shifts.
const WORD_BITS: u32 = 52;
const WORDS: u32 = 5;

/// The first byte of a quiet instruction, which gives NaN where another throws.
const QUIET: u8 = 0xb7;

#[derive(Clone, Copy, PartialEq)]
enum Rounding {
    Floor,
    Nearest,
    Ceiling,
}

/// Whether the instruction is quiet, the byte that names it, and the two bytes after that.
fn decode(machine: &Machine<'_, '_>) -> (bool, [u8; 3]) {
    match machine.opcode.to_be_bytes() {
        [_, QUIET, name, next] => (true, [name, next, 0]),
        [_, rest @ ..] => (false, rest),
    }
}

fn pop(stack: &mut Stack) -> Result<Option<BigInt>, Fault> {
    Ok(stack.pop_int_or_nan()?.map(SafeRc::unwrap_or_clone))
}

/// A shift out of range is `None` if that is `tolerated`.
fn pop_shift(stack: &mut Stack, most: u32, tolerated: bool) -> Result<Option<u32>, Fault> {
    let shift = stack.pop_int_or_nan()?.and_then(|shift| shift.to_u32());
    match shift.filter(|shift| *shift <= most) {
        None if !tolerated => Err(Fault::RANGE),
        shift => Ok(shift),
    }
}

/// Every instruction that starts with `A9`: `(x * y + w) / z`, where `y` or `z` may be a power of
/// two, and `y` and `w` may be absent.
pub(super) fn divide(machine: &mut Machine<'_, '_>, _: u32) -> Status {
    let (quiet, [_, form, immediate]) = decode(machine);
    let has = |bit: u8| form & bit != 0;
    let (shifts_left, shifts_right, is_immediate) = (has(0x40), has(0x20), has(0x10));
    let multiplies = has(0x80) && !shifts_left;
    let adds = !has(0b1100);
    let (gives_quotient, gives_remainder) = (adds || has(0b100), adds || has(0b1000));
    let rounding = match form & 3 {
        0 => Rounding::Floor,
        1 => Rounding::Nearest,
        2 => Rounding::Ceiling,
        _ => return Err(Fault::INVALID_OPCODE),
    };
    let keeps_nan = machine.version >= if has(0x80) { 13 } else { 14 };

    let pops_shift = (shifts_left || shifts_right) && !is_immediate;
    let others = [pops_shift, !shifts_right, adds, multiplies];
    let stack = machine.operands(1 + others.into_iter().map(usize::from).sum::<usize>())?;
    let shift = match pops_shift {
        true => pop_shift(stack, 256, quiet && keeps_nan)?,
        false => Some(u32::from(immediate) + 1),
    };
    let divisor = match shifts_right {
        true => shift.map(|shift| BigInt::one() << shift),
        false => pop(stack)?,
    };
    let addend = adds.then(|| pop(stack)).transpose()?;
    let factor = multiplies.then(|| pop(stack)).transpose()?;
    let mut dividend = pop(stack)?;

    if shifts_left {
        dividend = shift.and_then(|shift| shifted_left(dividend, shift, keeps_nan));
    }
    if let Some(factor) = factor {
        dividend = dividend.zip(factor).map(|(x, y)| x * y);
    }
    if let Some(addend) = addend {
        dividend = dividend.zip(addend).map(|(x, w)| x + w);
    }
    let (quotient, remainder) = match (dividend, divisor, shift) {
        (Some(x), Some(z), _) if !z.is_zero() => Some(rounded(&x, &z, rounding)).unzip(),
        (None, _, Some(shift)) if shifts_right && !keeps_nan => {
            (nan_shifted_right(shift, rounding), None)
        }
        _ => (None, None),
    };
    if gives_quotient {
        stack.push_number(quotient, quiet)?;
    }
    if gives_remainder {
        stack.push_number(remainder, quiet)?;
    }
    Ok(0)
}

fn rounded(dividend: &BigInt, divisor: &BigInt, rounding: Rounding) -> (BigInt, BigInt) {
    let (quotient, remainder) = dividend.div_mod_floor(divisor);
    let rounds_up = match rounding {
        Rounding::Floor => false,
        Rounding::Nearest => remainder.magnitude() << 1_u8 >= *divisor.magnitude(),
        Rounding::Ceiling => !remainder.is_zero(),
    };
    match rounds_up {
        true => (quotient + 1, remainder - divisor),
        false => (quotient, remainder),
    }
}

/// `LSHIFT` and `RSHIFT`, by a constant or an operand, and `POW2`.
pub(super) fn shift(machine: &mut Machine<'_, '_>, _: u32) -> Status {
    let (quiet, [name, immediate, _]) = decode(machine);
    let (is_immediate, is_power) = (name <= 0xab, name == 0xae);
    let keeps_nan = machine.version >= if is_immediate { 14 } else { 13 };
    let stack = machine.operands(if is_immediate || is_power { 1 } else { 2 })?;
    let shift = match is_immediate {
        true => Some(u32::from(immediate) + 1),
        false => pop_shift(stack, 1023, quiet && keeps_nan)?,
    };
    let number = match is_power {
        true => Some(BigInt::one()),
        false => pop(stack)?,
    };
    let result = shift.and_then(|shift| match number {
        _ if name & 1 == 0 => shifted_left(number, shift, keeps_nan),
        Some(number) => Some(number >> shift),
        None if keeps_nan => None,
        None => nan_shifted_right(shift, Rounding::Floor),
    });
    stack.push_number(result, quiet)?;
    Ok(0)
}

fn shifted_left(number: Option<BigInt>, shift: u32, keeps_nan: bool) -> Option<BigInt> {
    let whole_words = shift / WORD_BITS;
    match number {
        // Even zero overflows once it is moved past the last word.
        Some(number) => (whole_words < WORDS).then(|| number << shift),
        // NaN has no words, and older versions took the ones shifted in for a number.
        None => (!keeps_nan && (1..=WORDS).contains(&whole_words)).then(BigInt::zero),
    }
}

/// Older versions took NaN for zero, or in a long shift for a negative number.
fn nan_shifted_right(shift: u32, rounding: Rounding) -> Option<BigInt> {
    let is_negative = shift > u64::BITS - WORD_BITS && rounding == Rounding::Floor;
    (shift != 0).then(|| BigInt::from(-i8::from(is_negative)))
}

pub(super) fn and_or(machine: &mut Machine<'_, '_>, _: u32) -> Status {
    let (quiet, [name, ..]) = decode(machine);
    let (is_or, keeps_nan) = (name == 0xb1, machine.version >= 13);
    let stack = machine.operands(2)?;
    let result = match (stack.pop_int_or_nan()?, pop(stack)?) {
        (Some(y), Some(x)) if is_or => Some(x | &*y),
        (Some(y), Some(x)) => Some(x & &*y),
        _ if keeps_nan => None,
        // An operand that decides the result alone hid a NaN.
        (y, x) => (y.map(SafeRc::unwrap_or_clone).or(x))
            .filter(|number| *number == BigInt::from(-i8::from(is_or))),
    };
    stack.push_number(result, quiet)?;
    Ok(0)
}
