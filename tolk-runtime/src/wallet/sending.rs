//! Sends from a wallet to a chain, one transfer at a time.

use super::{SignedTransfer, Wallet, WalletError};
use crate::chain::{self, Chain};
use crate::{Account, Address, Cell, ChainError, Message, SendMode, Transaction};

/// How many polls a server gets to show the wallet's last transfer.
const CATCH_UP_POLLS: usize = 15;

/// What a wallet remembers between transfers.
#[derive(Default)]
pub(super) struct Progress {
    /// The transfer whose fate is not known yet, and the messages that it was asked to send.
    unsettled: Option<(SignedTransfer, Vec<(SendMode, Cell)>)>,
    furthest: Option<Furthest>,
}

/// How far the wallet at one address is known to have got.
#[derive(Clone, Copy)]
struct Furthest {
    wallet: Address,
    /// The logical time of a transaction that it has had.
    lt: u64,
    /// The highest `seqno` and the latest expiry that were signed.
    seqno: u32,
    valid_until: u32,
}

impl Wallet {
    /// Sends `messages` in one transfer, and waits for the wallet's transaction.
    ///
    /// Calls take turns. If one ends as [`WalletError::Unconfirmed`], or its future is dropped,
    /// the wallet keeps that transfer: calling again with the same messages goes on with it and
    /// never signs a second, and other messages are refused until it is
    /// [settled](Self::settle_on). To be as safe across a restart, use
    /// [`prepare_on`](Self::prepare_on).
    ///
    /// ```
    /// use tolk_runtime::chain::Chain;
    /// use tolk_runtime::prelude::*;
    ///
    /// async fn tip(chain: &impl Chain, wallet: &Wallet, to: Address) -> Result<(), WalletError> {
    ///     let transaction = wallet.send_on(chain, &[Message::transfer(to, Coins::ONE)]).await?;
    ///     println!("sent in {}", transaction.id());
    ///     Ok(())
    /// }
    /// ```
    pub async fn send_on(
        &self,
        chain: &impl Chain,
        messages: &[Message],
    ) -> Result<Transaction, WalletError> {
        let wanted = messages.iter().map(|it| Ok((it.mode, it.to_cell()?)));
        let wanted = wanted.collect::<Result<Vec<_>, ChainError>>()?;
        let mut progress = self.progress.lock().await;
        let transfer = match &progress.unsettled {
            Some((transfer, earlier)) if *earlier == wanted => transfer.clone(),
            Some(_) => return Err(WalletError::Unsettled),
            None => self.sign_transfer(chain, messages, &mut progress).await?,
        };
        progress.unsettled = Some((transfer.clone(), wanted));
        progress.submit(chain, &transfer).await
    }

    /// Finishes the transfer that [`send_on`](Self::send_on) left unconfirmed, if there is one.
    pub async fn settle_on(&self, chain: &impl Chain) -> Result<Option<Transaction>, WalletError> {
        let mut progress = self.progress.lock().await;
        match progress.unsettled.clone() {
            Some((transfer, _)) => progress.submit(chain, &transfer).await.map(Some),
            None => Ok(None),
        }
    }

    /// Signs the wallet's next transfer without sending it, so that it can be stored first.
    ///
    /// [Submit](SignedTransfer::submit_on) it before preparing another, which would take the same
    /// `seqno`. Each call gives a different transfer, even for the same messages, so no two can
    /// claim one transaction. After a restart, [`with_last_transfer`](Self::with_last_transfer)
    /// keeps that true.
    pub async fn prepare_on(
        &self,
        chain: &impl Chain,
        messages: &[Message],
    ) -> Result<SignedTransfer, WalletError> {
        let mut progress = self.progress.lock().await;
        if progress.unsettled.is_some() {
            return Err(WalletError::Unsettled);
        }
        self.sign_transfer(chain, messages, &mut progress).await
    }

    /// Runs the transfer that [`send_on`](Self::send_on) would make in a
    /// [`Rehearsal`](crate::sandbox::Rehearsal), and sends nothing.
    ///
    /// The trace starts with the wallet's own transaction, so its fees are all that would be paid.
    /// A wallet skips a message that it cannot afford, which leaves it out of the trace.
    #[cfg(feature = "sandbox")]
    pub async fn rehearse(
        &self,
        chain: &impl Chain,
        messages: &[Message],
    ) -> Result<crate::Trace, WalletError> {
        let mut rehearsal = crate::sandbox::Rehearsal::new(chain).await?;
        for message in messages {
            rehearsal.name(message.destination, message.interface);
        }
        let ready = as_sent(chain, messages).await?;
        let account = rehearsal.account(self.address()).await?;
        expect_coins(&account)?;
        let request = self.sign_next(&account, &ready)?;
        Ok(rehearsal.send_external(request).await?)
    }

    /// Tells the wallet of the last transfer that was prepared before a restart.
    ///
    /// A server that is behind can show the state from before that transfer. The same messages
    /// would then sign to the same bytes, and one payment would be reported as two. A wallet that
    /// knows of the transfer never signs it again.
    #[must_use]
    pub fn with_last_transfer(mut self, transfer: &SignedTransfer) -> Self {
        self.progress.get_mut().note(transfer, transfer.after_lt);
        self
    }

    async fn sign_transfer(
        &self,
        chain: &impl Chain,
        messages: &[Message],
        progress: &mut Progress,
    ) -> Result<SignedTransfer, WalletError> {
        let ready = as_sent(chain, messages).await?;
        let furthest = progress.furthest_of(self.address());
        let account = self.current_account(chain, furthest).await?;
        expect_coins(&account)?;
        let seqno = self.next_seqno(&account)?;
        // A `seqno` that was signed before gets a later expiry, which makes it another request.
        let repeated = furthest.filter(|furthest| seqno <= furthest.seqno);
        let earliest = repeated.map_or(0, |furthest| furthest.valid_until.saturating_add(1));
        let valid_until = self.expiry(&account).max(earliest);
        let transfer = SignedTransfer {
            version: self.version,
            wallet: account.address(),
            seqno,
            valid_until,
            signed_at: account.now(),
            after_lt: account.last_transaction().map_or(0, |last| last.lt),
            message_count: ready.len() as u8,
            external: self.sign(seqno, valid_until, &ready)?.to_cell()?,
        };
        progress.note(&transfer, transfer.after_lt);
        Ok(transfer)
    }

    /// Signing on a stale state would waste a transfer on a used `seqno`.
    async fn current_account(
        &self,
        chain: &impl Chain,
        furthest: Option<Furthest>,
    ) -> Result<Account, WalletError> {
        let known_lt = furthest.map_or(0, |furthest| furthest.lt);
        for _ in 0..CATCH_UP_POLLS {
            let account = chain.account_state(self.address()).await?;
            // A wallet that destroyed itself has no last transaction.
            if (account.last_transaction()).is_none_or(|last| last.lt >= known_lt) {
                return Ok(account);
            }
            chain.sleep(chain.poll_interval()).await;
        }
        Err(WalletError::ServerBehind)
    }
}

#[cfg(feature = "http")]
impl Wallet {
    /// [`send_on`](Self::send_on), for a client.
    pub async fn send(
        &self,
        client: &crate::Toncenter,
        messages: &[Message],
    ) -> Result<Transaction, WalletError> {
        self.send_on(client, messages).await
    }

    /// [`settle_on`](Self::settle_on), for a client.
    pub async fn settle(
        &self,
        client: &crate::Toncenter,
    ) -> Result<Option<Transaction>, WalletError> {
        self.settle_on(client).await
    }

    /// [`prepare_on`](Self::prepare_on), for a client.
    pub async fn prepare(
        &self,
        client: &crate::Toncenter,
        messages: &[Message],
    ) -> Result<SignedTransfer, WalletError> {
        self.prepare_on(client, messages).await
    }
}

/// The messages as a transfer carries them: with no code for a contract that is already there.
async fn as_sent(chain: &impl Chain, messages: &[Message]) -> Result<Vec<Message>, ChainError> {
    let mut ready = Vec::new();
    for message in messages {
        // Without this flag a failed send undoes the new `seqno`, and the request can run again.
        let mut message = message.clone().mode(message.mode | SendMode::IGNORE_ERRORS);
        if message.initial_state.is_some() && chain::is_active(chain, message.destination).await? {
            message.initial_state = None;
        }
        ready.push(message);
    }
    Ok(ready)
}

fn expect_coins(account: &Account) -> Result<(), WalletError> {
    match account.balance().nano() {
        0 => Err(WalletError::Unfunded(account.address())),
        _ => Ok(()),
    }
}

impl Progress {
    async fn submit(
        &mut self,
        chain: &impl Chain,
        transfer: &SignedTransfer,
    ) -> Result<Transaction, WalletError> {
        let result = transfer.submit_on(chain).await;
        match &result {
            Err(WalletError::Unconfirmed(_)) => return result,
            Err(WalletError::Incomplete(transaction)) => self.note(transfer, transaction.id().lt),
            Ok(transaction) => self.note(transfer, transaction.id().lt),
            Err(_) => {}
        }
        self.unsettled = None;
        result
    }

    fn furthest_of(&self, wallet: Address) -> Option<Furthest> {
        self.furthest.filter(|furthest| furthest.wallet == wallet)
    }

    /// Notes that `transfer` was signed, and that its wallet has had a transaction at `lt`.
    fn note(&mut self, transfer: &SignedTransfer, lt: u64) {
        let mut new = Furthest {
            wallet: transfer.wallet,
            lt,
            seqno: transfer.seqno,
            valid_until: transfer.valid_until,
        };
        if let Some(old) = self.furthest_of(transfer.wallet) {
            new.lt = new.lt.max(old.lt);
            new.seqno = new.seqno.max(old.seqno);
            new.valid_until = new.valid_until.max(old.valid_until);
        }
        self.furthest = Some(new);
    }
}
