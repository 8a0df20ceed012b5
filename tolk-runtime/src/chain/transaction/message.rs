//! A message as a transaction records it.

use std::fmt;

use bitvec::order::Msb0;
use bitvec::view::BitView;
use tycho_types::cell::{CellBuilder, CellSlice, Load};
use tycho_types::error::Error as CellError;
use tycho_types::models::{
    BaseMessage, CurrencyCollection, ExtInMsgInfo, ExtOutMsgInfo, ExtraCurrencyCollection, IntAddr,
    MsgType, RelaxedMsgInfo, StateInit,
};
use tycho_types::num::{SplitDepth, Tokens};

use crate::contract::{Interface, extra_amount};
use crate::value::cell::comment::{COMMENT_OPCODE, read_comment};
use crate::{Address, Cell, Coins, Unpack, VarUint};

/// A message that a [`Transaction`](crate::Transaction) received or sent.
#[derive(Clone)]
pub struct SentMessage {
    cell: Cell,
    header: Header,
    has_state_init: bool,
    body: Cell,
    pub(super) sender: Option<&'static Interface>,
    pub(super) receiver: Option<&'static Interface>,
}

#[derive(Clone, Default)]
struct Header {
    source: Option<Address>,
    destination: Option<Address>,
    value: Coins,
    extra_currencies: ExtraCurrencyCollection,
    forward_fee: Coins,
    created_lt: u64,
    bounceable: bool,
    bounced: bool,
}

impl SentMessage {
    pub(crate) fn parse(cell: Cell) -> Result<Self, CellError> {
        let mut slice = cell.as_slice()?;
        let header = Header::load(&mut slice)?;
        let has_state_init = slice.load_bit()?;
        if has_state_init {
            match slice.load_bit()? {
                true => slice.skip_first(0, 1)?,
                false => drop(load_state(&mut slice)?),
            }
        }
        let body = match slice.load_bit()? {
            true => slice.load_reference_cloned()?,
            false => CellBuilder::build_from(slice)?,
        };
        Ok(Self {
            cell,
            header,
            has_state_init,
            body,
            sender: None,
            receiver: None,
        })
    }

    /// A message as the contract at `source` wrote it, before the action phase filled it in.
    pub(super) fn unsent(
        cell: Cell,
        source: Address,
        sender: Option<&'static Interface>,
    ) -> Result<Self, CellError> {
        let written: BaseMessage<RelaxedMsgInfo, CellSlice<'_>> = cell.parse()?;
        let mut header = Header {
            source: Some(source),
            ..Header::default()
        };
        if let RelaxedMsgInfo::Int(info) = written.info {
            header.destination = Some(receiving_address(&info.dst)?);
            (header.value, header.bounceable) = (coins(info.value.tokens)?, info.bounce);
        }
        Ok(Self {
            header,
            has_state_init: written.init.is_some(),
            body: CellBuilder::build_from(written.body)?,
            cell: cell.clone(),
            sender,
            receiver: None,
        })
    }

    /// Who sent it. An external message has no sender.
    pub fn source(&self) -> Option<Address> {
        self.header.source
    }

    /// Where it went. An event, which leaves the chain, has no destination.
    pub fn destination(&self) -> Option<Address> {
        self.header.destination
    }

    /// The coins that it carried.
    pub fn value(&self) -> Coins {
        self.header.value
    }

    /// How much it carried of the extra currency `id`.
    pub fn extra_currency(&self, id: u32) -> VarUint<32> {
        extra_amount(&self.header.extra_currencies, id)
    }

    /// The logical time at which an internal message was sent. For any other it is 0.
    pub fn created_lt(&self) -> u64 {
        self.header.created_lt
    }

    /// The part of the forwarding fee that travelled with it.
    pub fn forward_fee(&self) -> Coins {
        self.header.forward_fee
    }

    /// Whether it comes back if its transaction fails.
    pub fn is_bounceable(&self) -> bool {
        self.header.bounceable
    }

    /// Whether it is a message coming back.
    pub fn is_bounced(&self) -> bool {
        self.header.bounced
    }

    /// Whether it carried code and data to deploy.
    pub fn has_state_init(&self) -> bool {
        self.has_state_init
    }

    /// The hash of the code that it carried, or of the library which that code refers to.
    #[cfg(feature = "sandbox")]
    pub(crate) fn carried_code_hash(&self) -> Option<[u8; 32]> {
        let mut slice = self.cell.as_slice().ok().filter(|_| self.has_state_init)?;
        Header::load(&mut slice).ok()?;
        let is_in_reference = slice.load_small_uint(2).ok()? == 0b11;
        if is_in_reference {
            slice = slice.load_reference_as_slice().ok()?;
        }
        let code = load_state(&mut slice).ok()?.code?;
        Some(crate::tvm::library_hash(&code).unwrap_or(code.repr_hash().0))
    }

    /// Its body.
    pub fn body(&self) -> &Cell {
        &self.body
    }

    /// The whole message as the chain stores it.
    pub fn cell(&self) -> &Cell {
        &self.cell
    }

    /// The first 32 bits of the body, if it has as many.
    pub fn opcode(&self) -> Option<u32> {
        self.body.as_slice().ok()?.load_u32().ok()
    }

    /// The body, if all of it is a `T`. A bounced message is never one.
    pub fn decode<T: Unpack>(&self) -> Option<T> {
        if self.is_bounced() {
            return None;
        }
        T::from_cell(&self.body).ok()
    }

    /// The Tolk name of the body's type, if a known contract at either end declares it.
    pub fn name(&self) -> Option<&'static str> {
        self.identify().map(|(name, _)| name)
    }

    /// The text, if the body is a comment in UTF-8.
    pub fn comment(&self) -> Option<String> {
        String::from_utf8(read_comment(&self.body)?).ok()
    }

    pub(super) fn is_empty(&self) -> bool {
        self.body.bit_len() == 0 && self.body.reference_count() == 0
    }

    /// Whether the body asks nothing of the receiver.
    pub(super) fn is_plain(&self) -> bool {
        self.is_empty() || self.opcode() == Some(COMMENT_OPCODE)
    }

    pub(super) fn identify(&self) -> Option<(&'static str, Box<dyn fmt::Debug>)> {
        if self.is_bounced() {
            return None;
        }
        let taken = self.receiver.into_iter().flat_map(|end| end.incoming);
        let sent = self.sender.into_iter().flat_map(|end| end.outgoing);
        taken
            .chain(sent)
            .find_map(|kind| Some((kind.name, (kind.decode)(&self.body)?)))
    }
}

impl Header {
    fn load(slice: &mut CellSlice<'_>) -> Result<Self, CellError> {
        Ok(match MsgType::load_from(slice)? {
            MsgType::Int => Self::load_internal(slice)?,
            MsgType::ExtIn => Self {
                destination: Some(receiving_address(&ExtInMsgInfo::load_from(slice)?.dst)?),
                ..Self::default()
            },
            MsgType::ExtOut => Self {
                source: Some(receiving_address(&ExtOutMsgInfo::load_from(slice)?.src)?),
                ..Self::default()
            },
        })
    }

    /// tycho-types reads the old `ihr_fee` as TVM 12's flags, and so refuses some older messages.
    fn load_internal(slice: &mut CellSlice<'_>) -> Result<Self, CellError> {
        let _ihr_disabled = slice.load_bit()?;
        let bounceable = slice.load_bit()?;
        let bounced = slice.load_bit()?;
        let source = Some(receiving_address(&IntAddr::load_from(slice)?)?);
        let destination = Some(receiving_address(&IntAddr::load_from(slice)?)?);
        let value = CurrencyCollection::load_from(slice)?;
        let _ihr_fee_or_flags = Tokens::load_from(slice)?;
        let forward_fee = coins(Tokens::load_from(slice)?)?;
        let (created_lt, _created_at) = (slice.load_u64()?, slice.load_u32()?);
        // No chain gets this far, and the sandbox counts on from it.
        if created_lt > i64::MAX.cast_unsigned() {
            return Err(CellError::IntOverflow);
        }
        Ok(Self {
            source,
            destination,
            value: coins(value.tokens)?,
            extra_currencies: value.other,
            forward_fee,
            created_lt,
            bounceable,
            bounced,
        })
    }
}

/// The account that an address leads to. Before version 10 an anycast prefix replaced its first bits.
pub(crate) fn receiving_address(address: &IntAddr) -> Result<Address, CellError> {
    // No workchain has addresses of another length, so no message to or from one was delivered.
    let address = address.as_std().ok_or(CellError::InvalidData)?;
    let mut hash = address.address.0;
    if let Some(anycast) = &address.anycast {
        let prefix = anycast.rewrite_prefix.view_bits::<Msb0>().iter();
        let bits = hash.view_bits_mut::<Msb0>().iter_mut().zip(prefix);
        let depth = anycast.depth.into_bit_len().into();
        bits.take(depth).for_each(|(mut bit, new)| *bit = *new);
    }
    Ok(Address::new(address.workchain, hash))
}

/// Reads a `StateInit`. Unlike tycho-types it takes any prefix length, and 0 means none.
pub(crate) fn load_state(slice: &mut CellSlice<'_>) -> Result<StateInit, CellError> {
    let prefix_length = if slice.load_bit()? {
        slice.load_small_uint(5)?
    } else {
        0
    };
    let (special, code, data, libraries) = Load::load_from(slice)?;
    Ok(StateInit {
        split_depth: SplitDepth::new(prefix_length).ok(),
        special,
        code,
        data,
        libraries,
    })
}

pub(super) fn coins(tokens: Tokens) -> Result<Coins, CellError> {
    Coins::try_from(tokens.into_inner()).map_err(|_| CellError::IntOverflow)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_old_message_with_an_ihr_fee_is_read() {
        let address = IntAddr::from(Address::new(0, [1; 32]));
        let (internal, ihr_disabled, bounce, bounced) = (false, false, true, false);
        let (ihr_fee, forward_fee) = (Tokens::new(1_500_000), Tokens::new(7));
        let (has_state_init, body_in_reference) = (false, false);
        let cell = CellBuilder::build_from((
            (internal, ihr_disabled, bounce, bounced),
            (&address, &address, CurrencyCollection::new(5)),
            (ihr_fee, forward_fee, 1_u64, 2_u32),
            (has_state_init, body_in_reference, 0xabcd_u32),
        ));
        let message = SentMessage::parse(cell.unwrap()).unwrap();
        assert_eq!(
            (message.value().nano(), message.forward_fee().nano()),
            (5, 7)
        );
        assert_eq!(message.opcode(), Some(0xabcd));
    }
}
