//! Tolk contracts as typed Rust.
//!
//! [`tolk!`] compiles Tolk during `cargo build`, to TVM bytecode and to Rust types for the
//! contract's storage, messages and getters. This crate holds what those types are made of, and
//! runs the contracts. Start with the [`prelude`].
//!
//! | Feature | Default | Gives |
//! |---|---|---|
//! | `sandbox` | yes | A chain in memory, with real transactions |
//! | `serde` | yes | Every value to and from JSON |
//! | `flamegraph` | no | Gas profiles as flame graphs in SVG |
//! | `proptest` | no | Random values of every type, for property tests |
//! | `curves` | no | The TVM's instructions for BLS12-381, Ristretto, P-256 and secp256k1 |
//! | `standards` | no | Jettons, NFTs, their metadata, comments and deposits |
//! | `wallet` | no | Keys, signing and sending for the standard wallets, and TON Connect's sign-in |
//! | `http` | no | A client for toncenter; implies `wallet` |

pub mod chain;
mod codec;
mod contract;
pub mod debug;
pub mod export;
#[cfg(feature = "http")]
mod network;
pub mod prelude;
#[cfg(feature = "proptest")]
pub mod random;
#[cfg(feature = "sandbox")]
pub mod sandbox;
#[cfg(feature = "standards")]
pub mod standards;
pub mod stdlib;
mod tvm;
mod value;
#[cfg(feature = "wallet")]
pub mod wallet;

// `tolk!` names this crate from outside, and the standards are bound with it.
#[cfg(feature = "standards")]
extern crate self as tolk_runtime;

#[doc(hidden)]
#[path = "private.rs"]
pub mod __private;

pub use num_bigint::BigInt;
#[doc = include_str!("../manual/macro.md")]
pub use tolk_macros::tolk;
pub use tycho_types::cell::Cell;
pub use {bitvec, num_bigint, tycho_types};

pub use crate::chain::account::{Account, AccountStatus, GetterRun};
pub use crate::chain::trace::Trace;
pub use crate::chain::transaction::{SentMessage, Transaction, TransactionId};
pub use crate::codec::{Pack, Unpack, Value};
pub use crate::contract::ChainError;
pub use crate::contract::{
    Accepts, AcceptsExternal, Contract, Deployable, ExternalMessage, Getter, Message, SendMode,
};
#[cfg(feature = "http")]
pub use crate::network::{Toncenter, Transactions};
#[cfg(feature = "sandbox")]
pub use crate::sandbox::{Sandbox, Snapshot, TestWallet};
pub use crate::tvm::ExitCode;
pub use crate::value::address::{Address, AnyAddress, ExternalAddress, FriendlyAddress};
pub use crate::value::cell::{Bits, Builder, CellExt, Ref, Slice};
pub use crate::value::collection::{Array, LispList, Map, Set, Shaped};
pub use crate::value::error::{Error, ErrorKind, Result};
pub use crate::value::number::{Coins, Fix64, Int, UFix64, Uint, VarInt, VarUint};
pub use crate::value::unknown::{Tuple, Unknown};
pub use crate::value::walk::{set_walk_limit, with_walk_limit};
#[cfg(feature = "wallet")]
pub use crate::wallet::{SecretKey, SignedTransfer, Wallet, WalletError, WalletVersion};

/// The iterators of [`Map`] and [`Set`].
pub mod iter {
    pub use crate::codec::map::{Entries, Keys, Values};
}

/// The JSON format for types that are not this crate's own, such as `u64`, [`Cell`] and [`BigInt`].
///
/// Generated types and this crate's own implement serde's traits. For a field of any other
/// [`Value`] type in a struct of yours, write `#[serde(with = "tolk_runtime::json")]`.
#[cfg(feature = "serde")]
pub mod json {
    pub use crate::codec::serde::{deserialize, serialize};
}
