//! Gives an `@inline` or `@inline_ref` method a copy, for the calls that do not look it up.
//!
//! Those go on running the old code after an upgrade. The official build still looks the method up
//! from itself and the functions before it, and when it is called as a value.

use rustc_hash::FxHashMap;

use crate::ir::{Block, Function, FunctionId, Inlining, OpKind, Program};

/// For each such method, its copy and the first rank from which calls go there.
type Copies = FxHashMap<FunctionId, (FunctionId, u32)>;

pub(super) fn copy_methods(program: &mut Program) {
    let mut copies = Copies::default();
    for id in program.methods() {
        let method = &program.functions[id.index()];
        let first_rank = match method.inlining {
            Inlining::Expanded => 0,
            Inlining::Always | Inlining::ByReference => method.rank + 1,
            _ => continue,
        };
        let copy = Function {
            method_id: None,
            stack_is_discarded: false,
            ..method.clone()
        };
        copies.insert(id, (FunctionId(program.functions.len() as u32), first_rank));
        program.functions.push(copy);
    }
    if !copies.is_empty() {
        for function in &mut program.functions {
            redirect(&mut function.body, function.rank, &copies);
        }
    }
}

fn redirect(block: &mut Block, rank: u32, copies: &Copies) {
    for op in &mut block.ops {
        if let OpKind::Call(callee) = &mut op.kind
            && let Some(&(copy, first_rank)) = copies.get(callee)
            && rank >= first_rank
        {
            *callee = copy;
        }
        for inner in &mut op.blocks {
            redirect(inner, rank, copies);
        }
    }
}
