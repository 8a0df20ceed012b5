//! Functions, methods, getters and lambdas, with the rules on their shape that need no types.

use super::annotation::{Annotation, Preamble};
use super::{Kind, Parsed, Parser};
use crate::diagnostic::Diagnostic;
use crate::source::Span;
use crate::syntax::ast::{
    Asm, ExprKind, Function, FunctionAttributes, FunctionBody, Lambda, Param, StrLit, Type,
    TypeKind,
};
use crate::syntax::literal;

const ENTRY_POINTS: [&str; 7] = [
    "main",
    "onInternalMessage",
    "onExternalMessage",
    "onBouncedMessage",
    "onRunTickTock",
    "onSplitPrepare",
    "onSplitInstall",
];

/// What FunC calls an entry point, and its name in Tolk.
const FUNC_ENTRY_POINTS: [(&str, &str); 5] = [
    ("recv_internal", "onInternalMessage"),
    ("recv_external", "onExternalMessage"),
    ("run_ticktock", "onRunTickTock"),
    ("split_prepare", "onSplitPrepare"),
    ("split_install", "onSplitInstall"),
];

const ASM_PARAMETERS: usize = 16;

#[derive(Clone, Copy, PartialEq)]
enum Owner {
    Function,
    Method,
    Lambda,
}

fn is_entry_point(function: &Function) -> bool {
    function.receiver.is_none() && ENTRY_POINTS.contains(&function.name.name.as_str())
}

/// What keeps a function from being called from outside the contract.
fn why_not_callable_from_outside(function: &Function) -> Option<&'static str> {
    if function.receiver.is_some() {
        Some("be a method")
    } else if !function.type_params.is_empty() {
        Some("be generic")
    } else if !matches!(function.body, FunctionBody::Block(_)) {
        Some("have an `asm` or `builtin` body")
    } else {
        None
    }
}

impl Parser<'_> {
    pub(super) fn function(&mut self, preamble: Preamble) -> Parsed<Function> {
        let is_getter = self.eat(Kind::Name);
        self.expect(Kind::Fun)?;
        let receiver = self.receiver()?;
        let name = self.name("the function's name")?;
        let type_params = self.type_parameters()?;
        let owner = receiver.as_ref().map_or(Owner::Function, |_| Owner::Method);
        let params = self.parameters(owner)?;
        let result = self.result_type(&params)?;
        let body = self.function_body(&params, result.is_some())?;
        let mut function = Function {
            doc: preamble.doc,
            attributes: FunctionAttributes::default(),
            is_getter,
            receiver,
            name,
            type_params,
            params,
            result,
            body,
        };
        for (annotation, span) in preamble.annotations {
            self.annotate(&mut function, annotation, span);
        }
        self.check_shape(&function);
        Ok(function)
    }

    /// The type before the dot, which only the dot tells from a function's name.
    fn receiver(&mut self) -> Parsed<Option<Type>> {
        let receiver = |parser: &mut Self| {
            let ty = parser.ty()?;
            parser.expect(Kind::Dot).map(|_| ty)
        };
        Ok(match (self.kind, self.kind_at(self.at + 1)) {
            (Kind::Name, Kind::OpenParen) => None,
            (Kind::OpenBracket, _) => Some(receiver(self)?),
            _ => self.attempt(receiver),
        })
    }

    pub(super) fn lambda(&mut self) -> Parsed<ExprKind> {
        let keyword = self.bump();
        let params = self.parameters(Owner::Lambda)?;
        let result = self.result_type(&params)?;
        Ok(ExprKind::Lambda(Box::new(Lambda {
            keyword,
            params,
            result,
            body: self.inner_block()?,
        })))
    }

    fn parameters(&mut self, owner: Owner) -> Parsed<Vec<Param>> {
        self.expect(Kind::OpenParen)?;
        let first = self.at;
        let params = self.list(Kind::CloseParen, |parser| {
            parser.parameter(owner, parser.at == first)
        })?;
        let names = params.iter().map(|param| param.name);
        self.refuse_repeats("the parameter", names.filter(|name| name.name != "_"));
        Ok(params)
    }

    fn parameter(&mut self, owner: Owner, is_first: bool) -> Parsed<Param> {
        let start = self.span();
        let mutate = self.eat(Kind::Mutate);
        if mutate && owner == Owner::Lambda {
            self.error(start, "a lambda cannot have `mutate` parameters");
        }
        let is_self = self.kind == Kind::SelfValue;
        let name = match self.kind {
            Kind::SelfValue | Kind::Underscore => self.word(),
            _ => self.name("a parameter's name")?,
        };
        let ty = match is_self || owner == Owner::Lambda {
            true => self.after(Kind::Colon, Self::ty)?,
            false => Some(self.required_type()?),
        };
        let default = self.after(Kind::Assign, Self::inner_expr)?;
        if is_self && !(is_first && owner == Owner::Method) {
            let message = "`self` can be only the first parameter of a method";
            self.error_with_help(name.span, message, "a method is `fun Point.sum(self)`");
        } else if is_self && (ty.is_some() || default.is_some()) {
            let message = "`self` takes no type or default: it is the receiver";
            self.error(name.span, message);
        } else if let Some(default) = default.as_ref().filter(|_| mutate) {
            self.error(default.span, "a `mutate` parameter cannot have a default");
        }
        Ok(Param {
            mutate,
            name,
            ty,
            default,
            span: self.span_from(start),
        })
    }

    fn result_type(&mut self, params: &[Param]) -> Parsed<Option<Type>> {
        let result = self.after(Kind::Colon, Self::ty)?;
        if let Some(ty) = &result
            && matches!(&ty.kind, TypeKind::Named { name, .. } if name.name == "self")
            && params.first().is_none_or(|first| first.name.name != "self")
        {
            self.error(ty.span, "only a method that takes `self` can return `self`");
        }
        Ok(result)
    }

    fn function_body(&mut self, params: &[Param], has_result: bool) -> Parsed<FunctionBody> {
        match self.kind {
            Kind::OpenBrace => self.block().map(FunctionBody::Block),
            Kind::Builtin => {
                self.bump();
                Ok(FunctionBody::Builtin)
            }
            Kind::Asm => {
                if !has_result {
                    let message = "an `asm` function must declare its return type";
                    self.error_with_help(self.span(), message, "write `: void` if there is none");
                }
                self.asm(params).map(FunctionBody::Asm)
            }
            _ => Err(self.expected("`{` or `asm`")),
        }
    }

    fn asm(&mut self, params: &[Param]) -> Parsed<Asm> {
        let keyword = self.bump();
        if params.len() > ASM_PARAMETERS {
            let message = format!("an `asm` function has at most {ASM_PARAMETERS} parameters");
            return Err(self.error(keyword, message));
        }
        let (mut argument_order, mut result_order) = (Vec::new(), Vec::new());
        if self.eat(Kind::OpenParen) {
            argument_order = self.argument_order(keyword, params)?;
            result_order = self
                .after(Kind::Arrow, Self::result_order)?
                .unwrap_or_default();
            self.expect(Kind::CloseParen)?;
        }
        let mut lines = vec![self.asm_line()?];
        while self.kind == Kind::Str {
            lines.push(self.asm_line()?);
        }
        Ok(Asm {
            argument_order,
            result_order,
            lines,
            span: self.span_from(keyword),
        })
    }

    fn argument_order(&mut self, keyword: Span, params: &[Param]) -> Parsed<Vec<usize>> {
        let mut order = Vec::new();
        while matches!(self.kind, Kind::Name | Kind::SelfValue) {
            let word = self.word();
            let Some(index) = params.iter().position(|param| param.name.name == word.name) else {
                let message = format!("there is no parameter `{}`", word.name);
                let names = params.iter().map(|param| param.name.name.as_str());
                let error = Diagnostic::error(word.span, message).suggest(&word.name, names);
                return Err(self.report(error));
            };
            order.push(index);
        }
        let is_permutation = (0..params.len()).all(|index| order.contains(&index));
        if !order.is_empty() && (order.len() != params.len() || !is_permutation) {
            self.error(keyword, "`asm(…)` must name every parameter exactly once");
        }
        Ok(order)
    }

    fn result_order(&mut self) -> Parsed<Vec<usize>> {
        let mut order = Vec::new();
        while self.kind == Kind::Int {
            let span = self.span();
            let index = u8::try_from(self.integer()?);
            let index =
                index.map_err(|_| self.error(span, "a result's position lies in 0..255"))?;
            order.push(usize::from(index));
        }
        Ok(order)
    }

    fn asm_line(&mut self) -> Parsed<StrLit> {
        if self.kind != Kind::Str {
            return Err(self.expected("instructions in quotes"));
        }
        let value = literal::assembly(self.current_text());
        let span = self.bump();
        if value.trim().is_empty() {
            let help = "write `\"NOP\"` to do nothing";
            self.error_with_help(span, "this `asm` string has no instruction", help);
        }
        Ok(StrLit { value, span })
    }

    fn annotate(&mut self, function: &mut Function, annotation: Annotation, span: Span) {
        let is_asm = matches!(function.body, FunctionBody::Asm(_));
        let is_internal = function.receiver.is_none() && function.name.name == "onInternalMessage";
        let has_own_id = function.is_getter || is_entry_point(function);
        let place = match (&annotation, why_not_callable_from_outside(function)) {
            (Annotation::Inline(_), _) if is_asm => "an `asm` function, which is always inlined",
            (Annotation::ManualBounces, _) if !is_internal => "any but `onInternalMessage`",
            (Annotation::MethodId(_), _) if has_own_id => "a getter or an entry point",
            (Annotation::MethodId(_), Some(_)) => "a method, or a generic or `asm` function",
            _ => {
                let attributes = &mut function.attributes;
                return match annotation {
                    Annotation::Inline(mode) => attributes.inline = Some(mode),
                    Annotation::Pure => attributes.pure = true,
                    Annotation::Deprecated => attributes.deprecated = true,
                    Annotation::MethodId(id) => attributes.method_id = Some(id),
                    Annotation::ManualBounces => attributes.manual_bounces = true,
                    other => self.refuse_annotation(&other, span, "a function"),
                };
            }
        };
        self.refuse_annotation(&annotation, span, place);
    }

    fn check_shape(&mut self, function: &Function) {
        let (name, span) = (function.name.name, function.name.span);
        let in_func = FUNC_ENTRY_POINTS.iter().find(|(old, _)| name == *old);
        if let Some((_, ours)) = in_func.filter(|_| function.receiver.is_none()) {
            let message = format!("`{name}` is a reserved name from FunC");
            self.error_with_help(span, message, &format!("in Tolk it is `{ours}`"));
        }
        let role = match (is_entry_point(function), function.is_getter) {
            (false, false) => return,
            (false, true) => "getter",
            (true, _) => "entry point",
        };
        let mutates = function.params.iter().any(|param| param.mutate);
        let is_both = function.is_getter && is_entry_point(function);
        let fault = why_not_callable_from_outside(function)
            .or(mutates.then_some("have `mutate` parameters"))
            .or(is_both.then_some("be a getter"));
        if let Some(fault) = fault {
            self.error(span, format!("the {role} `{name}` cannot {fault}"));
        }
    }
}
