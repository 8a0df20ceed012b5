//! Reads one argument of a `@testcase`: `null`, a slice, or integer arithmetic.

use num_bigint::BigInt;
use tycho_types::cell::CellBuilder;
use tycho_vm::{OwnedCellSlice, RcStackValue, SafeRc, Stack};

/// Binary operators, the loosest first. Division truncates.
const LEVELS: [&[&str]; 3] = [&["<<", ">>"], &["+", "-"], &["*", "//", "/"]];

/// `None` if the text is no argument.
pub fn parse(mut text: &str) -> Option<RcStackValue> {
    if text == "null" {
        return Some(Stack::make_null());
    }
    if let Some(digits) = text.strip_prefix("x{") {
        return slice(digits.strip_suffix('}')?);
    }
    let value = binary(&mut text, 0)?;
    text.is_empty().then(|| SafeRc::new_dyn_value(value))
}

fn slice(digits: &str) -> Option<RcStackValue> {
    let mut bits = Vec::new();
    for digit in digits.trim_end_matches('_').chars() {
        let value = digit.to_digit(16)?;
        bits.extend((0..4).rev().map(|bit| value >> bit & 1 == 1));
    }
    if digits.ends_with('_') {
        bits.truncate(bits.iter().rposition(|&bit| bit).unwrap_or(0));
    }
    let mut builder = CellBuilder::new();
    bits.into_iter()
        .try_for_each(|bit| builder.store_bit(bit))
        .ok()?;
    Some(SafeRc::new_dyn_value(OwnedCellSlice::new_allow_exotic(
        builder.build().ok()?,
    )))
}

fn eat(text: &mut &str, token: &str) -> bool {
    text.strip_prefix(token)
        .inspect(|rest| *text = rest)
        .is_some()
}

fn binary(text: &mut &str, level: usize) -> Option<BigInt> {
    let Some(operators) = LEVELS.get(level) else {
        return unary(text);
    };
    let mut left = binary(text, level + 1)?;
    while let Some(&operator) = operators.iter().find(|operator| eat(text, operator)) {
        let right = binary(text, level + 1)?;
        left = match operator {
            "<<" => left << u16::try_from(right).ok()?,
            ">>" => left >> u16::try_from(right).ok()?,
            "+" => left + right,
            "-" => left - right,
            "*" => left * right,
            _ => left.checked_div(&right)?,
        };
    }
    Some(left)
}

fn unary(text: &mut &str) -> Option<BigInt> {
    if eat(text, "-") {
        return Some(-unary(text)?);
    }
    if eat(text, "(") {
        return binary(text, 0).filter(|_| eat(text, ")"));
    }
    eat(text, "+");
    let radix = if eat(text, "0x") { 16 } else { 10 };
    let (digits, rest) = text.split_at(
        text.find(|c: char| !c.is_digit(radix))
            .unwrap_or(text.len()),
    );
    *text = rest;
    BigInt::parse_bytes(digits.as_bytes(), radix)
}
