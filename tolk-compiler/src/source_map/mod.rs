//! The source map: which source each position in the code comes from, and what coverage counts there.
//!
//! `survey` gives each operation of the final IR a site of its own, the scheduler and the assembler
//! carry those to the cells as marks, and `draft` encodes them. `docs/debugging.md` has the format.

mod draft;
mod numbers;
mod places;
mod stored;
mod survey;

pub(crate) use draft::Draft;
pub use draft::Location;
pub use stored::{MappedFile, SourceMap};
pub(crate) use survey::survey;
