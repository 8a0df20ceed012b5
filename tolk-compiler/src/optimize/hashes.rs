//! Hashes a cell of constant bits and references without making the cells that it refers to.
//!
//! ```text
//! hash(b.storeRef(inner.endCell()))   →   sha256(bits of b, depth(inner), hash(inner))
//! ```
//!
//! Every address that a contract calculates is the hash of its code and of a data cell that is
//! then thrown away. Writing out what the hash covers is cheaper than creating that cell.
//!
//! Only if none of the stores can throw, no cell can be too deep, and all cells have level 0.

use num_bigint::BigUint;

use super::builders::Bits;
use super::facts::CELL_BITS;
use super::knowledge::Definition;
use super::outcome::can_end;
use super::rewrite::Rewriter;
use crate::ir::{Prim, Value};

const DESCRIPTOR_BITS: u16 = 16;
const DEPTH_BITS: u16 = 16;
const HASH_BITS: u16 = 256;

/// A referenced cell, or the builder that would become it.
#[derive(Clone, Copy)]
enum Child {
    Cell(Value),
    Builder(Value),
}

impl Rewriter<'_> {
    /// The hash of a builder, from TVM's standard representation of a cell: two descriptor bytes,
    /// the padded data, each child's depth, and each child's hash. That holds only at level 0.
    pub fn hash_by_parts(&mut self, builder: Value) -> Option<Value> {
        let (data, children) = self
            .parts(builder)
            .filter(|_| self.premises.only_level_zero && can_end(&self.fact(builder)))?;
        let child_bits = children.len() as u16 * (DEPTH_BITS + HASH_BITS);
        let saves_a_cell = children
            .iter()
            .any(|child| matches!(child, Child::Builder(_)));
        if !saves_a_cell || DESCRIPTOR_BITS + data.len.next_multiple_of(8) + child_bits > CELL_BITS
        {
            return None;
        }
        let head = head(data, children.len())?;
        // The field that is stored last is computed first, so that each is on top in its turn.
        let mut fields = Vec::new();
        for &child in children.iter().rev() {
            let hash = match child {
                Child::Cell(cell) => self.value(Prim::HashCell, &[cell], false),
                Child::Builder(inner) => self.value(Prim::HashBuilder, &[inner], false),
            };
            fields.push((hash, HASH_BITS));
        }
        for &child in children.iter().rev() {
            let depth = match child {
                Child::Cell(cell) => self.value(Prim::CellDepth, &[cell], false),
                Child::Builder(inner) if self.fact(inner).refs == 0 => Value::small(0),
                Child::Builder(inner) => self.value(Prim::BuilderDepth, &[inner], false),
            };
            fields.push((depth, DEPTH_BITS));
        }
        let empty = self.value(Prim::NewBuilder, &[], false);
        let mut text = self.store_bits(head, empty, false);
        for (number, width) in fields.into_iter().rev() {
            text = self.append(text, number, width);
        }
        let text = self.value(Prim::BuilderToSlice, &[text], false);
        Some(self.value(Prim::HashBytes, &[text], false))
    }

    fn append(&mut self, builder: Value, number: Value, width: u16) -> Value {
        self.value(
            Prim::StoreUint,
            &[number, builder, Value::small(width as i16)],
            false,
        )
    }

    /// The constant bits and then the references that are all of a builder with no other use.
    fn parts(&self, mut builder: Value) -> Option<(Bits, Vec<Child>)> {
        let mut children = Vec::new();
        loop {
            if let Some(data) = self.constant_builder(builder) {
                children.reverse();
                return Some((data, children));
            }
            let Definition {
                prim,
                args: [item, before, _],
            } = self.known.sole_definition(builder)?;
            children.push(match prim {
                _ if self.known.is_pinned(builder) || children.len() == 4 => return None,
                Prim::StoreRef => Child::Cell(item),
                Prim::StoreAsRef => Child::Builder(item),
                _ => return None,
            });
            builder = before;
        }
    }
}

/// The descriptors of an ordinary cell, and its data with the completion tag.
fn head(data: Bits, references: usize) -> Option<Bits> {
    let descriptors = Bits {
        number: BigUint::from(references << 8 | usize::from(data.len / 8 + data.len.div_ceil(8))),
        len: DESCRIPTOR_BITS,
    };
    let len = data.len.next_multiple_of(8) - data.len;
    let tag = Bits {
        number: BigUint::from((1u16 << len) >> 1),
        len,
    };
    descriptors.followed_by(data)?.followed_by(tag)
}
