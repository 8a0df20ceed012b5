//! The transfer as `tolk!` generates it.

use tolk_runtime::prelude::*;

use super::Library;
use crate::values::{Transfer, transfer};

pub struct Tolk(Transfer);

impl Library for Tolk {
    type Cell = Cell;

    fn sample() -> Self {
        Self(transfer())
    }

    fn pack(&self) -> Cell {
        self.0.to_cell().unwrap()
    }

    fn unpack(cell: &Cell) -> Self {
        Self(Transfer::from_cell(cell).unwrap())
    }

    fn hash(cell: &Cell) -> [u8; 32] {
        cell.repr_hash().0
    }
}
