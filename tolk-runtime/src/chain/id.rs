//! A transaction's id as text, which is also its form in JSON.

use std::fmt;
use std::str::FromStr;

use tycho_types::cell::HashBytes;

use crate::{ChainError, TransactionId};

/// Writes `lt:hash`, with the logical time in decimal and the hash in hex.
impl fmt::Display for TransactionId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.lt, HashBytes(self.hash))
    }
}

/// Reads `lt:hash`, with the hash in hex or in base64.
impl FromStr for TransactionId {
    type Err = ChainError;

    fn from_str(text: &str) -> Result<Self, ChainError> {
        let read = |(lt, hash): (&str, &str)| {
            let (lt, hash) = (lt.parse().ok()?, parse_hash(hash)?);
            Some(Self { lt, hash })
        };
        text.split_once(':').and_then(read).ok_or_else(|| {
            let form = "a transaction's id is `lt:hash`, with the hash in hex or base64";
            ChainError::InvalidInput(form.to_owned())
        })
    }
}

#[cfg(feature = "serde")]
impl serde::Serialize for TransactionId {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

#[cfg(feature = "serde")]
impl<'de> serde::Deserialize<'de> for TransactionId {
    fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let text = String::deserialize(deserializer)?;
        text.parse().map_err(serde::de::Error::custom)
    }
}

/// Reads 256 bits in hex or in either base64 alphabet.
pub(crate) fn parse_hash(text: &str) -> Option<[u8; 32]> {
    use base64::prelude::{BASE64_STANDARD_NO_PAD, Engine};

    let bytes = match text.len() {
        64 => hex::decode(text).ok()?,
        _ => {
            let standard = text.replace('-', "+").replace('_', "/");
            let unpadded = standard.strip_suffix('=').unwrap_or(&standard);
            BASE64_STANDARD_NO_PAD.decode(unpadded).ok()?
        }
    };
    bytes.try_into().ok()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_id_is_read_in_each_form_and_written_in_one() {
        let id = TransactionId {
            lt: u64::MAX,
            hash: [0xfb; 32],
        };
        let text = format!("18446744073709551615:{}", "fb".repeat(32));
        assert_eq!(id.to_string(), text);
        let base64 = format!("18446744073709551615:{}+/s=", "+/v7".repeat(10));
        let url_safe = base64.replace('+', "-").replace('/', "_");
        for form in [&text, &text.to_uppercase(), &base64, &url_safe] {
            assert_eq!(form.parse::<TransactionId>().unwrap(), id);
        }
        #[cfg(feature = "serde")]
        {
            let json = serde_json::to_value(id).unwrap();
            assert_eq!(json, text);
            assert_eq!(serde_json::from_value::<TransactionId>(json).unwrap(), id);
        }
    }

    #[test]
    fn other_text_is_refused() {
        let hash = "00".repeat(32);
        let wrong = [hash.clone(), format!("-1:{hash}"), format!("1:{hash}0")];
        let cut_inside_a_letter = (0..70).map(|zeros| format!("1:€{}", "0".repeat(zeros)));
        for text in wrong.into_iter().chain(cut_inside_a_letter) {
            assert!(text.parse::<TransactionId>().is_err(), "{text}");
        }
    }

    #[test]
    fn ids_sort_by_logical_time() {
        let id = |lt, byte| TransactionId::unless_zero(lt, [byte; 32]);
        assert!(id(9, 0xff) < id(10, 0));
    }
}
