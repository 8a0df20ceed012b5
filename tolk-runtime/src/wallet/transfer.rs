//! One signed transfer: submitting it until its fate is known, and storing it meanwhile.

use std::fmt;
use std::time::Duration;

use tycho_types::boc::Boc;
use tycho_types::cell::{CellBuilder, Load};
use tycho_types::models::StdAddr;

use super::{WalletError, WalletVersion};
use crate::chain::stored;
use crate::chain::transaction::SentMessage;
use crate::{Account, Address, Cell, ChainError, Toncenter, Transaction};

const MAGIC: u32 = u32::from_be_bytes(*b"ttrf");
const FORMAT: u8 = 1;

/// How many seconds a shard's block can take to show in the masterchain, whose time we see.
const FINALITY: u32 = 60;

/// A message can be lost on its way to the validators, so it is sent again every so many polls.
const POLLS_PER_SEND: u32 = 5;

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

enum Fate {
    Included(Box<Transaction>),
    Superseded,
    Expired,
    Open,
}

impl SignedTransfer {
    /// The number of the wallet's request.
    pub fn seqno(&self) -> u32 {
        self.seqno
    }

    /// The Unix time from which the wallet refuses it.
    pub fn valid_until(&self) -> u32 {
        self.valid_until
    }

    /// Sends it if it has not run yet, and waits for the wallet's transaction.
    ///
    /// Every call for the same transfer gives the same transaction. Only after
    /// [`WalletError::Unconfirmed`] is there a reason to call again.
    pub async fn submit(&self, client: &Toncenter) -> Result<Transaction, WalletError> {
        // The chain's clock decides; ours only ends the wait on a server whose clock stands still.
        let lifetime = self.valid_until.saturating_sub(self.signed_at);
        let patience = Duration::from_secs(u64::from(lifetime) + 2 * u64::from(FINALITY));
        let outcome = tokio::time::timeout(patience, self.pursue(client)).await;
        outcome.unwrap_or(Err(WalletError::Unconfirmed(ChainError::Timeout(patience))))
    }

    async fn pursue(&self, client: &Toncenter) -> Result<Transaction, WalletError> {
        let mut refusal = None;
        let mut polls = 0_u32;
        loop {
            match self.fate(client).await.map_err(WalletError::Unconfirmed)? {
                Fate::Included(transaction) => return self.check_complete(transaction),
                Fate::Superseded => return Err(WalletError::Superseded(self.seqno)),
                Fate::Expired => return Err(WalletError::Expired(refusal)),
                Fate::Open => {}
            }
            // A refusal proves nothing: an earlier attempt may have got through.
            if polls.is_multiple_of(POLLS_PER_SEND) {
                refusal = client.send_raw(&self.external).await.err().or(refusal);
            }
            polls = polls.wrapping_add(1);
            tokio::time::sleep(client.poll_interval).await;
        }
    }

    async fn fate(&self, client: &Toncenter) -> Result<Fate, ChainError> {
        let account = client.fetch_account(self.wallet).await?;
        let Some(last) = account.last_transaction() else {
            // It had a transaction when this was signed, or it would have had no coins.
            return match account.balance().nano() {
                0 => Err(self.history_lost()),
                _ => Ok(self.fate_if_unused(&account)),
            };
        };
        let seqno = account.data().map(|data| self.version.read_seqno(data));
        if seqno.transpose()?.is_some_and(|next| next <= self.seqno) {
            return Ok(self.fate_if_unused(&account));
        }
        let history = client.transactions_at(self.wallet).starting_at(last);
        let mut history = history.after_lt(self.after_lt);
        let body = SentMessage::parse(self.external.clone())?.body().clone();
        let mut is_unbroken = last.lt <= self.after_lt;
        while let Some(transaction) = history.next().await? {
            // By the body, since a relay may wrap it otherwise.
            let incoming = transaction.incoming();
            if incoming.is_some_and(|it| it.source().is_none() && *it.body() == body) {
                return Ok(Fate::Included(Box::new(transaction)));
            }
            is_unbroken = transaction.previous().map_or(0, |id| id.lt) >= self.after_lt;
        }
        match account.data() {
            _ if !is_unbroken => Err(self.history_lost()),
            Some(_) => Ok(Fate::Superseded),
            None => Ok(self.fate_if_unused(&account)),
        }
    }

    /// A wallet that is deleted takes its history with it, so the transfer may have been in it.
    fn history_lost(&self) -> ChainError {
        ChainError::HistoryUnavailable {
            address: self.wallet,
            lt: self.after_lt,
        }
    }

    fn fate_if_unused(&self, account: &Account) -> Fate {
        if account.now() > self.valid_until.saturating_add(FINALITY) {
            return Fate::Expired;
        }
        Fate::Open
    }

    fn check_complete(&self, transaction: Box<Transaction>) -> Result<Transaction, WalletError> {
        if transaction.succeeded()
            && transaction.outgoing().len() == usize::from(self.message_count)
        {
            return Ok(*transaction);
        }
        Err(WalletError::Incomplete(transaction))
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
