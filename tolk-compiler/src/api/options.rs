//! How to compile.

use std::path::PathBuf;

use tycho_types::cell::Cell;

use super::Input;
use crate::hir::Rules;

/// The settings of a compilation. The default builds code, and requires an entry point.
#[derive(Clone, Debug, Default)]
pub struct Options {
    pub(crate) goal: Goal,
    pub(crate) allow_no_entrypoint: bool,
    pub(crate) listing: Option<Listing>,
    pub(crate) serializer_code: bool,
    pub(crate) exports: Vec<String>,
    pub(crate) rules: Rules,
    pub(crate) unoptimized: bool,
    pub(crate) path_mappings: Vec<(String, PathBuf)>,
    pub(crate) siblings: Vec<Sibling>,
}

/// How far to go.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Goal {
    /// The interface and the code.
    #[default]
    Code,
    /// The interface, and the code too if the source has an entry point.
    CodeIfEntryPoint,
    /// The interface alone. No entry point is needed, and no code is generated.
    Interface,
}

/// A readable form of the generated code. Its text may change between releases.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Listing {
    /// The optimized intermediate representation.
    Ir,
    /// TVM instructions.
    Asm,
}

#[derive(Clone, Debug)]
pub(crate) struct Sibling {
    pub name: String,
    pub input: Input,
    pub frozen: Option<Cell>,
}

impl Options {
    /// The default settings.
    pub fn new() -> Options {
        Options::default()
    }

    /// Sets how far to go.
    #[must_use]
    pub fn goal(mut self, goal: Goal) -> Options {
        self.goal = goal;
        self
    }

    /// Lets [`Goal::Code`] accept a source with neither `onInternalMessage` nor `main`.
    #[must_use]
    pub fn allow_no_entrypoint(mut self, allow: bool) -> Options {
        self.allow_no_entrypoint = allow;
        self
    }

    /// Asks for a [`Compiled::listing`](super::Compiled::listing).
    #[must_use]
    pub fn listing(mut self, listing: Listing) -> Options {
        self.listing = Some(listing);
        self
    }

    /// Asks for a [`Compiled::serializer_code`](super::Compiled::serializer_code).
    #[doc(hidden)]
    #[must_use]
    pub fn serializer_code(mut self) -> Options {
        self.serializer_code = true;
        self
    }

    /// Leaves the optimizer out. The code behaves the same and costs more, so the two builds can
    /// be compared.
    #[doc(hidden)]
    #[must_use]
    pub fn unoptimized(mut self) -> Options {
        self.unoptimized = true;
        self
    }

    /// Asks for these functions in [`Compiled::export_code`](super::Compiled::export_code).
    #[doc(hidden)]
    #[must_use]
    pub fn exports(mut self, names: Vec<String>) -> Options {
        self.exports = names;
        self
    }

    /// Makes `import "@alias/file"` read `folder/file.tolk`, whatever an `Acton.toml` says.
    /// A malformed or repeated alias is an error of the compilation.
    #[must_use]
    pub fn path_mapping(mut self, alias: impl Into<String>, folder: impl Into<PathBuf>) -> Options {
        self.path_mappings.push((alias.into(), folder.into()));
        self
    }

    /// Names another contract, whose code `import "@gen/NAME.code"` then gives: the `frozen` code
    /// if there is any, or else `input` compiled with these options.
    ///
    /// It stands in for the contract of an `Acton.toml` that has the same source or name.
    #[doc(hidden)]
    #[must_use]
    pub fn sibling(
        mut self,
        name: impl Into<String>,
        input: Input,
        frozen: Option<Cell>,
    ) -> Options {
        let name = name.into();
        self.siblings.push(Sibling {
            name,
            input,
            frozen,
        });
        self
    }
}
