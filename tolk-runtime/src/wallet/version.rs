//! What differs between the wallet contracts: their ids, data and signed requests.

use std::fmt;

use tycho_types::cell::{CellBuilder, CellFamily, HashBytes, Store};
use tycho_types::error::Error as CellError;

use crate::{Cell, ChainError, Message, SendMode};

// The global ids of the two networks.
pub(super) const MAINNET: i32 = -239;
pub(super) const TESTNET: i32 = -3;

/// Which of the standard wallet contracts a [`Wallet`](crate::Wallet) is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum WalletVersion {
    /// Wallet v4r2, which sends up to 4 messages at once.
    V4R2,
    /// Wallet v5r1, which sends up to 255 messages at once.
    V5R1,
}

/// What a key signs.
pub(super) struct Request<'a> {
    pub(super) wallet_id: u32,
    pub(super) valid_until: u32,
    pub(super) seqno: u32,
    pub(super) messages: &'a [Message],
}

impl WalletVersion {
    /// The hash of the contract's code.
    pub fn code_hash(self) -> [u8; 32] {
        let hex = match self {
            Self::V4R2 => "feb5ff6820e2ff0d9483e7e0d62c817d846789fb4ae580c878866d959dabd5c0",
            Self::V5R1 => "20834b7b72b112147e1b2fb457b84e74d1a30f04f737d4f62a668e9552d2b72f",
        };
        hex.parse::<HashBytes>().expect("64 hex digits").0
    }

    /// With the hash, this gives the address without the code.
    pub(super) fn code_depth(self) -> u16 {
        match self {
            Self::V4R2 => 7,
            Self::V5R1 => 6,
        }
    }

    /// How many messages one request can send.
    pub fn max_messages(self) -> usize {
        match self {
            Self::V4R2 => 4,
            Self::V5R1 => 255,
        }
    }

    /// The id that wallet apps give a key's first wallet.
    pub(super) fn default_id(self, workchain: i8, global_id: i32) -> u32 {
        match self {
            Self::V4R2 => 698_983_191_u32.wrapping_add_signed(workchain.into()),
            Self::V5R1 => {
                let client_context = 1 << 31 | u32::from(workchain.cast_unsigned()) << 23;
                global_id.cast_unsigned() ^ client_context
            }
        }
    }

    pub(super) fn initial_data(self, wallet_id: u32, public_key: [u8; 32]) -> Cell {
        let (seqno, extensions, signature_allowed) = (0_u32, None::<Cell>, true);
        let common = (seqno, wallet_id, HashBytes(public_key), extensions);
        let data = match self {
            Self::V4R2 => CellBuilder::build_from(common),
            Self::V5R1 => CellBuilder::build_from((signature_allowed, common)),
        };
        data.expect("322 bits fit a cell")
    }

    pub(super) fn read_seqno(self, data: &Cell) -> Result<u32, CellError> {
        match self {
            Self::V4R2 => data.parse(),
            Self::V5R1 => data.parse().map(|(_, seqno): (bool, u32)| seqno),
        }
    }

    pub(super) fn sign(
        self,
        request: &Request<'_>,
        sign: impl FnOnce(&[u8]) -> [u8; 64],
    ) -> Result<Cell, ChainError> {
        let unsigned = match self {
            Self::V4R2 => v4_request(request)?,
            Self::V5R1 => v5_request(request)?,
        };
        let signature = sign(unsigned.repr_hash().as_slice());
        let signature = CellBuilder::from_raw_data(&signature, 512)?;
        let parts = (unsigned.as_slice()?, signature.as_full_slice());
        Ok(match self {
            Self::V4R2 => CellBuilder::build_from((parts.1, parts.0))?,
            Self::V5R1 => CellBuilder::build_from(parts)?,
        })
    }
}

fn v4_request(request: &Request<'_>) -> Result<Cell, ChainError> {
    const SIMPLE_SEND: u8 = 0;

    let mut builder = CellBuilder::new();
    let context = Cell::empty_context();
    (request.header(), SIMPLE_SEND).store_into(&mut builder, context)?;
    for message in request.messages {
        (message.mode.bits(), message.to_cell()?).store_into(&mut builder, context)?;
    }
    Ok(builder.build()?)
}

fn v5_request(request: &Request<'_>) -> Result<Cell, ChainError> {
    const SIGNED_EXTERNAL: u32 = u32::from_be_bytes(*b"sign");
    const SEND_MESSAGE: u32 = 0x0ec3_c86d;

    let mut actions = None::<Cell>;
    for message in request.messages {
        // The contract refuses an external request without this flag.
        let mode = (message.mode | SendMode::IGNORE_ERRORS).bits();
        let action = (SEND_MESSAGE, mode, message.to_cell()?);
        let earlier = actions.unwrap_or_default();
        actions = Some(CellBuilder::build_from((earlier, action))?);
    }
    let has_extended_actions = false;
    let fields = (SIGNED_EXTERNAL, request.header(), actions);
    Ok(CellBuilder::build_from((fields, has_extended_actions))?)
}

impl Request<'_> {
    fn header(&self) -> (u32, u32, u32) {
        (self.wallet_id, self.valid_until, self.seqno)
    }
}

impl fmt::Display for WalletVersion {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::V4R2 => "v4r2",
            Self::V5R1 => "v5r1",
        })
    }
}
