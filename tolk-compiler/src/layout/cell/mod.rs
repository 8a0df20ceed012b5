//! How each type lies in a cell: its encoding, its size, and why some types have neither.
//!
//! The code generator, the ABI and the bindings all ask [`CellLayout`], so they cannot disagree.

mod audit;
mod encoding;
mod fault;
mod key;
mod message;
mod obstacle;
mod size;
mod union;

use std::cell::RefCell;

use rustc_hash::FxHashMap;

pub(crate) use audit::audit;
pub(crate) use encoding::{Encoding, IntEncoding};
pub(crate) use key::KeyEncoding;
pub(crate) use message::Envelope;
pub(crate) use obstacle::Direction;
pub(crate) use size::Size;
pub(crate) use union::{UnionEncoding, UnionStyle, Variant};

use self::obstacle::Verdict;
use crate::hir::Program;
use crate::types::{Ty, Types};

/// Answers questions about the cells of a checked program, and remembers the costly answers.
pub(crate) struct CellLayout<'p> {
    program: &'p Program,
    types: &'p Types,
    sizes: RefCell<FxHashMap<Ty, Size>>,
    verdicts: RefCell<FxHashMap<(Ty, Direction), Verdict>>,
}

impl<'p> CellLayout<'p> {
    pub(crate) fn new(program: &'p Program) -> Self {
        Self {
            program,
            types: &program.types,
            sizes: RefCell::default(),
            verdicts: RefCell::default(),
        }
    }
}
