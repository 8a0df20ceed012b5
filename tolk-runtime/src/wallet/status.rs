//! What has become of a signed transfer, proved from the wallet's history.
//!
//! A node can be behind, or have dropped old blocks, and a wallet can be deleted and made again
//! with its `seqno` back at 0. So the `seqno` alone proves nothing. A transfer counts as unpaid only
//! when every transaction of the wallet since it was signed has been seen, and none ran it.

use ed25519_dalek::{Signature, Verifier, VerifyingKey};
use tycho_types::cell::CellBuilder;

use super::{SignedTransfer, published};
use crate::chain::Chain;
use crate::{Account, Cell, ChainError, SentMessage, Transaction};

/// How many seconds past its expiry a transfer still counts as pending, as a margin for a server
/// that dates a shard's state by the masterchain's later block.
pub(super) const FINALITY: u32 = 60;

/// Wallet v5r1 also takes a signed request inside an internal message, with this opcode.
const SIGNED_INTERNAL: u32 = u32::from_be_bytes(*b"sint");

/// What has become of a [`SignedTransfer`]. Every status but `Pending` is final.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum TransferStatus {
    /// It has not shown yet, and may still run.
    Pending,
    /// The wallet ran it in this transaction, and sent every message.
    Sent(Box<Transaction>),
    /// The wallet ran it but skipped messages. The transaction lists those that it sent.
    Incomplete(Box<Transaction>),
    /// Another request took its `seqno`. It paid nothing, and never will.
    Superseded,
    /// Its time ran out. It paid nothing, and never will.
    Expired,
}

/// Looks for one transfer, again and again, reading each transaction of the wallet only once.
pub(super) struct Watch<'a> {
    transfer: &'a SignedTransfer,
    /// The signed request. A relay may wrap it in another message.
    body: Cell,
    /// No transaction up to this logical time ran the transfer.
    cleared_lt: u64,
    /// Whether one of those ran another request.
    saw_rival: bool,
}

impl<'a> Watch<'a> {
    pub(super) fn new(transfer: &'a SignedTransfer) -> Result<Self, ChainError> {
        let message = SentMessage::parse(transfer.external.clone())?;
        Ok(Self {
            transfer,
            body: message.body().clone(),
            cleared_lt: transfer.after_lt,
            saw_rival: false,
        })
    }

    pub(super) async fn status(
        &mut self,
        chain: &impl Chain,
    ) -> Result<TransferStatus, ChainError> {
        let account = chain.account_state(self.transfer.wallet).await?;
        let last = account.last_transaction();
        match last {
            None if self.cleared_lt > 0 || account.balance().nano() == 0 => {
                // Either the node is from before the wallet's first coins, or the wallet is gone.
                if account.now() < self.transfer.signed_at {
                    return Ok(TransferStatus::Pending);
                }
                return Err(self.history_lost());
            }
            Some(last) if last.lt < self.cleared_lt => return Ok(TransferStatus::Pending),
            Some(last) if last.lt > self.cleared_lt => {
                let history = chain.transactions_at(account.address()).starting_at(last);
                let mut history = history.after_lt(self.cleared_lt);
                let (mut reached_lt, mut saw_rival) = (last.lt, false);
                while let Some(transaction) = history.next().await? {
                    match request_run_by(&transaction) {
                        Some(body) if *body == self.body => return Ok(self.included(transaction)),
                        other => saw_rival |= other.is_some() && was_signed(&transaction, &account),
                    }
                    reached_lt = transaction.previous().map_or(0, |id| id.lt);
                }
                if reached_lt != self.cleared_lt {
                    return Err(self.history_lost());
                }
                self.cleared_lt = last.lt;
                self.saw_rival |= saw_rival;
            }
            _ => {}
        }
        self.not_included(&account)
    }

    fn included(&self, transaction: Transaction) -> TransferStatus {
        let sent_all = transaction.outgoing().len() == usize::from(self.transfer.message_count);
        match transaction.succeeded() && sent_all {
            true => TransferStatus::Sent(Box::new(transaction)),
            false => TransferStatus::Incomplete(Box::new(transaction)),
        }
    }

    /// The status where no transaction up to `account` ran the transfer.
    fn not_included(&self, account: &Account) -> Result<TransferStatus, ChainError> {
        let transfer = self.transfer;
        let next = account.data().map(|data| transfer.version.read_seqno(data));
        Ok(match next.transpose()? {
            Some(next) if next > transfer.seqno && self.saw_rival => TransferStatus::Superseded,
            // The data is newer than the history that came with it.
            Some(next) if next > transfer.seqno => TransferStatus::Pending,
            _ if account.now() > transfer.valid_until.saturating_add(FINALITY) => {
                TransferStatus::Expired
            }
            _ => TransferStatus::Pending,
        })
    }

    /// A wallet that is deleted takes its history with it, so the transfer may have been in it.
    fn history_lost(&self) -> ChainError {
        ChainError::HistoryUnavailable {
            address: self.transfer.wallet,
            lt: self.cleared_lt,
        }
    }
}

/// Anyone can send wallet v5r1 an internal request, and it passes over a forged one without failing.
fn was_signed(transaction: &Transaction, wallet: &Account) -> bool {
    let check = || {
        let message = transaction.incoming()?;
        if message.source().is_none() {
            return Some(());
        }
        let key = published::public_key(wallet.code()?, wallet.data()?)?;
        let mut rest = message.body().as_slice().ok()?;
        let request = rest.load_prefix(rest.size_bits().checked_sub(512)?, rest.size_refs());
        let request = CellBuilder::build_from(request.ok()?).ok()?;
        let signature = Signature::from_slice(rest.load_raw(&mut [0; 64], 512).ok()?).ok()?;
        let key = VerifyingKey::from_bytes(&key).ok()?;
        key.verify(request.repr_hash().as_slice(), &signature).ok()
    };
    check().is_some()
}

/// The signed request that a wallet's transaction used up, if any. When the action phase fails,
/// the `seqno` stays, and the same request can still run and pay.
fn request_run_by(transaction: &Transaction) -> Option<&Cell> {
    let message = transaction.incoming()?;
    let is_request = message.source().is_none() || message.opcode() == Some(SIGNED_INTERNAL);
    (is_request && transaction.action_code() == Some(0)).then(|| message.body())
}
