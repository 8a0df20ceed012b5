//! Internal messages.

use super::Typed;
use super::body::Body;
use crate::ir::{Prim, Value};
use crate::layout::cell::Envelope;
use crate::lower::Lowerer;
use crate::lower::serialize::Sink;
use crate::types::Ty;

// The variants of the fields of `CreateMessageOptions`.
const BOUNCE_MODE: usize = 0;
const DEST_PARTS: usize = 2;
const DEST_DEPLOY: usize = 3;

// The members of `BounceMode` that need flags in the header.
const RICH_BOUNCE: Value = Value::small(2);
const RICH_BOUNCE_OF_ROOT: Value = Value::small(3);

/// `fwd_fee`, `created_lt` and `created_at`, which the chain fills in.
const BLANK_BITS: u16 = 4 + 64 + 32;

impl Lowerer<'_> {
    /// The cell of the message that a `CreateMessageOptions` describes.
    pub(in crate::lower) fn internal_message(&mut self, options: Ty, slots: &[Value]) -> Value {
        let [bounce, value, dest, body] = self.parts(options, slots);
        let body = self.place_body(body, Envelope::Internal);
        let sink = self.new_sink();
        // `int_msg_info` and `ihr_disabled`; then, after `bounce`, `bounced` and an empty source.
        self.store_constant(sink, 0b01, 2);
        self.store_bounce(sink, &bounce);
        self.store_constant(sink, 0b000, 3);
        let init = self.store_destination(sink, &dest);
        self.store_value(sink, &value);
        self.store_bounce_flags(sink, &bounce);
        self.store_constant(sink, 0, BLANK_BITS);
        self.store_init(sink, &dest, init, &body);
        self.finish_message(sink, &body)
    }

    fn store_bounce(&mut self, sink: Sink, bounce: &Typed) {
        let is_bounceable = |this: &mut Self, mode: Typed| {
            let never = this.not(mode.slots[0]);
            vec![this.not(never)]
        };
        let as_given = |_: &mut Self| vec![bounce.slots[0]];
        let flag = self.if_variant((bounce, BOUNCE_MODE), 1, is_bounceable, as_given);
        self.pack(sink, Ty::BOOL, &flag);
    }

    /// Returns the `StateInit`, if the message deploys a contract.
    fn store_destination(&mut self, sink: Sink, dest: &Typed) -> Value {
        let init = self.variable(Value::NULL);
        self.on_variant(dest, &|this, index, dest| match index {
            DEST_DEPLOY => {
                let state = this.store_deploy_address(sink, &dest);
                this.set(init, state);
            }
            _ => {
                if index == DEST_PARTS {
                    this.store_standard_tag(sink);
                }
                this.pack(sink, dest.ty, &dest.slots);
            }
        });
        self.get(init)
    }

    fn store_value(&mut self, sink: Sink, value: &Typed) {
        self.on_variant(value, &|this, _, value| {
            this.pack(sink, value.ty, &value.slots);
            if value.ty == Ty::COINS {
                // No extra currencies.
                this.store_constant(sink, 0, 1);
            }
        });
    }

    /// `extra_flags`, written as coins are: bit 0 asks for a rich bounce, and bit 1 for all the body.
    fn store_bounce_flags(&mut self, sink: Sink, bounce: &Typed) {
        let store = move |flags: i16| {
            move |this: &mut Self| match flags {
                0 => this.store_constant(sink, 0, 4),
                _ => this.store_constant(sink, 0x100 | flags, 12),
            }
        };
        let plain = |_: &mut Self| vec![Value::small(0)];
        let mode = self.if_variant((bounce, BOUNCE_MODE), 1, |_, mode| mode.slots, plain)[0];
        let is_rich = self.equals(mode, RICH_BOUNCE);
        self.if_else(is_rich, store(0b11), |this| {
            let is_rich_of_root = this.equals(mode, RICH_BOUNCE_OF_ROOT);
            this.if_else(is_rich_of_root, store(0b01), store(0));
        });
    }

    fn equals(&mut self, value: Value, constant: Value) -> Value {
        match value.is_const() {
            true => Value::bool(value == constant),
            false => self.compute(Prim::Equal, &[value, constant]),
        }
    }

    fn store_init(&mut self, sink: Sink, dest: &Typed, init: Value, body: &Body) {
        let deploying = |this: &mut Self, dest| {
            this.store_state_init(sink, &dest, init, body);
            Vec::new()
        };
        let plain = |this: &mut Self| {
            this.store_constant(sink, 0, 1);
            this.store_body_flag(sink, body);
            Vec::new()
        };
        self.if_variant((dest, DEST_DEPLOY), 0, deploying, plain);
    }
}
