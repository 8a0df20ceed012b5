//! Entry points: the message that `onInternalMessage` and `onBouncedMessage` take, and the way
//! from the first to the second.
//!
//! Only the body is on the stack. The other fields are asked of TVM where they are read.

use super::Lowerer;
use crate::hir::{self, ExprId, ExprKind, FunctionKind, LocalId};
use crate::ir::{OpKind, Prim, Value, Values};
use crate::tvm::Opcode;

const MESSAGE: LocalId = LocalId(0);

impl Lowerer<'_> {
    /// Whether only a transaction calls the function, which ignores what is left on the stack.
    pub(super) fn stack_is_discarded(&self, function: &hir::Function) -> bool {
        let is_transaction = match function.kind {
            FunctionKind::OnInternalMessage => function.takes_message,
            FunctionKind::OnExternalMessage => function.params.len() == 1,
            _ => false,
        };
        is_transaction && self.result_count(function) == 0
    }

    /// Declares the message, and sends a bounced one on its way. Returns the one parameter.
    pub(super) fn receive_message(&mut self, function: &hir::Function) -> Value {
        let body = self.writer.fresh();
        self.declare(MESSAGE, &vec![body; self.width(self.code[MESSAGE].ty)]);
        if function.diverts_bounces() {
            let is_bounced = self.compute(Prim::MessageBounced, &[]);
            self.if_else(is_bounced, |this| this.handle_bounce(body), |_| {});
        }
        body
    }

    fn handle_bounce(&mut self, body: Value) {
        if let Some(id) = self.program.bounce_handler(&self.program[self.current]) {
            let handler = &self.program[id];
            let call = OpKind::Call(self.function_id(id));
            self.emit(call, &[body], self.result_count(handler), true);
        }
        self.leave();
    }

    /// Whether an expression is the handler's `in`.
    pub(super) fn is_message(&self, id: ExprId) -> bool {
        matches!(self.code[id].kind, ExprKind::Local(MESSAGE))
            && self.program[self.current].takes_message
    }

    /// The value of `in.field`, for a field other than the body.
    pub(super) fn message_field(&mut self, id: ExprId) -> Option<Values> {
        let ExprKind::Field { object, index } = self.code[id].kind else {
            return None;
        };
        if !self.is_message(object) {
            return None;
        }
        let object = &self.code[object];
        let field = &self.types.as_struct(object.ty)?.fields[index];
        Some(match field.name.as_str() {
            "senderAddress" => vec![self.compute(Prim::MessageSender, &[])],
            "valueCoins" => vec![self.compute(Prim::MessageValue, &[])],
            "valueExtra" => self.instr(Opcode::INMSG_VALUEEXTRA, &[], 1),
            "createdLt" => self.instr(Opcode::INMSG_LT, &[], 1),
            "createdAt" => self.instr(Opcode::INMSG_UTIME, &[], 1),
            "originalForwardFee" => {
                let remaining = self.compute(Prim::MessageForwardFee, &[]);
                vec![self.compute(Prim::OriginalForwardFee, &[remaining, Value::FALSE])]
            }
            _ => return None,
        })
    }
}
