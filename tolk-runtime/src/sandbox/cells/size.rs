//! The size of a message or a library: each different cell counts once.

use rustc_hash::FxHashMap;
use tycho_types::cell::DynCell;
use tycho_types::models::StorageUsedShort;
use tycho_types::num::VarUint56;

use super::{MAX_MERKLE_DEPTH, merkle_depth};

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Size {
    pub(crate) cells: u64,
    pub(crate) bits: u64,
    merkle_depth: u8,
}

impl Size {
    /// Measures the trees together, and stops once it has seen more than `max_cells`.
    pub(crate) fn of<'a>(roots: impl IntoIterator<Item = &'a DynCell>, max_cells: u64) -> Self {
        let mut size = Self::default();
        let mut depths = FxHashMap::default();
        // A cell is on the stack a second time, marked, while its children are measured.
        let mut pending = Vec::from_iter(roots.into_iter().map(|root| (root, false)));
        while let Some((cell, is_measured)) = pending.pop() {
            if is_measured {
                if size.merkle_depth > 0 || cell.is_exotic() {
                    let below = cell
                        .references()
                        .map(|child| depths[child.repr_hash()])
                        .max();
                    let depth = merkle_depth(cell, below.unwrap_or(0));
                    depths.insert(cell.repr_hash(), depth);
                    size.merkle_depth = size.merkle_depth.max(depth);
                }
            } else if !depths.contains_key(cell.repr_hash()) {
                depths.insert(cell.repr_hash(), 0);
                size.cells += 1;
                size.bits += u64::from(cell.bit_len());
                if size.cells > max_cells {
                    break;
                }
                pending.push((cell, true));
                pending.extend(cell.references().map(|child| (child, false)));
            }
        }
        size
    }

    pub(crate) fn has_too_deep_proofs(self) -> bool {
        self.merkle_depth > MAX_MERKLE_DEPTH
    }
}

impl From<Size> for StorageUsedShort {
    fn from(size: Size) -> Self {
        Self {
            cells: VarUint56::new(size.cells),
            bits: VarUint56::new(size.bits),
        }
    }
}
