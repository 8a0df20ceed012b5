//! Runs the examples that need no network, each through the test at its end.

#[cfg(feature = "proptest")]
#[path = "../amm.rs"]
mod amm;
#[path = "../collections.rs"]
mod collections;
#[path = "../counter.rs"]
mod counter;
#[path = "../deployed.rs"]
mod deployed;
#[cfg(feature = "flamegraph")]
#[path = "../profile.rs"]
mod profile;
#[path = "../token.rs"]
mod token;
