//! Exotic cells: their names, and the refusal to read one as data.

use tycho_types::cell::{Cell, CellSlice, CellType, DynCell};

use crate::{Error, ErrorKind, Result};

#[inline]
pub(crate) fn open(cell: &DynCell) -> Result<CellSlice<'_>> {
    CellSlice::new(cell).map_err(|_| {
        Error::expected(
            ErrorKind::ExoticCell,
            "an ordinary cell",
            describe(cell.cell_type()),
        )
    })
}

/// The hash that `cell` refers to, if it is a library reference.
pub(crate) fn library_hash(cell: &Cell) -> Option<[u8; 32]> {
    let hash = cell
        .data()
        .get(1..)
        .filter(|_| cell.descriptor().is_library())?;
    hash.try_into().ok()
}

pub(super) fn describe(cell_type: CellType) -> &'static str {
    match cell_type {
        CellType::Ordinary => "an ordinary cell",
        CellType::PrunedBranch => "a pruned branch",
        CellType::LibraryReference => "a library reference",
        CellType::MerkleProof => "a Merkle proof",
        CellType::MerkleUpdate => "a Merkle update",
    }
}
