//! Passes arguments to parameters: conversions, `mutate`, and defaults for those left out.

use super::BodyChecker;
use super::call::Argument;
use crate::diagnostic::Diagnostic;
use crate::hir::{Conversion, ExprId, ExprKind, FuncId};
use crate::source::Span;
use crate::types::Ty;

impl BodyChecker<'_, '_> {
    /// One value for each parameter, or `None` if their number is wrong. `name` is the callee's.
    pub(super) fn pass_arguments(
        &mut self,
        id: FuncId,
        arguments: &[Argument],
        name: Span,
        span: Span,
    ) -> Option<Vec<ExprId>> {
        let count = self.checker.function(id).params.len();
        let mut values = Vec::with_capacity(count);
        for index in 0..count {
            values.extend(match arguments.get(index) {
                Some(&argument) => Some(self.pass(id, index, argument)),
                None => self.omitted_argument(id, index, name),
            });
        }
        if values.len() < count || arguments.len() > count {
            self.report_argument_count(
                id,
                arguments,
                name.to(Span {
                    start: span.end,
                    ..span
                }),
            );
            return None;
        }
        for (index, &value) in values.iter().enumerate() {
            if self.checker.function(id).params[index].is_mutate {
                self.note_write(self.chain_start(value), self.ty(value));
            }
        }
        Some(values)
    }

    fn report_argument_count(&mut self, id: FuncId, arguments: &[Argument], span: Span) {
        let function = self.checker.function(id);
        let receivers = arguments
            .iter()
            .filter(|argument| argument.is_receiver)
            .count();
        let (expected, found) = (
            function.params.len() - receivers,
            arguments.len() - receivers,
        );
        let problem = if found > expected { "many" } else { "few" };
        let name = &function.header.name;
        let error = Diagnostic::error(
            span,
            format!("too {problem} arguments for `{name}`: it has {expected}, found {found}"),
        );
        let params = function.params.iter().skip(receivers);
        let params: Vec<String> = params
            .map(|it| format!("{}: {}", it.name, self.show(it.ty)))
            .collect();
        self.report(error.note(format!("its parameters are `({})`", params.join(", "))));
    }

    fn omitted_argument(&mut self, id: FuncId, index: usize, span: Span) -> Option<ExprId> {
        let decl = self.checker.instances[&id].decl;
        let ty = self.checker.function(id).params[index].ty;
        let Some(written) = &self.checker.resolver.functions[decl.0].syntax.params[index].default
        else {
            let is_self = index == 0 && self.checker.function(id).has_self;
            return (ty == Ty::VOID && !is_self).then(|| self.add(ExprKind::Void, ty, span));
        };
        let Some(value) = self.checker.parameter_default(id, index) else {
            return Some(self.faulty(span));
        };
        Some(match self.caller_location(written, span) {
            Some(location) => self.convert(location, ty),
            None => self.spell_out(&value, span),
        })
    }

    fn pass(&mut self, id: FuncId, index: usize, argument: Argument) -> ExprId {
        let param = &self.checker.function(id).params[index];
        let (ty, is_mutate, value) = (param.ty, param.is_mutate, argument.value);
        match (is_mutate, argument.mutate) {
            (false, Some(keyword)) => {
                let message = format!(
                    "{} is not declared `mutate`",
                    self.parameter_name(id, index)
                );
                self.report(Diagnostic::error(keyword, message).help("remove `mutate`"));
            }
            (true, None) if !argument.is_receiver => {
                let message = format!(
                    "{} is mutated, which the call must say",
                    self.parameter_name(id, index)
                );
                self.report(
                    Diagnostic::error(self.span(value), message)
                        .help("write `mutate` before the argument"),
                );
            }
            _ => {}
        }
        if is_mutate && self.is_variable(self.chain_start(value)) {
            return self.pass_for_mutation(id, index, value);
        }
        if !self.types().accepts(ty, self.ty(value)) {
            self.report_mismatch(
                self.span(value),
                self.ty(value),
                ty,
                &self.parameter_name(id, index),
            );
            return self.faulty(self.span(value));
        }
        self.convert(value, ty)
    }

    /// The new value is written back as it is, so the place must have the parameter's type, or be
    /// a union that is known to hold that variant.
    fn pass_for_mutation(&mut self, id: FuncId, index: usize, value: ExprId) -> ExprId {
        let ty = self.checker.function(id).params[index].ty;
        let (declared, types) = (self.without_smart_cast(value), self.types());
        if types.equal(ty, self.ty(declared)) || self.is_faulty(value) || types.has_error(ty) {
            return declared;
        }
        if types.equal(ty, self.ty(value)) && types.variants(ty).is_none() {
            return value;
        }
        let (expected, found) = (self.show(ty), self.show(self.ty(declared)));
        let message = format!(
            "expected exactly `{expected}` for {}, found `{found}`",
            self.parameter_name(id, index)
        );
        let note = "a `mutate` argument is written back, so it is never converted";
        self.report(Diagnostic::error(self.span(value), message).note(note));
        // What the place holds from here on is anyone's guess.
        if let Some(place) = self.place_of(declared) {
            self.frame
                .flow
                .narrow(&self.checker.resolver.types, &place, Ty::ERROR);
        }
        self.faulty(self.span(value))
    }

    fn parameter_name(&self, id: FuncId, index: usize) -> String {
        let function = self.checker.function(id);
        format!(
            "parameter `{}` of `{}`",
            function.params[index].name, function.header.name
        )
    }

    /// The receiver at the start of a chain of calls that return `self`.
    pub(super) fn chain_start(&self, id: ExprId) -> ExprId {
        self.frame.chain_starts.get(&id).copied().unwrap_or(id)
    }

    /// Whether the expression is a variable or a part of one, rather than a temporary.
    fn is_variable(&self, id: ExprId) -> bool {
        match self.node(id).kind {
            ExprKind::Local(_) | ExprKind::Global(_) => true,
            ExprKind::Field { object, .. } => self.is_variable(self.chain_start(object)),
            ExprKind::Convert {
                value,
                how: Conversion::SmartCast | Conversion::NotNull,
            } => self.is_variable(value),
            _ => false,
        }
    }
}
