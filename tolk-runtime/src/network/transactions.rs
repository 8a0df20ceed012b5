//! The client's own name for a [`History`].

use futures_util::Stream;

use super::Toncenter;
use crate::chain::History;
use crate::{ChainError, Transaction, TransactionId};

/// An account's transactions on the network, from the newest back: a [`History`] of a
/// [`Toncenter`].
#[derive(Debug)]
#[must_use = "nothing is fetched until `next` is awaited"]
pub struct Transactions(pub(super) History<Toncenter>);

impl Transactions {
    /// See [`History::starting_at`].
    pub fn starting_at(self, id: TransactionId) -> Self {
        Self(self.0.starting_at(id))
    }

    /// See [`History::after_lt`].
    pub fn after_lt(self, after_lt: u64) -> Self {
        Self(self.0.after_lt(after_lt))
    }

    /// See [`History::page_size`].
    pub fn page_size(self, size: usize) -> Self {
        Self(self.0.page_size(size))
    }

    /// See [`History::archival`].
    pub fn archival(self) -> Self {
        Self(self.0.archival())
    }

    /// The next older transaction, or `None` after the last.
    pub async fn next(&mut self) -> Result<Option<Transaction>, ChainError> {
        self.0.next().await
    }

    /// The same transactions as a [`Stream`], which ends after its first error.
    pub fn into_stream(self) -> impl Stream<Item = Result<Transaction, ChainError>> + Send {
        self.0.into_stream()
    }
}
