//! The embedded TVM: tycho-vm, with TON's behaviour wherever the two differ.

mod blocks;
mod config;
mod context;
mod debug_log;
mod exit_code;
mod getter;
mod instructions;
mod machine;
mod observer;
mod steps;

pub(crate) use config::Config;
#[cfg(feature = "sandbox")]
pub(crate) use config::{AccountKey, SizeLimits};
pub(crate) use context::Context;
#[cfg(feature = "sandbox")]
pub(crate) use context::MessageContext;
pub(crate) use debug_log::DebugLog;
pub use exit_code::ExitCode;
pub(crate) use getter::{Environment, GAS_LIMIT, Libraries, Outcome, run};
#[cfg(feature = "sandbox")]
pub(crate) use machine::{Finished, Task, execute};
pub(crate) use observer::{Observer, Step};
pub(crate) use steps::run_observed_to_end;
pub use steps::run_to_end;

pub(crate) use crate::value::cell::exotic::library_hash;
