//! Reads a bag of cells in whichever form it was saved or pasted.

use base64::Engine;
use base64::engine::{DecodePaddingMode, GeneralPurpose, GeneralPurposeConfig};
use tycho_types::cell::Cell;

use super::boc_binary::{decode as decode_binary, not_a_boc, tag_of};
use crate::value::error::excerpt;
use crate::value::pasted;
use crate::{Error, ErrorKind, Result};

pub(super) fn decode(input: &[u8]) -> Result<Cell> {
    match <[Cell; 1]>::try_from(decode_roots(input)?) {
        Ok([root]) => Ok(root),
        Err(roots) => Err(Error::new(
            ErrorKind::Malformed,
            format_args!(
                "the bag of cells has {} roots, which `Cell::roots_from_boc` reads",
                roots.len()
            ),
        )),
    }
}

pub(super) fn decode_roots(input: &[u8]) -> Result<Vec<Cell>> {
    if tag_of(input).is_some() {
        return decode_binary(input);
    }
    let text =
        decode_text(input).ok_or_else(|| not_a_boc("it does not begin as one, and is not text"))?;
    let digits: String = pasted::trim(&text).split_whitespace().collect();
    if digits.is_empty() {
        return Err(not_a_boc("it is empty"));
    }
    let bytes = decode_digits(&digits)?;
    match tag_of(&bytes) {
        Some(_) => decode_binary(&bytes),
        None => Err(not_a_boc(format_args!(
            "{} does not begin with `b5ee9c72` (hex) or `te6cc` (base64)",
            excerpt(&digits)
        ))),
    }
}

/// Takes UTF-16 too, which is what a Windows shell saves.
fn decode_text(bytes: &[u8]) -> Option<String> {
    let unit: fn([u8; 2]) -> u16 = match bytes {
        [0xff, 0xfe, ..] => u16::from_le_bytes,
        [0xfe, 0xff, ..] => u16::from_be_bytes,
        _ => return String::from_utf8(bytes.to_vec()).ok(),
    };
    let (pairs, []) = bytes.as_chunks::<2>() else {
        return None;
    };
    char::decode_utf16(pairs.iter().copied().map(unit))
        .collect::<Result<_, _>>()
        .ok()
}

/// No BoC in base64 is all hex digits, so the two cannot be confused.
fn decode_digits(text: &str) -> Result<Vec<u8>> {
    let hex = text
        .strip_prefix("0x")
        .or_else(|| text.strip_prefix("0X"))
        .unwrap_or(text);
    if hex.bytes().take(8).all(|digit| digit.is_ascii_hexdigit()) {
        return hex::decode(hex).map_err(|error| not_a_boc(format_args!("bad hex: {error}")));
    }
    const LENIENT: GeneralPurpose = GeneralPurpose::new(
        &base64::alphabet::STANDARD,
        GeneralPurposeConfig::new().with_decode_padding_mode(DecodePaddingMode::Indifferent),
    );
    let standard = text.replace('-', "+").replace('_', "/");
    LENIENT.decode(standard).map_err(|error| {
        not_a_boc(format_args!(
            "{} is neither hex nor base64: {error}",
            excerpt(text)
        ))
    })
}
