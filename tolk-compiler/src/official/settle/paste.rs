//! Copies into their callers the `@inline` functions that Tolk cannot expand, where `asm` can tell.
//!
//! The official compiler leaves those to Fift, which pastes their code into the functions that come
//! after them. An `IFRET` in one then leaves the caller's block, and what follows an early exit
//! lies in a branch of its own:
//!
//! ```text
//! a; if (c) { return } b   →   a; if (c) {} else { b }
//! ```

use super::expand::{Calls, expand};
use super::exposure::has_nested_exit;
use crate::ir::{Exit, FunctionId, Inlining, Op, Program};
use crate::tvm::Effects;

/// About as many operations as fill a cell. Fift calls code that does not fit.
const LARGEST: usize = 64;

pub(super) fn paste(program: &mut Program, mut reachable: Vec<FunctionId>) {
    reachable.sort_by_key(|id| program.functions[id.index()].rank);
    let mut is_pasted = vec![false; program.functions.len()];
    for id in reachable {
        let callees = program.functions[id.index()].callees();
        if callees.iter().any(|callee| is_pasted[callee.index()]) {
            program.functions[id.index()] = expand(
                id,
                &program.functions,
                Calls::Own(&is_pasted),
                &mut program.places,
            );
        }
        let function = &mut program.functions[id.index()];
        let exits = |op: &Op| op.returns() || op.is_early_exit();
        let can_tell = Effects::LEAVES | Effects::USES_FRAME;
        if function.inlining == Inlining::Always
            && function.effects().intersects(can_tell)
            && function.body.size() <= LARGEST
            // These get a continuation of their own.
            && !(function.had_try || function.catches())
            && !has_nested_exit(&function.body, |exit| exit != Exit::Yield)
            && let Some(single) = function.with_one_exit(exits, LARGEST)
        {
            (*function, is_pasted[id.index()]) = (single, true);
        }
    }
}
