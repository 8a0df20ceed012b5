//! Warns of `asm` whose meaning rests on choices that each compiler makes for itself: the order of
//! the stack, and which functions point `c1` at their return.

use rustc_hash::FxHashSet;

use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::ir::{Block, Exit, Function, Op, OpKind, Program, Value};
use crate::source::Places;
use crate::tvm::Effects;

pub(super) fn warn(program: &Program, diagnostics: &mut Diagnostics) {
    let exposed = || program.functions.iter().filter(|it| it.is_exposed);
    let anywhere: Effects = exposed().map(Function::effects).collect();
    let mut warner = Warner {
        places: &program.places,
        may_set_c1: anywhere.contains(Effects::HOLDS_RETURN),
        diagnostics,
    };
    for function in exposed() {
        warner.block(&function.body, &FxHashSet::default());
    }
}

struct Warner<'a> {
    places: &'a Places,
    may_set_c1: bool,
    diagnostics: &'a mut Diagnostics,
}

impl Warner<'_> {
    /// `after` is what is needed once the block has yielded.
    fn block(&mut self, block: &Block, after: &FxHashSet<Value>) {
        let mut live = block.needed_at_exit();
        live.extend(after.iter().filter(|_| block.exit == Exit::Yield));
        for op in block.ops.iter().rev() {
            op.step_back(&mut live, |after| {
                self.op(op, after.len());
                let mut after_inner = std::borrow::Cow::Borrowed(after);
                if op.is_loop() {
                    after_inner.to_mut().extend(op.free_values());
                }
                op.blocks.iter().for_each(|it| self.block(it, &after_inner));
            });
        }
    }

    fn op(&mut self, op: &Op, live: usize) {
        let (OpKind::Asm(asm), Some(span)) = (&op.kind, self.places.span(op.site.place)) else {
            return;
        };
        let leaves = Effects::LEAVES | Effects::LEAVES_BY_C1;
        if live > 1 && asm.effects.intersects(leaves) {
            let message = format!("this `asm` may leave its block while {live} values are live");
            self.diagnostics.push(
                Diagnostic::warning(span, message)
                    .note("their order on the stack may differ from the official build's")
                    .help("use `if` or `return` instead"),
            );
        } else if asm.effects.contains(Effects::LEAVES_BY_C1) && !self.may_set_c1 {
            self.diagnostics.push(
                Diagnostic::warning(
                    span,
                    "this `asm` may return through `c1`, which no `asm` sets",
                )
                .note("the official build may set `c1` in other functions than this one does")
                .help("start the function that it should leave with `SAMEALTSAVE`"),
            );
        }
    }
}
