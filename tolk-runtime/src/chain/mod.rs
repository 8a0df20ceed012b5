//! Code that runs on any chain: the network in production, and a sandbox in tests.
//!
//! Write a backend against [`Chain`]. `Toncenter` implements it, and so does the `SharedSandbox`
//! that `Sandbox::into_shared` gives. Both are cheap to clone and work from many tasks at once.
//!
//! | To | Call |
//! |---|---|
//! | Read a contract | [`get`](Chain::get), [`storage`](Chain::storage), [`account`](Chain::account) |
//! | Send | `Wallet::send_on`, or [`send`](Chain::send) for any external message |
//! | See the trace and fees before paying | `Wallet::rehearse`, or `sandbox::Rehearsal` |
//! | Learn all that a transaction caused | [`follow`](Chain::follow) |
//! | Find the transaction of an external message | [`find`](Chain::find), [`find_by_hash`](Chain::find_by_hash) |
//! | Handle each transaction of an account once | [`transactions_since`](Chain::transactions_since) |
//! | Look back from the newest transaction | [`transactions`](Chain::transactions) |
//!
//! ```
//! use tolk_runtime::chain::Chain;
//! use tolk_runtime::prelude::*;
//!
//! async fn total_balance(chain: &impl Chain, of: &[Address]) -> Result<u128, ChainError> {
//!     let mut total = 0;
//!     for address in of {
//!         total += chain.account(*address).await?.balance().nano();
//!     }
//!     Ok(total)
//! }
//!
//! # #[tokio::main(flavor = "current_thread")]
//! # async fn main() -> Result<(), ChainError> {
//! let chain = Sandbox::new().into_shared();
//! let alice = chain.lock().wallet("alice").address();
//! assert_eq!(total_balance(&chain, &[alice]).await?, Coins::from_whole(1_000_000).nano());
//! # Ok(())
//! # }
//! ```

pub(crate) mod account;
#[cfg(feature = "sandbox")]
pub(crate) mod expectation;
mod feed;
pub(crate) mod history;
pub(crate) mod id;
mod interface;
mod outcome;
mod search;
#[cfg(any(feature = "sandbox", feature = "wallet"))]
pub(crate) mod stored;
pub(crate) mod trace;
pub(crate) mod transaction;
pub(crate) mod waiting;
mod wrapping;

pub use feed::Feed;
pub use history::{History, Page};
pub use interface::Chain;
#[cfg(feature = "wallet")]
pub(crate) use interface::is_active;
pub use outcome::Outcome;
pub use search::{Search, normalized_hash};
pub use transaction::FailedAction;

/// How many libraries one run may have fetched for it.
#[cfg(any(feature = "sandbox", feature = "http"))]
pub(crate) const MAX_FETCHED_LIBRARIES: usize = 16;
