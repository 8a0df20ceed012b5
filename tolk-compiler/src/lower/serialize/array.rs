//! Arrays in cells: an 8-bit length, and a chain of cells that hold the items.

use super::{Sink, Source, UNDERFLOW};
use crate::ir::{Prim, Value};
use crate::lower::Lowerer;
use crate::lower::variables::Var;
use crate::types::Ty;

impl Lowerer<'_> {
    /// The chain is built from its end, so that only its first cell can be less than full.
    pub(super) fn pack_array(&mut self, sink: Sink, item: Ty, array: Value) {
        let per_cell = self.int(self.cells.size(item).items_per_cell());
        let length = self.compute(Prim::TupleLength, &[array]);
        let cell_count = self.compute(Prim::DivCeil, &[length, per_cell]);
        let (chain, unwritten) = (self.variable(Value::NULL), self.variable(length));
        self.repeat(cell_count, |this| {
            let end = this.get(unwritten);
            let count = match per_cell == Value::small(1) {
                true => per_cell,
                false => this.compute(Prim::Min, &[end, per_cell]),
            };
            let start = this.compute(Prim::Sub, &[end, count]);
            this.set(unwritten, start);

            let link = Sink {
                trusts_bits: sink.trusts_bits,
                ..this.new_sink()
            };
            let next = this.get(chain);
            this.store(link, Prim::StoreMaybeRef, next);
            let index = this.variable(start);
            match count == Value::small(1) {
                true => this.pack_item(link, item, array, index),
                false => this.repeat(count, |this| this.pack_item(link, item, array, index)),
            }
            let builder = this.get(link.builder);
            let cell = this.compute(Prim::EndCell, &[builder]);
            this.set(chain, cell);
        });
        self.store_sized(sink, Prim::StoreUint, length, Value::small(8));
        let first = self.get(chain);
        self.store(sink, Prim::StoreMaybeRef, first);
    }

    fn pack_item(&mut self, sink: Sink, item: Ty, array: Value, index: Var) {
        let position = self.get(index);
        let slot = self.compute(Prim::Index, &[array, position]);
        let slots = self.unboxed(slot, item);
        self.pack(sink, item, &slots);
        let next = self.compute(Prim::Add, &[position, Value::small(1)]);
        self.set(index, next);
    }

    /// Each cell holds one item or more, however the writer chose to share them out.
    pub(super) fn unpack_array(&mut self, source: Source, item: Ty) -> Value {
        let length = self.load_sized(source, Prim::LoadUint, 8);
        let first = self.load(source, Prim::LoadMaybeRef);
        let empty = self.tuple(&[]);
        let (chain, items) = (self.variable(first), self.variable(empty));
        self.repeat_while(
            |this| {
                let cell = this.get(chain);
                let is_done = this.is_null(cell);
                this.not(is_done)
            },
            |this| {
                let cell = this.get(chain);
                let slice = this.compute(Prim::BeginParse, &[cell]);
                let link = this.source(slice, source.options);
                let next = this.load(link, Prim::LoadMaybeRef);
                this.set(chain, next);
                this.repeat_until(|this| {
                    let slots = this.unpack(link, item);
                    let args = [this.get(items), this.boxed(&slots)];
                    let longer = this.compute(Prim::TuplePush, &args);
                    this.set(items, longer);
                    this.is_at_end(link)
                });
            },
        );
        let array = self.get(items);
        let found = self.compute(Prim::TupleLength, &[array]);
        let is_complete = self.compute(Prim::Equal, &[found, length]);
        self.require(is_complete, UNDERFLOW);
        array
    }
}
