//! What the official compiler knows of an integer that is no constant: its sign and its parity.
//!
//! ```text
//! var k = 1; if (c) { k = 2 }     k > 0 is true, so a branch on it is gone
//! ```
//!
//! These rules are only as sharp as the official ones. `optimize` has ranges of its own.

use num_bigint::{BigInt, Sign};
use num_integer::Integer;

use crate::ir::Prim;

bitflags::bitflags! {
    /// What an integer may be. One that is known to be odd may still have `ZERO`.
    #[derive(Clone, Copy, PartialEq, Eq)]
    pub(super) struct Signs: u8 {
        const NEGATIVE = 1 << 0;
        const ZERO = 1 << 1;
        const POSITIVE = 1 << 2;
        const EVEN = 1 << 3;
        const ODD = 1 << 4;

        const ANY_SIGN = 0b111;
        const ANY_PARITY = 0b11 << 3;
    }
}

const ZERO: Signs = Signs::ZERO.union(Signs::EVEN);
const NATURAL: Signs = Signs::NEGATIVE.complement();

impl Signs {
    /// Those of a test's result.
    pub const FLAG: Signs = Signs::POSITIVE.complement();

    pub fn of(n: &BigInt) -> Signs {
        let parity = if n.is_even() { Signs::EVEN } else { Signs::ODD };
        parity
            | match n.sign() {
                Sign::Minus => Signs::NEGATIVE,
                Sign::NoSign => Signs::ZERO,
                Sign::Plus => Signs::POSITIVE,
            }
    }

    /// Whether it is not zero, if that is known.
    pub fn truth(self) -> Option<bool> {
        match self.contains(Signs::ZERO) {
            true => (self.sign() == Signs::ZERO).then_some(false),
            false => Some(true),
        }
    }

    /// The one integer from -1 to 1 that has these signs, if just one does.
    pub fn as_unit(self) -> Option<i16> {
        (-1..=1).find(|&unit: &i16| Signs::of(&unit.into()) == self)
    }

    /// Whether it is above zero, if that is known.
    pub fn is_positive(self) -> Option<bool> {
        match self.contains(Signs::POSITIVE) {
            true => (self.sign() == Signs::POSITIVE).then_some(true),
            false => Some(false),
        }
    }

    /// Those of an operation's first result.
    pub fn after(prim: Prim, args: &[Signs]) -> Signs {
        use Prim::*;
        match (prim, args) {
            (Add | Or | Xor, &[x, ZERO] | &[ZERO, x])
            | (Sub | ShiftLeft | ShiftRight | ShiftRightRound | ShiftRightCeil, &[x, ZERO]) => x,
            (Negate, &[x]) | (Sub, &[ZERO, x]) => x.negated(),
            (Mul | And, &[_, ZERO] | &[ZERO, _]) => ZERO,
            (ShiftLeft | ShiftRight | ShiftRightRound | ShiftRightCeil, &[_, y])
                if y.sign() == Signs::NEGATIVE =>
            {
                Signs::all()
            }
            // The official compiler may fold these, but we keep their exceptions.
            (Div | DivCeil | DivRound | Mod, &[ZERO, _] | &[_, ZERO])
            | (ShiftLeft | ShiftRight | ShiftRightRound | ShiftRightCeil, &[ZERO, _]) => NATURAL,
            (Add, &[x, y]) => x.plus(y),
            (Sub, &[x, y]) => x.plus(y.negated()),
            (Mul, &[x, y]) => x.times(y),
            (Div | DivCeil | DivRound, &[x, y]) => x.times(y).or_zero(),
            (MulDiv | MulDivRound | MulDivCeil, &[x, y, z]) => {
                Signs::after(Div, &[Signs::after(Mul, &[x, y]), z])
            }
            (Mod, &[x, y]) if y.is_even() => y.or_zero().with_parity(x),
            (Mod, &[_, y]) => y.or_zero(),
            (ShiftLeft, &[x, y]) if x.is_even() || y.truth() == Some(true) => {
                x.sign() | Signs::EVEN
            }
            (ShiftLeft, &[x, _]) => x.sign() | Signs::ANY_PARITY,
            (ShiftRight | ShiftRightRound | ShiftRightCeil, &[x, _]) => x.or_zero(),
            (LogicalNot, _) => Signs::FLAG,
            (Not, &[x]) => x.inverted(),
            (And, &[x, y]) if x.parity() == y.parity() => {
                Signs::all().with_parity(x).not_zero_if_odd()
            }
            (Or, &[x, y]) => x.bitwise_or(y),
            (Xor, &[x, y]) if x.parity() == y.parity() => Signs::all().with_parity(x.plus(y)),
            (Compare, &[x, y]) => x.order(y),
            (LoadUint, _) => NATURAL,
            _ if prim == IsNull || prim.negated().is_some() => Signs::FLAG,
            _ => Signs::all(),
        }
    }

    /// The result of a comparison, if the signs or the parities decide it.
    pub fn compare(prim: Prim, x: Signs, y: Signs) -> Option<bool> {
        let heeds_parity = prim == Prim::Equal && x != ZERO && y != ZERO;
        let may_be_equal = x.sign().intersects(y) && (x.parity().intersects(y) || !heeds_parity);
        let (less, greater) = (x.may_be_less(y), y.may_be_less(x));
        let (may_hold, may_fail) = match prim {
            Prim::Less => (less, may_be_equal || greater),
            Prim::Greater => (greater, may_be_equal || less),
            Prim::Equal => (may_be_equal, less || greater),
            _ => return Signs::compare(prim.negated()?, x, y).map(|truth| !truth),
        };
        (may_hold != may_fail).then_some(may_hold)
    }

    fn sign(self) -> Signs {
        self & Signs::ANY_SIGN
    }

    fn parity(self) -> Signs {
        self & Signs::ANY_PARITY
    }

    fn is_even(self) -> bool {
        !self.contains(Signs::ODD)
    }

    fn not_zero_if_odd(mut self) -> Signs {
        self.set(Signs::ZERO, self.contains(ZERO));
        self
    }

    /// Any integer from zero to this one.
    fn or_zero(self) -> Signs {
        self | Signs::ZERO | Signs::ANY_PARITY
    }

    fn with_parity(self, of: Signs) -> Signs {
        self.sign() | of.parity()
    }

    fn bitwise_or(self, other: Signs) -> Signs {
        let mut result = Signs::all();
        result.set(Signs::ZERO, (self & other).contains(Signs::ZERO));
        result.set(Signs::EVEN, (self & other).contains(Signs::EVEN));
        result.set(Signs::ODD, (self | other).contains(Signs::ODD));
        result
    }

    /// What `<=>` may give.
    fn order(self, other: Signs) -> Signs {
        let (less, greater) = (self.may_be_less(other), other.may_be_less(self));
        let telling = if less && greater {
            self.parity()
        } else {
            self.sign()
        };
        let outcomes = [
            (less, Signs::NEGATIVE | Signs::ODD),
            (telling.intersects(other), ZERO),
            (greater, Signs::POSITIVE | Signs::ODD),
        ];
        let possible = outcomes.into_iter().filter(|&(may_hold, _)| may_hold);
        possible.map(|(_, signs)| signs).collect()
    }

    /// Two integers of one sign other than zero may be in any order.
    fn may_be_less(self, other: Signs) -> bool {
        self.contains(Signs::NEGATIVE) || other.contains(Signs::POSITIVE)
    }

    fn negated(self) -> Signs {
        let mut negated = self;
        negated.set(Signs::NEGATIVE, self.contains(Signs::POSITIVE));
        negated.set(Signs::POSITIVE, self.contains(Signs::NEGATIVE));
        negated
    }

    fn inverted(self) -> Signs {
        let mut inverted = match self.sign() {
            Signs::NEGATIVE => NATURAL,
            sign if !sign.contains(Signs::NEGATIVE) => Signs::FLAG,
            _ => Signs::all(),
        };
        inverted.set(Signs::EVEN, self.contains(Signs::ODD));
        inverted.set(Signs::ODD, self.contains(Signs::EVEN));
        inverted
    }

    fn plus(self, other: Signs) -> Signs {
        let mut sum = (self | other).sign();
        let may_cancel = sum.contains(Signs::NEGATIVE | Signs::POSITIVE);
        sum.set(
            Signs::ZERO,
            may_cancel || (self & other).contains(Signs::ZERO),
        );
        sum.set(Signs::EVEN, self.parity().intersects(other));
        sum.set(Signs::ODD, (self | other).contains(Signs::ANY_PARITY));
        sum.not_zero_if_odd()
    }

    fn times(self, other: Signs) -> Signs {
        let alike = |x: Signs, y: Signs| (x & y).intersects(Signs::NEGATIVE | Signs::POSITIVE);
        let mut product = (self | other) & ZERO;
        product.set(Signs::POSITIVE, alike(self, other));
        product.set(Signs::NEGATIVE, alike(self, other.negated()));
        product.set(Signs::ODD, (self & other).contains(Signs::ODD));
        product
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::ir::{Constants, Value, evaluate};

    #[test]
    fn what_is_known_holds_for_every_integer_of_those_signs() {
        use Prim::*;
        let of = |n: i16| Signs::of(&n.into());
        let pairs = || (-2..=2).flat_map(|a| (-2..=2).map(move |b| (a, b)));
        for prim in [
            Add,
            Sub,
            Mul,
            And,
            Or,
            Xor,
            Div,
            DivRound,
            DivCeil,
            Mod,
            ShiftLeft,
            ShiftRight,
            ShiftRightCeil,
            Compare,
            Less,
            GreaterOrEqual,
            NotEqual,
        ] {
            for ((a, other_a), (b, other_b)) in pairs().flat_map(|x| pairs().map(move |y| (x, y))) {
                let args = [a, b].map(Value::small);
                let Some(result) = evaluate(prim, &args, &mut Constants::default()) else {
                    continue;
                };
                let result = result[0].as_small().unwrap() as i16;
                let (x, y) = (of(a) | of(other_a), of(b) | of(other_b));
                assert!(
                    Signs::after(prim, &[x, y]).contains(of(result)),
                    "{a} {prim:?} {b}"
                );
                assert_ne!(
                    Signs::compare(prim, x, y),
                    Some(result == 0),
                    "{a} {prim:?} {b}"
                );
            }
        }
    }
}
