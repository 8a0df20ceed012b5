//! Outgoing external messages, which serve as logs.

use super::Typed;
use crate::ir::Value;
use crate::layout::cell::Envelope;
use crate::lower::Lowerer;
use crate::lower::serialize::Sink;
use crate::types::Ty;

/// The variant of `CreateExternalLogMessageOptions.dest` that is an `ExtOutLogBucket`.
const DEST_BUCKET: usize = 2;

impl Lowerer<'_> {
    /// The cell of the message that a `CreateExternalLogMessageOptions` describes.
    pub(in crate::lower) fn log_message(&mut self, options: Ty, slots: &[Value]) -> Value {
        let [dest, body] = self.parts(options, slots);
        let body = self.place_body(body, Envelope::Log);
        let sink = self.new_sink();
        // `ext_out_msg_info` and an empty source.
        self.store_constant(sink, 0b1100, 4);
        self.on_variant(&dest, &|this, index, dest| match index {
            DEST_BUCKET => this.store_bucket(sink, &dest),
            _ => this.pack(sink, dest.ty, &dest.slots),
        });
        // `created_lt` and `created_at`, which the chain fills in, and no `StateInit`.
        self.store_constant(sink, 0, 64 + 32 + 1);
        self.store_body_flag(sink, &body);
        self.finish_message(sink, &body)
    }

    /// An `addr_extern` of 256 bits: the struct's prefix, then the topic with no tag for its variant.
    fn store_bucket(&mut self, sink: Sink, bucket: &Typed) {
        let [topic] = self.parts(bucket.ty, &bucket.slots);
        self.store_constant(sink, 0b01, 2);
        self.store_constant(sink, 256, 9);
        self.store_prefix(sink, self.cells.prefix(bucket.ty));
        self.on_variant(&topic, &|this, _, topic| {
            this.pack(sink, topic.ty, &topic.slots);
        });
    }
}
