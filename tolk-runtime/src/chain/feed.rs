//! An account's transactions from a cursor forward.
//!
//! A transaction names only the one before it, so the way forward is found by walking back from
//! the newest to the cursor. A long walk keeps the id of every thousandth or so, and drops the
//! transactions themselves, to fetch them again when their turn comes.

use super::{Chain, Page};
use crate::{Address, ChainError, Transaction, TransactionId};

/// How many transactions a walk holds before it drops them.
const HELD: usize = 1_000;

/// An account's transactions after a cursor, oldest first, each exactly once.
///
/// The cursor is the [id](Transaction::id) of the last transaction that was handled. Store it
/// together with what that transaction changed, and a new feed goes on from there.
///
/// ```
/// use tolk_runtime::chain::Chain;
/// use tolk_runtime::prelude::*;
///
/// # #[tokio::main(flavor = "current_thread")]
/// # async fn main() -> Result<(), ChainError> {
/// let (chain, shop) = (Sandbox::new().into_shared(), Address::new(0, [1; 32]));
/// let alice = chain.lock().wallet("alice");
/// let pay = |text| chain.lock().send(&alice, Message::transfer(shop, Coins::ONE).comment(text)?);
/// pay("first")?;
/// pay("second")?;
///
/// let first = chain.transactions_since(shop, None).next().await?.unwrap();
/// let mut feed = chain.transactions_since(shop, Some(first.id()));
/// let second = feed.next().await?.unwrap();
/// assert_eq!(second.incoming().unwrap().comment().unwrap(), "second");
/// assert!(feed.next().await?.is_none());
/// # Ok(())
/// # }
/// ```
#[derive(Debug)]
#[must_use = "nothing is fetched until `next` is awaited"]
pub struct Feed<C> {
    chain: C,
    address: Address,
    cursor: Option<TransactionId>,
    /// Where the walk back to the cursor goes on, while there is one.
    walk: Option<TransactionId>,
    /// The transactions walked so far, newest first.
    held: Vec<Transaction>,
    /// The newest transaction of each stretch that was dropped, newest first.
    dropped: Vec<TransactionId>,
}

impl<C: Chain> Feed<C> {
    pub(super) fn new(chain: C, address: Address, cursor: Option<TransactionId>) -> Self {
        Self {
            chain,
            address,
            // Servers write "no transaction" as a logical time of zero.
            cursor: cursor.filter(|cursor| cursor.lt != 0),
            walk: None,
            held: Vec::new(),
            dropped: Vec::new(),
        }
    }

    /// The id of the last transaction that it gave, or else the cursor that it started from.
    pub fn cursor(&self) -> Option<TransactionId> {
        self.cursor
    }

    /// The transaction after the cursor, or `None` if there is none yet: call again later.
    ///
    /// Nothing is lost if it fails or its future is dropped. It fails with
    /// [`ChainError::HistoryUnavailable`] if the account was deleted after the cursor and made
    /// again, which cuts its history. A feed with no cursor then gives all that came after the cut.
    pub async fn next(&mut self) -> Result<Option<Transaction>, ChainError> {
        loop {
            if let Some(first) = self.walk {
                let walked = self.walk_one_page(first).await;
                // The reply that named `first` may have been wrong, so the account is read again.
                if walked.is_err() && self.held.is_empty() && self.dropped.is_empty() {
                    self.walk = None;
                }
                walked?;
            } else if let Some(transaction) = self.held.pop() {
                self.cursor = Some(transaction.id());
                return Ok(Some(transaction));
            } else if let Some(first) = self.dropped.pop() {
                self.walk = Some(first);
            } else {
                self.walk = self.newest().await?;
                if self.walk.is_none() {
                    return Ok(None);
                }
            }
        }
    }

    /// The account's last transaction, if it is after the cursor. A node that is behind shows one
    /// before it.
    async fn newest(&self) -> Result<Option<TransactionId>, ChainError> {
        let account = self.chain.account_state(self.address).await?;
        let last = account.last_transaction();
        if last.is_some_and(|last| last.lt == self.cursor_lt()) {
            self.expect_cursor(last)?;
        }
        Ok(last.filter(|last| last.lt > self.cursor_lt()))
    }

    async fn walk_one_page(&mut self, first: TransactionId) -> Result<(), ChainError> {
        let page = Page::new(self.address, first, self.cursor_lt());
        let (transactions, before) = page.fetch(&self.chain).await?;
        let rest = before.filter(|before| before.lt > self.cursor_lt());
        if rest.is_none() {
            self.expect_cursor(before)?;
        }
        if self.held.len() >= HELD {
            self.dropped.push(self.held[0].id());
            self.held.clear();
        }
        self.held.extend(transactions);
        self.walk = rest;
        Ok(())
    }

    fn expect_cursor(&self, reached: Option<TransactionId>) -> Result<(), ChainError> {
        match (self.cursor, reached) {
            (Some(cursor), None) => Err(ChainError::HistoryUnavailable {
                address: self.address,
                lt: cursor.lt,
            }),
            (Some(cursor), Some(reached)) if reached != cursor => Err(ChainError::InvalidInput(
                format!("the cursor {cursor} is no transaction of {}", self.address),
            )),
            _ => Ok(()),
        }
    }

    fn cursor_lt(&self) -> u64 {
        self.cursor.map_or(0, |cursor| cursor.lt)
    }
}
