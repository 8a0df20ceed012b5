//! `lazy`: reading only the fields of a value that the program goes on to use.
//!
//! A variable is read at one point, before the first statement that uses it, and a union once in
//! each arm of its `match`. `uses` finds the uses, `site` that point and `steps` the loads; `planner`
//! makes a `plan` of them, and `read` emits them. The fields that are not read stay `null`, and nothing sees them.
//!
//! Which checks run on bad data, and when, shows in a contract's behaviour. So the rules here are
//! part of the language, not an optimization.

mod origin;
mod plan;
mod planner;
mod read;
mod site;
mod steps;
mod uses;

use rustc_hash::FxHashMap;

pub(super) use plan::Plans;

use super::serialize::UnpackOptions;
use crate::diagnostic::Diagnostics;
use crate::hir::{FuncId, LocalId, Program};
use crate::ir::Value;
use crate::layout::Expansion;
use crate::layout::cell::CellLayout;

/// Reports the misuses of `lazy`, without lowering anything.
pub(crate) fn audit(program: &Program, diagnostics: &mut Diagnostics) {
    if planner::lazy_bodies(program).next().is_some() {
        let (cells, expansion) = (CellLayout::new(program), Expansion::new(program));
        Plans::new(program, &cells, &expansion, diagnostics);
    }
}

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
