//! Checks that a dictionary is well-formed down to its last bit, which reading it does not.

use tycho_types::cell::{CellSlice, DynCell};
use tycho_types::error::Error as CellError;

/// How many more cells a check may open. TON calls a value malformed if it needs over 1,024.
pub(crate) struct CellBudget(u16);

impl CellBudget {
    pub(crate) fn new() -> Self {
        Self(1_024)
    }

    /// Opens an ordinary cell.
    pub(crate) fn open<'a>(&mut self, cell: &'a DynCell) -> Result<CellSlice<'a>, CellError> {
        self.0 = self.0.checked_sub(1).ok_or(CellError::InvalidData)?;
        cell.as_slice()
    }
}

/// Checks the node `cell` and all below it. `read_value` must consume each value whole.
pub(crate) fn check_dictionary<'a>(
    cell: &'a DynCell,
    key_bits: u16,
    budget: &mut CellBudget,
    read_value: &mut impl FnMut(&mut CellSlice<'a>) -> Result<(), CellError>,
) -> Result<(), CellError> {
    let mut node = budget.open(cell)?;
    let label_bits = skip_label(&mut node, key_bits)?;
    match key_bits
        .checked_sub(label_bits)
        .ok_or(CellError::InvalidData)?
    {
        0 => read_value(&mut node)?,
        rest => {
            for _ in 0..2 {
                check_dictionary(node.load_reference()?, rest - 1, budget, read_value)?;
            }
        }
    }
    node.is_empty().then_some(()).ok_or(CellError::InvalidData)
}

/// Gives the number of key bits that the label stands for.
fn skip_label(node: &mut CellSlice<'_>, key_bits: u16) -> Result<u16, CellError> {
    let width = length_width(key_bits);
    let length = if !node.load_bit()? {
        let mut unary = 0;
        while node.load_bit()? {
            unary += 1;
        }
        unary
    } else if !node.load_bit()? {
        node.load_uint(width)? as u16
    } else {
        let _repeated_bit = node.load_bit()?;
        return Ok(node.load_uint(width)? as u16);
    };
    node.skip_first(length, 0)?;
    Ok(length)
}

/// The bits in which a label writes its length, when so many bits of the key remain.
pub(super) fn length_width(key_bits: u16) -> u16 {
    (u16::BITS - key_bits.leading_zeros()) as u16
}
