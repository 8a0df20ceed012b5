//! The intermediate representation: SSA over TVM stack slots, with structured control flow.
//!
//! A [`Value`] is one stack slot. It is a constant, a block's parameter or an operation's result,
//! and is visible from its definition to the end of its block, nested blocks included.

mod calls;
mod edit;
mod evaluate;
mod one_exit;
mod op;
mod prim;
mod print;
mod probe;
mod value;
mod verify;

pub(crate) use calls::visit_reachable;
pub(crate) use edit::Renaming;
pub(crate) use evaluate::{compare, evaluate};
pub(crate) use op::{Asm, Block, Exit, Op, OpKind, Statement, Values};
pub(crate) use prim::Prim;
pub(crate) use probe::Probe;
pub(crate) use value::{Const, Constants, Value, exponent_of};

use crate::source::Places;
use crate::tvm::Effects;

/// A whole contract.
#[derive(Default)]
pub(crate) struct Program {
    pub functions: Vec<Function>,
    pub constants: Constants,
    pub places: Places,
}

/// An index into [`Program::functions`].
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Debug)]
pub(crate) struct FunctionId(pub u32);

impl FunctionId {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// A function over stack slots. One that no method reaches is left out of the bytecode.
#[derive(Clone, Default)]
pub(crate) struct Function {
    pub name: String,
    /// Its parameters are the function's. It never ends in [`Exit::Yield`].
    pub body: Block,
    pub result_count: usize,
    /// Set for entry points, getters and `@method_id`: all that can be called from outside.
    pub method_id: Option<i32>,
    pub inlining: Inlining,
    /// Its place in the order in which the official compiler writes functions.
    pub rank: u32,
    /// Its return ends a transaction, so no one reads its results or the stack that it leaves.
    pub stack_is_discarded: bool,
    /// The official compiler meets a `try` in it, even if that can never run.
    pub had_try: bool,
    /// Some `asm` can tell how its code is laid out, so it is not optimized.
    pub is_exposed: bool,
    /// It is exposed, and must save `c2` and point `c1` at its return before anything else.
    pub returns_by_c1: bool,
    /// How many values [`Function::fresh`] has made.
    pub value_count: u32,
}

impl Function {
    /// Whether it has a `try`. An exception empties the stack, so it must not share its caller's.
    pub fn catches(&self) -> bool {
        let mut found = false;
        self.body
            .walk(&mut |op| found |= matches!(op.kind, OpKind::Try));
        found
    }

    /// The effects of its `asm` and of its calls of values.
    pub fn effects(&self) -> Effects {
        let mut effects = Effects::empty();
        self.body.walk(&mut |op| match &op.kind {
            OpKind::Asm(asm) => effects |= asm.effects,
            OpKind::CallValue => effects |= Effects::CALLS,
            _ => {}
        });
        effects
    }

    /// A value that nothing defines yet.
    pub fn fresh(&mut self) -> Value {
        self.value_count += 1;
        Value::variable(self.value_count - 1)
    }
}

/// Whether a function's calls are inlined.
#[derive(Clone, Copy, PartialEq, Eq, Debug, Default)]
pub(crate) enum Inlining {
    #[default]
    Auto,
    /// Tolk expands its calls, so what it computes for a caller that does not use it is dropped.
    Expanded,
    /// `@inline`, on a function that Tolk cannot expand.
    Always,
    /// `@inline_ref`: calls do not go through the method dictionary.
    ByReference,
    /// `@noinline`
    Never,
}
