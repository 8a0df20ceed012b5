//! Examples of tolk-rs.
