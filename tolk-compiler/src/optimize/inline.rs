//! Chooses the functions to inline.
//!
//! Never a function that an upgrade may replace, that catches, or whose `asm` can tell its frame.

use rustc_hash::FxHashMap;

use super::calls::CallGraph;
use crate::ir::{Block, Function, FunctionId, Inlining, Op, Program};

/// A function of this many operations is no larger than the moves and the call to it.
const SMALL: usize = 6;
/// A larger one is inlined while the extra copies add up to this many operations.
const EXTRA_COPIES: usize = 40;
/// The same, where the source asks for inlining.
const REQUESTED_COPIES: usize = 2_000;
/// Each level of inlining copies the levels under it, so a long chain of calls is cut.
const DEEPEST: usize = 12;

/// The bodies to put in place of calls. Each returns only at its very end.
pub(super) struct Templates {
    bodies: FxHashMap<FunctionId, Template>,
    /// How many levels of inlining each body holds, its own included.
    depths: FxHashMap<FunctionId, usize>,
    /// How many slots each function takes and gives. Unknown for a method, after an upgrade.
    arities: Vec<Option<(usize, usize)>>,
    /// Some `asm` could tell that a function which is called as a value has a stack of its own.
    sees_stacks: bool,
}

/// What becomes of the calls to a function.
#[derive(PartialEq)]
pub(super) enum Verdict {
    Inlined,
    /// They stay calls, in whatever convention suits us.
    Called,
    /// They must stay just as they are.
    Untouched,
}

pub(super) struct Template {
    pub body: Block,
    /// How often each of its values is used.
    pub uses: Vec<u32>,
}

impl Templates {
    pub fn new(program: &Program) -> Templates {
        let arity = |function: &Function| {
            let slots = (function.body.params.len(), function.result_count);
            function.method_id.is_none().then_some(slots)
        };
        Templates {
            bodies: FxHashMap::default(),
            depths: FxHashMap::default(),
            arities: program.functions.iter().map(arity).collect(),
            sees_stacks: program.functions.iter().any(|function| function.is_exposed),
        }
    }

    /// Whether a call of a value can be a plain call of the function. It must have the function's
    /// slots, which a cast may have hidden.
    pub fn fits(&self, id: FunctionId, call: &Op) -> bool {
        !self.sees_stacks
            && self.arities[id.index()] == Some((call.args.len() - 1, call.results.len()))
    }

    pub fn get(&self, id: FunctionId) -> Option<&Template> {
        self.bodies.get(&id)
    }

    /// Decides on a function that has been optimized.
    pub fn consider(&mut self, id: FunctionId, function: &Function, graph: &CallGraph) -> Verdict {
        // An upgrade may replace a method, so a call to one must look it up.
        if function.method_id.is_some()
            || function.is_exposed
            || graph.recurs[id.index()]
            || graph.mentions[id.index()] == 0
        {
            return Verdict::Untouched;
        }
        let callees = graph.named[id.index()].iter();
        let depth = 1 + callees
            .filter_map(|callee| self.depths.get(callee))
            .max()
            .unwrap_or(&0);
        // A value that is taken once may be called in any number of places.
        let copies = graph.mentions[id.index()] + usize::from(graph.is_value[id.index()]);
        // `try` saves every live variable of its function. Inlined, it would save the caller's too.
        if !function.catches()
            && depth <= DEEPEST
            && pays(function, copies)
            && self.add(id, function)
        {
            self.depths.insert(id, depth);
            return Verdict::Inlined;
        }
        Verdict::Called
    }

    /// Fails if the function's returns cannot be made into one.
    pub fn add(&mut self, id: FunctionId, function: &Function) -> bool {
        let Some(function) = function.with_one_exit(Op::returns, SMALL) else {
            return false;
        };
        let body = function.body;
        let uses = body.use_counts(function.value_count);
        self.bodies.insert(id, Template { body, uses });
        true
    }
}

fn pays(function: &Function, copies: usize) -> bool {
    let allowance = match function.inlining {
        Inlining::Never => return false,
        Inlining::Always => REQUESTED_COPIES,
        _ => EXTRA_COPIES,
    };
    let size = function.body.size();
    size <= SMALL || size * (copies - 1) <= allowance
}
