//! One instruction with its operands.

use std::fmt;
use std::hash::{Hash, Hasher};

use tycho_types::cell::Cell;

use super::Opcode;
use super::encode::{CELL_BITS, INSTRUCTION_GAS, encode};
use super::operand::Notation;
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
        let mut numbers = [0; 3];
        numbers[..operands.len()].copy_from_slice(operands);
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

    /// Whether the operands are in range.
    pub(crate) fn is_encodable(&self) -> bool {
        encode(self).is_some()
    }

    /// The size of the shortest encoding; that of a full cell if there is none.
    pub(crate) fn bits(&self) -> u32 {
        encode(self).map_or(CELL_BITS, |chunk| chunk.bits.len()) as u32
    }

    /// The basic price: 10 plus the bits, of which those of an inline slice are free.
    pub(crate) fn gas(&self) -> u32 {
        encode(self).map_or(INSTRUCTION_GAS + CELL_BITS as u32, |chunk| chunk.gas)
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

impl fmt::Display for Instr {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (mut numbers, mut cells) = (self.operands().iter(), self.cells.iter());
        for operand in self.opcode.forms()[0].operands {
            let letter = match operand.notation() {
                Notation::Number => "",
                Notation::StackRegister => "s",
                Notation::ControlRegister => "c",
                notation => {
                    if let Some(cell) = cells.next() {
                        write!(f, "{} ", super::listing::literal(cell, notation))?;
                    }
                    continue;
                }
            };
            match numbers.next() {
                Some(number) if *number < 0 && letter == "s" => write!(f, "s({number}) ")?,
                Some(number) if *number > 15 && letter == "s" => write!(f, "{number} s() ")?,
                Some(number) => write!(f, "{letter}{number} ")?,
                None => {}
            }
        }
        f.write_str(self.opcode.name())
    }
}
