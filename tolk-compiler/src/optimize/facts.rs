//! What is known about values, and what each operation lets us know about its results.

use super::range::Range;
use crate::ir::{Const, Constants, Effect, Prim, Value};

pub(super) const CELL_BITS: u16 = 1023;
pub(super) const CELL_REFS: u16 = 4;
pub(super) const ADDRESS_BITS: u16 = 267;
const COINS_BITS: u16 = 124;
const ANY_ADDRESS_BITS: u16 = 591;

#[derive(Clone, Copy, PartialEq, Debug)]
pub(super) struct Fact {
    pub range: Range,
    /// Whether it is null, if that is known.
    pub null: Option<bool>,
    /// It is known not to be zero, whatever its range.
    pub nonzero: bool,
    /// The most that a builder or a slice holds.
    pub bits: u16,
    pub refs: u16,
    /// If it is not null, it is a whole, valid internal address.
    pub is_address: bool,
}

impl Fact {
    pub const NOTHING: Fact = Fact {
        range: Range::ANY,
        null: None,
        nonzero: false,
        bits: CELL_BITS,
        refs: CELL_REFS,
        is_address: false,
    };
    pub const PRESENT: Fact = Fact {
        null: Some(false),
        ..Fact::NOTHING
    };
    pub const ADDRESS: Fact = Fact {
        is_address: true,
        ..Fact::holding(ADDRESS_BITS, 0)
    };

    pub const fn int(range: Range) -> Fact {
        Fact {
            range,
            ..Fact::PRESENT
        }
    }

    const fn holding(bits: u16, refs: u16) -> Fact {
        Fact {
            bits,
            refs,
            ..Fact::PRESENT
        }
    }

    pub fn of_constant(value: Value, constants: &Constants) -> Fact {
        if let Some(n) = value.as_small() {
            return Fact::int(Range::new(n.into(), n.into()));
        }
        match constants.get(value) {
            Some(Const::Null) => Fact {
                null: Some(true),
                is_address: true,
                ..Fact::holding(0, 0)
            },
            Some(Const::Int(n)) => Fact::int(Range::of(&n)),
            Some(Const::Slice(cell)) => {
                let size = (cell.bit_len(), u16::from(cell.reference_count()));
                let is_address = size == (ADDRESS_BITS, 0) && cell.data()[0] >> 5 == 0b100;
                Fact {
                    is_address,
                    ..Fact::holding(size.0, size.1)
                }
            }
            _ => Fact::PRESENT,
        }
    }

    /// Whether it counts as true, if that is known.
    pub fn truth(&self) -> Option<bool> {
        if self.nonzero || !self.range.contains(0) {
            return Some(true);
        }
        self.range.single().map(|_| false)
    }

    /// A real integer: neither null nor NaN.
    pub fn is_int(&self) -> bool {
        self.range != Range::ANY
    }

    /// What holds for a value that is one of two.
    pub fn union(&self, other: &Fact) -> Fact {
        Fact {
            range: self.range.union(other.range),
            null: self.null.filter(|_| self.null == other.null),
            nonzero: self.truth() == Some(true) && other.truth() == Some(true),
            bits: self.bits.max(other.bits),
            refs: self.refs.max(other.refs),
            is_address: self.is_address && other.is_address,
        }
    }
}

/// What is known of an operation, from what is known of its operands.
pub(super) struct Outcome {
    pub results: [Fact; 2],
    pub may_throw: bool,
}

pub(super) fn outcome(prim: Prim, args: &[Fact]) -> Outcome {
    use Prim::*;
    let throws = prim.effect() == Effect::Throws;
    let giving = |fact: Fact| Outcome {
        results: [fact, Fact::PRESENT],
        may_throw: throws,
    };
    let loading = |fact: Fact| Outcome {
        results: [fact, Fact::holding(args[0].bits, args[0].refs)],
        may_throw: true,
    };
    match prim {
        Add | Sub | Mul | Negate | Abs | Div | DivRound | DivCeil | Mod | ShiftLeft
        | ShiftRight | ShiftRightRound | ShiftRightCeil | MulDiv | MulDivRound | MulDivCeil => {
            let (range, is_safe) = arithmetic(prim, args);
            Outcome {
                may_throw: !is_safe,
                ..giving(Fact::int(range))
            }
        }
        And | Or | Xor | Not | Min | Max => giving(Fact::int(bitwise(prim, args))),
        Sign | Compare => giving(Fact::int(Range::new(-1, 1))),
        Equal | NotEqual | Less | LessOrEqual | Greater | GreaterOrEqual | IsNull
        | SliceIsEmpty | SliceHasNoBits | SliceHasNoRefs | BitsEqual | MessageBounced => {
            giving(Fact::int(Range::BOOL))
        }
        Select => giving(args[1].union(&args[2])),
        NewBuilder => giving(Fact::holding(0, 0)),
        // Only a tree 1,024 cells deep makes it throw, which Tolk too lets go when it skips a cell.
        EndCell => Outcome {
            may_throw: false,
            ..giving(Fact::PRESENT)
        },
        BuilderToSlice => giving(Fact::holding(args[0].bits, args[0].refs)),
        _ if prim.is_store() => store(prim, args),
        BuilderBits | SliceBits => giving(Fact::int(Range::new(0, args[0].bits.into()))),
        BuilderRefs | SliceRefs => giving(Fact::int(Range::new(0, args[0].refs.into()))),
        LoadUint => loading(Fact::int(Range::unsigned(args[1].range.high))),
        LoadInt => loading(Fact::int(Range::signed(args[1].range.high))),
        LoadBits => loading(Fact::holding(
            args[1].range.high.clamp(0, CELL_BITS.into()) as u16,
            0,
        )),
        LoadCoins => loading(Fact::int(Range::unsigned(120))),
        LoadAddress => loading(Fact::ADDRESS),
        LoadMaybeAddress => loading(Fact {
            null: None,
            ..Fact::ADDRESS
        }),
        LoadAnyAddress => loading(Fact::holding(ANY_ADDRESS_BITS, 0)),
        LoadMaybeRef => loading(Fact::NOTHING),
        StripPrefix => Outcome {
            results: [Fact::PRESENT, Fact::int(Range::BOOL)],
            may_throw: false,
        },
        SplitAddress => Outcome {
            results: [Fact::int(Range::signed(32)), Fact::int(Range::NATURAL)],
            may_throw: !(args[0].is_address && args[0].null == Some(false)),
        },
        HashCell | HashSlice | HashBuilder | HashBytes => giving(Fact::int(Range::NATURAL)),
        CellDepth | BuilderDepth => giving(Fact::int(Range::unsigned(16))),
        TupleLength => giving(Fact::int(Range::new(0, 255))),
        Index | Now | MyAddress | MyCode | Balance | MessageSender | MessageValue
        | MessageForwardFee => giving(Fact::NOTHING),
        _ => giving(Fact::PRESENT),
    }
}

/// The result's range, and whether the operation is sure not to throw.
fn arithmetic(prim: Prim, args: &[Fact]) -> (Range, bool) {
    let (x, y) = (args[0].range, args[args.len() - 1].range);
    let bounded = |range: Range| {
        (
            range,
            range.is_bounded() && x.is_bounded() && y.is_bounded(),
        )
    };
    match prim {
        Prim::Add => bounded(x.add(y)),
        Prim::Sub => (
            x.add(y.negate()),
            (x.low >= 0 && y.low >= 0) || bounded(x.add(y.negate())).1,
        ),
        Prim::Mul => bounded(x.multiply(y)),
        Prim::Negate => bounded(x.negate()),
        Prim::Abs => bounded(x.union(x.negate()).intersection(Range::NATURAL)),
        Prim::Div | Prim::DivRound | Prim::DivCeil if y.low >= 0 => {
            (x.toward_zero(), y.low > 0 && args[0].is_int())
        }
        Prim::Mod if y.low >= 0 => (
            Range::NATURAL.intersection(y.and_below(1)),
            y.low > 0 && args[0].is_int(),
        ),
        Prim::MulDiv | Prim::MulDivRound | Prim::MulDivCeil if y.low >= 0 => {
            let quotient = x.multiply(args[1].range).toward_zero();
            (quotient, y.low > 0 && quotient.is_bounded())
        }
        Prim::ShiftLeft if y.is_within(0, 120) => {
            bounded(x.multiply(Range::new(1 << y.low, 1 << y.high)))
        }
        Prim::ShiftRight if x.is_bounded() && y.is_within(0, 120) => (
            Range::new(x.low >> y.low, x.high >> y.low).toward_zero(),
            true,
        ),
        Prim::ShiftRight | Prim::ShiftRightRound | Prim::ShiftRightCeil => {
            (x.toward_zero(), y.is_within(0, 256) && args[0].is_int())
        }
        _ => (Range::ANY, false),
    }
}

fn bitwise(prim: Prim, args: &[Fact]) -> Range {
    let (x, y) = (args[0].range, args[args.len() - 1].range);
    match prim {
        Prim::Not => x.negate().add(Range::new(-1, -1)),
        Prim::Min => Range {
            low: x.low.min(y.low),
            high: x.high.min(y.high),
        },
        Prim::Max => Range {
            low: x.low.max(y.low),
            high: x.high.max(y.high),
        },
        _ if x.is_bool() && y.is_bool() => Range::BOOL,
        Prim::And if x.low >= 0 && y.low >= 0 => Range::new(0, x.high.min(y.high)),
        Prim::And if x.low >= 0 => x.toward_zero(),
        Prim::And if y.low >= 0 => y.toward_zero(),
        _ if x.low >= 0 && y.low >= 0 => {
            Range::unsigned((128 - x.high.max(y.high).leading_zeros()).into())
        }
        _ => Range::ANY,
    }
}

fn store(prim: Prim, args: &[Fact]) -> Outcome {
    let (builder, item) = if prim == Prim::StoreCoins {
        (args[0], args[1])
    } else {
        (args[1], args[0])
    };
    let is_present = item.null == Some(false);
    let (bits, refs, is_valid) = match prim {
        Prim::StoreUint | Prim::StoreInt => {
            let width = args[2].range;
            let fits = match prim {
                Prim::StoreUint => item.range.fits_unsigned(width.low),
                _ => item.range.fits_signed(width.low),
            };
            (
                width.high.clamp(0, 257) as u16,
                0,
                fits && width.is_within(0, 256),
            )
        }
        Prim::StoreCoins => (COINS_BITS, 0, item.range.fits_unsigned(120)),
        Prim::StoreRef | Prim::StoreAsRef => (0, 1, is_present),
        Prim::StoreMaybeRef => (1, 1, true),
        Prim::StoreAddress => (ADDRESS_BITS, 0, item.is_address && is_present),
        Prim::StoreMaybeAddress => (ADDRESS_BITS, 0, item.is_address),
        _ => (item.bits, item.refs, is_present),
    };
    let (bits, refs) = (builder.bits + bits, builder.refs + refs);
    Outcome {
        results: [
            Fact::holding(bits.min(CELL_BITS), refs.min(CELL_REFS)),
            Fact::NOTHING,
        ],
        may_throw: !is_valid || bits > CELL_BITS || refs > CELL_REFS,
    }
}
