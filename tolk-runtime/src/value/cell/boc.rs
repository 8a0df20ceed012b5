//! Reads a bag of cells in whichever form it was saved or pasted.

use base64::Engine;
use base64::engine::{DecodePaddingMode, GeneralPurpose, GeneralPurposeConfig};
use tycho_types::boc::{Boc, BocTag};
use tycho_types::cell::Cell;

use crate::value::error::{counted, excerpt};
use crate::value::pasted;
use crate::{Error, ErrorKind, Result};

pub(super) fn decode(input: &[u8]) -> Result<Cell> {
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

fn tag_of(bytes: &[u8]) -> Option<BocTag> {
    BocTag::from_bytes(*bytes.first_chunk()?)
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

fn decode_binary(bytes: &[u8]) -> Result<Cell> {
    let cell = Boc::decode(bytes).map_err(not_a_boc)?;
    match declared_length(bytes).and_then(|length| bytes.len().checked_sub(length)) {
        Some(extra) if !bytes[bytes.len() - extra..].trim_ascii().is_empty() => Err(Error::new(
            ErrorKind::TrailingData,
            format_args!("the bag of cells is followed by {}", counted(extra, "byte")),
        )),
        _ => Ok(cell),
    }
}

/// The length that the header of a valid BoC gives. The decoder ignores whatever follows.
fn declared_length(bytes: &[u8]) -> Option<usize> {
    let (flags, offset_size) = (*bytes.get(4)?, usize::from(*bytes.get(5)?));
    let index_size = usize::from(flags & 0b111);
    let (has_roots, has_offsets, has_checksum) = match tag_of(bytes)? {
        BocTag::Generic => (true, flags & 0x80 != 0, flags & 0x40 != 0),
        BocTag::Indexed => (false, true, false),
        BocTag::IndexedCrc32 => (false, true, true),
    };
    let number = |start: usize, size: usize| {
        let digits = bytes.get(start..start + size)?;
        Some(
            digits
                .iter()
                .fold(0, |number: usize, digit| number << 8 | usize::from(*digit)),
        )
    };
    let counts_end = 6 + 3 * index_size;
    let header = counts_end + offset_size + usize::from(has_roots) * index_size;
    let offsets = usize::from(has_offsets) * number(6, index_size)? * offset_size;
    Some(header + offsets + number(counts_end, offset_size)? + usize::from(has_checksum) * 4)
}

fn not_a_boc(reason: impl std::fmt::Display) -> Error {
    Error::new(
        ErrorKind::Malformed,
        format_args!("not a bag of cells: {reason}"),
    )
}
