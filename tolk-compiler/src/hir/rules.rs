//! The sets of rules by which a program can be read.

/// Release 0.1.0 accepted some programs that the official compiler refuses, and they must keep
/// building. So a program that fails by one set is read again by the next.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Rules {
    #[default]
    Official,
    /// Types are inferred as in release 0.1.0.
    Tolerant,
    /// Also, `main` is never a message handler, and the ABI has the form that 0.1.0 wrote.
    FirstRelease,
}
