//! Tells the entry which handlers can start with its leftovers on top of their arguments.
//!
//! ```text
//! 3 BLKDROP  DUP  …   →   s3 PUSH  …
//! ```
//!
//! No one reads the stack that a handler leaves, so it never has to drop them.

use crate::ir::{Function, Program, visit_reachable};
use crate::tvm::{Leftovers, Method};

/// `None` if the code looks anything up in the dictionary, for then only the assembler knows all
/// the ids and what each entry costs.
pub(crate) fn methods(program: &Program) -> Option<Vec<Method>> {
    let functions = &program.functions;
    let mut named = vec![Vec::new(); functions.len()];
    let callees_first = visit_reachable(functions.len(), program.methods(), |id| {
        named[id.index()] = functions[id.index()].functions_named(&program.constants);
        named[id.index()].clone()
    });
    let mut is_called_directly = vec![false; functions.len()];
    for id in callees_first {
        let mut callees = named[id.index()].iter();
        if !callees.all(|callee| is_called_directly[callee.index()]) {
            return None;
        }
        is_called_directly[id.index()] = functions[id.index()].method_id.is_none();
    }
    let method = |function: &Function| {
        Some(Method {
            id: function.method_id?,
            leftovers: leftovers(function),
        })
    };
    Some(functions.iter().filter_map(method).collect())
}

fn leftovers(function: &Function) -> Leftovers {
    if !function.stack_is_discarded {
        return Leftovers::MustGo;
    }
    let uses = function.body.use_counts(function.value_count);
    let mut params = function.body.params.iter();
    match params.all(|param| uses[param.index()] == 0) {
        true => Leftovers::CostNothing,
        false => Leftovers::CostAMove,
    }
}
