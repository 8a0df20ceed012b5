//! Tolk source of the standard library.
