//! Stores a run of fields that were loaded and not changed as one slice of the cell they came from.
//!
//! ```text
//! a = s.loadUint(8); b = s.loadRef(); …; out.storeUint(a, 8).storeRef(b)   →   …; out.storeSlice(s)
//! ```
//!
//! The loads stay, with their checks. Coins are never copied: storing them again shortens an
//! amount that came with leading zeros.

use super::facts::ADDRESS_BITS;
use super::slices::fixed_width;
use crate::ir::{Block, Function, Op, OpKind, Prim, Value};

/// The fewest fields that are cheaper as a slice, which must itself be kept on the stack.
const SHORTEST_TAIL: usize = 2;
/// The same for a run that must be cut out of the slice.
const SHORTEST_MIDDLE: usize = 3;

/// How a value was loaded.
#[derive(Clone, Copy)]
struct Field {
    load: Prim,
    width: Option<u16>,
    from: Value,
    rest: Value,
}

struct Copier<'a> {
    function: &'a mut Function,
    fields: Vec<Option<Field>>,
    /// The slices that are known by now to be empty.
    is_empty: Vec<bool>,
    uses: Vec<u32>,
    has_copied: bool,
}

/// Returns whether it found any.
pub(super) fn copy_unchanged_fields(function: &mut Function) -> bool {
    let mut body = std::mem::take(&mut function.body);
    let count = function.value_count as usize;
    let mut copier = Copier {
        fields: vec![None; count],
        is_empty: vec![false; count],
        uses: body.use_counts(function.value_count),
        has_copied: false,
        function,
    };
    copier.block(&mut body);
    let has_copied = copier.has_copied;
    function.body = body;
    has_copied
}

impl Copier<'_> {
    fn block(&mut self, block: &mut Block) {
        let mut emptied = Vec::new();
        let mut ops = std::mem::take(&mut block.ops).into_iter().peekable();
        while let Some(mut op) = ops.next() {
            op.blocks.iter_mut().for_each(|inner| self.block(inner));
            match (op.prim(), &op.args[..], &op.results[..]) {
                (Some(Prim::AssertEnd), &[slice], _) if !slice.is_const() => {
                    self.is_empty[slice.index()] = true;
                    emptied.push(slice);
                }
                (Some(load), &[from, ..], &[value, rest]) => {
                    let width = fixed_width(load, &op.args)
                        .or((load == Prim::LoadAddress).then_some(ADDRESS_BITS));
                    self.fields[value.index()] = Some(Field {
                        load,
                        width,
                        from,
                        rest,
                    });
                }
                _ => {}
            }
            let Some(first) = self.stored_field(&op) else {
                block.ops.push(op);
                continue;
            };
            let mut run = vec![(op, first)];
            while let Some(next) = ops
                .peek()
                .and_then(|next| self.following(&run[run.len() - 1], next))
            {
                run.extend(ops.next().map(|op| (op, next)));
            }
            self.store_run(run, &mut block.ops);
        }
        emptied
            .iter()
            .for_each(|slice| self.is_empty[slice.index()] = false);
    }

    /// The field that the operation stores, if it writes the very bits that were read.
    fn stored_field(&self, op: &Op) -> Option<Field> {
        use Prim::*;
        let store = op.prim().filter(|prim| prim.is_store())?;
        let field = (*self.fields.get(op.args[0].index())?)?;
        let is_same = match (field.load, store) {
            (LoadUint, StoreUint) | (LoadInt, StoreInt) => {
                field.width.is_some() && op.args[2].as_small() == field.width.map(i32::from)
            }
            (LoadBits | LoadAddress | LoadAnyAddress, StoreSlice) => true,
            // A pinned store may be the one that finds a null.
            (LoadMaybeAddress, StoreSlice) => !op.pinned,
            (LoadMaybeAddress, StoreMaybeAddress)
            | (LoadRef, StoreRef)
            | (LoadMaybeRef, StoreMaybeRef) => true,
            _ => false,
        };
        is_same.then_some(field)
    }

    fn following(&self, (last_op, last): &(Op, Field), next: &Op) -> Option<Field> {
        let builder = last_op.results[0];
        let follows = |field: &Field| {
            field.from == last.rest && next.args[1] == builder && self.uses[builder.index()] == 1
        };
        self.stored_field(next).filter(follows)
    }

    fn store_run(&mut self, run: Vec<(Op, Field)>, ops: &mut Vec<Op>) {
        if run.len() >= SHORTEST_TAIL && self.is_empty[run[run.len() - 1].1.rest.index()] {
            return self.store_slice(run[0].1.from, &run, ops);
        }
        for part in run.chunk_by(|a, b| a.1.width.is_some() && b.1.width.is_some()) {
            if part.len() < SHORTEST_MIDDLE {
                ops.extend(part.iter().map(|(op, _)| op.clone()));
                continue;
            }
            // The loads succeeded, so their widths add up to less than a cell.
            let width = part
                .iter()
                .filter_map(|(_, field)| field.width)
                .fold(0, u16::saturating_add);
            let results = vec![self.function.fresh(), self.function.fresh()];
            let args = vec![
                part[0].1.from,
                Value::small(width.min(i16::MAX as u16) as i16),
            ];
            let bits = results[0];
            ops.push(
                Op::new(OpKind::Prim(Prim::LoadBits), args, results, false).at(part[0].0.site),
            );
            self.store_slice(bits, part, ops);
        }
    }

    fn store_slice(&mut self, slice: Value, run: &[(Op, Field)], ops: &mut Vec<Op>) {
        let (first, last) = (&run[0].0, &run[run.len() - 1].0);
        let pinned = run.iter().any(|(op, _)| op.pinned);
        ops.push(
            Op::new(
                OpKind::Prim(Prim::StoreSlice),
                vec![slice, first.args[1]],
                last.results.clone(),
                pinned,
            )
            .at(first.site),
        );
        self.has_copied = true;
    }
}
