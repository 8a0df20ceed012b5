//! What is to be done for each `lazy` variable, and where.

use rustc_hash::{FxHashMap, FxHashSet};

use super::origin::Origin;
use super::steps::Step;
use crate::hir::{ExprId, FuncId, LocalId, NodeId};
use crate::types::Ty;

/// What is done for the `lazy` variables of a whole program.
#[derive(Default)]
pub(crate) struct Plans<'a> {
    /// The variable that each `lazy` operator declares, and the data behind it.
    pub(crate) origins: FxHashMap<(FuncId, ExprId), (LocalId, Origin<'a>)>,
    /// The reads that come just before each statement or expression.
    pub(crate) reads: FxHashMap<(FuncId, NodeId), Vec<Read>>,
    /// The `match` expressions that choose an arm by the prefix of unread data.
    pub(crate) matches: FxHashMap<(FuncId, ExprId), Match>,
    /// The calls, such as `toCell`, that need the unread data of their receiver.
    pub(crate) calls: FxHashMap<(FuncId, ExprId), LocalId>,
    /// The methods that call `forceLoadLazyObject` on `self`, and so need a `lazy` receiver.
    pub(crate) forcing: FxHashSet<FuncId>,
}

/// The reading of a struct into a variable, which may be a union that has it as a variant.
pub(crate) struct Read {
    pub(crate) local: LocalId,
    pub(crate) ty: Ty,
    pub(crate) checks_prefix: bool,
    pub(crate) is_packed: bool,
    pub(crate) steps: Vec<Step>,
}

#[derive(Clone, Copy)]
pub(crate) struct Match {
    pub(crate) local: LocalId,
    /// The subject is the variable's field with this index. Each arm reads all of its variant.
    pub(crate) field: Option<usize>,
    pub(crate) ty: Ty,
}
