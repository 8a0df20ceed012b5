//! Appends operations to the block that is being written.
//!
//! Once a block has ended, by a return or a throw, what is emitted into it is dropped.

use std::mem;

use num_bigint::BigInt;

use super::Lowerer;
use crate::ir::{Asm, Block, Exit, Op, OpKind, Prim, Probe, Value, Values};
use crate::source::{PlaceId, Site};
use crate::tvm::{Code, Instr};

/// How far to look back, so that lowering a long block takes linear time.
pub(super) const RECENT: usize = 256;

/// The open block of the current function.
#[derive(Default)]
pub(super) struct Writer {
    block: Block,
    has_ended: bool,
    pub(super) value_count: u32,
    /// Where in the source the next operation comes from.
    pub(super) place: PlaceId,
    last_order: u32,
}

/// A block that waits while one inside it is written.
pub(super) struct Outer(Block, bool);

impl Writer {
    pub(super) fn fresh(&mut self) -> Value {
        self.value_count += 1;
        Value::variable(self.value_count - 1)
    }

    pub(super) fn fresh_values(&mut self, count: usize) -> Values {
        (0..count).map(|_| self.fresh()).collect()
    }

    pub(super) fn push(&mut self, op: Op) {
        if !self.has_ended {
            let site = self.site(self.place);
            self.block.ops.push(op.at(site));
        }
    }

    /// Sets a probe that control passes if the truth of `condition` is `truth`.
    pub(super) fn probe(&mut self, place: PlaceId, condition: Value, truth: bool) {
        if !self.has_ended {
            let site = self.site(place);
            self.block.probes.push(Probe {
                site,
                condition,
                truth,
            });
        }
    }

    fn site(&mut self, place: PlaceId) -> Site {
        self.last_order += 1;
        let order = self.last_order;
        Site { place, order }
    }

    /// The instruction that gave `value`, if it is a recent one of the open block but not the last.
    pub(super) fn earlier_prim(&self, value: Value) -> Option<(Prim, Values)> {
        let mut earlier = self.block.ops.iter().rev().skip(1).take(RECENT);
        let op = earlier.find(|op| op.results == [value])?;
        Some((op.prim()?, op.args.clone()))
    }

    /// Whether the last operation is an `If`, or says that a statement ends with one.
    pub(super) fn ends_with_branch(&self) -> bool {
        let last = self.block.ops.last().map(|op| &op.kind);
        matches!(last, Some(OpKind::If | OpKind::EndOf(_)))
    }

    /// Ends the open block, unless it has ended.
    pub(super) fn end(&mut self, exit: Exit, args: Values) {
        if !mem::replace(&mut self.has_ended, true) {
            self.block.exit = exit;
            self.block.exit_args = args;
            self.block.exit_site = self.site(self.place);
        }
    }

    /// Opens a block inside the open one.
    pub(super) fn open(&mut self) -> Outer {
        Outer(mem::take(&mut self.block), mem::take(&mut self.has_ended))
    }

    /// Goes back to the outer block. If the inner one has not ended, it yields.
    pub(super) fn close(&mut self, outer: Outer) -> Block {
        self.end(Exit::Yield, Vec::new());
        self.has_ended = outer.1;
        mem::replace(&mut self.block, outer.0)
    }
}

impl Lowerer<'_> {
    /// An integer constant.
    pub(super) fn int(&mut self, n: impl Into<BigInt>) -> Value {
        self.output.constants.int(n)
    }

    /// Emits an operation with `result_count` results. Unless it is `pinned`, it goes away, with
    /// what it might throw, when nothing uses them.
    pub(super) fn emit(
        &mut self,
        kind: OpKind,
        args: &[Value],
        result_count: usize,
        pinned: bool,
    ) -> Values {
        let results = self.writer.fresh_values(result_count);
        self.writer
            .push(Op::new(kind, args.to_vec(), results.clone(), pinned));
        results
    }

    /// An instruction with `N` results, which runs only if one of them is used.
    pub(super) fn prim<const N: usize>(&mut self, prim: Prim, args: &[Value]) -> [Value; N] {
        self.emit_prim(prim, args, false)
    }

    /// An instruction with `N` results, which always runs.
    pub(super) fn pinned<const N: usize>(&mut self, prim: Prim, args: &[Value]) -> [Value; N] {
        self.emit_prim(prim, args, true)
    }

    /// [`Lowerer::prim`] with one result.
    pub(super) fn compute(&mut self, prim: Prim, args: &[Value]) -> Value {
        let [result] = self.prim(prim, args);
        result
    }

    fn emit_prim<const N: usize>(&mut self, prim: Prim, args: &[Value], pin: bool) -> [Value; N] {
        let results = std::array::from_fn(|_| self.writer.fresh());
        let op = Op::new(OpKind::Prim(prim), args.to_vec(), results.to_vec(), pin);
        self.writer.push(op);
        results
    }

    /// An instruction that [`Prim`] lacks and that changes no state. It is not pinned.
    pub(super) fn instr(
        &mut self,
        instr: impl Into<Instr>,
        args: &[Value],
        result_count: usize,
    ) -> Values {
        self.inline_asm(vec![instr.into().into()], args, result_count, true)
    }

    /// Instructions that take `args` from the stack. They are pinned unless they are `pure`.
    pub(super) fn inline_asm(
        &mut self,
        code: Code,
        args: &[Value],
        result_count: usize,
        pure: bool,
    ) -> Values {
        let kind = OpKind::Asm(Asm::new(code));
        self.emit(kind, args, result_count, !pure)
    }

    /// Notes that the source assigns these values. That matters only in a loop, and an expanded
    /// function may end up in one. Our library's small functions stand for the official built-ins,
    /// which assign nothing.
    pub(super) fn note_copy(&mut self, values: &[Value]) {
        let is_own = !self.program[self.current].header.in_stdlib;
        let matters = !self.variables.loops.is_empty()
            || (is_own && self.expansion.is_expanded(self.current));
        if matters && !values.iter().all(|value| value.is_const()) {
            self.emit(OpKind::Copied, values, 0, false);
        }
    }

    /// Whether `value` is zero, as a `bool`.
    pub(super) fn not(&mut self, value: Value) -> Value {
        match value.as_small() {
            Some(n) => Value::bool(n == 0),
            None => self.compute(Prim::Equal, &[value, Value::FALSE]),
        }
    }

    pub(super) fn throw(&mut self, code: Value) {
        self.writer.end(Exit::Throw, vec![code]);
    }

    /// Says that control does not get here.
    pub(super) fn unreachable(&mut self) {
        self.writer.end(Exit::Unreachable, Vec::new());
    }
}
