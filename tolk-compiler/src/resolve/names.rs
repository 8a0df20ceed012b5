//! Reports names that mean nothing, and looks for them in generic code that is never instantiated.

use rustc_hash::FxHashMap;

use super::{Bindings, Item, Resolver, with_module_hint};
use crate::diagnostic::Diagnostic;
use crate::source::Symbol;
use crate::syntax::ast::{self, ArmBody, ArmPattern, ExprKind, Ident, PatternKind, StmtKind};

impl Resolver<'_> {
    /// The error for a name that is neither one of `locals` nor a declaration.
    pub(crate) fn unknown_name<'n>(
        &self,
        name: Ident,
        locals: impl Iterator<Item = &'n str>,
    ) -> Diagnostic {
        if name.name == "self" {
            return Diagnostic::error(name.span, "there is no `self` here")
                .note("only a method whose first parameter is `self` has one");
        }
        let error = Diagnostic::error(name.span, format!("cannot find `{}`", name.name));
        if !self.budget.may_suggest() {
            return error;
        }
        let mut known: Vec<&str> = self.names(name.span, |_| true);
        known.extend(locals);
        with_module_hint(
            error.suggest(&name.name, known),
            &name.name,
            &["fun ", "const ", "struct ", "enum "],
        )
    }

    /// Checks that each name in a function is declared, which needs no type arguments.
    pub(crate) fn check_names(&mut self, function: &ast::Function, scope: &Bindings) {
        let mut walk = NameCheck::new(self, scope);
        walk.exprs(function.params.iter().flat_map(|param| &param.default));
        if let ast::FunctionBody::Block(body) = &function.body {
            walk.function(&function.params, body);
        }
    }

    /// The same for the defaults of the fields of generic structs.
    pub(crate) fn check_names_in_defaults(&mut self) {
        for id in self.types.struct_ids() {
            let (syntax, params) = (self.structs[&id], self.types.struct_def(id).params.clone());
            if !params.is_empty() {
                let scope = self.opaque(&params);
                NameCheck::new(self, &scope).exprs(syntax.fields.iter().flat_map(|it| &it.default));
            }
        }
    }
}

struct NameCheck<'r, 'a> {
    resolver: &'r mut Resolver<'a>,
    scope: &'r Bindings,
    /// How many locals of each name are in scope.
    locals: FxHashMap<Symbol, usize>,
    order: Vec<Symbol>,
}

impl<'r, 'a> NameCheck<'r, 'a> {
    fn new(resolver: &'r mut Resolver<'a>, scope: &'r Bindings) -> Self {
        NameCheck {
            resolver,
            scope,
            locals: FxHashMap::default(),
            order: Vec::new(),
        }
    }

    fn declare(&mut self, name: Ident) {
        *self.locals.entry(name.name).or_default() += 1;
        self.order.push(name.name);
    }

    fn scoped(&mut self, inside: impl FnOnce(&mut Self)) {
        let outer = self.order.len();
        inside(self);
        for name in self.order.drain(outer..) {
            self.locals.entry(name).and_modify(|count| *count -= 1);
        }
    }

    fn function(&mut self, params: &[ast::Param], body: &ast::Block) {
        self.scoped(|this| {
            params.iter().for_each(|param| this.declare(param.name));
            this.block(body);
        });
    }

    fn block(&mut self, block: &ast::Block) {
        self.scoped(|this| block.stmts.iter().for_each(|stmt| this.statement(stmt)));
    }

    fn statement(&mut self, stmt: &ast::Stmt) {
        match &stmt.kind {
            StmtKind::Expr(value) => self.expr(value),
            StmtKind::Var(decl) => self.variables(decl),
            StmtKind::Block(block) => self.block(block),
            StmtKind::Return(value) => self.exprs(value),
            StmtKind::If {
                branches,
                otherwise,
            } => {
                for branch in branches {
                    self.expr(&branch.condition);
                    self.block(&branch.body);
                }
                otherwise.iter().for_each(|block| self.block(block));
            }
            StmtKind::While {
                condition: value,
                body,
            }
            | StmtKind::DoWhile {
                body,
                condition: value,
            }
            | StmtKind::Repeat { count: value, body } => {
                self.expr(value);
                self.block(body);
            }
            StmtKind::Throw { code, argument } => self.exprs([code].into_iter().chain(argument)),
            StmtKind::Assert { condition, code } => self.exprs([condition, code]),
            StmtKind::Try {
                body,
                code,
                argument,
                handler,
            } => {
                self.block(body);
                self.scoped(|this| {
                    code.iter()
                        .chain(argument)
                        .for_each(|&name| this.declare(name));
                    this.block(handler);
                });
            }
        }
    }

    fn variables(&mut self, decl: &ast::VarDecl) {
        self.exprs(&decl.value);
        let mut pending = vec![&decl.pattern];
        while let Some(pattern) = pending.pop() {
            match &pattern.kind {
                PatternKind::Tensor(items) | PatternKind::Shaped(items) => pending.extend(items),
                PatternKind::Binding { name, ty } => {
                    self.types(ty);
                    name.iter().for_each(|&name| self.declare(name));
                }
            }
        }
    }

    /// A generic type may stand without its arguments in some places, so a lone name only has to
    /// exist.
    fn types<'t>(&mut self, types: impl IntoIterator<Item = &'t ast::Type>) {
        for ty in types {
            match &ty.kind {
                ast::TypeKind::Named { name, args }
                    if args.is_empty() && self.is_declared(*name) => {}
                _ => _ = self.resolver.resolve(ty, self.scope),
            }
        }
    }

    fn is_declared(&self, name: Ident) -> bool {
        self.resolver.names_a_type(name, self.scope)
            || matches!(self.resolver.peek(name), Some(Item::Constant(_)))
    }

    fn exprs<'e>(&mut self, exprs: impl IntoIterator<Item = &'e ast::Expr>) {
        exprs.into_iter().for_each(|expr| self.expr(expr));
    }

    fn expr(&mut self, expr: &ast::Expr) {
        match &expr.kind {
            ExprKind::Int(_) | ExprKind::Str(_) | ExprKind::Bool(_) => {}
            ExprKind::Null | ExprKind::Underscore => {}
            ExprKind::Name { name, type_args } => {
                self.name(*name);
                self.types(type_args);
            }
            ExprKind::Dot {
                object, type_args, ..
            } => {
                self.expr(object);
                self.types(type_args);
            }
            ExprKind::Call { callee, args } => {
                self.exprs(
                    [&**callee]
                        .into_iter()
                        .chain(args.iter().map(|arg| &arg.value)),
                );
            }
            ExprKind::Tensor(items) => self.exprs(items),
            ExprKind::Brackets { ty, items } => {
                self.types(ty);
                self.exprs(items);
            }
            ExprKind::Object { ty, fields } => {
                self.types(ty);
                self.exprs(fields.iter().map(|field| &field.value));
            }
            ExprKind::Unary { operand, .. }
            | ExprKind::NotNull(operand)
            | ExprKind::Lazy(operand) => {
                self.expr(operand);
            }
            ExprKind::Binary { left, right, .. }
            | ExprKind::Assign {
                target: left,
                value: right,
                ..
            }
            | ExprKind::Coalesce {
                value: left,
                fallback: right,
            } => self.exprs([&**left, right]),
            ExprKind::Ternary {
                condition,
                then,
                otherwise,
            } => self.exprs([&**condition, then, otherwise]),
            ExprKind::As { value, ty } | ExprKind::Is { value, ty, .. } => {
                self.expr(value);
                self.types([ty]);
            }
            ExprKind::Match(matching) => self.scoped(|this| this.matching(matching)),
            ExprKind::Lambda(lambda) => {
                self.types(
                    lambda
                        .params
                        .iter()
                        .flat_map(|param| &param.ty)
                        .chain(&lambda.result),
                );
                self.function(&lambda.params, &lambda.body);
            }
        }
    }

    fn matching(&mut self, matching: &ast::Match) {
        match &matching.subject {
            ast::MatchSubject::Expr(subject) => self.expr(subject),
            ast::MatchSubject::Var(decl) => self.variables(decl),
        }
        for arm in &matching.arms {
            match &arm.pattern {
                ArmPattern::Type(ty) => self.types([ty]),
                ArmPattern::Value(value) => self.expr(value),
                ArmPattern::Else => {}
            }
            match &arm.body {
                ArmBody::Expr(body) => self.expr(body),
                ArmBody::Block(body) => self.block(body),
            }
        }
    }

    fn name(&mut self, name: Ident) {
        let is_known = self.locals.get(&name.name).is_some_and(|&count| count > 0)
            || self.resolver.names_a_type(name, self.scope)
            || self.resolver.lookup(name).is_some()
            // The compiler's own functions: `__expect_type` and operators such as `_+_`.
            || name.name.starts_with('_')
            || name.name.ends_with('_');
        if !is_known {
            let error = self
                .resolver
                .unknown_name(name, self.order.iter().map(|it| it.as_str()));
            self.resolver.diagnostics.push(error);
        }
    }
}
