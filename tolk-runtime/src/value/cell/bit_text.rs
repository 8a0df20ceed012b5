//! Bit strings as hex. A last digit that is not full is padded with `1` and zeros, and followed by `_`.

use bitvec::prelude::*;

use crate::value::error::excerpt;
use crate::value::pasted;
use crate::{Error, ErrorKind, Result};

/// The bits in upper-case hex.
pub(crate) fn format_bits(bits: &BitSlice<u8, Msb0>) -> String {
    let (length, mut bits) = (bits.len(), bits.to_bitvec());
    bits.force_align();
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

/// Reads hex digits, bare or within `x{…}` or after `0x`.
pub(crate) fn parse_bits(text: &str) -> Result<BitVec<u8, Msb0>> {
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
    let bytes = hex::decode(even).map_err(|_| refused("they are written as hex digits"))?;
    let mut bits = BitVec::from_vec(bytes);
    let length = match padded {
        // Not `last_one`, which panics where there is none.
        true => bits.iter().rposition(|bit| *bit),
        false => Some(digits.len() * 4),
    };
    bits.truncate(length.ok_or_else(|| refused("`_` needs a 1 bit before it"))?);
    bits.set_uninitialized(false);
    Ok(bits)
}
