//! The result of a successful compilation.

use serde_json::json;
use tycho_types::boc::Boc;
use tycho_types::cell::Cell;

use crate::diagnostic::Report;
use crate::interface::Interface;
use crate::source::Span;
use crate::source_map::{Draft, Location, SourceMap};

/// A contract's interface and code.
#[derive(Debug)]
pub struct Compiled {
    pub(crate) report: Report,
    pub(crate) code: Option<Cell>,
    pub(crate) source_map: Option<Draft>,
    pub(crate) listing: Option<String>,
    pub(crate) interface: Interface,
    pub(crate) serializer_code: Option<Cell>,
    pub(crate) export_code: Option<(Cell, Draft)>,
}

impl Compiled {
    /// The warnings, and the files that were read.
    pub fn report(&self) -> &Report {
        &self.report
    }

    /// The bytecode, unless the [`Goal`](crate::Goal) left it out.
    pub fn code(&self) -> Option<&Cell> {
        self.code.as_ref()
    }

    /// The map of [`Compiled::code`]. `relocate` may give a span another location than its own.
    #[doc(hidden)]
    pub fn source_map(&self, relocate: &dyn Fn(Span) -> Option<Location>) -> Option<SourceMap> {
        let draft = self.source_map.as_ref()?;
        Some(draft.finish(self.report.sources(), relocate))
    }

    /// The listing that [`Options::listing`](crate::Options::listing) asked for, if there is code.
    pub fn listing(&self) -> Option<&str> {
        self.listing.as_deref()
    }

    /// The contract's declarations, messages and getters, with their layouts.
    #[doc(hidden)]
    pub fn interface(&self) -> &Interface {
        &self.interface
    }

    /// The code of the interface's custom serializers, if it has any and it was asked for.
    #[doc(hidden)]
    pub fn serializer_code(&self) -> Option<&Cell> {
        self.serializer_code.as_ref()
    }

    /// The code of the functions that [`Options::exports`](crate::Options::exports) named.
    #[doc(hidden)]
    pub fn export_code(&self) -> Option<&Cell> {
        self.export_code.as_ref().map(|(code, _)| code)
    }

    /// The [`source_map`](Self::source_map) of [`export_code`](Self::export_code).
    #[doc(hidden)]
    pub fn export_map(&self, relocate: &dyn Fn(Span) -> Option<Location>) -> Option<SourceMap> {
        let (_, draft) = self.export_code.as_ref()?;
        Some(draft.finish(self.report.sources(), relocate))
    }

    /// The JSON that `tolkc` writes: `abiJson`, with `codeBoc64`, `codeHashHex` and `sourceMap` if
    /// there is code.
    pub fn artifact_json(&self) -> String {
        let mut artifact = json!({
            "artifactVersion": 1,
            "tolkVersion": crate::LANGUAGE_VERSION,
            "compiler": concat!("tolk-rs ", env!("CARGO_PKG_VERSION")),
        });
        artifact["abiJson"] = self.interface.abi();
        if let Some(code) = &self.code {
            artifact["codeBoc64"] = Boc::encode_base64(code).into();
            artifact["codeHashHex"] = code.repr_hash().to_string().to_uppercase().into();
        }
        if let Some(map) = self.source_map(&|_| None) {
            artifact["sourceMap"] = map.to_json();
        }
        format!("{artifact:#}\n")
    }
}
