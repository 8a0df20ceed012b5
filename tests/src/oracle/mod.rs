//! Holds our build of generated programs against another build: the official one, or our own
//! without the optimizer. Both run on the embedded VM.

mod compare;
mod compilers;
mod run;

pub use compare::Pair;
pub use compilers::{Official, Ours};
pub use run::{Finding, Run, Tally};
