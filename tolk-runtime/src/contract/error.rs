//! What can go wrong in running a contract or in reaching one.

use std::time::Duration;

use tycho_types::cell::HashBytes;

use crate::debug::Backtrace;
use crate::{Address, Error, ExitCode};

/// A failure of a sandbox, an [`Account`](crate::Account) or a network client.
///
/// A transaction that fails is not an error: it is on the chain, and its
/// [`Transaction`](crate::Transaction) tells why it failed.
#[derive(Clone, Debug, thiserror::Error)]
#[non_exhaustive]
pub enum ChainError {
    /// A value could not be encoded or decoded.
    #[error(transparent)]
    Value(#[from] Error),

    /// An argument, a setting or stored bytes cannot be used; the text says why.
    #[error("{0}")]
    InvalidInput(String),

    /// `deploy` was called on a handle made by `at`.
    #[error(
        "the handle to {address} cannot deploy, because it does not know the contract's first \
         data: make it with `from_storage` or `from_data`"
    )]
    #[non_exhaustive]
    NoInitialState {
        /// The handle's address.
        address: Address,
    },

    /// There is no contract at the address.
    #[error("{}no contract is deployed at {address}", cannot_run(getter))]
    #[non_exhaustive]
    NotDeployed {
        /// The address.
        address: Address,
        /// The Tolk name of the getter that could not run, if it was one.
        getter: Option<String>,
    },

    /// The contract lost its code and data to its storage debt.
    #[error(
        "{}the contract at {address} is frozen for unpaid storage",
        cannot_run(getter)
    )]
    #[non_exhaustive]
    Frozen {
        /// The contract's address.
        address: Address,
        /// The Tolk name of the getter that could not run, if it was one.
        getter: Option<String>,
    },

    /// A getter or a handle of one contract was used on the account of another.
    #[error(
        "{}this is the account of {account}, but the contract asked for is at {requested}",
        cannot_run(getter)
    )]
    #[non_exhaustive]
    WrongAccount {
        /// The account's address.
        account: Address,
        /// The address of the getter or handle.
        requested: Address,
        /// The Tolk name of the getter that could not run, if it was one.
        getter: Option<String>,
    },

    /// A getter threw.
    #[error(
"{address}: the getter `{getter}` failed with exit code {exit_code}{}",
 place(Some(*exit_code), backtrace))]
    #[non_exhaustive]
    GetterFailed {
        /// The getter's Tolk name.
        getter: String,
        /// The contract's address.
        address: Address,
        /// What it threw.
        exit_code: ExitCode,
        /// Where, if it ran on the embedded TVM and its code has a source map.
        backtrace: Option<Box<Backtrace>>,
    },

    /// An [exported function](crate::export) threw, or ran out of gas.
    #[error(
        "the function `{function}` failed with exit code {exit_code}{}",
        place(Some(*exit_code), backtrace)
    )]
    #[non_exhaustive]
    FunctionFailed {
        /// The function's Tolk name.
        function: String,
        /// What it threw.
        exit_code: ExitCode,
        /// Where.
        backtrace: Option<Box<Backtrace>>,
    },

    /// The contract uses a library cell that is not at hand.
    #[error(
"{}the contract at {address} needs the library cell {}, which is not known",
 cannot_run(getter), HashBytes(*hash))]
    #[non_exhaustive]
    MissingLibrary {
        /// The library's hash.
        hash: [u8; 32],
        /// The contract's address.
        address: Address,
        /// The Tolk name of the getter that could not run, if it was one.
        getter: Option<String>,
    },

    /// A contract did not accept an external message, so there was no transaction.
    #[error(
        "{address} did not accept the external message: {}{}",
        rejection(exit_code),
 place(*exit_code, backtrace)
    )]
    #[non_exhaustive]
    Rejected {
        /// The contract's address.
        address: Address,
        /// How its code ended, if it ran.
        exit_code: Option<ExitCode>,
        /// Where it threw, if it did so in a sandbox and its code has a source map.
        backtrace: Option<Box<Backtrace>>,
    },

    /// A sandbox wallet could not send a message.
    #[error("the wallet `{wallet}` could not send the message: {reason}")]
    #[non_exhaustive]
    NotSent {
        /// The wallet's name.
        wallet: String,
        /// Why not.
        reason: String,
    },

    /// Messages in a sandbox kept causing more messages. The sandbox is as it was before.
    #[error(
        "the chain was still not quiet after {limit} transactions, the limit that \
         `Sandbox::set_transaction_limit` sets; the last were:\n{last}"
    )]
    #[non_exhaustive]
    TooManyTransactions {
        /// The limit.
        limit: usize,
        /// The last few transactions, one a line.
        last: String,
    },

    /// The embedded executor could not run a transaction at all.
    #[error("the transaction could not be run: {0}")]
    Execution(String),

    /// A server did not finish its reply in time.
    #[error("the server did not answer within {0:?}")]
    Timeout(Duration),

    /// A server could not be reached, or its reply broke off.
    #[error("the connection to the server failed: {0}")]
    Connection(String),

    /// A server refused a request.
    #[error("the server answered {code}: {message}")]
    #[non_exhaustive]
    Refused {
        /// The HTTP status, or the `code` of a reply with `ok: false`.
        code: u16,
        /// The server's own words.
        message: String,
    },

    /// A server's reply is over the limit.
    #[error(
        "the server's reply is over {limit} bytes, the limit that `Toncenter::with_reply_limit` sets"
    )]
    #[non_exhaustive]
    ReplyTooLarge {
        /// The limit, in bytes.
        limit: usize,
    },

    /// A server's reply does not follow the protocol.
    #[error("the server's reply is malformed: {0}")]
    MalformedReply(String),

    /// A server does not have an account's older transactions.
    #[error("the server does not have the transaction of {address} at logical time {lt}")]
    #[non_exhaustive]
    HistoryUnavailable {
        /// The account's address.
        address: Address,
        /// The logical time of the newest transaction that is missing.
        lt: u64,
    },

    /// A transaction that was waited for has not shown. It may yet.
    #[error("no transaction of {address} has shown the message within {limit:?}")]
    #[non_exhaustive]
    NotSeen {
        /// The account that the message went to.
        address: Address,
        /// How long the wait was.
        limit: Duration,
    },
}

impl ChainError {
    pub(crate) fn missing_library(address: Address, hash: [u8; 32]) -> Self {
        Self::MissingLibrary {
            hash,
            address,
            getter: None,
        }
    }

    /// Where the contract threw, if this is a failed getter or function or a rejected message, the
    /// code ran on the embedded TVM, and it has a source map.
    pub fn backtrace(&self) -> Option<&Backtrace> {
        match self {
            Self::GetterFailed { backtrace, .. }
            | Self::FunctionFailed { backtrace, .. }
            | Self::Rejected { backtrace, .. } => backtrace.as_deref(),
            _ => None,
        }
    }
}

fn cannot_run(getter: &Option<String>) -> String {
    let getter = getter.as_ref();
    getter.map_or_else(String::new, |name| {
        format!("the getter `{name}` cannot run: ")
    })
}

/// The lines that follow an exit code.
fn place(exit_code: Option<ExitCode>, backtrace: &Option<Box<Backtrace>>) -> String {
    let lines = backtrace.iter().flat_map(|it| it.explaining(exit_code));
    lines.map(|line| format!("\n  {line}")).collect()
}

fn rejection(exit_code: &Option<ExitCode>) -> String {
    match exit_code {
        Some(code) if code.is_success() => "it returned without accepting it".to_owned(),
        Some(code) => format!("exit code {code}"),
        None => "it is not deployed, or has no coins to pay with".to_owned(),
    }
}

impl From<tycho_types::error::Error> for ChainError {
    fn from(error: tycho_types::error::Error) -> Self {
        Self::Value(error.into())
    }
}
