//! Reads constant slices and cells at compile time.
//!
//! ```text
//! x{0102}.loadUint(8)   →   1, x{02}          "text".depth()   →   0
//! ```
//!
//! Only a read that succeeds is folded. One that would throw stays, to throw in its place.

use num_bigint::{BigInt, Sign};
use tycho_types::cell::{Cell, CellBuilder, CellSlice};

use super::slices::fixed_width;
use crate::ir::{Constants, Prim, Value, Values};

/// The results of an operation on constants, if they can be known.
pub(super) fn read(prim: Prim, args: &[Value], constants: &mut Constants) -> Option<Values> {
    if !args.iter().all(|arg| arg.is_const()) {
        return None;
    }
    if let Some(cell) = constants.as_cell(*args.first()?).cloned() {
        return Some(vec![match prim {
            Prim::CellDepth => constants.int(cell.repr_depth()),
            Prim::HashCell => constants.int(BigInt::from_bytes_be(Sign::Plus, &cell.repr_hash().0)),
            _ => return None,
        }]);
    }
    let contents = constants.as_slice(args[0])?.clone();
    let mut slice = contents.as_slice().ok()?;
    let test = |truth: bool| Some(vec![Value::bool(truth)]);
    match prim {
        Prim::SliceBits => Some(vec![constants.int(slice.size_bits())]),
        Prim::SliceRefs => Some(vec![constants.int(slice.size_refs())]),
        Prim::SliceIsEmpty => test(slice.is_empty()),
        Prim::SliceHasNoBits => test(slice.is_data_empty()),
        Prim::SliceHasNoRefs => test(slice.is_refs_empty()),
        Prim::AssertEnd => slice.is_empty().then(Vec::new),
        Prim::LoadUint | Prim::LoadInt => {
            let width = fixed_width(prim, args)?;
            let number = slice.load_bigint(width, prim == Prim::LoadInt).ok()?;
            Some(vec![
                constants.int(number),
                constants.slice(cell_of(slice)?),
            ])
        }
        Prim::LoadBits => {
            let bits = slice.load_prefix(fixed_width(prim, args)?, 0).ok()?;
            let parts = [cell_of(bits)?, cell_of(slice)?];
            Some(parts.map(|part| constants.slice(part)).into())
        }
        Prim::StripPrefix => {
            let prefix = constants.as_slice(args[1])?.clone();
            let rest = slice.strip_data_prefix(&prefix.as_slice().ok()?);
            let left = constants.slice(cell_of(rest.unwrap_or(slice))?);
            Some(vec![left, Value::bool(rest.is_some())])
        }
        _ => None,
    }
}

fn cell_of(slice: CellSlice) -> Option<Cell> {
    CellBuilder::build_from(slice).ok()
}
