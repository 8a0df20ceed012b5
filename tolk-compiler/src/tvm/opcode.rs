//! Looks an instruction up in the table.

use super::operand::Form;
use super::table::{OPCODES, TABLE};
use super::{Effects, Opcode, Top};

impl Opcode {
    /// Every instruction.
    pub(crate) fn all() -> impl Iterator<Item = Opcode> {
        OPCODES.iter().copied()
    }

    /// The instruction with this mnemonic. Most programs ask for too few to repay making a map.
    pub(crate) fn named(word: &str) -> Option<Opcode> {
        let (mut rows, length) = (TABLE, word.len());
        let last = *word.as_bytes().last()?;
        while let [row, later @ ..] = rows {
            let bytes = row.mnemonic.as_bytes();
            if bytes.len() == length && bytes[length - 1] == last && row.mnemonic == word {
                return Some(OPCODES[TABLE.len() - rows.len()]);
            }
            rows = later;
        }
        None
    }

    /// The Fift mnemonic.
    pub(crate) fn name(self) -> &'static str {
        TABLE[self as usize].mnemonic
    }

    /// The encodings, the shortest first.
    pub(crate) fn forms(self) -> &'static [Form] {
        TABLE[self as usize].forms
    }

    /// What it may do with any operands. [`Instr::effects`](super::Instr::effects) knows better.
    pub(super) fn effects(self) -> Effects {
        TABLE[self as usize].effects
    }

    pub(crate) fn top(self) -> Top {
        TABLE[self as usize].top
    }
}
