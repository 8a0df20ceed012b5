//! What a caller hands to the compiler, and what it gets back.

mod compiled;
mod input;
mod options;

pub use compiled::Compiled;
pub use input::Input;
pub(crate) use input::InputKind;
pub(crate) use options::Sibling;
pub use options::{Goal, Listing, Options};
