//! Turns values into stack moves: IR to the assembler's input.
//!
//! `plan` recasts blocks as continuations, `select` lists the instructions for each operation, and
//! `search` picks among them and the ways to `arrange` their operands. Where paths meet, `join`
//! picks a layout and `shuffle` reaches it.

mod arrange;
mod control;
mod emit;
mod estimate;
mod forecast;
mod join;
mod live;
mod moves;
mod peephole;
mod plan;
mod search;
mod select;
mod shuffle;
#[cfg(test)]
mod tests;

use crate::ir::{Function, Program};
use crate::tvm::{Code, Module, Proc};
use emit::{Context, Emitter};
use plan::Planner;

/// Each function becomes the procedure with the same index.
pub(crate) fn schedule(program: &Program) -> Module {
    let own_stack: Vec<bool> = program.functions.iter().map(Function::catches).collect();
    let planner = Planner {
        constants: &program.constants,
        own_stack: &own_stack,
    };
    let procs = program.functions.iter().map(|function| Proc {
        name: function.name.clone(),
        method_id: function.method_id,
        code: function_code(function, &planner),
        site: function.body.site,
    });
    Module {
        procs: procs.collect(),
    }
}

fn function_code(function: &Function, planner: &Planner) -> Code {
    let emitter = Emitter {
        constants: planner.constants,
        stack_is_discarded: function.stack_is_discarded,
    };
    let run = planner.function(&function.body);
    let mut code = emitter
        .run(&run, &function.body.params, Context::default())
        .code;
    peephole::tidy(&mut code, function.stack_is_discarded);
    code
}
