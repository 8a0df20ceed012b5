//! Turns values into stack moves: IR to the assembler's input.
//!
//! TVM has no variables: before each instruction, its operands must be brought to the top of the
//! stack. The scheduler never reorders operations, so it can change only cost.
//!
//! | File | Does |
//! |---|---|
//! | `methods` | Tells the assembler's entry which handlers need no clean stack |
//! | `plan` | Recasts blocks as continuations, and finds the values that are live in each |
//! | `select` | Lists the instructions that can carry out an operation |
//! | `stack`, `buffer` | Model the stack |
//! | `arrange`, `moves` | List the ways to bring operands to the top, and price them |
//! | `search`, `forecast`, `estimate` | Pick among both, looking a few operations ahead |
//! | `join`, `loops`, `shuffle` | Pick the order of the stack where paths meet, and reach it |
//! | `emit`, `control`, `peephole` | Write the code |
//!
//! A *layout* is such an order. *Garbage* is a slot whose value nothing needs any more.

mod arrange;
mod buffer;
mod control;
mod emit;
mod estimate;
mod forecast;
mod held;
mod join;
mod live;
mod loops;
mod methods;
mod moves;
mod peephole;
mod plan;
mod search;
mod select;
mod shuffle;
mod stack;
#[cfg(test)]
mod tests;

use std::cell::RefCell;

use crate::ir::{Function, Program};
use crate::tvm::{Code, Effects, Module, Opcode, Proc};
use emit::{Context, Emitter};
pub(crate) use methods::methods;
use plan::Planner;
use search::Searcher;

/// Each function becomes the procedure with the same index. `leftovers` gives, for a method's id,
/// how many slots of garbage lie on its arguments.
pub(crate) fn schedule(program: &Program, leftovers: impl Fn(i32) -> usize) -> Module {
    let own_stack = own_stacks(program);
    let searcher = RefCell::default();
    let procs = program.functions.iter().map(|function| Proc {
        name: function.name.clone(),
        method_id: function.method_id,
        code: function_code(
            function,
            function.method_id.map_or(0, &leftovers),
            program,
            &own_stack,
            &searcher,
        ),
        is_exposed: function.is_exposed,
        site: function.body.site,
    });
    Module {
        procs: procs.collect(),
    }
}

/// Whether each function is called on a stack of its own, which an exception in it may empty.
fn own_stacks(program: &Program) -> Vec<bool> {
    let effects: Effects = program.functions.iter().map(Function::effects).collect();
    let needs_one = |function: &Function| {
        function.catches()
            || match function.is_exposed {
                true => function.had_try,
                // New code may catch, and our stack is not empty wherever the official one is.
                false => function.method_id.is_some() && effects.contains(Effects::UPGRADES),
            }
    };
    program.functions.iter().map(needs_one).collect()
}

fn function_code(
    function: &Function,
    leftovers: usize,
    program: &Program,
    own_stack: &[bool],
    searcher: &RefCell<Searcher>,
) -> Code {
    let constants = &program.constants;
    let function = &*held::hold_constants(function, constants, own_stack);
    let planner = Planner {
        constants,
        own_stack,
        is_exposed: function.is_exposed,
    };
    let emitter = Emitter {
        constants,
        searcher,
        stack_is_discarded: function.stack_is_discarded,
        is_exposed: function.is_exposed,
    };
    let mut context = Context::default();
    context.exit.through_c1 = function.returns_by_c1;
    context.exit.restores_handler = function.returns_by_c1;
    let run = planner.function(&function.body);
    let mut start = function.body.params.clone();
    start.resize(start.len() + leftovers, stack::GARBAGE);
    let mut code = emitter.run(&run, &start, context).code;
    if function.returns_by_c1 {
        let save_handler = moves::instr(Opcode::SAVECTR, &[2]);
        code.splice(0..0, [save_handler, Opcode::SAMEALTSAVE.into()]);
    }
    if !function.is_exposed {
        peephole::tidy(&mut code, function.stack_is_discarded, &program.functions);
    }
    code
}
