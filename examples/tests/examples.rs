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
#[path = "../token.rs"]
mod token;
