//! Where the body of an outgoing message lies: in the message's own cell, or in a reference.

use super::CellLayout;
use crate::types::Ty;

/// The kinds of outgoing message.
#[derive(Clone, Copy)]
pub(crate) enum Envelope {
    Internal,
    Log,
}

impl CellLayout<'_> {
    /// Whether a body is written after the header. Any other becomes a cell before the header is begun.
    pub(crate) fn is_inline_body(&self, body: Ty, envelope: Envelope) -> bool {
        if self.is_cell(body) {
            return false;
        }
        let size = self.size(body);
        let always_fits = match envelope {
            // What is left beside the largest header and a `StateInit`.
            Envelope::Internal => size.max_bits <= 500 && size.max_refs < 2,
            // What is left beside the longest external address.
            Envelope::Log => size.max_bits < 400,
        };
        always_fits || (self.types).is_stdlib(self.types.unalias(body), "UnsafeBodyNoRef")
    }
}
