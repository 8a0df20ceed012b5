//! Decides which entry points take the incoming message, and not plain values from the stack.

use super::Checker;
use crate::diagnostic::Diagnostic;
use crate::hir::{Function, FunctionKind, LocalId, Rules};

impl Checker<'_> {
    pub(super) fn find_message_handlers(&mut self) {
        for index in 0..self.functions.len() {
            let function = &self.functions[index];
            if self.declares_message(function) {
                self.functions[index].takes_message = true;
            } else if self.takes_alias_of_message(function) {
                let message = "the official compiler takes this for plain values on the stack, \
                    and not for the incoming message";
                let warning = Diagnostic::warning(function.params[0].span, message);
                self.misfits
                    .push(warning.help("write `InMessage`, and not an alias of it"));
                self.functions[index].takes_message = true;
            }
        }
    }

    fn declares_message(&self, function: &Function) -> bool {
        let name = match function.kind {
            FunctionKind::Main if self.rules == Rules::FirstRelease => return false,
            FunctionKind::Main | FunctionKind::OnInternalMessage => "InMessage",
            FunctionKind::OnBouncedMessage => "InMessageBounced",
            _ => return false,
        };
        matches!(&function.params[..], [only] if self.resolver.types.is_stdlib(only.ty, name))
    }

    /// Such a handler worked in release 0.1.0, as long as it only read the message's fields.
    fn takes_alias_of_message(&self, function: &Function) -> bool {
        let types = &self.resolver.types;
        function.kind == FunctionKind::OnInternalMessage
            && matches!(&function.params[..], [only] if types.is_stdlib(types.unalias(only.ty), "InMessage"))
            && function
                .code()
                .is_some_and(|code| code.whole_uses(LocalId(0)).next().is_none())
    }
}
