//! Carries out the plans that `official::lazy` made for each `lazy` variable.
//!
//! The variable starts with `null` in every slot, and with its unread data beside it. A read fills
//! in the fields that the program uses. The others stay `null`, and nothing looks at them.

mod read;

use rustc_hash::FxHashMap;

use super::serialize::UnpackOptions;
use super::variables::Var;
use crate::hir::{FuncId, LocalId};
use crate::ir::Value;

/// The `lazy` variables that lowering has met so far.
#[derive(Default)]
pub(super) struct State {
    /// Each variable's unread data. While a method is expanded for one, its `self` is here too.
    objects: FxHashMap<(FuncId, LocalId), Object>,
    /// How many such methods have been expanded, which a limit bounds.
    expansions: usize,
}

/// What a `lazy` variable has besides the slots of its fields.
#[derive(Clone)]
struct Object {
    /// The data that has not been read yet.
    rest: Value,
    options: UnpackOptions,
    /// The local that was given as `throwIfOpcodeDoesNotMatch`. The official compiler makes no copy
    /// of it, so a read throws what it holds by then.
    wrong_prefix: Option<Var>,
    /// What `toCell` writes after the prefix. `None` where it writes every field, as for any value.
    pieces: Option<Vec<Piece>>,
}

/// A part of the cell that `toCell` makes of a `lazy` struct.
#[derive(Clone, Copy)]
enum Piece {
    /// A field that was read, and so is written from its slots.
    Field { index: usize, is_written: bool },
    /// Fields that nothing changes, just as they were in the data.
    Copied(Value),
}
