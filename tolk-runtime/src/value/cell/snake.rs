//! Bytes in a chain of cells, each with one reference to the next.

use tycho_types::cell::{Cell, CellBuilder, CellSlice, MAX_BIT_LEN};

use super::exotic::open;
use crate::value::error::counted;
use crate::value::walk::Walk;
use crate::{Error, ErrorKind, Result};

pub(crate) const BYTES_PER_CELL: usize = MAX_BIT_LEN as usize / 8;

/// Fills each cell before the next, as Tolk does with a literal.
pub(crate) fn write_snake(bytes: &[u8]) -> Result<Cell> {
    let mut next = None;
    for chunk in bytes.chunks(BYTES_PER_CELL).rev() {
        let mut builder = CellBuilder::from_raw_data(chunk, chunk.len() as u16 * 8)?;
        if let Some(next) = next {
            builder.store_reference(next)?;
        }
        next = Some(builder.build()?);
    }
    Ok(next.unwrap_or_default())
}

pub(crate) fn read_snake(mut slice: CellSlice<'_>) -> Result<Vec<u8>> {
    let walk = Walk::enter()?;
    let mut bytes = Vec::new();
    loop {
        walk.visit(1)?;
        let bits = slice.size_bits();
        if !bits.is_multiple_of(8) {
            let found = counted(bits, "bit");
            return Err(Error::expected(
                ErrorKind::Malformed,
                "whole bytes in a string's cell",
                found,
            ));
        }
        let start = bytes.len();
        bytes.resize(start + usize::from(bits / 8), 0);
        slice.load_raw(&mut bytes[start..], bits)?;
        slice = match slice.size_refs() {
            0 => return Ok(bytes),
            1 => open(slice.get_reference(0)?)?,
            refs => {
                let expected = "at most one reference in a string's cell";
                return Err(Error::expected(ErrorKind::Malformed, expected, refs));
            }
        };
    }
}
