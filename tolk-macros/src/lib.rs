//! The `tolk!` macro.
