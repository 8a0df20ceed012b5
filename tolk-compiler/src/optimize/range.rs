//! The range in which an integer is known to lie.

use num_bigint::{BigInt, Sign};

/// Both ends are included. The extremes of `i128` stand for no bound, and a range without either
/// bound may also be NaN or no integer at all.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(super) struct Range {
    pub low: i128,
    pub high: i128,
}

const NO_LOW: i128 = i128::MIN;
const NO_HIGH: i128 = i128::MAX;
/// Bounds stay within this, so that they can be added and negated.
const LARGEST: i128 = 1 << 125;

impl Range {
    pub const ANY: Range = Range {
        low: NO_LOW,
        high: NO_HIGH,
    };
    pub const BOOL: Range = Range::new(-1, 0);
    pub const NATURAL: Range = Range {
        low: 0,
        high: NO_HIGH,
    };

    pub const fn new(low: i128, high: i128) -> Range {
        Range {
            low: if low < -LARGEST {
                NO_LOW
            } else if low > LARGEST {
                LARGEST
            } else {
                low
            },
            high: if high > LARGEST {
                NO_HIGH
            } else if high < -LARGEST {
                -LARGEST
            } else {
                high
            },
        }
    }

    pub fn of(n: &BigInt) -> Range {
        let n = i128::try_from(n).unwrap_or(if n.sign() == Sign::Minus {
            NO_LOW
        } else {
            NO_HIGH
        });
        Range::new(n, n)
    }

    pub fn unsigned(bits: i128) -> Range {
        if bits > 125 {
            Range::NATURAL
        } else {
            Range::new(0, (1 << bits.max(0)) - 1)
        }
    }

    pub fn signed(bits: i128) -> Range {
        match bits {
            ..=0 => Range::new(0, 0),
            126.. => Range::ANY,
            _ => Range::new(-(1 << (bits - 1)), (1 << (bits - 1)) - 1),
        }
    }

    pub fn is_bounded(self) -> bool {
        self.low != NO_LOW && self.high != NO_HIGH
    }

    pub fn single(self) -> Option<i128> {
        (self.low == self.high).then_some(self.low)
    }

    pub fn contains(self, n: i128) -> bool {
        self.low <= n && n <= self.high
    }

    pub fn is_within(self, low: i128, high: i128) -> bool {
        low <= self.low && self.high <= high
    }

    pub fn is_bool(self) -> bool {
        self.is_within(-1, 0)
    }

    pub fn fits_unsigned(self, bits: i128) -> bool {
        // No TVM integer has more than 256 bits besides its sign.
        self.low >= 0 && (bits >= 256 || self.high <= Range::unsigned(bits.min(125)).high)
    }

    pub fn fits_signed(self, bits: i128) -> bool {
        let limits = Range::signed(bits.min(125));
        self.is_within(limits.low, limits.high)
    }

    pub fn union(self, other: Range) -> Range {
        Range {
            low: self.low.min(other.low),
            high: self.high.max(other.high),
        }
    }

    /// `wider`, without each bound in which it differs from this range, unless it is a `bool`.
    pub fn widened(self, wider: Range) -> Range {
        if wider.is_bool() {
            return wider;
        }
        Range {
            low: if wider.low == self.low {
                self.low
            } else {
                NO_LOW
            },
            high: if wider.high == self.high {
                self.high
            } else {
                NO_HIGH
            },
        }
    }

    /// Where the two have nothing in common the code is never reached, and either will do.
    pub fn intersection(self, other: Range) -> Range {
        let both = Range {
            low: self.low.max(other.low),
            high: self.high.min(other.high),
        };
        if both.low <= both.high { both } else { self }
    }

    pub fn without(self, n: i128) -> Range {
        match (self.low == n, self.high == n) {
            (true, false) => Range::new(n + 1, self.high),
            (false, true) => Range::new(self.low, n - 1),
            _ => self,
        }
    }

    /// All that is at most this range's top, less `gap`.
    pub fn and_below(self, gap: i128) -> Range {
        Range::new(
            NO_LOW,
            if self.high == NO_HIGH {
                NO_HIGH
            } else {
                self.high - gap
            },
        )
    }

    pub fn and_above(self, gap: i128) -> Range {
        self.negate().and_below(gap).negate()
    }

    pub fn negate(self) -> Range {
        let flip = |bound: i128| match bound {
            NO_LOW => NO_HIGH,
            NO_HIGH => NO_LOW,
            _ => -bound,
        };
        Range {
            low: flip(self.high),
            high: flip(self.low),
        }
    }

    pub fn add(self, other: Range) -> Range {
        let sum = |a: i128, b: i128, none: i128| if a == none || b == none { none } else { a + b };
        Range::new(
            sum(self.low, other.low, NO_LOW),
            sum(self.high, other.high, NO_HIGH),
        )
    }

    pub fn multiply(self, other: Range) -> Range {
        if self.single() == Some(0) || other.single() == Some(0) {
            return Range::new(0, 0);
        }
        if !self.is_bounded() || !other.is_bounded() {
            return if self.low >= 0 && other.low >= 0 {
                Range::NATURAL
            } else {
                Range::ANY
            };
        }
        let corners =
            [self.low, self.high].map(|a| [other.low, other.high].map(|b| a.saturating_mul(b)));
        let corners = corners.as_flattened().iter();
        corners
            .map(|&n| Range::new(n, n))
            .reduce(Range::union)
            .unwrap_or(Range::ANY)
    }

    /// A quotient by a positive number, however it is rounded.
    pub fn toward_zero(self) -> Range {
        self.union(Range::new(0, 0))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Small ranges, and those with one bound or none, each with some integers that lie in it.
    fn samples() -> Vec<(Range, Vec<i128>)> {
        let ends = [NO_LOW, -LARGEST, -7, -1, 0, 1, 6, LARGEST, NO_HIGH];
        let pairs = ends.iter().flat_map(|&low| ends.map(|high| (low, high)));
        let is_range =
            |&(low, high): &(i128, i128)| low <= high && low != NO_HIGH && high != NO_LOW;
        let members = |(low, high)| {
            let range = Range::new(low, high);
            let all = [-LARGEST, -1 << 60, -7, -2, -1, 0, 1, 3, 6, 1 << 60, LARGEST];
            (
                range,
                all.into_iter().filter(|&n| range.contains(n)).collect(),
            )
        };
        pairs.filter(is_range).map(members).collect()
    }

    #[test]
    fn a_result_lies_in_the_range_that_is_computed_for_it() {
        for (x, xs) in samples() {
            for (y, ys) in samples() {
                for (&a, &b) in xs.iter().flat_map(|a| ys.iter().map(move |b| (a, b))) {
                    assert!(x.add(y).contains(a + b), "{x:?} + {y:?}");
                    assert!(x.multiply(y).contains(a.saturating_mul(b)), "{x:?} * {y:?}");
                    assert!(x.negate().contains(-a), "-{x:?}");
                    assert!(x.widened(x.union(y)).contains(b), "{x:?} to {y:?}");
                    assert!(a == b || x.without(b).contains(a), "{x:?} but {b}");
                    assert!(a >= b || x.intersection(y.and_below(1)).contains(a));
                    assert!(a < b || x.intersection(y.and_above(0)).contains(a));
                    assert!(b <= 0 || x.toward_zero().contains(a.div_euclid(b)));
                }
            }
        }
    }

    #[test]
    fn a_width_holds_exactly_its_own_range() {
        assert!(Range::new(0, 255).fits_unsigned(8));
        assert!(!Range::new(0, 256).fits_unsigned(8));
        assert!(!Range::new(-1, 0).fits_unsigned(256));
        assert!(Range::new(-128, 127).fits_signed(8));
        assert!(!Range::new(-129, 0).fits_signed(8) && !Range::new(0, 128).fits_signed(8));
        assert!(Range::NATURAL.fits_unsigned(256) && !Range::NATURAL.fits_unsigned(255));
    }

    #[test]
    fn a_huge_constant_is_no_single_value() {
        let huge = Range::of(&(BigInt::from(1) << 200));
        assert_eq!((huge.single(), huge.is_bounded()), (None, false));
        assert!(!huge.contains(0) && !huge.fits_unsigned(128));
    }

    #[test]
    fn widening_keeps_only_the_bounds_that_held() {
        let zero = Range::new(0, 0);
        assert_eq!(zero.widened(Range::new(0, 1)), Range::NATURAL);
        assert_eq!(zero.widened(Range::BOOL), Range::BOOL);
        assert_eq!(zero.widened(Range::new(-2, 2)), Range::ANY);
    }
}
