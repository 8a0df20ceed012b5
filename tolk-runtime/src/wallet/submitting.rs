//! Submits a signed transfer until its fate is known.

use std::time::Duration;

use super::status::{FINALITY, Watch};
use super::{SignedTransfer, TransferStatus, WalletError};
use crate::chain::Chain;
use crate::chain::waiting::within;
use crate::{ChainError, Transaction};

/// A message can be lost on its way to the validators, so it is sent again every so many polls.
const POLLS_PER_SEND: u32 = 5;

impl SignedTransfer {
    /// What has become of it, without sending it or waiting.
    ///
    /// An error leaves the question open: the transfer may have been made.
    pub async fn status(&self, chain: &impl Chain) -> Result<TransferStatus, ChainError> {
        Watch::new(self)?.status(chain).await
    }

    /// [`submit_on`](Self::submit_on), for a client.
    #[cfg(feature = "http")]
    pub async fn submit(&self, client: &crate::Toncenter) -> Result<Transaction, WalletError> {
        self.submit_on(client).await
    }

    /// Sends it if it has not run yet, and waits for the wallet's transaction.
    ///
    /// Every call for the same transfer gives the same transaction. Only after
    /// [`WalletError::Unconfirmed`] is there a reason to call again.
    pub async fn submit_on(&self, chain: &impl Chain) -> Result<Transaction, WalletError> {
        // The chain's clock decides; ours only ends the wait on a server whose clock stands still.
        let lifetime = self.valid_until.saturating_sub(self.signed_at);
        let patience = Duration::from_secs(u64::from(lifetime) + 2 * u64::from(FINALITY));
        let outcome = within(chain, patience, self.pursue(chain)).await;
        outcome.unwrap_or(Err(WalletError::Unconfirmed(ChainError::Timeout(patience))))
    }

    async fn pursue(&self, chain: &impl Chain) -> Result<Transaction, WalletError> {
        let mut watch = Watch::new(self).map_err(WalletError::Unconfirmed)?;
        let mut refusal = None;
        let mut polls = 0_u32;
        loop {
            let status = watch.status(chain).await;
            match status.map_err(WalletError::Unconfirmed)? {
                TransferStatus::Sent(transaction) => return Ok(*transaction),
                TransferStatus::Incomplete(ran) => return Err(WalletError::Incomplete(ran)),
                TransferStatus::Superseded => return Err(WalletError::Superseded(self.seqno)),
                TransferStatus::Expired => return Err(WalletError::Expired(refusal)),
                TransferStatus::Pending => {}
            }
            // A sandbox's clock would never reach the expiry by waiting.
            if let Some(rejection) = refusal.take_if(|error| is_from_a_sandbox(error)) {
                return Err(WalletError::Unconfirmed(rejection));
            }
            // A refusal proves nothing: an earlier attempt may have got through.
            if polls.is_multiple_of(POLLS_PER_SEND) {
                refusal = chain.send_raw(&self.external).await.err().or(refusal);
            }
            polls = polls.wrapping_add(1);
            chain.sleep(chain.poll_interval()).await;
        }
    }
}

fn is_from_a_sandbox(error: &ChainError) -> bool {
    matches!(
        error,
        ChainError::Rejected { .. }
            | ChainError::MissingLibrary { .. }
            | ChainError::TooManyTransactions { .. }
            | ChainError::Execution(_)
    )
}
