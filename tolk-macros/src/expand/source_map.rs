//! Writes a source map, with the names that its files have in the user's workspace.

use proc_macro2::{Literal, TokenStream};
use quote::quote;
use tolk_compiler::source_map::{Location, SourceMap};
use tolk_compiler::{FileId, Span};

use super::Expander;
use crate::input::Source;

impl Expander<'_> {
    /// The map of the code that the contract runs, be that frozen or fresh.
    pub(super) fn contract_map(&self) -> TokenStream {
        self.source_map(match self.contract.artifact() {
            Some(frozen) => frozen.source_map.clone(),
            None => self.contract.compiled.source_map(&|it| self.in_rust(it)),
        })
    }

    pub(super) fn source_map(&self, map: Option<SourceMap>) -> TokenStream {
        let (runtime, sources) = (self.runtime, self.contract.compiled.report().sources());
        let (files, data) = map.map(|map| (map.files, map.data)).unwrap_or_default();
        let files = files.iter().map(|file| {
            let (name, is_current) = file.find_in(sources);
            quote!((#name, #is_current))
        });
        let data = Literal::byte_string(&data);
        quote!(#runtime::__private::SourceMap::new(&[#(#files),*], #data))
    }

    /// Where a span of inline source lies in its Rust file.
    pub(super) fn in_rust(&self, span: Span) -> Option<Location> {
        let Source::Inline(inline) = &self.contract.request.source else {
            return None;
        };
        if span.file() != FileId::ENTRY || !proc_macro::is_available() {
            return None;
        }
        let token = inline.spans(span.range()).0.unwrap();
        Some(Location {
            file: token.file(),
            line: token.line(),
            column: token.column(),
        })
    }
}
