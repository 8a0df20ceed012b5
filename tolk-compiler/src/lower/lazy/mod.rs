//! Carries out the plans that `official::lazy` made for each `lazy` variable.
//!
//! The variable starts with `null` in every slot, and with its unread data beside it. A read fills
//! in the fields that the program uses. The others stay `null`, and nothing looks at them.

mod read;

use rustc_hash::FxHashMap;

use super::serialize::UnpackOptions;
use crate::hir::{FuncId, LocalId};
use crate::ir::Value;

/// What lowering has met so far.
#[derive(Default)]
pub(super) struct State {
    /// The `lazy` variables, and the `self` of the methods that are being expanded for one.
    objects: FxHashMap<(FuncId, LocalId), Object>,
    expansions: usize,
}

/// What a `lazy` variable has besides its slots.
#[derive(Clone)]
struct Object {
    /// The data that has not been read yet.
    rest: Value,
    options: UnpackOptions,
    /// What `toCell` writes after the prefix, if it is not simply every field.
    pieces: Option<Vec<Piece>>,
}

#[derive(Clone, Copy)]
enum Piece {
    Field {
        index: usize,
        is_written: bool,
    },
    /// Fields that nothing changes, just as they were in the data.
    Copied(Value),
}
