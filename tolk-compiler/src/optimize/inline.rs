//! Chooses the functions to inline, and gives each a body with one way out.

use rustc_hash::FxHashMap;

use super::calls::CallGraph;
use crate::ir::{Block, Exit, Function, FunctionId, Inlining, Op, OpKind, Program};

/// A function of this many operations is no larger than the moves and the call to it.
const SMALL: usize = 6;
/// A larger one is inlined while the extra copies add up to this many operations.
const EXTRA_COPIES: usize = 40;
/// The same, where the source asks for inlining.
const REQUESTED_COPIES: usize = 2_000;
/// Each level of inlining copies the levels under it, so a long chain of calls is cut.
const DEEPEST: usize = 12;
/// Functions that each call the next twice would expand without bound. Past this size they stop.
const LARGEST_EXPANSION: usize = 50_000;

/// The bodies to put in place of calls. Each returns only at its very end.
#[derive(Default)]
pub(super) struct Templates {
    bodies: FxHashMap<FunctionId, Template>,
    /// How many levels of inlining each body holds, its own included.
    depths: FxHashMap<FunctionId, usize>,
}

pub(super) struct Template {
    pub body: Block,
    /// How often each of its values is used.
    pub uses: Vec<u32>,
}

impl Templates {
    pub fn get(&self, id: FunctionId) -> Option<&Template> {
        self.bodies.get(&id)
    }

    pub fn expanded_by_tolk(program: &Program) -> Templates {
        let mut templates = Templates::default();
        let graph = CallGraph::new(program);
        let mut sizes = vec![0; program.functions.len()];
        for &id in &graph.callees_first {
            let function = &program.functions[id.index()];
            if function.inlining != Inlining::Expanded || graph.recurs[id.index()] {
                continue;
            }
            let mut size = 0usize;
            function.body.walk(&mut |op| {
                size = size.saturating_add(match op.kind {
                    OpKind::Call(callee) => sizes[callee.index()] + 1,
                    _ => 1,
                });
            });
            if (size <= LARGEST_EXPANSION || graph.mentions[id.index()] == 1)
                && templates.add(id, function)
            {
                sizes[id.index()] = size;
            }
        }
        templates
    }

    /// Decides on a function that has been optimized.
    pub fn consider(&mut self, id: FunctionId, function: &Function, graph: &CallGraph) {
        let depth = 1 + graph.named[id.index()]
            .iter()
            .filter_map(|callee| self.depths.get(callee))
            .max()
            .unwrap_or(&0);
        let (size, extra_copies) = (
            function.body.size(),
            graph.mentions[id.index()].saturating_sub(1),
        );
        let may = match function.inlining {
            Inlining::Never => false,
            // An upgrade may replace a method, so a plain call to one must look it up.
            Inlining::Auto if function.method_id.is_some() => false,
            _ => !graph.recurs[id.index()],
        };
        let allowance = match function.inlining {
            Inlining::Always => REQUESTED_COPIES,
            _ => EXTRA_COPIES,
        };
        let pays = size <= SMALL || size * extra_copies <= allowance;
        if may && pays && depth <= DEEPEST && !needs_own_frame(function) && self.add(id, function) {
            self.depths.insert(id, depth);
        }
    }

    fn add(&mut self, id: FunctionId, function: &Function) -> bool {
        let mut function = function.clone();
        let mut body = std::mem::take(&mut function.body);
        if body.ops.iter().any(returns) {
            if !yield_instead_of_returning(&mut body, &mut function) {
                return false;
            }
            if body.exit == Exit::Yield {
                body.exit = Exit::Return;
            }
        }
        let uses = body.use_counts(function.value_count);
        self.bodies.insert(id, Template { body, uses });
        true
    }
}

/// A handler copies all that is live in its function, and some `asm` leaves the function itself.
fn needs_own_frame(function: &Function) -> bool {
    let mut found = false;
    function.body.walk(&mut |op| match &op.kind {
        OpKind::Asm(asm) => found |= asm.sees_its_surroundings(),
        OpKind::Try => found = true,
        _ => {}
    });
    found
}

fn returns(op: &Op) -> bool {
    let block_returns = |block: &Block| block.exit == Exit::Return || block.ops.iter().any(returns);
    op.blocks.iter().any(block_returns)
}

/// Makes a block that ends the function yield the function's results, by moving what follows an
/// early return into the other arm. Fails on a return in a loop, or in an arm that also goes on.
fn yield_instead_of_returning(block: &mut Block, function: &mut Function) -> bool {
    let Some(index) = block.ops.iter().position(returns) else {
        if block.exit == Exit::Return {
            block.exit = Exit::Yield;
        }
        return true;
    };
    let rest = Block {
        params: Vec::new(),
        ops: block.ops.split_off(index + 1),
        exit: block.exit,
        exit_args: std::mem::take(&mut block.exit_args),
    };
    let branch = &mut block.ops[index];
    if !matches!(branch.kind, OpKind::If) {
        return false;
    }
    let going_on = branch
        .blocks
        .iter()
        .filter(|arm| arm.exit == Exit::Yield)
        .count();
    if going_on == 2 && rest.size() > SMALL {
        return false;
    }
    branch.absorb(rest, function);
    branch.results = (0..function.result_count)
        .map(|_| function.fresh())
        .collect();
    (block.exit, block.exit_args) = (Exit::Yield, branch.results.clone());
    branch
        .blocks
        .iter_mut()
        .all(|arm| yield_instead_of_returning(arm, function))
}
