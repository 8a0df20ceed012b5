//! Calls of `asm` functions. A body is parsed when it is first called.

use std::sync::Arc;

use super::Lowerer;
use super::call::is_droppable;
use crate::assemble::{AsmError, parse_asm};
use crate::hir::{self, FuncId};
use crate::ir::{self, OpKind, Prim, Values};
use crate::source::Span;
use crate::tvm::{Item, Opcode};

impl Lowerer<'_> {
    pub(super) fn call_asm(&mut self, id: FuncId, asm: &hir::Asm, args: &[Values]) -> Values {
        let function = &self.program[id];
        let operands: Values = match &asm.arg_order[..] {
            [] => args.concat(),
            order => order.iter().flat_map(|&i| &args[i]).copied().collect(),
        };
        let (body, count) = (self.asm_body(id, asm), self.result_count(function));
        let (kind, given) = match official_builtin(&body).filter(|_| function.header.in_stdlib) {
            Some(prim) => (OpKind::Prim(prim), prim.output_count()),
            None => (OpKind::Asm(body), count),
        };
        let mut results = self.emit(kind, &operands, given, !is_droppable(function));
        results.truncate(count);
        // The order says, for each slot that the body leaves, where it goes.
        let mut ordered = results.clone();
        for (&position, result) in asm.ret_order.iter().zip(results) {
            ordered[position] = result;
        }
        ordered
    }

    fn asm_body(&mut self, id: FuncId, asm: &hir::Asm) -> Arc<ir::Asm> {
        if let Some(body) = self.asm_bodies.get(&id) {
            return body.clone();
        }
        let mut code = Vec::new();
        // As in the official compiler, the text matters only if the contract has need of it.
        if self.is_reachable {
            let lines: Vec<&str> = asm.lines.iter().map(|(line, _)| line.as_str()).collect();
            match parse_asm(&lines.join("\n")) {
                Ok(parsed) => code = parsed,
                Err(error) => drop(self.diagnostics.error(locate(asm, &error), error.message)),
            }
        }
        let body = ir::Asm::new(code);
        self.asm_bodies.insert(id, body.clone());
        body
    }
}

/// The operation of a library function that is built into the official compiler, which so knows
/// something of its result. `settle` must see as much.
fn official_builtin(body: &ir::Asm) -> Option<Prim> {
    let [Item::Instr(instr)] = &body.code[..] else {
        return None;
    };
    match instr.opcode {
        Opcode::MULDIV | Opcode::MULDIVR | Opcode::MULDIVC | Opcode::LDUX => Prim::of(instr),
        Opcode::PLDUX => Some(Prim::LoadUint),
        Opcode::LDIX | Opcode::PLDIX => Some(Prim::LoadInt),
        _ => None,
    }
}

/// The span of the word at fault; or of its string, if escapes hide where the word is.
fn locate(asm: &hir::Asm, error: &AsmError) -> Span {
    let mut start = error.range.start;
    for (line, span) in &asm.lines {
        if start > line.len() {
            start -= line.len() + 1;
            continue;
        }
        let quotes = ((span.end - span.start) as usize).saturating_sub(line.len());
        if ![0, 2, 6].contains(&quotes) {
            return *span;
        }
        let text = span.start + quotes as u32 / 2;
        let end = (start + error.range.len()).min(line.len());
        return Span {
            start: text + start as u32,
            end: text + end as u32,
            ..*span
        };
    }
    asm.span
}
