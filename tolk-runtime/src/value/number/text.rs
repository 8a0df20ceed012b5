//! Numbers as people write them. What could be read in two ways is refused, with the reason.

use super::Integer;
use super::wide::{Range, Wide, beyond_tvm};
use crate::value::error::excerpt;
use crate::value::pasted::trim;
use crate::{Error, ErrorKind, Result};

/// Parses decimal, `0x`, `0o` or `0b` digits, with an optional sign and `_` separators.
pub(crate) fn parse_integer(text: &str) -> Result<Wide> {
    let (negative, unsigned) = split_sign(trim(text));
    let (radix, digits) = split_radix(unsigned);
    let digits = digits_of(text, digits, radix)?;
    if digits.is_empty() {
        return Err(not_a_number(text, "it has no digits"));
    }
    evaluate(digits, radix, negative)
}

/// Parses a decimal fraction into units of `10^-decimals`, and never rounds.
fn parse_decimal(text: &str, decimals: u8) -> Result<Wide> {
    let (negative, unsigned) = split_sign(trim(text));
    if split_radix(unsigned).0 != 10 {
        return Err(not_a_number(
            text,
            "an amount with decimals is written in base 10",
        ));
    }
    let (whole, fraction) = unsigned.split_once('.').unwrap_or((unsigned, ""));
    let mut digits = digits_of(text, whole, 10)?;
    let mut fraction = digits_of(text, fraction, 10)?;
    if digits.is_empty() && fraction.is_empty() {
        return Err(not_a_number(text, "it has no digits"));
    }
    if fraction
        .iter()
        .skip(decimals.into())
        .any(|digit| *digit != 0)
    {
        let message = format!("{} has more than {decimals} decimals", excerpt(text));
        return Err(Error::new(ErrorKind::OutOfRange, message));
    }
    fraction.resize(decimals.into(), 0);
    digits.append(&mut fraction);
    evaluate(digits, 10, negative)
}

/// Parses a decimal fraction as a `T`. An error gives the limits in the units of the text.
pub(super) fn parse_units<T: Integer>(text: &str, decimals: u8) -> Result<T> {
    T::from_wide(parse_decimal(text, decimals)?).map_err(|_| {
        let min = format_decimal(T::RANGE.min(), decimals);
        let max = format_decimal(T::RANGE.max(), decimals);
        let message = format!("{} is not between {min} and {max}", excerpt(text));
        Error::new(ErrorKind::OutOfRange, message)
    })
}

/// Prints units of `10^-decimals` exactly, without trailing zeros.
pub(super) fn format_decimal(units: Wide, decimals: u8) -> String {
    let decimals = usize::from(decimals);
    let digits = format!("{:0>1$}", units.unsigned_abs().to_string(), decimals + 1);
    let (whole, fraction) = digits.split_at(digits.len() - decimals);
    let sign = if units.is_negative() { "-" } else { "" };
    match fraction.trim_end_matches('0') {
        "" => format!("{sign}{whole}"),
        fraction => format!("{sign}{whole}.{fraction}"),
    }
}

/// Displays a decimal. A precision is the least number of decimals, because cutting would misstate it.
pub(super) fn display_decimal(
    units: Wide,
    decimals: u8,
    f: &mut std::fmt::Formatter<'_>,
) -> std::fmt::Result {
    let mut text = format_decimal(units, decimals);
    let shown = text
        .split_once('.')
        .map_or(0, |(_, fraction)| fraction.len());
    let missing = f.precision().unwrap_or(0).saturating_sub(shown);
    if shown == 0 && missing > 0 {
        text.push('.');
    }
    text.extend(std::iter::repeat_n('0', missing));
    f.pad_integral(!units.is_negative(), "", text.trim_start_matches('-'))
}

fn split_sign(text: &str) -> (bool, &str) {
    match text.strip_prefix(['-', '−']) {
        Some(rest) => (true, rest),
        None => (false, text.strip_prefix('+').unwrap_or(text)),
    }
}

fn split_radix(text: &str) -> (u32, &str) {
    match text.split_at_checked(2) {
        Some(("0x" | "0X", digits)) => (16, digits),
        Some(("0o" | "0O", digits)) => (8, digits),
        Some(("0b" | "0B", digits)) => (2, digits),
        _ => (10, text),
    }
}

fn digits_of(whole_text: &str, part: &str, radix: u32) -> Result<Vec<u32>> {
    let digit = |c: char| {
        c.to_digit(radix)
            .ok_or_else(|| not_a_number(whole_text, objection(c)))
    };
    part.chars().filter(|c| *c != '_').map(digit).collect()
}

fn objection(character: char) -> String {
    match character {
        ',' => "a comma could be a decimal point or could group thousands; \
                write the point as `.`, and group with `_` or not at all"
            .to_owned(),
        '.' => "a point has no place there".to_owned(),
        'e' | 'E' => "write all the digits, without an exponent".to_owned(),
        c if c.is_whitespace() => "it has a space inside; write the number alone, \
                                   and group with `_` or not at all"
            .to_owned(),
        c => format!("`{}` is not a digit", c.escape_debug()),
    }
}

fn evaluate(digits: Vec<u32>, radix: u32, negative: bool) -> Result<Wide> {
    digits.into_iter().try_fold(Wide::ZERO, |value, digit| {
        let digit = if negative {
            -Wide::from(digit)
        } else {
            Wide::from(digit)
        };
        let value = value * Wide::from(radix) + digit;
        if Range::TVM.contains(value) {
            Ok(value)
        } else {
            Err(beyond_tvm())
        }
    })
}

fn not_a_number(text: &str, reason: impl std::fmt::Display) -> Error {
    Error::new(
        ErrorKind::Syntax,
        format_args!("cannot read the number {}: {reason}", excerpt(text)),
    )
}
