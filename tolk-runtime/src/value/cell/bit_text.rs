//! Bit strings as hex. A last digit that is not full is padded with `1` and zeros, and followed by `_`.

use bitvec::prelude::*;

use crate::value::error::excerpt;
use crate::value::pasted;
use crate::{Error, ErrorKind, Result};

/// The first `length` bits of `bytes`, in upper-case hex.
pub(crate) fn format_bits(bytes: &[u8], length: usize) -> String {
    let mut bits = bytes.view_bits::<Msb0>()[..length].to_bitvec();
    let partial = !length.is_multiple_of(4);
    if partial {
        bits.push(true);
    }
    bits.set_uninitialized(false);
    let mut text = hex::encode_upper(bits.as_raw_slice());
    text.truncate(length.div_ceil(4));
    text.extend(partial.then_some('_'));
    text
}

/// Reads hex digits, bare or within `x{…}` or after `0x`. Gives the bytes and the number of bits.
pub(crate) fn parse_bits(text: &str) -> Result<(Vec<u8>, usize)> {
    let refused = |reason| {
        Error::new(
            ErrorKind::Syntax,
            format_args!("cannot read the bits {}: {reason}", excerpt(text)),
        )
    };
    let trimmed = pasted::trim(text);
    let braced = trimmed
        .strip_prefix("x{")
        .and_then(|rest| rest.strip_suffix('}'));
    let digits = braced
        .or_else(|| trimmed.strip_prefix("0x"))
        .unwrap_or(trimmed);
    let (digits, padded) = digits
        .strip_suffix('_')
        .map_or((digits, false), |digits| (digits, true));
    let even = format!("{digits}{}", "0".repeat(digits.len() % 2));
    let mut bytes = hex::decode(even).map_err(|_| refused("they are written as hex digits"))?;
    if !padded {
        return Ok((bytes, digits.len() * 4));
    }
    let bits = bytes.view_bits_mut::<Msb0>();
    // Not `last_one`, which panics where there is none.
    let length = bits
        .iter()
        .rposition(|bit| *bit)
        .ok_or_else(|| refused("`_` needs a 1 bit before it"))?;
    bits.set(length, false);
    bytes.truncate(length.div_ceil(8));
    Ok((bytes, length))
}
