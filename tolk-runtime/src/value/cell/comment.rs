//! The body of a message that is a comment: an opcode of 0, then bytes in a chain of cells.

use super::exotic::open;
use super::snake::{read_snake, write_snake};
use crate::{Cell, Result};

pub(crate) const COMMENT_OPCODE: u32 = 0;

pub(crate) fn write_comment(bytes: &[u8]) -> Result<Cell> {
    write_snake(&[&COMMENT_OPCODE.to_be_bytes(), bytes].concat())
}

/// The bytes of `body`, if it is a comment.
pub(crate) fn read_comment(body: &Cell) -> Option<Vec<u8>> {
    let mut rest = open(body.as_ref()).ok()?;
    if rest.load_u32().ok()? != COMMENT_OPCODE {
        return None;
    }
    read_snake(rest).ok()
}
