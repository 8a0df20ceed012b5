//! One instruction with its operands.

use std::hash::{Hash, Hasher};

use tycho_types::cell::Cell;

use super::Opcode;
use crate::source::Site;

/// An opcode with its operands as Fift writes them; a register is its number.
///
/// Operands that the short encoding cannot hold get the long one (`s20 PUSH`), or a sequence with
/// the same effect (`s20 s30 XCHG`, `STSLICECONST` and `SDBEGINS` with any slice).
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Instr {
    /// What the instruction does.
    pub(crate) opcode: Opcode,
    pub(crate) site: Site,
    count: u8,
    numbers: [i32; 3],
    cells: Vec<Cell>,
}

impl Instr {
    /// An instruction with up to three numbers for operands.
    pub(crate) fn new(opcode: Opcode, operands: &[i32]) -> Instr {
        let numbers = match *operands {
            [] => [0; 3],
            [a] => [a, 0, 0],
            [a, b] => [a, b, 0],
            [a, b, c] => [a, b, c],
            _ => panic!("no instruction holds more than three numbers"),
        };
        Instr {
            opcode,
            site: Site::NONE,
            count: operands.len() as u8,
            numbers,
            cells: Vec::new(),
        }
    }

    /// An instruction whose operand is a slice (all of `cell`) or a reference.
    pub(crate) fn with_slice(opcode: Opcode, cell: Cell) -> Instr {
        Instr::with_cells(opcode, &[], vec![cell])
    }

    pub(crate) fn with_cells(opcode: Opcode, operands: &[i32], cells: Vec<Cell>) -> Instr {
        Instr {
            cells,
            ..Instr::new(opcode, operands)
        }
    }

    pub(crate) fn at(self, site: Site) -> Instr {
        Instr { site, ..self }
    }

    /// The operands that are numbers or registers.
    pub(crate) fn operands(&self) -> &[i32] {
        &self.numbers[..self.count as usize]
    }

    /// The operands that are slices or references.
    pub(crate) fn cells(&self) -> &[Cell] {
        &self.cells
    }
}

impl From<Opcode> for Instr {
    fn from(opcode: Opcode) -> Instr {
        Instr::new(opcode, &[])
    }
}

impl Hash for Instr {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.opcode, self.numbers).hash(state);
        for cell in &self.cells {
            cell.repr_hash().hash(state);
        }
    }
}
