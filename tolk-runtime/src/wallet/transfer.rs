//! One signed transfer, and the bytes in which it is stored.

use std::fmt;

use tycho_types::boc::Boc;
use tycho_types::cell::{CellBuilder, Load};
use tycho_types::models::StdAddr;

use super::WalletVersion;
use crate::chain::stored;
use crate::chain::transaction::SentMessage;
use crate::{Address, Cell, ChainError};

const MAGIC: u32 = u32::from_be_bytes(*b"ttrf");
const FORMAT: u8 = 1;

/// A signed request of a wallet. It can run only once, however often it is submitted.
///
/// Anyone who has it can submit it until it expires. Its bytes are a BoC that every later release
/// reads:
///
/// ```text
/// transfer#74747266 format:(## 8) { format = 1 } wallet_version:uint8 wallet:MsgAddressInt
///     seqno:uint32 signed_at:uint32 valid_until:uint32 after_lt:uint64 message_count:uint8
///     external:^(Message Any) = SignedTransfer;
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct SignedTransfer {
    pub(super) version: WalletVersion,
    pub(super) wallet: Address,
    pub(super) seqno: u32,
    pub(super) signed_at: u32,
    pub(super) valid_until: u32,
    /// The wallet's last logical time before signing: its transaction can only be later.
    pub(super) after_lt: u64,
    pub(super) message_count: u8,
    pub(super) external: Cell,
}

impl SignedTransfer {
    /// The address of the wallet that it pays from.
    pub fn wallet(&self) -> Address {
        self.wallet
    }

    /// The number of the wallet's request.
    pub fn seqno(&self) -> u32 {
        self.seqno
    }

    /// The Unix time from which the wallet refuses it.
    pub fn valid_until(&self) -> u32 {
        self.valid_until
    }

    /// The bytes to store.
    pub fn to_bytes(&self) -> Result<Vec<u8>, ChainError> {
        let version: u8 = match self.version {
            WalletVersion::V4R2 => 0x42,
            WalletVersion::V5R1 => 0x51,
        };
        let header = (MAGIC, FORMAT, version, StdAddr::from(self.wallet));
        let times = (self.seqno, self.signed_at, self.valid_until, self.after_lt);
        let fields = (header, times, self.message_count, self.external.clone());
        Ok(stored::to_bytes(&CellBuilder::build_from(fields)?))
    }

    /// Reads what [`to_bytes`](Self::to_bytes) wrote, in this release or an earlier one.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self, ChainError> {
        Self::load(bytes).ok_or_else(|| {
            let reason = "the bytes are not a transfer, or are from a later release";
            ChainError::InvalidInput(reason.to_owned())
        })
    }

    fn load(bytes: &[u8]) -> Option<Self> {
        let root = Boc::decode(bytes).ok()?;
        let slice = &mut root.as_slice().ok()?;
        let version = match Load::load_from(slice).ok()? {
            (MAGIC, FORMAT, 0x42_u8) => WalletVersion::V4R2,
            (MAGIC, FORMAT, 0x51) => WalletVersion::V5R1,
            _ => return None,
        };
        let wallet = StdAddr::load_from(slice).ok()?.into();
        let (seqno, signed_at, valid_until, after_lt) = Load::load_from(slice).ok()?;
        let (message_count, external): (u8, Cell) = Load::load_from(slice).ok()?;
        let destination = SentMessage::parse(external.clone()).ok()?.destination();
        (slice.is_empty() && destination == Some(wallet)).then_some(Self {
            version,
            wallet,
            seqno,
            signed_at,
            valid_until,
            after_lt,
            message_count,
            external,
        })
    }
}

impl fmt::Debug for SignedTransfer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("SignedTransfer")
            .field("wallet", &self.wallet)
            .field("seqno", &self.seqno)
            .field("valid_until", &self.valid_until)
            .finish_non_exhaustive()
    }
}
