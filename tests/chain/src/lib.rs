//! What the tests of the sandbox, the network client and the wallets share.

pub mod instructions;
pub mod jetton;
pub mod loopback;
pub mod transactions;
pub mod wallets;

tolk_runtime::tolk!("contracts/Probe.tolk");

#[cfg(doctest)]
#[doc = include_str!("../../../docs/testing.md")]
mod testing_manual {}

#[cfg(doctest)]
#[doc = include_str!("../../../docs/network.md")]
mod network_manual {}

#[cfg(doctest)]
#[doc = include_str!("../../../docs/payments.md")]
mod payments_manual {}

#[cfg(doctest)]
#[doc = include_str!("../../../docs/tutorial.md")]
mod tutorial {}

#[cfg(doctest)]
#[doc = include_str!("../../../README.md")]
mod readme {}
