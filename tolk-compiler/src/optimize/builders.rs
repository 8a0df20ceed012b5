//! Rules for building cells: constant stores merge, and a cell that is only read is never made.
//!
//! ```text
//! b.storeUint(1, 4).storeUint(2, 4)   →   b.storeUint(0x12, 8)
//! b.endCell().hash()                  →   b.hash()
//! ```
//!
//! The earlier operation must be unable to throw, or be the last that can: the merged one then
//! throws the same for it.

use num_bigint::{BigInt, BigUint, Sign};
use tycho_types::cell::{Cell, CellBuilder};

use super::facts::CELL_BITS;
use super::knowledge::Definition;
use super::rewrite::Rewriter;
use crate::ir::{Block, Constants, OpKind, Prim, Value};
use crate::tvm::Kinds;
use crate::tvm::encode::STORED_BITS;

const WIDEST_STORE: u16 = 256;

/// Constant bits, as a number and a width.
pub(super) struct Bits {
    pub number: BigUint,
    pub len: u16,
}

impl Bits {
    /// What a store appends, if that is constant and valid.
    fn stored_by(prim: Prim, args: &[Value], constants: &Constants) -> Option<Bits> {
        let item = args[usize::from(prim == Prim::StoreCoins)];
        if !item.is_const() {
            return None;
        }
        let zeros = |len| Bits {
            number: BigUint::ZERO,
            len,
        };
        match prim {
            Prim::StoreUint | Prim::StoreInt => {
                let len = u16::try_from(args[2].as_small()?).ok()?;
                Bits::integer(constants.as_int(item)?, len, prim == Prim::StoreInt)
            }
            Prim::StoreCoins => {
                let amount = constants.as_int(item)?;
                let bytes = amount.bits().div_ceil(8) as u16;
                Bits::integer(bytes.into(), 4, false)?.followed_by(Bits::integer(
                    amount,
                    bytes * 8,
                    false,
                )?)
            }
            Prim::StoreMaybeRef if item == Value::NULL => Some(zeros(1)),
            Prim::StoreMaybeAddress if item == Value::NULL => Some(zeros(2)),
            Prim::StoreSlice => {
                let cell = constants
                    .as_slice(item)
                    .filter(|cell| cell.reference_count() == 0)?;
                let (len, bytes) = (cell.bit_len(), cell.bit_len().div_ceil(8));
                let number =
                    BigUint::from_bytes_be(&cell.data()[..bytes.into()]) >> (bytes * 8 - len);
                Some(Bits { number, len })
            }
            _ => None,
        }
    }

    fn integer(n: BigInt, len: u16, signed: bool) -> Option<Bits> {
        let is_negative = n.sign() == Sign::Minus;
        let needed = match signed {
            true if n.sign() != Sign::NoSign => {
                1 + if is_negative { (!&n).bits() } else { n.bits() }
            }
            false if is_negative => return None,
            _ => n.bits(),
        };
        if needed > len.into() || len > WIDEST_STORE + u16::from(signed) {
            return None;
        }
        let number = if is_negative {
            n + (BigInt::from(1) << len)
        } else {
            n
        };
        Some(Bits {
            number: number.into_parts().1,
            len,
        })
    }

    pub fn followed_by(self, next: Bits) -> Option<Bits> {
        let len = self.len + next.len;
        (len <= CELL_BITS).then(|| Bits {
            number: self.number << next.len | next.number,
            len,
        })
    }

    fn to_cell(&self) -> Cell {
        let bytes = usize::from(self.len.div_ceil(8));
        let mut data = (&self.number << (bytes * 8 - usize::from(self.len))).to_bytes_le();
        data.resize(bytes, 0);
        data.reverse();
        let builder = CellBuilder::from_raw_data(&data, self.len);
        builder
            .and_then(CellBuilder::build)
            .expect("the bits fit a cell")
    }
}

impl Rewriter<'_> {
    /// A simpler way to the result of an operation on builders or new cells, if there is one.
    pub fn build(&mut self, prim: Prim, args: &[Value], pinned: bool) -> Option<Value> {
        if prim.is_store() {
            let builder = args[usize::from(prim != Prim::StoreCoins)];
            return match Bits::stored_by(prim, args, self.constants) {
                Some(bits) => Some(self.store_bits(bits, builder, pinned)),
                None => self.store(prim, args, pinned),
            };
        }
        let &[x] = args else { return None };
        match prim {
            Prim::EndCell => self
                .constant_builder(x)
                .map(|bits| self.constants.cell(bits.to_cell())),
            Prim::BuilderToSlice => match self.known.definition(x)? {
                Definition {
                    prim: Prim::StoreSlice,
                    args: [slice, before, _],
                } if self.is_empty_builder(before) => Some(slice),
                _ => self
                    .constant_builder(x)
                    .map(|bits| self.constants.slice(bits.to_cell())),
            },
            Prim::BeginParse => match self.constants.as_cell(x).filter(|cell| !cell.is_exotic()) {
                Some(cell) => Some(self.constants.slice(cell.clone())),
                None => {
                    let builder = self.ended_builder(x)?;
                    self.without_ending(x, Prim::BuilderToSlice, &[builder], false)
                }
            },
            Prim::HashCell => {
                let builder = self.ended_builder(x)?;
                self.without_ending(x, Prim::HashBuilder, &[builder], false)
            }
            Prim::HashBuilder => self.hash_by_parts(x),
            Prim::HashSlice => {
                let empty = self.value(Prim::NewBuilder, &[], false);
                let builder = self.value(Prim::StoreSlice, &[x, empty], pinned);
                Some(self.value(Prim::HashBuilder, &[builder], pinned))
            }
            _ => None,
        }
    }

    /// The builder that a cell was made from, if the cell has no other use.
    fn ended_builder(&self, cell: Value) -> Option<Value> {
        self.sole_operand(cell, Prim::EndCell)
    }

    /// Writes an operation that ends the builder itself, in place of the one that made `cell`.
    fn without_ending(
        &mut self,
        cell: Value,
        prim: Prim,
        args: &[Value],
        pinned: bool,
    ) -> Option<Value> {
        if !self.known.is_pinned(cell) {
            return Some(self.value(prim, args, pinned));
        }
        self.take_over(cell)?;
        let result = self.emit(prim, args, true)[0];
        // The facts may call it safe only because they rest on the operation that it replaces.
        if let Some(op) = self.ops.last_mut().filter(|op| op.results == [result]) {
            op.pinned = true;
            self.known.set_pinned(result, true);
        }
        Some(result)
    }

    fn sole_operand(&self, value: Value, prim: Prim) -> Option<Value> {
        self.known
            .sole_definition(value)
            .filter(|made| made.prim == prim)
            .map(|made| made.args[0])
    }

    fn is_empty_builder(&self, builder: Value) -> bool {
        self.known
            .definition(builder)
            .is_some_and(|made| made.prim == Prim::NewBuilder)
    }

    /// The constant bits that a builder ends in, and the builder before them, if the two stores
    /// run equally often.
    fn constant_tail(&self, builder: Value) -> Option<(Bits, Value)> {
        (self.last_bits(builder)).filter(|_| self.known.is_in_this_loop(builder))
    }

    fn last_bits(&self, builder: Value) -> Option<(Bits, Value)> {
        let Definition { prim, args } = self
            .known
            .definition(builder)
            .filter(|made| made.prim.is_store())?;
        Some((Bits::stored_by(prim, &args, self.constants)?, args[1]))
    }

    pub fn constant_builder(&self, builder: Value) -> Option<Bits> {
        if self.is_empty_builder(builder) {
            return Some(Bits {
                number: BigUint::ZERO,
                len: 0,
            });
        }
        let (bits, before) = self.last_bits(builder)?;
        self.is_empty_builder(before).then_some(bits)
    }

    /// Whether the constant store that made `builder` can be left to the store that follows it.
    fn retire_tail(&mut self, builder: Value, before: Value, len: u16, pinned: bool) -> bool {
        self.fact(before).bits + len <= CELL_BITS || (pinned && self.take_over(builder).is_some())
    }

    pub fn store_bits(&mut self, mut bits: Bits, mut builder: Value, pinned: bool) -> Value {
        let is_builder = self.fact(builder).is(Kinds::BUILDER);
        if bits.len == 0 && is_builder {
            return builder;
        }
        if let Some((tail, before)) = self.constant_tail(builder)
            && tail.len + bits.len <= CELL_BITS
            && self.retire_tail(builder, before, tail.len, pinned)
        {
            (bits, builder) = (
                tail.followed_by(bits).expect("the length was checked"),
                before,
            );
        }
        let pinned = pinned && (!is_builder || self.fact(builder).bits + bits.len > CELL_BITS);
        if bits.len > WIDEST_STORE {
            let slice = self.constants.slice(bits.to_cell());
            return self.emit(Prim::StoreSlice, &[slice, builder], pinned)[0];
        }
        let number = self.constants.int(bits.number);
        self.emit(
            Prim::StoreUint,
            &[number, builder, Value::small(bits.len as i16)],
            pinned,
        )[0]
    }

    fn store(&mut self, prim: Prim, args: &[Value], pinned: bool) -> Option<Value> {
        let (item, builder) = (args[0], args[1]);
        let fact = self.fact(item);
        let is_builder = self.fact(builder).is(Kinds::BUILDER);
        Some(match prim {
            Prim::StoreMaybeRef | Prim::StoreMaybeAddress if fact.is(Kinds::NULL) => {
                self.value(prim, &[Value::NULL, builder], pinned)
            }
            Prim::StoreAddress | Prim::StoreMaybeAddress
                if fact.is_address && fact.is(Kinds::SLICE) =>
            {
                self.value(Prim::StoreSlice, args, pinned)
            }
            Prim::StoreMaybeRef
                if fact.is(Kinds::CELL) && self.constant_tail(builder).is_some() =>
            {
                let flagged = self.store_bits(
                    Bits {
                        number: 1u8.into(),
                        len: 1,
                    },
                    builder,
                    pinned,
                );
                self.value(Prim::StoreRef, &[item, flagged], pinned)
            }
            Prim::StoreRef if is_builder => match self.ended_builder(item) {
                Some(inner) => {
                    self.without_ending(item, Prim::StoreAsRef, &[inner, builder], pinned)?
                }
                None => self.store_flagged_reference(item, builder, pinned)?,
            },
            Prim::StoreSlice if !self.known.is_pinned(item) => {
                let inner = self.sole_operand(item, Prim::BuilderToSlice)?;
                self.value(Prim::StoreBuilder, &[inner, builder], pinned)
            }
            Prim::StoreBuilder if self.is_empty_builder(builder) && fact.is(Kinds::BUILDER) => item,
            Prim::StoreBuilder => {
                let bits = self.constant_builder(item)?;
                self.store_bits(bits, builder, pinned)
            }
            Prim::StoreUint => self.widen_over_zeros(item, builder, args[2], pinned)?,
            _ => return None,
        })
    }

    /// A lone bit 1 followed by a reference is how a `cell?` that is not null is stored.
    fn store_flagged_reference(
        &mut self,
        cell: Value,
        builder: Value,
        pinned: bool,
    ) -> Option<Value> {
        self.known.sole_definition(builder)?;
        let (flag, before) = self.last_bits(builder)?;
        let joins = (flag.len, flag.number.bits()) == (1, 1)
            && self.fact(cell).is(Kinds::CELL)
            && self.fact(before).is(Kinds::BUILDER)
            && self.constant_tail(before).is_none()
            && self.retire_tail(builder, before, 1, pinned);
        joins.then(|| self.emit(Prim::StoreMaybeRef, &[cell, before], pinned)[0])
    }

    /// Zeros followed by a number that is known to fit are one wider number.
    fn widen_over_zeros(
        &mut self,
        item: Value,
        builder: Value,
        width: Value,
        pinned: bool,
    ) -> Option<Value> {
        let width = u16::try_from(width.as_small()?)
            .ok()
            .filter(|&width| width <= WIDEST_STORE)?;
        let (tail, before) = self.constant_tail(builder)?;
        let widens = tail.number == BigUint::ZERO
            && tail.len + width <= WIDEST_STORE
            && self.fact(item).range.fits_unsigned(width.into())
            && self.retire_tail(builder, before, tail.len, pinned);
        widens.then(|| {
            self.emit(
                Prim::StoreUint,
                &[item, before, Value::small((tail.len + width) as i16)],
                pinned,
            )[0]
        })
    }
}

/// Stores each run of constant bits as a slice, unless it is long and a small number.
pub(super) fn pick_constant_forms(block: &mut Block, constants: &mut Constants) {
    /// What a slice saves in gas over a number, in bits of code.
    const SLICE_CREDIT: u64 = 40;
    for op in &mut block.ops {
        op.blocks
            .iter_mut()
            .for_each(|inner| pick_constant_forms(inner, constants));
        if op.prim() == Some(Prim::StoreUint)
            && let Some(bits) = Bits::stored_by(Prim::StoreUint, &op.args, constants)
            && (bits.len <= STORED_BITS || u64::from(bits.len) <= bits.number.bits() + SLICE_CREDIT)
        {
            op.kind = OpKind::Prim(Prim::StoreSlice);
            op.args = vec![constants.slice(bits.to_cell()), op.args[1]];
        }
    }
}
