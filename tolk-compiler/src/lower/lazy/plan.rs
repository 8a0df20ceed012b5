//! What is to be done for each `lazy` variable, and where.

use rustc_hash::FxHashMap;

use super::origin::Origin;
use super::steps::Step;
use super::uses::Point;
use crate::hir::LocalId;
use crate::types::Ty;

/// What lowering does for the `lazy` variables of a whole program.
#[derive(Default)]
pub(in crate::lower) struct Plans<'a> {
    /// By `lazy` operator.
    pub(super) origins: FxHashMap<Point, (LocalId, Origin<'a>)>,
    /// By the statement or expression that they come before.
    pub(super) reads: FxHashMap<Point, Vec<Read>>,
    /// The `match` expressions that go by a prefix.
    pub(super) matches: FxHashMap<Point, Match>,
    /// The calls that need more of their receiver than its slots.
    pub(super) calls: FxHashMap<Point, LocalId>,
}

/// The reading of a struct into a variable, which may be a union that has it as a variant.
pub(super) struct Read {
    pub(super) local: LocalId,
    pub(super) ty: Ty,
    pub(super) checks_prefix: bool,
    pub(super) is_packed: bool,
    pub(super) steps: Vec<Step>,
}

#[derive(Clone, Copy)]
pub(super) struct Match {
    pub(super) local: LocalId,
    /// The subject is the variable's field with this index. Each arm reads all of its variant.
    pub(super) field: Option<usize>,
    pub(super) ty: Ty,
}
