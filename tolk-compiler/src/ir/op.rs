//! Operations and the blocks that hold them.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::{FunctionId, Prim, Probe, Value};
use crate::source::Site;
use crate::tvm::{Code, Effects};

/// Values in stack order: the last is on top.
pub(crate) type Values = Vec<Value>;

/// Operations that run in order, and the way that control leaves them.
#[derive(Clone, Default)]
pub(crate) struct Block {
    pub params: Values,
    pub ops: Vec<Op>,
    pub exit: Exit,
    /// The operands of `exit`.
    pub exit_args: Values,
    /// It is the arm that an `if` statement lacks, so it hands on variables as they were.
    pub is_implied: bool,
    /// It is an arm that exits, and the official compiler takes it to stand in a called block.
    pub counts_as_nested: bool,
    /// Stands for its start. Only the source map sets it, just before scheduling.
    pub site: Site,
    /// Where it throws, if it does.
    pub exit_site: Site,
    /// By their order.
    pub probes: Vec<Probe>,
}

/// How a block ends.
#[derive(Clone, Copy, PartialEq, Eq, Debug, Default)]
pub(crate) enum Exit {
    /// Hands its operands to the operation that holds the block.
    Yield,
    /// Leaves the function from any depth, with its results.
    Return,
    /// Throws `[code]` or `[argument, code]`.
    Throw,
    /// Control never gets here: the last operation does not come back.
    #[default]
    Unreachable,
}

#[derive(Clone)]
pub(crate) struct Op {
    pub kind: OpKind,
    pub args: Values,
    pub results: Values,
    /// Empty but for `If`, the loops and `Try`.
    pub blocks: Vec<Block>,
    /// The operation runs even if nothing uses its results.
    ///
    /// Lowering pins what Tolk never drops, and `settle` all that it leaves. The optimizer unpins
    /// what it proves to have no effect and no exception. A pinned `If` must check that its
    /// condition is an integer. For a loop or a `Try` it means nothing.
    pub pinned: bool,
    /// Lowering and the rewriter fill it in. Another pass gives what it makes the site of what that
    /// replaces.
    pub site: Site,
}

#[derive(Clone)]
pub(crate) enum OpKind {
    /// An instruction that the optimizer understands.
    Prim(Prim),
    /// Code that takes `args` from the stack and leaves `results`.
    Asm(Arc<Asm>),
    Call(FunctionId),
    /// Calls the continuation that is the last argument with the others.
    CallValue,
    /// Reads the slot of `c7` with this index, counted from 1.
    GetGlobal(u32),
    SetGlobal(u32),
    /// `args`: `[condition]`. Runs `blocks[0]` if it is not zero, else `blocks[1]`.
    /// Each yields the results.
    If,
    /// `args`: the first values of N carried slots. `blocks[0]` takes the N, and yields N and then
    /// a condition. If that is zero, the N are the results. Otherwise `blocks[1]` takes them, and
    /// yields the N for the next turn. It does not see the other values of `blocks[0]`.
    While,
    /// As `While` with `blocks[0]` alone, which repeats until its condition is *not* zero.
    Until,
    /// `args`: N carried slots and then a count. `blocks[0]` takes N and yields N.
    Repeat,
    /// Runs `blocks[0]`. If that throws, the globals, storage and actions roll back, and
    /// `blocks[1]` takes `[argument, code]`. Each yields the results. Until `settle`, `args` are
    /// the values that the results' variables had before.
    Try,
    /// Does nothing. It tells `settle`, which removes it, that the source assigns `args` here.
    Copied,
    /// Does nothing. It tells `settle`, which removes it, that a statement ends with the branch
    /// just before it.
    EndOf(Statement),
}

/// What [`OpKind::EndOf`] ends.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(crate) enum Statement {
    If,
    Match,
    /// Also one of those two with a needless `;`.
    Other,
}

/// The body of an `asm` function, or instructions that [`Prim`] lacks.
pub(crate) struct Asm {
    pub code: Code,
    pub effects: Effects,
}

impl Asm {
    pub fn new(code: Code) -> Arc<Asm> {
        let effects = Effects::of(&code);
        Arc::new(Asm { code, effects })
    }
}

impl Op {
    /// An operation without blocks.
    pub fn new(kind: OpKind, args: Values, results: Values, pinned: bool) -> Op {
        Op {
            kind,
            args,
            results,
            blocks: Vec::new(),
            pinned,
            site: Site::NONE,
        }
    }

    pub fn with_blocks(kind: OpKind, args: Values, results: Values, blocks: Vec<Block>) -> Op {
        Op {
            kind,
            args,
            results,
            blocks,
            pinned: false,
            site: Site::NONE,
        }
    }

    pub fn at(self, site: Site) -> Op {
        Op { site, ..self }
    }

    pub fn prim(&self) -> Option<Prim> {
        match self.kind {
            OpKind::Prim(prim) => Some(prim),
            _ => None,
        }
    }

    /// The variables that its blocks use and do not define, with repeats.
    pub fn free_values(&self) -> Values {
        let (mut defined, mut free) = (FxHashSet::<Value>::default(), Values::new());
        for block in &self.blocks {
            defined.extend(&block.params);
            block.walk(&mut |op| {
                defined.extend(&op.results);
                defined.extend(op.blocks.iter().flat_map(|inner| &inner.params));
            });
            block.for_each_use(&mut |value| {
                if !value.is_const() && !defined.contains(&value) {
                    free.push(value);
                }
            });
        }
        free
    }

    /// Turns the variables that are needed after it into those that are needed before it. `visit`
    /// gets those that pass it by.
    pub fn step_back(&self, live: &mut FxHashSet<Value>, visit: impl FnOnce(&FxHashSet<Value>)) {
        for result in &self.results {
            live.remove(result);
        }
        visit(live);
        live.extend(self.args.iter().filter(|arg| !arg.is_const()));
        live.extend(self.free_values());
    }

    /// Whether it is a `While` whose header only passes its values on, with a true condition.
    pub fn is_endless(&self) -> bool {
        let passes_on = |header: &Block| {
            let yielded = header.exit_args.split_last();
            header.ops.is_empty()
                && header.exit == Exit::Yield
                && yielded == Some((&Value::TRUE, &header.params))
        };
        matches!(self.kind, OpKind::While) && passes_on(&self.blocks[0])
    }

    /// Whether the function may return from inside it.
    pub fn returns(&self) -> bool {
        let returns =
            |block: &Block| block.exit == Exit::Return || block.ops.iter().any(Op::returns);
        self.blocks.iter().any(returns)
    }

    /// Whether it is an `If` with an arm that does not come back.
    pub fn is_early_exit(&self) -> bool {
        matches!(self.kind, OpKind::If) && self.blocks.iter().any(|arm| arm.exit != Exit::Yield)
    }

    /// Whether it is an `If` that does nothing either way.
    pub fn is_idle_branch(&self) -> bool {
        matches!(self.kind, OpKind::If)
            && self.results.is_empty()
            && self.blocks.iter().all(Block::is_bare)
    }

    pub fn is_loop(&self) -> bool {
        matches!(self.kind, OpKind::While | OpKind::Until | OpKind::Repeat)
    }
}

impl Block {
    /// A block that does nothing but end.
    pub fn ending(exit: Exit, exit_args: Values) -> Block {
        Block {
            exit,
            exit_args,
            ..Block::default()
        }
    }

    /// The variables among its exit's operands.
    pub fn needed_at_exit(&self) -> FxHashSet<Value> {
        let operands = self.exit_args.iter().copied();
        operands.filter(|value| !value.is_const()).collect()
    }

    /// Whether it does nothing but yield.
    pub fn is_bare(&self) -> bool {
        self.ops.is_empty() && self.exit == Exit::Yield
    }

    /// Visits every operation at any depth, each before those inside it.
    pub fn walk<'a>(&'a self, visit: &mut impl FnMut(&'a Op)) {
        for op in &self.ops {
            visit(op);
            for block in &op.blocks {
                block.walk(visit);
            }
        }
    }

    /// Visits every use of a value at any depth.
    pub fn for_each_use(&self, visit: &mut impl FnMut(Value)) {
        for op in &self.ops {
            op.args.iter().for_each(|&arg| visit(arg));
            for block in &op.blocks {
                block.for_each_use(visit);
            }
        }
        self.exit_args.iter().for_each(|&arg| visit(arg));
    }
}
