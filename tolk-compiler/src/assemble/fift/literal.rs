//! Fift's literals: numbers, registers, bit strings, bytes and text.

use num_bigint::BigInt;
use tycho_types::cell::Cell;

use super::Fault;
use super::value::{Value, finish};
use crate::tvm::encode::Chunk;

/// More digits than any integer of 257 bits has.
const MAX_DIGITS: usize = 1024;

type Reader = fn(&str) -> Result<Value, Fault>;

/// The literals that run to a closing mark, which need no space after them.
pub(super) const ENCLOSED: [(&str, &str, Reader); 4] = [
    ("x{", "}", |digits| hexadecimal(digits).map(Value::Slice)),
    ("b{", "}", |digits| binary(digits).map(Value::Slice)),
    ("B{", "}", bytes),
    ("\"", "\"", |text| Ok(Value::Text(text.into()))),
];

/// The value of a word that is a number or a register.
pub(super) fn word(word: &str) -> Result<Option<Value>, Fault> {
    if word.len() > MAX_DIGITS {
        return Err("this word is too long for a number or a name".into());
    }
    let register = |letter, count| {
        let digits = word.strip_prefix(letter)?;
        digits
            .parse::<i32>()
            .ok()
            .filter(|index| (0..count).contains(index) && index.to_string() == digits)
    };
    Ok(match word {
        "s(-1)" => Some(Value::StackRegister(-1)),
        "s(-2)" => Some(Value::StackRegister(-2)),
        "c6" => None,
        _ => (integer(word).map(Value::Int))
            .or_else(|| register('s', 16).map(Value::StackRegister))
            .or_else(|| register('c', 8).map(Value::ControlRegister)),
    })
}

fn integer(word: &str) -> Option<BigInt> {
    let (negative, unsigned) = word
        .strip_prefix('-')
        .map_or((false, word), |rest| (true, rest));
    let (radix, digits) = match unsigned.split_at_checked(2) {
        Some(("0x", digits)) => (16, digits),
        Some(("0b", digits)) => (2, digits),
        _ => (10, unsigned),
    };
    if digits.len() > MAX_DIGITS || !digits.chars().all(|digit| digit.is_digit(radix)) {
        return None;
    }
    let magnitude = BigInt::parse_bytes(digits.as_bytes(), radix)?;
    Some(if negative { -magnitude } else { magnitude })
}

fn digits(text: &str, bits_each: usize) -> Result<Chunk, Fault> {
    let mut chunk = Chunk::default();
    for digit in text.chars().filter(|&digit| digit != ' ') {
        let radix = 1 << bits_each;
        let value = digit
            .to_digit(radix)
            .ok_or_else(|| format!("`{digit}` is not a digit in base {radix}"))?;
        chunk.bits.push(value.into(), bits_each);
    }
    Ok(chunk)
}

fn binary(text: &str) -> Result<Cell, Fault> {
    finish(&digits(text, 1)?, false)
}

/// A final `_` drops the last 1 bit and the zeros after it.
fn hexadecimal(text: &str) -> Result<Cell, Fault> {
    let Some(tagged) = text.strip_suffix('_') else {
        return finish(&digits(text, 4)?, false);
    };
    let mut chunk = digits(tagged, 4)?;
    chunk.bits = chunk.bits.without_padding();
    finish(&chunk, false)
}

pub(super) fn bytes(text: &str) -> Result<Value, Fault> {
    let bits = digits(text, 4)?.bits;
    if !bits.len().is_multiple_of(8) {
        return Err("bytes need an even number of hexadecimal digits".into());
    }
    Ok(Value::Bytes(bits.bytes().into()))
}
