//! The single values that replies are made of: integers, hashes and cells.

use serde::Deserialize;

use crate::chain::id::parse_hash;
use crate::{Cell, CellExt, ChainError};

pub(super) fn malformed(reason: impl Into<String>) -> ChainError {
    ChainError::MalformedReply(reason.into())
}

/// An integer, which the API writes as a string where it can be large.
#[derive(Deserialize)]
#[serde(untagged)]
pub(super) enum Integer {
    Text(String),
    Number(i64),
}

impl Integer {
    pub(super) fn read<T: std::str::FromStr + TryFrom<i64>>(
        &self,
        field: &str,
    ) -> Result<T, ChainError> {
        let value = match self {
            Self::Text(text) => text.parse().ok(),
            Self::Number(number) => (*number).try_into().ok(),
        };
        value.ok_or_else(|| malformed(format!("`{field}` is not an integer in its range")))
    }
}

pub(super) fn hash(text: &str, field: &str) -> Result<[u8; 32], ChainError> {
    parse_hash(text).ok_or_else(|| malformed(format!("`{field}` is not a 256-bit hash")))
}

pub(super) fn cell(text: &str, field: &str) -> Result<Cell, ChainError> {
    Cell::from_boc(text).map_err(|_| malformed(format!("`{field}` is not a bag of cells")))
}

/// A cell or a slice, as a BoC in base64.
#[derive(Deserialize)]
pub(super) struct Bytes {
    pub(super) bytes: String,
}
