//! What a chain holds, whether it is the sandbox or the network: accounts, transactions and traces.

pub(crate) mod account;
#[cfg(any(feature = "sandbox", feature = "http"))]
pub(crate) mod stored;
#[cfg(feature = "sandbox")]
pub(crate) mod trace;
pub(crate) mod transaction;
