//! The value types on their own. Expected cells and addresses come from `@ton/core`.

mod addresses;
mod bags;
mod cells;
mod collections;
mod limits;
mod numbers;

use std::fmt::Debug;

use tolk_runtime::{ErrorKind, Result};

/// Asserts the kind of an error, and a part of its text.
#[track_caller]
fn assert_fails<T: Debug>(outcome: Result<T>, kind: ErrorKind, text: &str) {
    let error = outcome.unwrap_err();
    assert_eq!(error.kind(), kind, "{error}");
    assert!(error.to_string().contains(text), "{error}");
}
