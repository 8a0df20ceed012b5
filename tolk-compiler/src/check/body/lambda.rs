//! Lambdas, each of which becomes a function of its own.

use super::returns::Returns;
use super::{BodyChecker, Frame};
use crate::diagnostic::Diagnostic;
use crate::hir::{self, ExprId, ExprKind, FuncId};
use crate::source::Span;
use crate::syntax::ast;
use crate::types::{Header, Ty, TyKind};

impl BodyChecker<'_, '_> {
    pub(super) fn lambda(&mut self, lambda: &ast::Lambda, hint: Option<Ty>, span: Span) -> ExprId {
        let (types, result) = self.lambda_signature(lambda, hint);
        let header = Header {
            name: format!("lambda in {}", self.context.name),
            span: lambda.keyword,
            doc: String::new(),
            in_stdlib: self.checker.resolver.in_stdlib(span),
        };
        let function = self.lambda_id(&header);
        let inner = Frame {
            returns: Returns::new(result, false),
            ..Frame::default()
        };
        self.outer_frames
            .push(std::mem::replace(&mut self.frame, inner));
        let result = self.function_body(&lambda.params, &types, &lambda.body, lambda.keyword);
        let outer = self.outer_frames.pop().unwrap_or_default();
        let inner = std::mem::replace(&mut self.frame, outer);

        let sources = inner.scopes.sources.iter();
        let captures = sources.map(|&local| {
            self.read(
                ExprKind::Local(local),
                self.frame.code[local].ty,
                lambda.keyword,
            )
        });
        let captures = captures.collect();
        *self.checker.function_mut(function) =
            hir::Function::anonymous(header, types.len(), result, inner.code);
        let ty = self.function_type(function);
        self.add(ExprKind::Lambda { function, captures }, ty, span)
    }

    /// The types of the parameters, and that of the result unless it is to be inferred.
    fn lambda_signature(
        &mut self,
        lambda: &ast::Lambda,
        hint: Option<Ty>,
    ) -> (Vec<Ty>, Option<Ty>) {
        let fits = |kind: &TyKind| matches!(kind, TyKind::Function(params, _) if params.len() == lambda.params.len());
        let expected = hint.and_then(|hint| self.types().find_kind(hint, fits));
        let hints: Vec<Option<Ty>> = match expected {
            Some(expected) => {
                let parts = self.types().kind(expected).children().into_iter();
                parts
                    .map(|ty| Some(ty).filter(|&ty| !self.types().is_generic(ty)))
                    .collect()
            }
            None => vec![hint.filter(|&hint| hint == Ty::ERROR); lambda.params.len() + 1],
        };
        let params = lambda
            .params
            .iter()
            .zip(&hints)
            .map(|(param, &hint)| self.lambda_parameter(param, hint))
            .collect();
        let result = lambda.result.as_ref().map(|result| self.resolve(result));
        (params, result.or(hints[lambda.params.len()]))
    }

    fn lambda_parameter(&mut self, param: &ast::Param, hint: Option<Ty>) -> Ty {
        let Some(ty) = param.ty.as_ref().map(|ty| self.resolve(ty)).or(hint) else {
            let message = format!(
                "cannot infer the type of the parameter `{}`",
                param.name.name
            );
            self.block_on(
                Diagnostic::error(param.span, message)
                    .help(format!("write `{}: TYPE`", param.name.name)),
            );
            return Ty::ERROR;
        };
        if let Some(default) = &param.default {
            self.constant_expr(default, Some(ty));
        }
        ty
    }

    /// A lambda gets its id before the functions that its body instantiates, which is the order in
    /// which the official compiler translates them.
    fn lambda_id(&mut self, header: &Header) -> FuncId {
        *self.lambdas.entry(header.span).or_insert_with(|| {
            let empty = hir::Function::anonymous(header.clone(), 0, Ty::VOID, hir::Code::default());
            self.checker.add_function(empty)
        })
    }
}
