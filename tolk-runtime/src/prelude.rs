//! All that most programs need: `use tolk_runtime::prelude::*;`.
//!
//! It leaves out [`Error`](crate::Error) and [`Result`](crate::Result), so that it shadows neither.

#[cfg(feature = "http")]
pub use crate::Toncenter;
pub use crate::chain::Chain as _;
pub use crate::{
    Accepts, AcceptsExternal, Account, AccountStatus, ChainError, Contract, Deployable, ExitCode,
    ExternalMessage, Getter, Message, SendMode, Transaction,
};
pub use crate::{
    Address, AnyAddress, Array, BigInt, Bits, Builder, Cell, CellExt, Coins, Fix64, Int, LispList,
    Map, Pack, Ref, Set, Shaped, Slice, UFix64, Uint, Unknown, Unpack, VarInt, VarUint, tolk,
};
#[cfg(feature = "sandbox")]
pub use crate::{Sandbox, TestWallet, Trace};
#[cfg(feature = "wallet")]
pub use crate::{SecretKey, Wallet, WalletError, WalletVersion};
