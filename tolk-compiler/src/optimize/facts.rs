//! What is known about a value.
//!
//! A fact comes only from what has run: the instruction that made the value, one that took it
//! without an exception, or a condition that held. A declared type is no fact, since `!`, `as`,
//! `asm`, an unset global or a getter's caller can put anything in its place.

use super::range::Range;
use crate::ir::{Const, Constants, Value};
use crate::tvm::Kinds;
use crate::tvm::encode::{self, MAX_DEPTH};

pub(super) const CELL_BITS: u16 = encode::CELL_BITS as u16;
pub(super) const CELL_REFS: u16 = encode::CELL_REFS as u16;
pub(super) const ADDRESS_BITS: u16 = 267;
/// The depth of a builder that holds the deepest of cells, and so cannot be ended.
const TOO_DEEP: u16 = MAX_DEPTH + 1;
/// The network keeps and delivers no message, storage or code that is deeper.
const CHAIN_DEPTH: u16 = 512;

#[derive(Clone, Copy, PartialEq, Debug)]
pub(super) struct Fact {
    pub kinds: Kinds,
    /// It has a bound only if the value is sure to be an integer.
    pub range: Range,
    /// It is an integer other than zero, whatever its range.
    pub nonzero: bool,
    /// The most that a builder or a slice holds.
    pub bits: u16,
    pub refs: u16,
    /// The greatest depth of a cell, or of the cell that a builder or a slice would make.
    pub depth: u16,
    /// If it is not null, it is a whole, valid internal address.
    pub is_address: bool,
}

impl Fact {
    pub const NOTHING: Fact = Fact::of(Kinds::ANY);
    pub const ADDRESS: Fact = Fact {
        is_address: true,
        ..Fact::holding(Kinds::SLICE, ADDRESS_BITS, 0)
    };

    pub const fn of(kinds: Kinds) -> Fact {
        Fact {
            kinds,
            range: Range::ANY,
            nonzero: false,
            bits: CELL_BITS,
            refs: CELL_REFS,
            depth: TOO_DEEP,
            is_address: false,
        }
    }

    pub const fn int(range: Range) -> Fact {
        Fact {
            range,
            ..Fact::of(Kinds::INT)
        }
    }

    pub const fn holding(kinds: Kinds, bits: u16, refs: u16) -> Fact {
        Fact {
            bits,
            refs,
            depth: if refs == 0 { 0 } else { TOO_DEEP },
            ..Fact::of(kinds)
        }
    }

    /// A cell or a slice as the network hands it to a contract.
    pub const fn from_chain(kinds: Kinds) -> Fact {
        Fact::of(kinds).no_deeper_than(CHAIN_DEPTH)
    }

    pub const fn no_deeper_than(mut self, depth: u16) -> Fact {
        if depth < self.depth {
            self.depth = depth;
        }
        self
    }

    pub fn of_constant(value: Value, constants: &Constants) -> Fact {
        if let Some(n) = value.as_small() {
            return Fact::int(Range::new(n.into(), n.into()));
        }
        match constants.get(value) {
            Some(Const::Null) => Fact {
                is_address: true,
                ..Fact::holding(Kinds::NULL, 0, 0)
            },
            Some(Const::Int(n)) => Fact::int(Range::of(&n)),
            Some(Const::Slice(cell)) => {
                let size = (cell.bit_len(), u16::from(cell.reference_count()));
                Fact {
                    is_address: size == (ADDRESS_BITS, 0) && cell.data()[0] >> 5 == 0b100,
                    ..Fact::holding(Kinds::SLICE, size.0, size.1).no_deeper_than(cell.repr_depth())
                }
            }
            // A library cell opens as another, of any depth.
            Some(Const::Cell(cell)) if cell.is_exotic() => Fact::from_chain(Kinds::CELL),
            Some(Const::Cell(cell)) => Fact::of(Kinds::CELL).no_deeper_than(cell.repr_depth()),
            Some(Const::Function(_)) => Fact::of(Kinds::CONTINUATION),
            None => Fact::NOTHING,
        }
    }

    pub fn is(&self, kinds: Kinds) -> bool {
        kinds.contains(self.kinds)
    }

    /// A real integer: neither null nor NaN.
    pub fn is_int(&self) -> bool {
        self.kinds == Kinds::INT
    }

    /// Whether it is null, if that is known.
    pub fn is_null(&self) -> Option<bool> {
        match self.kinds.contains(Kinds::NULL) {
            true => self.is(Kinds::NULL).then_some(true),
            false => Some(false),
        }
    }

    /// Whether it counts as true, if that is known.
    pub fn truth(&self) -> Option<bool> {
        if self.nonzero || !self.range.contains(0) {
            return Some(true);
        }
        self.range.single().map(|_| false)
    }

    /// The small integer that it is sure to be.
    pub fn constant(&self) -> Option<Value> {
        Some(Value::small(self.range.single()?.try_into().ok()?))
    }

    /// Learns that it is of one of these kinds. If it cannot be, the code that follows never runs,
    /// and nothing is learnt.
    pub fn narrow(&mut self, kinds: Kinds) {
        if self.kinds.intersects(kinds) {
            self.kinds &= kinds;
        }
    }

    /// What holds for a value that is one of two.
    pub fn union(&self, other: &Fact) -> Fact {
        Fact {
            kinds: self.kinds | other.kinds,
            range: self.range.union(other.range),
            nonzero: self.truth() == Some(true) && other.truth() == Some(true),
            bits: self.bits.max(other.bits),
            refs: self.refs.max(other.refs),
            depth: self.depth.max(other.depth),
            is_address: self.is_address && other.is_address,
        }
    }

    /// The union, with every bound that would have to move given up. A loop that moved it once
    /// is likely to move it on each turn.
    pub fn widened(&self, next: &Fact) -> Fact {
        let union = self.union(next);
        let bound = |old: u16, new: u16, none: u16| if new == old { old } else { none };
        Fact {
            range: self.range.widened(union.range),
            bits: bound(self.bits, union.bits, CELL_BITS),
            refs: bound(self.refs, union.refs, CELL_REFS),
            depth: bound(self.depth, union.depth, TOO_DEEP),
            ..union
        }
    }
}

/// Makes `known` hold for `more` too. `None` stands for no values yet.
pub(super) fn unite(known: &mut Option<Vec<Fact>>, more: &[Fact]) {
    let known = known.get_or_insert_with(|| more.to_vec());
    (known.iter_mut().zip(more)).for_each(|(known, more)| *known = known.union(more));
}
