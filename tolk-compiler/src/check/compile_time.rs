//! The functions of a constant string that run in the compiler: `grams`, `address`, `crc32`….

use base64::prelude::{BASE64_STANDARD, Engine};
use crc::{CRC_32_ISO_HDLC, Crc};
use num_bigint::{BigInt, Sign};
use sha2::{Digest, Sha256};

use crate::hir::{Builtin, SliceLiteral, ValueKind};
use crate::tvm::bits::Bits;
use crate::tvm::encode::CELL_BITS;

/// As in zlib.
static CRC_32: Crc<u32> = Crc::<u32>::new(&CRC_32_ISO_HDLC);

/// The function's value for `text`, or what is wrong with the text.
pub(super) fn fold_string(builtin: Builtin, text: &str) -> Result<ValueKind, &'static str> {
    let bytes = text.as_bytes();
    let number = |bytes: &[u8]| ValueKind::Int(BigInt::from_bytes_be(Sign::Plus, bytes));
    Ok(match builtin {
        Builtin::Grams => ValueKind::Int(nanograms(text)?.into()),
        Builtin::Address => ValueKind::Slice(address(text)?),
        Builtin::Crc32 => ValueKind::Int(CRC_32.checksum(bytes).into()),
        Builtin::Crc16 => ValueKind::Int(tycho_types::crc::crc_16(bytes).into()),
        Builtin::Sha256 => number(&Sha256::digest(bytes)),
        Builtin::Sha256First32 => number(&Sha256::digest(bytes)[..4]),
        Builtin::ToBase256 if (1..=32).contains(&bytes.len()) => number(bytes),
        Builtin::ToBase256 => return Err("a number in base 256 takes from 1 to 32 bytes"),
        Builtin::HexToSlice => ValueKind::Slice(hex(text)?),
        Builtin::LiteralSlice => {
            let digits: String = bytes.iter().map(|byte| format!("{byte:02x}")).collect();
            ValueKind::Slice(hex(&digits)?)
        }
        _ => return Err("this function does not take a constant string"),
    })
}

fn nanograms(text: &str) -> Result<i64, &'static str> {
    let unsigned = text.strip_prefix(['-', '+']).unwrap_or(text);
    let (whole, fraction) = unsigned.split_once('.').unwrap_or((unsigned, ""));
    let digits = || whole.bytes().chain(fraction.bytes());
    if whole.is_empty() || !digits().all(|digit| digit.is_ascii_digit()) {
        return Err("this is not an amount such as \"0.05\"");
    }
    if fraction.len() > 9 {
        return Err("an amount has at most 9 digits after the point");
    }
    if whole.len() > 9 {
        return Err("an amount has at most 9 digits before the point");
    }
    let padded = digits().chain(std::iter::repeat_n(b'0', 9 - fraction.len()));
    let amount = padded.fold(0, |amount, digit| amount * 10 + i64::from(digit - b'0'));
    Ok(if text.starts_with('-') {
        -amount
    } else {
        amount
    })
}

/// `addr_std$10 anycast:(Maybe Anycast) workchain_id:int8 address:bits256`
fn address(text: &str) -> Result<SliceLiteral, &'static str> {
    let fields = raw_address(text).or_else(|| friendly_address(text));
    let fields = fields.ok_or("this is not a valid address, such as \"EQ…\" or \"0:…\"")?;
    let mut bits = Bits::default();
    bits.push(0b100, 3);
    bits.append(&Bits::from_bytes(&fields));
    Ok(SliceLiteral {
        bits,
        spelling: text.to_owned(),
    })
}

/// The workchain's byte and the hash, from `0:` and 64 hex digits.
fn raw_address(text: &str) -> Option<Vec<u8>> {
    let (workchain, hash) = text.split_once(':')?;
    let hash = hex(hash)
        .ok()
        .filter(|it| it.bits.len() == 256 && hash.len() == 64)?;
    let workchain = workchain
        .parse()
        .ok()
        .filter(|number: &i8| number.to_string() == workchain)?;
    Some([&[workchain as u8], hash.bits.bytes()].concat())
}

/// The same, from base64 of a byte of flags, the two fields and a checksum.
fn friendly_address(text: &str) -> Option<Vec<u8>> {
    let bytes = BASE64_STANDARD
        .decode(text.replace('-', "+").replace('_', "/"))
        .ok()?;
    let (body, checksum) = bytes.split_at_checked(34)?;
    let is_valid =
        body[0] & 0x3f == 0x11 && checksum == tycho_types::crc::crc_16(body).to_be_bytes();
    is_valid.then(|| body[1..].to_vec())
}

/// A final `_` says that the last one bit, and the zeros after it, are padding.
fn hex(text: &str) -> Result<SliceLiteral, &'static str> {
    let unspaced = text.replace(' ', "");
    let digits = unspaced.strip_suffix('_').unwrap_or(&unspaced);
    let mut bits = Bits::default();
    for digit in digits.chars() {
        let digit = digit
            .to_digit(16)
            .ok_or("this string has more than hex digits")?;
        bits.push(digit.into(), 4);
    }
    if unspaced.ends_with('_') {
        bits = bits.without_padding();
    }
    if bits.len() > CELL_BITS {
        return Err("a slice holds at most 1023 bits");
    }
    Ok(SliceLiteral {
        bits,
        spelling: text.to_owned(),
    })
}
