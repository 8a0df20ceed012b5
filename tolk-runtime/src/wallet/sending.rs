//! Sends from a wallet over the network, one transfer at a time.

use super::{SignedTransfer, Wallet, WalletError};
use crate::{Account, Address, Cell, ChainError, Message, SendMode, Toncenter, Transaction};

/// How many polls a server gets to show the wallet's last transfer.
const CATCH_UP_POLLS: usize = 15;

/// What a wallet remembers between transfers.
#[derive(Default)]
pub(super) struct Progress {
    /// The transfer whose fate is not known yet, and the messages that it was asked to send.
    unsettled: Option<(SignedTransfer, Vec<(SendMode, Cell)>)>,
    /// The wallet's address, and the logical time of the last transfer that it saw included.
    last_included: Option<(Address, u64)>,
}

impl Wallet {
    /// Sends `messages` in one transfer, and waits for the wallet's transaction.
    ///
    /// Calls take turns. If one ends as [`WalletError::Unconfirmed`], or its future is dropped,
    /// the wallet keeps that transfer: calling again with the same messages goes on with it and
    /// never signs a second, and other messages are refused until it is [settled](Self::settle).
    /// To be as safe across a restart, use [`prepare`](Self::prepare).
    pub async fn send(
        &self,
        client: &Toncenter,
        messages: &[Message],
    ) -> Result<Transaction, WalletError> {
        let wanted = messages.iter().map(|it| Ok((it.mode, it.to_cell()?)));
        let wanted = wanted.collect::<Result<Vec<_>, ChainError>>()?;
        let mut progress = self.progress.lock().await;
        let transfer = match &progress.unsettled {
            Some((transfer, earlier)) if *earlier == wanted => transfer.clone(),
            Some(_) => return Err(WalletError::Unsettled),
            None => self.sign_transfer(client, messages, &progress).await?,
        };
        progress.unsettled = Some((transfer.clone(), wanted));
        progress.submit(client, &transfer).await
    }

    /// Finishes the transfer that [`send`](Self::send) left unconfirmed, if there is one.
    pub async fn settle(&self, client: &Toncenter) -> Result<Option<Transaction>, WalletError> {
        let mut progress = self.progress.lock().await;
        match progress.unsettled.clone() {
            Some((transfer, _)) => progress.submit(client, &transfer).await.map(Some),
            None => Ok(None),
        }
    }

    /// Signs the wallet's next transfer without sending it, so that it can be stored first.
    ///
    /// [Submit](SignedTransfer::submit) it before preparing another, which would take the same `seqno`.
    pub async fn prepare(
        &self,
        client: &Toncenter,
        messages: &[Message],
    ) -> Result<SignedTransfer, WalletError> {
        let progress = self.progress.lock().await;
        if progress.unsettled.is_some() {
            return Err(WalletError::Unsettled);
        }
        self.sign_transfer(client, messages, &progress).await
    }

    async fn sign_transfer(
        &self,
        client: &Toncenter,
        messages: &[Message],
        progress: &Progress,
    ) -> Result<SignedTransfer, WalletError> {
        let mut ready = Vec::new();
        for message in messages {
            // Without this flag a failed send undoes the new `seqno`, and the request can run again.
            let mut message = message.clone().mode(message.mode | SendMode::IGNORE_ERRORS);
            if message.initial_state.is_some() && client.is_active(message.destination).await? {
                message.initial_state = None;
            }
            ready.push(message);
        }
        let account = self.current_account(client, progress).await?;
        if account.balance().nano() == 0 {
            return Err(WalletError::Unfunded(account.address()));
        }
        let (seqno, valid_until) = (self.next_seqno(&account)?, self.expiry(&account));
        Ok(SignedTransfer {
            version: self.version,
            wallet: account.address(),
            seqno,
            valid_until,
            signed_at: account.now(),
            after_lt: account.last_transaction().map_or(0, |last| last.lt),
            message_count: ready.len() as u8,
            external: self.sign(seqno, valid_until, &ready)?.to_cell()?,
        })
    }

    /// Signing on a stale state would repeat a used `seqno`, and perhaps a whole request.
    async fn current_account(
        &self,
        client: &Toncenter,
        progress: &Progress,
    ) -> Result<Account, WalletError> {
        let address = self.address();
        let known = progress.last_included.filter(|(at, _)| *at == address);
        for _ in 0..CATCH_UP_POLLS {
            let account = client.fetch_account(address).await?;
            let shown = account.last_transaction().map(|last| last.lt);
            // A wallet that destroyed itself has no last transaction.
            if shown.is_none() || shown >= known.map(|(_, lt)| lt) {
                return Ok(account);
            }
            tokio::time::sleep(client.poll_interval).await;
        }
        Err(WalletError::ServerBehind)
    }
}

impl Progress {
    async fn submit(
        &mut self,
        client: &Toncenter,
        transfer: &SignedTransfer,
    ) -> Result<Transaction, WalletError> {
        let result = transfer.submit(client).await;
        let included = match &result {
            Err(WalletError::Unconfirmed(_)) => return result,
            Err(WalletError::Incomplete(transaction)) => Some(transaction.id()),
            Err(_) => None,
            Ok(transaction) => Some(transaction.id()),
        };
        if let Some(id) = included {
            self.last_included = Some((transfer.wallet, id.lt));
        }
        self.unsettled = None;
        result
    }
}
