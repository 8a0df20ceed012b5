//! Addresses in a chosen shard, as Tolk's `toShard` computes them.

use super::envelope::{InitialState, PREFIX_LENGTH_BITS};
use super::{ExternalMessage, Message};
use crate::{Address, Error, ErrorKind, Result};

/// Writes the prefix's length into `state`, and makes `address` the state's hash with the first
/// bits of `neighbour`. The workchain stays.
pub(super) fn move_close_to(
    address: &mut Address,
    state: &mut Option<InitialState>,
    neighbour: Address,
    prefix_length: u8,
) -> Result<()> {
    if prefix_length >> PREFIX_LENGTH_BITS != 0 {
        let expected = "a prefix of at most 31 bits";
        return Err(Error::expected(
            ErrorKind::OutOfRange,
            expected,
            prefix_length,
        ));
    }
    let Some(state) = state else {
        return Err(Error::new(
            ErrorKind::NotEncodable,
            format_args!("`close_to` needs the code and data that deploy {address}"),
        ));
    };
    state.fixed_prefix_length = Some(prefix_length);
    address.hash = state.to_cell()?.repr_hash().0;
    let mask = (!(u32::MAX >> prefix_length)).to_be_bytes();
    for ((own, other), mask) in address.hash.iter_mut().zip(neighbour.hash).zip(mask) {
        *own = *own & !mask | other & mask;
    }
    Ok(())
}

impl Message {
    /// Deploys its code and data in the shard of `neighbour`, and goes there instead. See
    /// [`Deployable::close_to`](super::Deployable::close_to).
    ///
    /// Fails for a length above 31, and if the message carries no code and data.
    pub fn close_to(mut self, neighbour: Address, prefix_length: u8) -> Result<Self> {
        let (address, state) = (&mut self.destination, &mut self.initial_state);
        move_close_to(address, state, neighbour, prefix_length)?;
        Ok(self)
    }
}

impl ExternalMessage {
    /// As [`Message::close_to`].
    pub fn close_to(mut self, neighbour: Address, prefix_length: u8) -> Result<Self> {
        let (address, state) = (&mut self.destination, &mut self.initial_state);
        move_close_to(address, state, neighbour, prefix_length)?;
        Ok(self)
    }
}
