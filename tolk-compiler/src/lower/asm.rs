//! Calls of `asm` functions. A body is parsed when it is first called.

use std::sync::Arc;

use super::Lowerer;
use super::call::is_droppable;
use crate::assemble::{AsmError, parse_asm};
use crate::hir::{self, FuncId};
use crate::ir::{self, OpKind, Values};
use crate::source::Span;

impl Lowerer<'_> {
    pub(super) fn call_asm(&mut self, id: FuncId, asm: &hir::Asm, args: &[Values]) -> Values {
        let function = &self.program[id];
        let operands: Values = match &asm.arg_order[..] {
            [] => args.concat(),
            order => order.iter().flat_map(|&i| &args[i]).copied().collect(),
        };
        let kind = OpKind::Asm(self.asm_body(id, asm));
        let count = self.result_count(function);
        let results = self.emit(kind, &operands, count, !is_droppable(function));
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
