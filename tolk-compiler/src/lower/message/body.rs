//! A message's body, which lies either in the message's own cell or in a reference.

use super::Typed;
use crate::ir::{Prim, Value};
use crate::layout::cell::Envelope;
use crate::lower::Lowerer;
use crate::lower::serialize::Sink;

pub(super) enum Body {
    Inline(Typed),
    Ref(Value),
}

impl Lowerer<'_> {
    /// Decides where a body goes, and builds its cell if need be.
    pub(super) fn place_body(&mut self, body: Typed, envelope: Envelope) -> Body {
        if self.cells.is_cell(body.ty) {
            Body::Ref(body.slots[0])
        } else if self.cells.is_inline_body(body.ty, envelope) {
            Body::Inline(body)
        } else {
            let builder = self.packed(body.ty, &body.slots, Value::FALSE);
            Body::Ref(self.compute(Prim::EndCell, &[builder]))
        }
    }

    /// The bit that tells where the body is. It is apart from the body, to join the bits before it.
    pub(super) fn store_body_flag(&mut self, sink: Sink, body: &Body) {
        self.store_constant(sink, u8::from(matches!(body, Body::Ref(_))), 1);
    }

    /// Appends the body, and gives the finished message.
    pub(super) fn finish_message(&mut self, sink: Sink, body: &Body) -> Value {
        match body {
            Body::Inline(body) => self.pack(sink, body.ty, &body.slots),
            Body::Ref(cell) => self.store(sink, Prim::StoreRef, *cell),
        }
        let builder = self.get(sink.builder);
        self.compute(Prim::EndCell, &[builder])
    }
}
