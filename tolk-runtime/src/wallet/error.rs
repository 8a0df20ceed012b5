//! What can go wrong with a wallet, and whether money moved.

use super::WalletVersion;
use crate::{Address, ChainError, Transaction};

/// A failure of a [`Wallet`](crate::Wallet).
///
/// Nothing was paid, unless it is [`Unconfirmed`](Self::Unconfirmed) or
/// [`Incomplete`](Self::Incomplete).
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum WalletError {
    /// A failure before anything was sent.
    #[error(transparent)]
    Chain(#[from] ChainError),

    /// A key or a mnemonic is not valid.
    #[error("the key is not valid: {0}")]
    InvalidKey(String),

    /// The code given, or found at the address, is not that of the wallet's version.
    #[error("the code is not that of wallet {0}")]
    WrongCode(WalletVersion),

    /// A wallet's first request deploys it, and the published code could not be read.
    #[error(
        "the wallet's first transfer deploys it, so it needs its code: see `Wallet::with_code`"
    )]
    NeedsCode,

    /// One request cannot carry so many messages.
    #[error("wallet {0} sends at most {max} messages at once", max = .0.max_messages())]
    TooManyMessages(WalletVersion),

    /// The wallet has nothing to pay with.
    #[error("the wallet {0} has no coins")]
    Unfunded(Address),

    /// The server still shows the wallet as it was before its last transfer.
    #[error("the server is behind: it does not show the wallet's last transfer yet")]
    ServerBehind,

    /// The transfer's time ran out before it was included, so it never will be.
    #[error("the transfer expired, and paid nothing{}", last_refusal(.0))]
    Expired(Option<ChainError>),

    /// Another transfer took the same `seqno`, so this one will never be included.
    #[error("another transfer took the wallet's seqno {0}, so this one paid nothing")]
    Superseded(u32),

    /// The wallet ran the transfer, but did not send all of its messages: too few coins, most
    /// likely. The transaction lists those that it did send.
    #[error("the wallet did not send every message: {0}")]
    Incomplete(Box<Transaction>),

    /// It is not known whether the transfer was, or will be, included. Trying the same transfer
    /// again is safe, and finds out.
    #[error("the transfer may or may not have been made, and is safe to try again: {0}")]
    Unconfirmed(ChainError),

    /// An earlier transfer of other messages is still unconfirmed.
    #[error("an earlier transfer is unconfirmed: find out with `Wallet::settle_on` first")]
    Unsettled,
}

fn last_refusal(error: &Option<ChainError>) -> String {
    let text = error
        .as_ref()
        .map(|error| format!("; on sending it, {error}"));
    text.unwrap_or_default()
}
