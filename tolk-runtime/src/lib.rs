//! Tolk contracts as typed Rust.
