//! What a run did in the Tolk source: backtraces, gas profiles and coverage.
//!
//! `tolk!` embeds a source map beside the code. It changes nothing in that code, so all of this
//! describes the very bytecode that gets deployed.
//!
//! ```
//! # #[cfg(feature = "sandbox")] mod shown {
//! use tolk_runtime::prelude::*;
//!
//! tolk! {
//!     contract Splitter {}
//!
//!     fun share(total: int, parts: int) { return total / parts }
//!
//!     fun onInternalMessage(in: InMessage) {
//!         assert (share(in.valueCoins, in.body.remainingBitsCount()) > 0) throw 100;
//!     }
//! }
//!
//! # pub fn main() -> Result<(), Box<dyn std::error::Error>> {
//! let mut chain = Sandbox::new();
//! let alice = chain.wallet("alice");
//! let splitter = Splitter::from_data(Cell::default());
//! let trace = chain.send(&alice, splitter.deploy()?.value(Coins::ONE))?;
//!
//! // Printing the trace shows the same frames.
//! let frames = trace.backtrace().unwrap().frames();
//! assert_eq!(frames[0].function, "share");
//! assert_eq!(frames[1].function, "onInternalMessage");
//!
//! let profile = trace.profile();
//! assert_eq!(profile.gas_used(), trace.gas_used());
//! println!("{profile}");
//! # Ok(()) } }
//! # #[cfg(feature = "sandbox")] shown::main().unwrap();
//! ```
//!
//! | For | Use |
//! |---|---|
//! | Where a run failed | [`Transaction::backtrace`], [`ChainError::backtrace`] |
//! | Where its gas went | [`Transaction::profile`], [`GetterRun::profile`] |
//! | Which lines the tests ran | `TOLK_COVERAGE=FOLDER cargo test`, which writes lcov files |
//!
//! A run is first made unwatched. A backtrace or a profile comes from making it again.
//!
//! [`Transaction::backtrace`]: crate::Transaction::backtrace
//! [`Transaction::profile`]: crate::Transaction::profile
//! [`ChainError::backtrace`]: crate::ChainError::backtrace
//! [`GetterRun::profile`]: crate::GetterRun::profile

mod actions;
mod backtrace;
mod copies;
mod coverage;
#[cfg(feature = "flamegraph")]
mod flame_graph;
mod follower;
mod lcov;
pub(crate) mod map;
mod position;
mod profile;
pub(crate) mod replay;
mod table;

pub(crate) use actions::Action;
pub use backtrace::{Backtrace, Frame};
pub use profile::{FunctionGas, LineGas, Profile};
