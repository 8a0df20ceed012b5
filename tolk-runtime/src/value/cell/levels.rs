//! The hashes of a cell whose level mask has a gap, as under a Merkle update inside a proof.
//!
//! The hash at each level covers the mask's bits up to that level. tycho-types takes them all to be
//! set, so it is wrong for the masks 2, 4, 5 and 6.

use std::sync::Arc;

use sha2::{Digest, Sha256};
use tycho_types::cell::{Cell, CellDescriptor, CellImpl, DynCell, HashBytes, VirtualCellWrapper};

/// Gives a newly built cell the hashes that TON gives it.
#[inline]
pub(crate) fn with_true_hashes(cell: Cell) -> Cell {
    let descriptor = cell.descriptor();
    let mask = descriptor.level_mask().to_byte();
    if (mask + 1).is_power_of_two() || descriptor.is_pruned_branch() {
        return cell;
    }
    let mut hashes = [*cell.hash(0); 4];
    for level in 1..4_u8 {
        let below = hashes[usize::from(level) - 1];
        hashes[usize::from(level)] = match descriptor.level_mask().contains(level) {
            true => hash_at(&cell, level, below),
            false => below,
        };
    }
    Arc::new(Rehashed { cell, hashes }).into()
}

fn hash_at(cell: &Cell, level: u8, below: HashBytes) -> HashBytes {
    let CellDescriptor { d1, d2 } = cell.descriptor();
    let higher_levels = CellDescriptor::LEVEL_MASK << level;
    let mut hasher = Sha256::new_with_prefix([d1 & !higher_levels, d2]);
    hasher.update(below);
    let child_level = level + u8::from(cell.descriptor().is_merkle());
    for child in cell.references() {
        hasher.update(child.depth(child_level).to_be_bytes());
    }
    for child in cell.references() {
        hasher.update(child.hash(child_level));
    }
    HashBytes(hasher.finalize().into())
}

struct Rehashed {
    cell: Cell,
    hashes: [HashBytes; 4],
}

impl CellImpl for Rehashed {
    fn hash(&self, level: u8) -> &HashBytes {
        &self.hashes[usize::from(level.min(3))]
    }

    fn untrack(self: Arc<Self>) -> Cell {
        self.into()
    }

    fn virtualize(&self) -> &DynCell {
        VirtualCellWrapper::wrap(self)
    }

    fn descriptor(&self) -> CellDescriptor {
        self.cell.descriptor()
    }

    fn data(&self) -> &[u8] {
        self.cell.data()
    }

    fn bit_len(&self) -> u16 {
        self.cell.bit_len()
    }

    fn depth(&self, level: u8) -> u16 {
        self.cell.depth(level)
    }

    fn reference(&self, index: u8) -> Option<&DynCell> {
        self.cell.reference(index)
    }

    fn reference_cloned(&self, index: u8) -> Option<Cell> {
        self.cell.reference_cloned(index)
    }

    fn reference_repr_hash(&self, index: u8) -> Option<HashBytes> {
        self.cell.reference_repr_hash(index)
    }
}
