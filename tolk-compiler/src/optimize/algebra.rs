//! Identities of integers, tests and selections.
//!
//! ```text
//! x * 1   →   x          !(a < b)   →   a >= b          (x & 255) < 256   →   true
//! ```
//!
//! A rule that leaves no operation on an operand needs the facts to say that it is an integer, or
//! an earlier operation to have taken it as one. Otherwise a null would lose its exception.

use super::facts::Fact;
use super::knowledge::Definition;
use super::range::Range;
use super::rewrite::Rewriter;
use crate::ir::{Prim, Value};
use crate::tvm::Kinds;

impl Rewriter<'_> {
    /// A simpler way to the result of an operation, if there is one.
    pub fn algebra(&mut self, prim: Prim, args: &[Value], pinned: bool) -> Option<Value> {
        match *args {
            [x] => self.unary(prim, x),
            [x, y] if x.is_const() && !y.is_const() && prim.mirrored().is_some() => {
                Some(self.value(prim.mirrored()?, &[y, x], pinned))
            }
            [x, y] if prim.negated().is_some() => self.comparison(prim, x, y),
            [x, y] => self.binary(prim, x, y, pinned),
            [condition, x, y] if prim == Prim::Select => self.select(condition, x, y, pinned),
            _ => None,
        }
    }

    fn unary(&mut self, prim: Prim, x: Value) -> Option<Value> {
        match prim {
            Prim::IsNull => self.fact(x).is_null().map(Value::bool),
            Prim::TupleLength => {
                let items = self.known.tuples.get(&self.known.leader(x))?;
                Some(Value::small(items.len().try_into().ok()?))
            }
            Prim::Abs => (self.fact(x).range.low >= 0).then_some(x),
            Prim::Not => {
                if let Some(n @ -1..=0) = self.fact(x).range.single() {
                    return Some(Value::bool(n == 0));
                }
                let Definition {
                    prim,
                    args: [a, b, _],
                } = self.known.definition(x)?;
                if prim == Prim::Not {
                    return Some(a);
                }
                self.known
                    .sole_definition(x)
                    .filter(|_| self.can_retire(x))?;
                Some(self.value(prim.negated()?, &[a, b], false))
            }
            _ => None,
        }
    }

    fn comparison(&mut self, prim: Prim, x: Value, y: Value) -> Option<Value> {
        let (a, b) = (self.fact(x), self.fact(y));
        let is_equality = matches!(prim, Prim::Equal | Prim::NotEqual);
        if let Some(truth) = decide(prim, a.range, b.range) {
            return Some(Value::bool(truth));
        }
        if !is_equality || !y.is_const() {
            return None;
        }
        // With two values to choose from, the test is the condition that chose.
        let (condition, equal_if) = match (y.as_small(), self.known.definition(x)) {
            (Some(0), _) if a.nonzero => return Some(Value::bool(prim == Prim::NotEqual)),
            (Some(n @ -1..=0), _) if a.range.is_bool() => (x, n == -1),
            (
                _,
                Some(Definition {
                    prim: Prim::Select,
                    args: [condition, first, second],
                }),
            ) if first.as_small().is_some()
                && second.as_small().is_some()
                && (first == y) != (second == y) =>
            {
                (condition, first == y)
            }
            _ => return None,
        };
        Some(self.truth_value(condition, equal_if == (prim == Prim::Equal), false))
    }

    /// The `bool` that says whether `condition` is true, or with `false`, whether it is not.
    fn truth_value(&mut self, condition: Value, same: bool, pinned: bool) -> Value {
        match (self.fact(condition).range.is_bool(), same) {
            (true, true) => condition,
            (true, false) => self.value(Prim::Not, &[condition], false),
            (false, true) => self.value(Prim::NotEqual, &[condition, Value::FALSE], pinned),
            (false, false) => self.value(Prim::Equal, &[condition, Value::FALSE], pinned),
        }
    }

    fn binary(&mut self, prim: Prim, x: Value, y: Value, pinned: bool) -> Option<Value> {
        use Prim::*;
        let is_int = || self.fact(x).is_int();
        match (prim, y.as_small()) {
            (Add | Sub | Or | Xor, Some(0))
            | (ShiftLeft | ShiftRight | ShiftRightRound | ShiftRightCeil, Some(0))
            | (Mul | Div | DivRound | DivCeil, Some(1))
            | (And, Some(-1))
                if is_int() =>
            {
                Some(x)
            }
            (Mul | And, Some(0)) | (Mod, Some(1)) if is_int() => Some(Value::FALSE),
            (Or, Some(-1)) if is_int() => Some(y),
            (Mul, Some(-1)) => Some(self.value(Negate, &[x], pinned)),
            (Xor, Some(-1)) => Some(self.value(Not, &[x], pinned)),
            (Sub, _) if x == Value::FALSE => Some(self.value(Negate, &[y], pinned)),
            (Sub, Some(n)) => {
                let negated = self.constants.int(-n);
                Some(self.value(Add, &[x, negated], pinned))
            }
            (Add, Some(_)) => {
                (self.add_to_difference(x, y)).or_else(|| self.add_constants(x, y, pinned))
            }
            (Min | Max, _) => {
                let x_is_less = decide(LessOrEqual, self.fact(x).range, self.fact(y).range)?;
                Some(if x_is_less == (prim == Min) { x } else { y })
            }
            (BitsEqual, _)
                if self.known.leader(x) == self.known.leader(y)
                    && self.fact(x).is(Kinds::SLICE) =>
            {
                Some(Value::TRUE)
            }
            (And | Or, None) => self.hoist_negation(prim, x, y),
            (Index, Some(index)) => self.item(x, index),
            _ => None,
        }
    }

    /// `!a & !b` is `!(a | b)`, whose negation a branch absorbs.
    fn hoist_negation(&mut self, prim: Prim, x: Value, y: Value) -> Option<Value> {
        let made_by = |value| {
            let made = self.known.sole_definition(value)?;
            (!self.known.is_pinned(value)).then_some(made.prim)
        };
        let (a, b) = (made_by(x)?, made_by(y)?);
        let negates_freely = |made: Prim| made == Prim::Not || made.negated().is_some();
        if !(negates_freely(a) && negates_freely(b) && [a, b].contains(&Prim::Not)) {
            return None;
        }
        let negated = [x, y].map(|value| self.value(Prim::Not, &[value], false));
        let dual = if prim == Prim::And {
            Prim::Or
        } else {
            Prim::And
        };
        let joined = self.emit(dual, &negated, false);
        Some(self.value(Prim::Not, &joined, false))
    }

    /// `(m - a) + n` is `(m + n) - a` if `a` is too small for either to overflow.
    fn add_to_difference(&mut self, x: Value, y: Value) -> Option<Value> {
        let Definition {
            prim,
            args: [first, a, _],
        } = self.known.sole_definition(x)?;
        let (m, n) = (i64::from(first.as_small()?), i64::from(y.as_small()?));
        (prim == Prim::Sub && self.fact(a).range.is_bounded()).then(|| {
            let sum = self.constants.int(m + n);
            self.value(Prim::Sub, &[sum, a], true)
        })
    }

    /// `(a + m) + n` is `a + (m + n)` if the first sum overflows only when the whole does.
    fn add_constants(&mut self, x: Value, y: Value, pinned: bool) -> Option<Value> {
        let Definition {
            prim: Prim::Add,
            args: [a, first, _],
        } = self.known.sole_definition(x)?
        else {
            return None;
        };
        let (m, n) = (i64::from(first.as_small()?), i64::from(y.as_small()?));
        if !self.fact(a).range.is_bounded() {
            if (m < 0) != (n < 0) || !pinned {
                return None;
            }
            self.take_over(x)?;
        }
        let sum = self.constants.int(m + n);
        Some(self.value(Prim::Add, &[a, sum], pinned))
    }

    fn item(&mut self, tuple: Value, index: i32) -> Option<Value> {
        if let Some(items) = self.known.tuples.get(&tuple) {
            return items.get(usize::try_from(index).ok()?).copied();
        }
        let is_balance = self.known.definition(tuple)?.prim == Prim::Balance && index == 0;
        (is_balance && self.premises.params_are_fixed).then(|| {
            let coins = self.emit(Prim::Index, &[tuple, Value::small(0)], false)[0];
            self.known
                .refine(coins, |fact| *fact = Fact::int(Range::unsigned(120)));
            coins
        })
    }

    fn select(&mut self, given: Value, x: Value, y: Value, pinned: bool) -> Option<Value> {
        let (condition, same) = self.condition(given);
        let (x, y) = if same { (x, y) } else { (y, x) };
        let fact = self.fact(condition);
        if let Some(truth) = fact.truth().or((x == y && fact.is_int()).then_some(true)) {
            return Some(if truth { x } else { y });
        }
        // On the path where it is chosen, the condition itself is a constant.
        let x = if x == condition && fact.range.is_bool() {
            Value::TRUE
        } else {
            x
        };
        let y = if y == condition { Value::FALSE } else { y };
        let masks = |other: Value| fact.range.is_bool() && self.fact(other).is_int();
        Some(match (x, y) {
            (Value::TRUE, Value::FALSE) => self.truth_value(condition, true, pinned),
            (Value::FALSE, Value::TRUE) => self.truth_value(condition, false, pinned),
            (_, Value::FALSE) if masks(x) && !x.is_const() => {
                self.value(Prim::And, &[condition, x], false)
            }
            (Value::TRUE, _) if masks(y) && !y.is_const() => {
                self.value(Prim::Or, &[condition, y], false)
            }
            _ => self.emit(Prim::Select, &[condition, x, y], pinned)[0],
        })
    }
}

/// The result of a comparison, if it is the same all over the two ranges.
fn decide(prim: Prim, x: Range, y: Range) -> Option<bool> {
    let always_less = |x: Range, y: Range| x.high < y.low;
    let never_greater = |x: Range, y: Range| x.high <= y.low;
    match prim {
        Prim::Less if always_less(x, y) => Some(true),
        Prim::Less if never_greater(y, x) => Some(false),
        Prim::Equal if always_less(x, y) || always_less(y, x) => Some(false),
        Prim::Equal if x.single().is_some() && x == y => Some(true),
        Prim::Less | Prim::Equal => None,
        Prim::Greater => decide(Prim::Less, y, x),
        _ => decide(prim.negated()?, x, y).map(|truth| !truth),
    }
}
