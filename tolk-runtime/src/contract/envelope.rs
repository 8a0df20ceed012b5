//! The cells around a message's body: the message itself, and the state that it may deploy.

use sha2::{Digest, Sha256};
use tycho_types::cell::{CellBuilder, CellFamily, Store};
use tycho_types::error::Error as CellError;

use crate::Cell;

/// The state and the body each go into the root cell where they fit, the state only if it leaves
/// `bits_after_state` free.
pub(super) fn build_message(
    header: impl Store,
    state: Option<&InitialState>,
    body: &Cell,
    bits_after_state: u16,
) -> Result<Cell, CellError> {
    let mut root = CellBuilder::new();
    header.store_into(&mut root, Cell::empty_context())?;
    root.store_bit(state.is_some())?;
    if let Some(state) = state {
        let state = state.to_cell()?;
        let inline = root.has_capacity(2 + state.bit_len() + bits_after_state, 2);
        store_either(&mut root, &state, inline)?;
    }
    let inline = !body.is_exotic() && root.has_capacity(1 + body.bit_len(), body.reference_count());
    store_either(&mut root, body, inline)?;
    root.build()
}

fn store_either(root: &mut CellBuilder, part: &Cell, inline: bool) -> Result<(), CellError> {
    root.store_bit(!inline)?;
    if inline {
        root.store_slice(part.as_slice()?)
    } else {
        root.store_reference(part.clone())
    }
}

/// The code and data that a contract starts with, whose hash is its address.
#[derive(Clone, Debug)]
pub(crate) struct InitialState {
    pub(crate) code: Cell,
    pub(crate) data: Cell,
    /// How many first bits of the address may differ from the hash.
    pub(super) fixed_prefix_length: Option<u8>,
}

pub(super) const PREFIX_LENGTH_BITS: u16 = 5;

/// A `StateInit` with code and data and nothing else.
const STATE_INIT_FLAGS: u8 = 0b00110;

impl InitialState {
    pub(crate) fn new(code: Cell, data: Cell) -> Self {
        Self {
            code,
            data,
            fixed_prefix_length: None,
        }
    }

    /// The hash of a state that has no fixed prefix.
    pub(crate) fn hash(&self) -> [u8; 32] {
        address_hash(&self.code.repr_hash().0, self.code.repr_depth(), &self.data)
    }

    pub(super) fn to_cell(&self) -> Result<Cell, CellError> {
        let mut builder = CellBuilder::new();
        builder.store_bit(self.fixed_prefix_length.is_some())?;
        if let Some(length) = self.fixed_prefix_length {
            builder.store_small_uint(length, PREFIX_LENGTH_BITS)?;
        }
        builder.store_small_uint(STATE_INIT_FLAGS, 4)?;
        builder.store_reference(self.code.clone())?;
        builder.store_reference(self.data.clone())?;
        builder.build()
    }
}

/// The hash of a `StateInit` cell, which needs only the hash and depth of the code.
pub(crate) fn address_hash(code_hash: &[u8; 32], code_depth: u16, data: &Cell) -> [u8; 32] {
    let (references, half_bytes, end_mark) = (2, 1, 0b100);
    Sha256::new()
        .chain_update([references, half_bytes, STATE_INIT_FLAGS << 3 | end_mark])
        .chain_update(code_depth.to_be_bytes())
        .chain_update(data.repr_depth().to_be_bytes())
        .chain_update(code_hash)
        .chain_update(data.repr_hash())
        .finalize()
        .into()
}
