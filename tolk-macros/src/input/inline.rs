//! Inline Tolk source: its text, and the Rust token that each part of the text came from.

use std::ops::Range;

use proc_macro2::{Delimiter, Span};

#[derive(Default)]
pub(crate) struct Inline {
    pub text: String,
    /// Each token's bytes in `text`, in order.
    pub(super) tokens: Vec<(Range<usize>, Span)>,
}

impl Inline {
    pub(crate) fn token_spans(&self) -> impl Iterator<Item = Span> {
        self.tokens.iter().map(|(_, span)| *span)
    }

    /// Whether some bytes of the text are part of what Rust takes for a comment.
    pub(crate) fn is_comment_to_rust(&self, bytes: Range<usize>) -> bool {
        let next = self.tokens.partition_point(|(it, _)| it.end <= bytes.start);
        let next_start = self.tokens.get(next).map_or(usize::MAX, |(it, _)| it.start);
        !bytes.is_empty() && bytes.end <= next_start
    }

    /// The first and the last token under some bytes of the text, or else the nearest token.
    pub(crate) fn spans(&self, bytes: Range<usize>) -> (Span, Span) {
        let first = self.tokens.partition_point(|(it, _)| it.end <= bytes.start);
        let after = self.tokens.partition_point(|(it, _)| it.start < bytes.end);
        let span = |index: usize| {
            let token = self.tokens.get(index).or(self.tokens.last());
            token.map_or_else(Span::call_site, |(_, span)| *span)
        };
        (span(first), span(first.max(after.saturating_sub(1))))
    }
}

/// The characters around a group.
pub(super) fn brackets(delimiter: Delimiter) -> (&'static str, &'static str) {
    match delimiter {
        Delimiter::Parenthesis => ("(", ")"),
        Delimiter::Brace => ("{", "}"),
        Delimiter::Bracket => ("[", "]"),
        Delimiter::None => ("", ""),
    }
}
