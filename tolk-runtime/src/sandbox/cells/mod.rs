//! Checks and measures trees of cells, as TON does for messages and accounts.

mod dictionary;
mod index;
mod size;

pub(super) use dictionary::{CellBudget, check_dictionary};
pub(super) use index::CellIndex;
pub(super) use size::Size;

use tycho_types::cell::{CellType, DynCell};

/// How many Merkle proofs or updates may lie inside each other in a message or an account.
const MAX_MERKLE_DEPTH: u8 = 2;

/// The Merkle depth of `cell`, given the greatest among its children. TON records it in two bits.
fn merkle_depth(cell: &DynCell, below: u8) -> u8 {
    let is_merkle = matches!(
        cell.cell_type(),
        CellType::MerkleProof | CellType::MerkleUpdate
    );
    (below + u8::from(is_merkle)).min(MAX_MERKLE_DEPTH + 1)
}
