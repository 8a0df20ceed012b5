//! Which functions the methods reach, and what holds for the whole program.

use crate::ir::{FunctionId, OpKind, Program, visit_reachable};
use crate::tvm::Effects;

pub(super) struct CallGraph {
    /// The reachable functions, each after those that it names, but for recursion.
    pub callees_first: Vec<FunctionId>,
    /// For each function, those that it calls or takes as a value.
    pub named: Vec<Vec<FunctionId>>,
    /// How many places call each function, or take it as a value.
    pub mentions: Vec<usize>,
    /// Whether a function is taken as a value, so that not all its calls can be seen.
    pub is_value: Vec<bool>,
    /// Whether a function is named by one that does not come after it.
    pub recurs: Vec<bool>,
    /// The effects of all `asm` in the program.
    pub asm_effects: Effects,
    /// Whether every cell that a function meets has level 0. All that the chain hands a contract
    /// has; others come from opening or making exotic cells, or as a getter's argument.
    pub only_level_zero: Vec<bool>,
}

impl CallGraph {
    pub fn new(program: &Program) -> CallGraph {
        let count = program.functions.len();
        let (mut named, mut is_value) = (vec![Vec::new(); count], vec![false; count]);
        let mut asm_effects = Effects::empty();
        let callees_first = visit_reachable(count, program.methods(), |id| {
            let function = &program.functions[id.index()];
            function.body.walk(&mut |op| {
                if let OpKind::Asm(asm) = &op.kind {
                    asm_effects |= asm.effects;
                }
            });
            let values = function.function_values(&program.constants);
            values.iter().for_each(|id| is_value[id.index()] = true);
            named[id.index()] = [function.callees(), values].concat();
            named[id.index()].clone()
        });
        let (mut mentions, mut recurs, mut is_done) =
            (vec![0; count], vec![false; count], vec![false; count]);
        for id in &callees_first {
            for callee in &named[id.index()] {
                mentions[callee.index()] += 1;
                recurs[callee.index()] |= !is_done[callee.index()];
            }
            is_done[id.index()] = true;
        }
        let any_level = Effects::WRITES_PARAMS | Effects::OPENS_EXOTIC | Effects::CALLS;
        let mut only_level_zero = vec![!asm_effects.intersects(any_level); count];
        let mut open_to_callers = program.methods();
        open_to_callers.retain(|id| {
            let method = &program.functions[id.index()];
            !method.stack_is_discarded && !method.body.params.is_empty()
        });
        for id in visit_reachable(count, open_to_callers, |id| named[id.index()].clone()) {
            only_level_zero[id.index()] = false;
        }
        CallGraph {
            callees_first,
            named,
            mentions,
            is_value,
            recurs,
            asm_effects,
            only_level_zero,
        }
    }

    /// No `asm` can replace the transaction's parameters, so reading them is pure.
    pub fn params_are_fixed(&self) -> bool {
        !self.asm_effects.contains(Effects::WRITES_PARAMS)
    }
}
