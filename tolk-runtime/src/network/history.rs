//! An account's transactions, fetched a page at a time.

use std::collections::VecDeque;

use futures_util::Stream;
use tycho_types::cell::HashBytes;

use super::Toncenter;
use super::reply::{self, LARGEST_PAGE, malformed};
use crate::contract::Interface;
use crate::{Address, ChainError, Transaction, TransactionId};

/// An account's transactions from the newest back, fetched a page at a time.
///
/// Each transaction names the hash of the one before it, and the stream checks that chain, so it
/// never skips or repeats one. After an error it goes on from the same place.
#[derive(Debug)]
#[must_use = "nothing is fetched until `next` is awaited"]
pub struct Transactions {
    client: Toncenter,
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

impl Transactions {
    pub(super) fn new(
        client: Toncenter,
        address: Address,
        interface: Option<&'static Interface>,
    ) -> Self {
        Self {
            client,
            address,
            interface,
            position: Position::Latest,
            after_lt: 0,
            page_size: 100,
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

    /// Asks an archive node. Other nodes keep only about two days of history.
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

    /// The same transactions as a [`Stream`], which ends after its first error.
    pub fn into_stream(self) -> impl Stream<Item = Result<Transaction, ChainError>> + Send {
        futures_util::stream::try_unfold(self, |mut rest| async {
            Ok(rest.next().await?.map(|next| (next, rest)))
        })
    }

    async fn fetch_page(&mut self) -> Result<(), ChainError> {
        // Starting from the account's own record tells an empty history from a lost one.
        if let Position::Latest = self.position {
            let account = self.client.fetch_account(self.address).await?;
            self.position = account
                .last_transaction()
                .map_or(Position::End, Position::At);
        }
        let first = match self.position {
            Position::At(first) if first.lt > self.after_lt => first,
            _ => return Ok(()),
        };
        let query = self.query(first);
        let reply = self.client.transport.get("getTransactions", &query).await?;
        let mut page = reply::transactions(&reply, self.address.workchain)?;
        let rest = self.follow_chain(first, &page)?;
        for transaction in &mut page {
            transaction.set_interface(self.interface);
        }
        self.position = rest.map_or(Position::End, Position::At);
        self.fetched = page.into();
        Ok(())
    }

    fn query(&self, first: TransactionId) -> [(&'static str, String); 6] {
        [
            ("address", self.address.to_raw()),
            ("limit", self.page_size.to_string()),
            ("lt", first.lt.to_string()),
            ("hash", HashBytes(first.hash).to_string()),
            ("to_lt", self.after_lt.to_string()),
            ("archival", self.archival.to_string()),
        ]
    }

    /// Checks that the page is the chain from `first` back, and gives where that goes on.
    fn follow_chain(
        &self,
        first: TransactionId,
        page: &[Transaction],
    ) -> Result<Option<TransactionId>, ChainError> {
        if page.is_empty() {
            return Err(ChainError::HistoryUnavailable {
                address: self.address,
                lt: first.lt,
            });
        }
        page.iter().try_fold(Some(first), |expected, found| {
            if Some(found.id()) != expected || found.address() != self.address {
                return Err(malformed("a transaction is not the next of the account's"));
            }
            Ok(found.previous())
        })
    }
}
