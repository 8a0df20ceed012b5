//! The code of the operations that call continuations: branches that join, and `try`.

use super::arrange::{Want, push_all};
use super::emit::{Context, Emitter, ReturnPath, only_throws};
use super::join::{Join, Meeting, Open};
use super::live::Live;
use super::moves::{Trial, instr};
use super::plan::{Calls, Run};
use super::stack::GARBAGE;
use crate::ir::{Op, OpKind, Value};
use crate::tvm::attach::attach;
use crate::tvm::{Code, Instr, Item, Opcode};

/// `c1`, `c3`, `c4`, `c5` and `c7`: what a caught exception rolls back.
const ROLLED_BACK: usize = 0b1011_1010;

impl Emitter<'_> {
    /// Points `c1` at the function's return, if an arm will return and it does not yet.
    pub(super) fn prepare_return(
        &self,
        op: &Op,
        arms: &[Run],
        exit: &mut ReturnPath,
        code: &mut Code,
    ) {
        let is_try = matches!(op.kind, OpKind::Try);
        let from_try = arms
            .iter()
            .any(|arm| arm.returns_from_try || (arm.returns && is_try));
        if exit.nested || !arms.iter().any(|arm| arm.returns) {
            return;
        }
        if from_try && !exit.restores_handler {
            code.push(instr(Opcode::SAVECTR, &[2]));
            (exit.restores_handler, exit.through_c1) = (true, false);
        }
        if !exit.through_c1 {
            code.push(Opcode::SAMEALTSAVE.into());
            exit.through_c1 = true;
        }
    }

    /// The stack that the operation leaves, or `None` if it never comes back. `returned` is given
    /// if the function returns those values right after it.
    pub(super) fn call(
        &self,
        calls: &Calls,
        stack: &[Value],
        returned: Option<&[Value]>,
        outer: Context,
        code: &mut Code,
    ) -> Option<Vec<Value>> {
        let Calls {
            op,
            arms,
            through,
            after,
        } = calls;
        let call = Call {
            emitter: self,
            op,
            arms,
            through,
            after,
            outer_anchors: outer.anchors,
            is_in_loop: outer.is_in_loop || op.is_loop(),
            exit: ReturnPath {
                nested: true,
                ..outer.exit
            },
        };
        let left = match op.kind {
            OpKind::If => call.branch(stack, code),
            OpKind::Try => call.try_catch(stack, code),
            _ => call.any_loop(stack, returned, code),
        };
        left.map(|left| after.filter(&left))
    }

    /// A `try` whose arms each return: `TRY` itself restores the handler and `c1`.
    pub(super) fn last_try(&self, op: &Op, arms: &[Run], stack: &[Value], code: &mut Code) {
        let exit = ReturnPath {
            restores_handler: true,
            ..ReturnPath::default()
        };
        let context = Context {
            exit,
            ..Context::default()
        };
        let (captured, handler_stack) = captured_by(&arms[1], stack);
        let body = self.run(&arms[0], stack, context).code;
        let handler = self.run(&arms[1], &handler_stack, context).code;
        code.push(continuation(op, 0, body));
        self.install_handler(op, handler, &captured, stack, code);
    }

    /// With the body on top of `stack`, runs it under the handler. An exception empties the stack,
    /// so the handler carries copies of what it needs.
    fn install_handler(
        &self,
        op: &Op,
        handler: Code,
        captured: &[Want],
        stack: &[Value],
        code: &mut Code,
    ) {
        let mut copies = Trial::new(stack);
        copies.stack.push(GARBAGE);
        let (captured, attaching) = attach(captured);
        push_all(&mut copies, &captured);
        copies.emit(self.constants, code);
        code.extend([
            continuation(op, 1, handler),
            instr(Opcode::SETCONTCTRMANY, &[ROLLED_BACK]),
        ]);
        code.extend(attaching);
        code.push(instruction_of(op, Opcode::TRY));
    }
}

/// Pushes the code of one of an operation's blocks.
pub(super) fn continuation(op: &Op, block: usize, code: Code) -> Item {
    Item::PushCont(code, op.blocks[block].site)
}

pub(super) fn instruction_of(op: &Op, opcode: Opcode) -> Item {
    Instr::from(opcode).at(op.site).into()
}

/// The values that a handler needs from the stack, and the stack that it starts with.
fn captured_by(handler: &Run, stack: &[Value]) -> (Vec<Want>, Vec<Value>) {
    let mut values = handler.live_in.filter(stack);
    values.retain(|&value| value != GARBAGE);
    let captured = values
        .iter()
        .map(|&value| Want { value, keep: true })
        .collect();
    values.extend_from_slice(handler.params);
    (captured, values)
}

/// An operation that calls its blocks, while its code is written.
pub(super) struct Call<'a> {
    pub emitter: &'a Emitter<'a>,
    pub op: &'a Op,
    pub arms: &'a [Run<'a>],
    pub through: &'a Live,
    pub after: &'a Live,
    outer_anchors: &'a [Value],
    exit: ReturnPath,
    is_in_loop: bool,
}

impl Call<'_> {
    pub fn arm(&self, index: usize, stack: &[Value], meeting: Option<&Meeting>) -> Open {
        let anchors = &self
            .through
            .filter(meeting.map_or(stack, |meeting| &meeting.layout));
        let context = Context {
            exit: self.exit,
            meeting,
            meeting_is_settled: self.op.is_loop() && meeting.is_some(),
            is_in_loop: self.is_in_loop,
            anchors,
        };
        self.emitter.run(&self.arms[index], stack, context)
    }

    /// The code of both arms from their stacks, and the layout that suits them best. The arm with
    /// more steps has more freedom, so it aims for the stack that the other leaves.
    fn join(&self, stacks: [&[Value]; 2]) -> ([Code; 2], Option<Vec<Value>>) {
        let join = Join {
            names: &self.op.results,
            through: self.through,
            last_on_top: false,
            anchors: self.outer_anchors,
            is_compact: self.emitter.is_exposed,
        };
        let short = usize::from(self.arms[1].steps.len() <= self.arms[0].steps.len());
        let first = self.arm(short, stacks[short], None);
        let second = self.arm(
            1 - short,
            stacks[1 - short],
            join.choose(&[&first]).as_ref(),
        );
        let arms = if short == 0 {
            [first, second]
        } else {
            [second, first]
        };
        match join.choose(&[&arms[0], &arms[1]]) {
            Some(meeting) => (
                arms.map(|arm| arm.close(&meeting, self.emitter.constants)),
                Some(meeting.layout),
            ),
            None => (arms.map(|arm| arm.code), None),
        }
    }

    fn branch(&self, stack: &[Value], code: &mut Code) -> Option<Vec<Value>> {
        let ([then, otherwise], layout) = self.join([stack, stack]);
        let single = |index: usize, body| Item::If {
            negated: index == 1,
            jump: false,
            body,
            rare: only_throws(&self.arms[index]),
            site: self.op.site,
        };
        code.push(match (then.is_empty(), otherwise.is_empty()) {
            (true, true) if !self.op.pinned => instruction_of(self.op, Opcode::DROP),
            (_, true) => single(0, then),
            (true, false) => single(1, otherwise),
            (false, false) => Item::IfElse {
                then,
                otherwise,
                site: self.op.site,
            },
        });
        layout
    }

    fn try_catch(&self, stack: &[Value], code: &mut Code) -> Option<Vec<Value>> {
        let (captured, handler_stack) = captured_by(&self.arms[1], stack);
        let ([body, handler], layout) = self.join([stack, &handler_stack]);
        code.push(continuation(self.op, 0, body));
        if self.arms[0].returns || self.emitter.is_exposed {
            // `TRY` resets `c1`, through which the body or its `asm` returns.
            code.extend([instr(Opcode::PUSHCTR, &[1]), Opcode::BOOLOR.into()]);
        }
        self.emitter
            .install_handler(self.op, handler, &captured, stack, code);
        layout
    }
}
