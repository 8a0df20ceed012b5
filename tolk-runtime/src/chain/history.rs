//! An account's transactions from the newest back, fetched a page at a time.

use std::collections::VecDeque;

use super::Chain;
use crate::contract::Interface;
use crate::{Address, ChainError, Transaction, TransactionId};

/// The most transactions that one page may have.
pub(crate) const LARGEST_PAGE: usize = 1_000;

/// The size of a page that every server takes.
pub(crate) const USUAL_PAGE: usize = 100;

/// A request for some of an account's transactions, from one of them back.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Page {
    /// The account.
    pub address: Address,
    /// The newest transaction of the page.
    pub first: TransactionId,
    /// Transactions at this logical time or before it are not wanted.
    pub after_lt: u64,
    /// The most transactions that are wanted. Fewer will do.
    pub limit: usize,
    /// Whether to ask an archive node straight away.
    pub archival: bool,
}

impl Page {
    pub(super) fn new(address: Address, first: TransactionId, after_lt: u64) -> Self {
        Self {
            address,
            first,
            after_lt,
            limit: USUAL_PAGE,
            archival: false,
        }
    }

    /// The page's transactions, each checked to be the one that the last named, and the
    /// transaction before them all. `first` must be later than `after_lt`.
    pub(super) async fn fetch(
        self,
        chain: &impl Chain,
    ) -> Result<(Vec<Transaction>, Option<TransactionId>), ChainError> {
        let mut checked = Vec::new();
        let mut expected = Some(self.first);
        for found in chain.page(self).await? {
            if expected.is_some_and(|next| next.lt <= self.after_lt) {
                break;
            }
            let goes_back = found.previous().is_none_or(|it| it.lt < found.id().lt);
            if Some(found.id()) != expected || found.address() != self.address || !goes_back {
                let reason = "a transaction is not the next of the account's";
                return Err(ChainError::MalformedReply(reason.to_owned()));
            }
            expected = found.previous();
            checked.push(found);
        }
        if checked.is_empty() {
            return Err(self.unavailable());
        }
        Ok((checked, expected))
    }

    pub(crate) fn unavailable(self) -> ChainError {
        ChainError::HistoryUnavailable {
            address: self.address,
            lt: self.first.lt,
        }
    }
}

/// An account's transactions from the newest back, fetched a page at a time.
///
/// Each transaction names the hash of the one before it, and the stream checks that chain, so it
/// never skips or repeats one. After an error it goes on from the same place.
///
/// ```
/// use tolk_runtime::chain::Chain;
/// use tolk_runtime::prelude::*;
///
/// async fn last_failure(chain: &impl Chain, at: Address) -> Result<Option<Transaction>, ChainError> {
///     let mut history = chain.transactions_at(at);
///     while let Some(transaction) = history.next().await? {
///         if !transaction.succeeded() {
///             return Ok(Some(transaction));
///         }
///     }
///     Ok(None)
/// }
/// ```
#[derive(Debug)]
#[must_use = "nothing is fetched until `next` is awaited"]
pub struct History<C> {
    chain: C,
    address: Address,
    interface: Option<&'static Interface>,
    position: Position,
    after_lt: u64,
    page_size: usize,
    archival: bool,
    fetched: VecDeque<Transaction>,
}

/// The next transaction to fetch.
#[derive(Clone, Copy, Debug)]
enum Position {
    Latest,
    At(TransactionId),
    End,
}

impl<C: Chain> History<C> {
    pub(super) fn new(chain: C, address: Address, interface: Option<&'static Interface>) -> Self {
        Self {
            chain,
            address,
            interface,
            position: Position::Latest,
            after_lt: 0,
            page_size: USUAL_PAGE,
            archival: false,
            fetched: VecDeque::new(),
        }
    }

    /// Starts with this transaction instead of the newest.
    pub fn starting_at(mut self, id: TransactionId) -> Self {
        self.position = Position::At(id);
        self.fetched.clear();
        self
    }

    /// Gives only transactions later than this logical time: those that are new since then.
    pub fn after_lt(self, after_lt: u64) -> Self {
        Self { after_lt, ..self }
    }

    /// Sets how many transactions one request asks for, from 1 to 1,000. The default is 100.
    pub fn page_size(self, size: usize) -> Self {
        let page_size = size.clamp(1, LARGEST_PAGE);
        Self { page_size, ..self }
    }

    /// Asks an archive node straight away. Without this, one is asked only for a page that an
    /// ordinary node, which keeps about two days of history, does not have.
    pub fn archival(self) -> Self {
        let archival = true;
        Self { archival, ..self }
    }

    /// The next older transaction, or `None` after the last.
    pub async fn next(&mut self) -> Result<Option<Transaction>, ChainError> {
        if self.fetched.is_empty() {
            self.fetch_page().await?;
        }
        let next = self.fetched.pop_front();
        Ok(next.filter(|next| next.id().lt > self.after_lt))
    }

    /// The same transactions as a [`Stream`](futures_util::Stream), which ends after its first
    /// error.
    #[cfg(feature = "http")]
    pub fn into_stream(
        self,
    ) -> impl futures_util::Stream<Item = Result<Transaction, ChainError>> + Send {
        futures_util::stream::try_unfold(self, |mut rest| async {
            Ok(rest.next().await?.map(|next| (next, rest)))
        })
    }

    async fn fetch_page(&mut self) -> Result<(), ChainError> {
        // Starting from the account's own record tells an empty history from a lost one.
        if let Position::Latest = self.position {
            let account = self.chain.account_state(self.address).await?;
            self.position = account
                .last_transaction()
                .map_or(Position::End, Position::At);
        }
        let first = match self.position {
            Position::At(first) if first.lt > self.after_lt => first,
            _ => return Ok(()),
        };
        let page = Page {
            limit: self.page_size,
            archival: self.archival,
            ..Page::new(self.address, first, self.after_lt)
        };
        let (mut transactions, rest) = page.fetch(&self.chain).await?;
        for transaction in &mut transactions {
            transaction.set_interface(self.interface);
        }
        self.position = rest.map_or(Position::End, Position::At);
        self.fetched = transactions.into();
        Ok(())
    }
}
