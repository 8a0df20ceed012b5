//! The trait that the network and a shared sandbox both implement.

use std::time::Duration;

use super::{Feed, History, Outcome, Page, Search};
use crate::{
    Account, Address, Cell, ChainError, Contract, ExternalMessage, Getter, Transaction,
    TransactionId, Unpack,
};

/// A chain that a backend reads and sends to. Clones reach the same chain.
///
/// On the network, any reply can come from a node that is a few blocks behind the last one.
///
/// You can implement it around another chain, to log or cache its calls. Any method that a later
/// release adds will have a default.
///
/// ```
/// use tolk_runtime::chain::Chain;
/// use tolk_runtime::prelude::*;
///
/// async fn is_deployed(chain: &impl Chain, address: Address) -> Result<bool, ChainError> {
///     Ok(chain.account(address).await?.status() == AccountStatus::Active)
/// }
/// ```
pub trait Chain: Clone + Send + Sync + 'static {
    /// Runs a getter.
    fn get<R: Send>(&self, getter: Getter<R>)
    -> impl Future<Output = Result<R, ChainError>> + Send;

    /// The account at `address`, ready to run getters.
    fn account(&self, address: Address)
    -> impl Future<Output = Result<Account, ChainError>> + Send;

    /// The published library with this hash, if there is one.
    fn library(
        &self,
        hash: [u8; 32],
    ) -> impl Future<Output = Result<Option<Cell>, ChainError>> + Send;

    /// The root of the configuration dictionary.
    fn config(&self) -> impl Future<Output = Result<Cell, ChainError>> + Send;

    /// Like [`send`](Self::send), for a whole external message as the chain stores it.
    fn send_raw(&self, message: &Cell) -> impl Future<Output = Result<(), ChainError>> + Send;

    /// The transactions that `page` asks for, newest first and unchecked. It is empty if the chain
    /// no longer has the first. [`History`] and [`Feed`] call this and check what it gives.
    fn page(&self, page: Page)
    -> impl Future<Output = Result<Vec<Transaction>, ChainError>> + Send;

    /// How long to [sleep](Self::sleep) before looking again for something that is yet to happen.
    fn poll_interval(&self) -> Duration;

    /// Waits in real time, on a timer that works wherever this chain does.
    fn sleep(&self, duration: Duration) -> impl Future<Output = ()> + Send;

    /// Like [`account`](Self::account), but it need not bring the library that holds the code.
    fn account_state(
        &self,
        address: Address,
    ) -> impl Future<Output = Result<Account, ChainError>> + Send {
        self.account(address)
    }

    /// The account's whole record as a `ShardAccount`, which also says what storage it owes, if the
    /// chain can give that.
    fn shard_account(
        &self,
        _address: Address,
    ) -> impl Future<Output = Result<Option<Cell>, ChainError>> + Send {
        async { Ok(None) }
    }

    /// The transaction that received the internal message with these ends and logical time, if
    /// the chain has a way to it other than the account's history. `None` proves nothing.
    fn locate(
        &self,
        _source: Address,
        _destination: Address,
        _created_lt: u64,
    ) -> impl Future<Output = Result<Option<Transaction>, ChainError>> + Send {
        async { Ok(None) }
    }

    /// Decodes a contract's storage.
    fn storage<C: Contract + Sync>(
        &self,
        contract: &C,
    ) -> impl Future<Output = Result<C::Storage, ChainError>> + Send
    where
        C::Storage: Unpack,
    {
        async move { (self.account_state(contract.address()).await?).storage(contract) }
    }

    /// Hands an external message to the chain. Success does not yet mean a transaction, and after
    /// an error the message may still have been delivered.
    fn send(
        &self,
        mut message: ExternalMessage,
    ) -> impl Future<Output = Result<(), ChainError>> + Send {
        async move {
            if message.initial_state.is_some() && is_active(self, message.destination).await? {
                message.initial_state = None;
            }
            self.send_raw(&message.to_cell()?).await
        }
    }

    /// A contract's transactions, newest first, with its names for messages and exit codes.
    fn transactions<C: Contract>(&self, contract: &C) -> History<Self> {
        History::new(self.clone(), contract.address(), Some(C::interface()))
    }

    /// The transactions of any account, newest first.
    fn transactions_at(&self, address: Address) -> History<Self> {
        History::new(self.clone(), address, None)
    }

    /// An account's transactions after `cursor`, oldest first. With no cursor, all of them.
    fn transactions_since(&self, address: Address, cursor: Option<TransactionId>) -> Feed<Self> {
        Feed::new(self.clone(), address, cursor)
    }

    /// Follows `transaction` through all that it caused.
    fn follow(&self, transaction: &Transaction) -> Outcome<Self> {
        Outcome::new(self.clone(), transaction.clone())
    }

    /// Looks for the transaction of a whole external message, such as the `boc` that TON Connect
    /// gives back. Fails if the cell is no external message.
    fn find(&self, message: &Cell) -> Result<Search<Self>, ChainError> {
        Search::of_message(self.clone(), message)
    }

    /// Looks for the transaction of the external message to `address` that has this
    /// [normalized hash](super::normalized_hash).
    fn find_by_hash(&self, address: Address, normalized_hash: [u8; 32]) -> Search<Self> {
        Search::new(self.clone(), address, normalized_hash)
    }
}

/// Whether a contract is at `address`, so that a message need not carry its code.
pub(crate) async fn is_active(chain: &impl Chain, address: Address) -> Result<bool, ChainError> {
    Ok(chain.account_state(address).await?.code().is_some())
}
