//! The Tolk source of the standard library, embedded so that the compiler needs no files.
//!
//! [`COMMON`] is in scope in every program. The other [`MODULES`] are imported by name, as in
//! `import "@stdlib/strings"`.

/// One source file of the library.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct File {
    /// The path below `@stdlib/` or `@tolk-rs/`, without the extension.
    pub name: &'static str,
    /// The Tolk source.
    pub source: &'static str,
}

macro_rules! files {
    ($($name:literal),* $(,)?) => {
        &[$(File { name: $name, source: include_str!(concat!("../tolk/", $name, ".tolk")) }),*]
    };
}

/// The files that make up `@stdlib/common`. They see each other without imports.
pub const COMMON: &[File] = files![
    "common/arrays",
    "common/maps",
    "common/math",
    "common/environment",
    "common/serialization",
    "common/hashes",
    "common/string-literals",
    "common/slices",
    "common/builders",
    "common/addresses",
    "common/outgoing",
    "common/incoming",
];

/// The modules that a program must import to use.
pub const MODULES: &[File] = files![
    "exotic-cells",
    "gas-payments",
    "lisp-lists",
    "reflection",
    "strings",
    "tvm-dicts",
    "tvm-lowlevel",
];

/// The modules that tolk-rs adds, imported as in `import "@tolk-rs/fixed-point"`.
///
/// They are plain Tolk, so other compilers build them too, given a mapping for `@tolk-rs`.
pub const EXTENSIONS: &[File] = &[File {
    name: "fixed-point",
    source: include_str!("../tolk-rs/fixed-point.tolk"),
}];

/// The module that `import "@stdlib/NAME"` names, if it is one of [`MODULES`].
///
/// ```
/// assert!(tolk_stdlib::module("strings").is_some());
/// assert!(tolk_stdlib::module("threads").is_none());
/// ```
pub fn module(name: &str) -> Option<&'static File> {
    MODULES.iter().find(|file| file.name == name)
}
