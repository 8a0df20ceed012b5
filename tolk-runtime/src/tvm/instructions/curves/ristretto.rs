//! Ristretto255. A point is its 32 bytes, read as a big-endian number.

use curve25519_dalek::Scalar;
use curve25519_dalek::ristretto::{CompressedRistretto, RistrettoPoint};
use curve25519_dalek::traits::Identity;
use num_bigint::{BigInt, Sign};
use num_integer::Integer;
use tycho_vm::SafeRc;

use super::super::operands::{Number, Operands, word};
use super::super::state::{Fault, Machine};

const FROM_HASH: u8 = 0x20;
const VALIDATE: u8 = 0x21;
const ADD: u8 = 0x22;
const SUBTRACT: u8 = 0x23;
const MULTIPLY: u8 = 0x24;
const MULTIPLY_BASE: u8 = 0x25;

pub(super) fn run(machine: &mut Machine<'_, '_>, name: u8, quiet: bool) -> Result<(), Fault> {
    let (count, price) = match name {
        FROM_HASH | ADD | SUBTRACT => (2, 600),
        VALIDATE => (1, 200),
        MULTIPLY => (2, 2_000),
        MULTIPLY_BASE => (1, 750),
        _ => return Ok(machine.stack().push(order())?),
    };
    let version = machine.version;
    let (stack, gas) = machine.operands_and_gas(count)?;
    let y = stack.pop_int_or_nan()?;
    let x = match count {
        2 => stack.pop_int_or_nan()?,
        _ => None,
    };
    gas.try_consume(price)?;
    let result = match name {
        FROM_HASH => {
            let mut bytes = [0; 64];
            bytes.copy_from_slice([word(&x)?, word(&y)?].as_flattened());
            Some(RistrettoPoint::from_uniform_bytes(&bytes))
        }
        VALIDATE => point(&y),
        ADD => point(&x).zip(point(&y)).map(|(x, y)| x + y),
        SUBTRACT => point(&x).zip(point(&y)).map(|(x, y)| x - y),
        MULTIPLY => scalar(&y).and_then(|factor| product(&x, factor, version)),
        _ => scalar(&y).map(|factor| RistrettoPoint::mul_base(&factor)),
    };
    match result {
        Some(_) if name == VALIDATE => {}
        Some(point) => stack.push_bytes_as_number(point.compress().as_bytes())?,
        None if quiet => {}
        None => return Err(Fault::RANGE),
    }
    if quiet {
        stack.push_bool(result.is_some())?;
    }
    Ok(())
}

/// A product may be the identity if the factor is zero, or from version 14 if the point is written
/// as zero. Before that version, a factor of zero also hid a bad point.
fn product(number: &Number, factor: Scalar, version: u32) -> Option<RistrettoPoint> {
    let identity = RistrettoPoint::identity();
    let product = point(number).map(|point| point * factor);
    match (version >= 14, factor == Scalar::ZERO) {
        (false, true) => Some(identity),
        (true, true) => product,
        (true, false) if word(number) == Ok([0; 32]) => product,
        _ => product.filter(|product| *product != identity),
    }
}

fn order() -> BigInt {
    BigInt::from_bytes_le(Sign::Plus, (-Scalar::ONE).as_bytes()) + 1
}

fn point(number: &Number) -> Option<RistrettoPoint> {
    let mut bytes = word(number).ok()?;
    // The official emulators ignore the highest bit of the encoding, which RFC 9496 refuses.
    bytes[31] &= 0x7f;
    CompressedRistretto(bytes).decompress()
}

fn scalar(number: &Number) -> Option<Scalar> {
    let reduced = number.as_ref()?.mod_floor(&order());
    let mut bytes = word(&Some(SafeRc::new(reduced))).ok()?;
    bytes.reverse();
    Some(Scalar::from_bytes_mod_order(bytes))
}
