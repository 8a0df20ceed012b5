//! The limits on a compiler's input.

/// Bytes in one source file.
pub(crate) const FILE_BYTES: usize = 4 << 20;
/// Bytes in all source files of a contract.
pub(crate) const PROJECT_BYTES: usize = 16 << 20;
/// Levels of expressions, blocks or types. A flat chain such as `a + b + …` is one level.
pub(crate) const NESTING: usize = 256;
/// Operators, calls, dots or `else if`s in one flat chain.
pub(crate) const CHAIN: usize = 65_536;
/// Items in a tensor or `[…]` literal, and fields in a struct. The language sets this one.
pub(crate) const ITEMS: usize = 63;
/// Generic instantiations that each require the next.
pub(crate) const INSTANTIATION_DEPTH: usize = 64;
/// Fields, items and variants that serializing one value goes through, at all depths.
pub(crate) const SERIALIZED_PARTS: usize = 65_536;
/// Calls of methods that pack or force a `lazy` receiver, each of which is expanded in place.
pub(crate) const LAZY_EXPANSIONS: usize = 4096;
/// Errors shown, and warnings shown.
pub(crate) const DIAGNOSTICS: usize = 200;
