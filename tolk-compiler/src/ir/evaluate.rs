//! Computes operations on integer constants, exactly as TVM does.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive, Zero};

use super::{Constants, Prim, Value, Values};

const LONGEST_SHIFT: u16 = 256;

/// `None` if an operand is no integer constant, or the operation throws.
pub(crate) fn evaluate(prim: Prim, args: &[Value], constants: &mut Constants) -> Option<Values> {
    if args.is_empty() || !args.iter().all(|arg| arg.is_const()) {
        return None;
    }
    if let Some(truth) = compare(prim, args) {
        return Some(vec![Value::bool(truth)]);
    }
    let numbers: Option<Vec<BigInt>> = args.iter().map(|&arg| constants.as_int(arg)).collect();
    let results = match (prim, &numbers?[..]) {
        (Prim::DivMod, [x, y]) => vec![floor(x, y)?, x.mod_floor(y)],
        (_, numbers) => vec![integer(prim, numbers)?],
    };
    let fits = |n: &BigInt| {
        if n.is_negative() {
            (!n).bits() <= 256
        } else {
            n.bits() <= 256
        }
    };
    results
        .iter()
        .all(fits)
        .then(|| results.into_iter().map(|n| constants.int(n)).collect())
}

/// The tests whose answer needs no table of constants.
pub(crate) fn compare(prim: Prim, args: &[Value]) -> Option<bool> {
    match *args {
        [x] if prim == Prim::IsNull && x.is_const() => Some(x == Value::NULL),
        [x, y] => order(prim, &x.as_small()?, &y.as_small()?),
        _ => None,
    }
}

fn order<T: Ord>(prim: Prim, x: &T, y: &T) -> Option<bool> {
    Some(match prim {
        Prim::Equal => x == y,
        Prim::NotEqual => x != y,
        Prim::Less => x < y,
        Prim::LessOrEqual => x <= y,
        Prim::Greater => x > y,
        Prim::GreaterOrEqual => x >= y,
        _ => return None,
    })
}

fn integer(prim: Prim, numbers: &[BigInt]) -> Option<BigInt> {
    let power = |n: &BigInt| Some(BigInt::from(1) << n.to_u16().filter(|&n| n <= LONGEST_SHIFT)?);
    Some(match (prim, numbers) {
        (Prim::Negate, [x]) => -x,
        (Prim::Not, [x]) => !x,
        (Prim::LogicalNot, [x]) => -BigInt::from(*x == BigInt::ZERO),
        (Prim::Abs, [x]) => x.abs(),
        (Prim::Sign, [x]) => x.signum(),
        (Prim::Add, [x, y]) => x + y,
        (Prim::Sub, [x, y]) => x - y,
        (Prim::Mul, [x, y]) => x * y,
        (Prim::Div, [x, y]) => floor(x, y)?,
        (Prim::DivRound, [x, y]) => round(x, y)?,
        (Prim::DivCeil, [x, y]) => ceil(x, y)?,
        (Prim::Mod, [x, y]) => x - floor(x, y)? * y,
        (Prim::MulDiv, [x, y, z]) => floor(&(x * y), z)?,
        (Prim::MulDivRound, [x, y, z]) => round(&(x * y), z)?,
        (Prim::MulDivCeil, [x, y, z]) => ceil(&(x * y), z)?,
        (Prim::ShiftLeft, [x, y]) => x * power(y)?,
        (Prim::ShiftRight, [x, y]) => floor(x, &power(y)?)?,
        (Prim::ShiftRightRound, [x, y]) => round(x, &power(y)?)?,
        (Prim::ShiftRightCeil, [x, y]) => ceil(x, &power(y)?)?,
        (Prim::And, [x, y]) => x & y,
        (Prim::Or, [x, y]) => x | y,
        (Prim::Xor, [x, y]) => x ^ y,
        (Prim::Min, [x, y]) => x.min(y).clone(),
        (Prim::Max, [x, y]) => x.max(y).clone(),
        (Prim::Compare, [x, y]) => (x - y).signum(),
        (_, [x, y]) => -BigInt::from(order(prim, x, y)?),
        _ => return None,
    })
}

fn floor(x: &BigInt, y: &BigInt) -> Option<BigInt> {
    (!y.is_zero()).then(|| x.div_floor(y))
}

fn ceil(x: &BigInt, y: &BigInt) -> Option<BigInt> {
    Some(-floor(&-x, y)?)
}

/// Halves go up.
fn round(x: &BigInt, y: &BigInt) -> Option<BigInt> {
    floor(&(x * 2 + y), &(y * 2))
}
