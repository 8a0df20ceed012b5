//! What each operation lets us know about its results, and whether it can throw.

use super::facts::{ADDRESS_BITS, CELL_BITS, CELL_REFS, Fact};
use super::range::Range;
use crate::ir::Prim;
use crate::tvm::Kinds;
use crate::tvm::encode::MAX_DEPTH;

const COINS_BITS: u16 = 124;
const ANY_ADDRESS_BITS: u16 = 591;

pub(super) struct Outcome {
    pub results: [Fact; 2],
    pub may_throw: bool,
}

pub(super) fn outcome(prim: Prim, args: &[Fact]) -> Outcome {
    let inputs = prim.signature().inputs;
    let mut outcome = on_right_kinds(prim, args);
    outcome.may_throw |= !(args.iter().zip(inputs)).all(|(arg, &taken)| arg.kinds.pass(taken));
    outcome
}

/// The outcome if each operand is of a kind that the instruction takes.
fn on_right_kinds(prim: Prim, args: &[Fact]) -> Outcome {
    use Prim::*;
    let signature = prim.signature();
    let output = |index: usize| Fact::of(*signature.outputs.get(index).unwrap_or(&Kinds::ANY));
    let giving = |fact: Fact| Outcome {
        results: [fact, output(1)],
        may_throw: signature.throws,
    };
    let safe_if = |is_safe: bool, fact: Fact| Outcome {
        may_throw: !is_safe,
        ..giving(fact)
    };
    let part_of = |whole: &Fact| {
        Fact::holding(Kinds::SLICE, whole.bits, whole.refs).no_deeper_than(whole.depth)
    };
    let loading = |fact: Fact| Outcome {
        results: [fact, part_of(&args[0])],
        may_throw: true,
    };
    match prim {
        Add | Sub | Mul | Negate | Abs | Div | DivRound | DivCeil | Mod | ShiftLeft
        | ShiftRight | ShiftRightRound | ShiftRightCeil | MulDiv | MulDivRound | MulDivCeil => {
            let (range, is_safe) = arithmetic(prim, args);
            safe_if(is_safe, Fact::int(range))
        }
        And | Or | Xor | Not | Min | Max => giving(Fact::int(bitwise(prim, args))),
        Sign | Compare => giving(Fact::int(Range::new(-1, 1))),
        Equal | NotEqual | Less | LessOrEqual | Greater | GreaterOrEqual | IsNull
        | SliceIsEmpty | SliceHasNoBits | SliceHasNoRefs | BitsEqual => {
            giving(Fact::int(Range::BOOL))
        }
        Select => giving(args[1].union(&args[2])),
        NewBuilder => giving(Fact::holding(Kinds::BUILDER, 0, 0)),
        EndCell => safe_if(can_end(&args[0]), output(0).no_deeper_than(args[0].depth)),
        BuilderToSlice => safe_if(can_end(&args[0]), part_of(&args[0])),
        _ if prim.is_store() => store(prim, args),
        BuilderBits | SliceBits => giving(Fact::int(Range::new(0, args[0].bits.into()))),
        BuilderRefs | SliceRefs => giving(Fact::int(Range::new(0, args[0].refs.into()))),
        // Opening a library cell gives another cell, which the network has kept.
        BeginParse => {
            let opened = args[0].union(&Fact::from_chain(Kinds::CELL));
            giving(output(0).no_deeper_than(opened.depth.min(MAX_DEPTH)))
        }
        LoadUint => loading(Fact::int(Range::unsigned(args[1].range.high))),
        LoadInt => loading(Fact::int(Range::signed(args[1].range.high))),
        LoadBits => {
            let bits = args[1].range.high.clamp(0, CELL_BITS.into());
            loading(Fact::holding(Kinds::SLICE, bits as u16, 0))
        }
        LoadCoins => loading(Fact::int(Range::unsigned(120))),
        LoadAddress => loading(Fact::ADDRESS),
        LoadMaybeAddress => loading(Fact {
            kinds: Kinds::MAYBE_SLICE,
            ..Fact::ADDRESS
        }),
        LoadAnyAddress => loading(Fact::holding(Kinds::SLICE, ANY_ADDRESS_BITS, 0)),
        LoadRef | LoadMaybeRef => loading(output(0).no_deeper_than(args[0].depth)),
        StripPrefix => Outcome {
            results: [part_of(&args[0]), Fact::int(Range::BOOL)],
            may_throw: false,
        },
        ExpectPrefix => giving(part_of(&args[0])),
        SplitAddress => Outcome {
            results: [Fact::int(Range::signed(32)), Fact::int(Range::NATURAL)],
            may_throw: !args[0].is_address,
        },
        HashBuilder | HashSlice => safe_if(can_end(&args[0]), Fact::int(Range::NATURAL)),
        HashCell | HashBytes => giving(Fact::int(Range::NATURAL)),
        CellDepth | BuilderDepth => giving(Fact::int(Range::unsigned(16))),
        TupleLength => giving(Fact::int(Range::new(0, 255))),
        OriginalForwardFee => safe_if(args[0].range.fits_unsigned(120), Fact::int(Range::NATURAL)),
        _ => giving(output(0)),
    }
}

/// Whether a builder is sure to be shallow enough for a cell.
pub(super) fn can_end(builder: &Fact) -> bool {
    builder.depth <= MAX_DEPTH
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
        Prim::Mod if x.single() == Some(0) => (x, y.low > 0),
        Prim::Add => bounded(x.add(y)),
        Prim::Sub => (
            x.add(y.negate()),
            (x.low >= 0 && y.low >= 0) || bounded(x.add(y.negate())).1,
        ),
        Prim::Mul => bounded(x.multiply(y)),
        Prim::Negate => bounded(x.negate()),
        Prim::Abs => bounded(x.union(x.negate()).intersection(Range::NATURAL)),
        Prim::Div | Prim::DivRound | Prim::DivCeil if y.low >= 0 => (x.toward_zero(), y.low > 0),
        Prim::Mod if y.low >= 0 => (Range::NATURAL.intersection(y.and_below(1)), y.low > 0),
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
            (x.toward_zero(), y.is_within(0, 256))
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
    let one_deeper = item.depth.min(MAX_DEPTH) + 1;
    let (bits, refs, depth, is_valid) = match prim {
        Prim::StoreUint | Prim::StoreInt => {
            let width = args[2].range;
            let fits = match prim {
                Prim::StoreUint => item.range.fits_unsigned(width.low),
                _ => item.range.fits_signed(width.low),
            };
            let bits = width.high.clamp(0, 257) as u16;
            (bits, 0, 0, fits && width.is_within(0, 256))
        }
        Prim::StoreCoins => (COINS_BITS, 0, 0, item.range.fits_unsigned(120)),
        Prim::StoreRef => (0, 1, one_deeper, true),
        Prim::StoreAsRef => (0, 1, one_deeper, can_end(&item)),
        Prim::StoreMaybeRef => (1, 1, one_deeper, true),
        Prim::StoreAddress | Prim::StoreMaybeAddress => (ADDRESS_BITS, 0, 0, item.is_address),
        _ => (item.bits, item.refs, item.depth, true),
    };
    let (bits, refs) = (builder.bits + bits, builder.refs + refs);
    let stored = Fact::holding(Kinds::BUILDER, bits.min(CELL_BITS), refs.min(CELL_REFS));
    Outcome {
        results: [
            stored.no_deeper_than(builder.depth.max(depth)),
            Fact::NOTHING,
        ],
        may_throw: !is_valid || bits > CELL_BITS || refs > CELL_REFS,
    }
}
