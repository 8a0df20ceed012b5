//! Takes operands off the stack and puts results on it, with TON's exceptions.

use std::ops::RangeInclusive;

use num_bigint::{BigInt, Sign};
use num_traits::ToPrimitive;
use tycho_types::cell::{CellSlice, CellSliceRange};
use tycho_types::util::BigIntExt;
use tycho_vm::{OwnedCellSlice, SafeRc, Stack};

use super::state::Fault;
use crate::Cell;

/// An integer of the VM. `None` is NaN.
pub(super) type Number = Option<SafeRc<BigInt>>;

pub(super) trait Operands {
    /// NaN is out of every range.
    fn pop_within<T: TryFrom<i64> + PartialOrd>(
        &mut self,
        range: RangeInclusive<T>,
    ) -> Result<T, Fault>;

    /// The number of groups of `size` values that follow, with `below` more values under them.
    fn pop_count(&mut self, size: usize, below: usize) -> Result<usize, Fault>;

    /// A number of values, where -1 means all.
    fn pop_count_or_all(&mut self, most: i16) -> Result<Option<u16>, Fault>;

    fn pop_owned_cell(&mut self) -> Result<Cell, Fault>;

    fn pop_cell_or_null(&mut self) -> Result<Option<Cell>, Fault>;

    /// NaN, or a number too large for the VM, is an overflow unless the instruction is quiet.
    fn push_number(&mut self, number: Option<BigInt>, quiet: bool) -> Result<(), Fault>;

    /// Pushes big-endian bytes as an unsigned number.
    fn push_bytes_as_number(&mut self, bytes: &[u8]) -> Result<(), Fault>;
}

impl Operands for Stack {
    fn pop_within<T: TryFrom<i64> + PartialOrd>(
        &mut self,
        range: RangeInclusive<T>,
    ) -> Result<T, Fault> {
        let number = self.pop_int_or_nan()?.and_then(|number| number.to_i64());
        let number = number.and_then(|number| T::try_from(number).ok());
        number.filter(|it| range.contains(it)).ok_or(Fault::RANGE)
    }

    fn pop_count(&mut self, size: usize, below: usize) -> Result<usize, Fault> {
        let count = self.pop_within(0..=usize::MAX)?;
        let fits = count.saturating_mul(size).saturating_add(below) <= self.depth();
        fits.then_some(count).ok_or(Fault::RANGE)
    }

    fn pop_count_or_all(&mut self, most: i16) -> Result<Option<u16>, Fault> {
        Ok(self.pop_within(-1..=most)?.try_into().ok())
    }

    fn pop_owned_cell(&mut self) -> Result<Cell, Fault> {
        Ok(SafeRc::unwrap_or_clone(self.pop_cell()?))
    }

    fn pop_cell_or_null(&mut self) -> Result<Option<Cell>, Fault> {
        Ok(self.pop_cell_opt()?.map(SafeRc::unwrap_or_clone))
    }

    fn push_number(&mut self, number: Option<BigInt>, quiet: bool) -> Result<(), Fault> {
        match number.filter(|number| fits(number, 257, true)) {
            Some(number) => Ok(self.push(number)?),
            None if quiet => Ok(self.push_nan()?),
            None => Err(Fault::INTEGER_OVERFLOW),
        }
    }

    fn push_bytes_as_number(&mut self, bytes: &[u8]) -> Result<(), Fault> {
        Ok(self.push(BigInt::from_bytes_be(Sign::Plus, bytes))?)
    }
}

/// A number of values in the last four bits of an instruction, where 15 means all.
pub(super) fn count_in(bits: u32) -> Option<u16> {
    Some(bits as u16 & 0xf).filter(|count| *count != 15)
}

pub(super) fn fits(number: &BigInt, bits: u16, signed: bool) -> bool {
    number.has_correct_sign(signed) && number.bitsize(signed) <= bits
}

/// The big-endian bytes of an unsigned 256-bit number.
pub(super) fn word(number: &Number) -> Result<[u8; 32], Fault> {
    let number = number.as_ref().filter(|number| fits(number, 256, false));
    let (_, digits) = number.ok_or(Fault::RANGE)?.to_bytes_be();
    let mut bytes = [0; 32];
    bytes[32 - digits.len()..].copy_from_slice(&digits);
    Ok(bytes)
}

pub(super) fn first_bytes<const N: usize>(slice: &OwnedCellSlice) -> Result<[u8; N], Fault> {
    let mut bytes = [0; N];
    slice.apply().get_raw(0, &mut bytes, N as u16 * 8)?;
    Ok(bytes)
}

/// The slice's data, which must be whole bytes.
pub(super) fn all_bytes(slice: CellSlice<'_>) -> Result<Vec<u8>, Fault> {
    if !slice.size_bits().is_multiple_of(8) {
        return Err(Fault::CELL_UNDERFLOW);
    }
    Ok(slice.get_raw(0, &mut [0; 128], slice.size_bits())?.to_vec())
}

/// Another part of the same cell.
pub(super) fn part_of(slice: &OwnedCellSlice, range: CellSliceRange) -> OwnedCellSlice {
    (range, slice.cell().clone()).into()
}
