//! The events of statements and expressions.

use super::{Event, Tracer, Unit, live};
use crate::hir::{
    Arm, Builtin, Code, Conversion, ExprId, ExprKind, FuncId, Function, Node, Pattern, StmtKind,
    TypeTest,
};
use crate::layout::UnionForm;
use crate::types::{Ty, TyKind};

impl Tracer<'_, '_> {
    pub(super) fn body(&mut self, id: FuncId) {
        let function = &self.program[id];
        let Some(code) = function.code() else {
            return;
        };
        self.function = id;
        self.signature(function);
        if let Some(handler) = self.program.bounce_handler(function) {
            self.call(handler);
        }
        for stmt in &code.block {
            self.node(code, Node::Stmt(stmt));
        }
    }

    fn signature(&mut self, function: &Function) {
        let params = function.params.iter().map(|param| param.ty);
        let types = [function.return_ty].into_iter().chain(params);
        self.events.extend(types.map(Event::Name));
    }

    fn call(&mut self, id: FuncId) {
        let function = &self.program[id];
        if leaves_no_trace(function) {
            return;
        }
        if let Some(builtin) = function.builtin() {
            self.signature(function);
            self.builtin(builtin, function);
        } else if self.expansion.is_part_of_caller(self.program, id) {
            self.events.push(Event::Expand(Unit::Body(id)));
        } else {
            self.events.push(Event::Refer(id));
        }
    }

    fn node(&mut self, code: &Code, node: Node) {
        let stmt = match node {
            Node::Stmt(stmt) => stmt,
            Node::Expr(id) => return self.expr(code, id),
        };
        self.lazy_reads_before(node);
        self.parts(code, node);
        match stmt.kind {
            StmtKind::Declare(local) => self.events.push(Event::Name(code[local].ty)),
            StmtKind::Try { .. } => self.events.push(Event::Try),
            _ => {}
        }
    }

    pub(super) fn parts(&mut self, code: &Code, node: Node) {
        for part in live::parts(code, node) {
            self.node(code, part);
        }
    }

    pub(super) fn expr(&mut self, code: &Code, id: ExprId) {
        self.lazy_reads_before(Node::Expr(id));
        match &code[id].kind {
            ExprKind::Tensor(items) | ExprKind::Shaped(items) => self.row(code, items),
            ExprKind::Struct(fields) => self.struct_literal(code, fields),
            ExprKind::Match { subject, arms } => {
                if !self.lazy_match(code, id, *subject, arms) {
                    self.match_expr(code, *subject, arms);
                }
            }
            ExprKind::Lazy(_) => self.open_lazily(code, id),
            ExprKind::Call { callee, .. } if self.program[*callee].ignores_arguments() => {}
            _ => {
                self.parts(code, Node::Expr(id));
                self.after_operands(code, id);
            }
        }
    }

    fn after_operands(&mut self, code: &Code, id: ExprId) {
        let ty = code[id].ty;
        match code[id].kind {
            ExprKind::Convert { value, .. } => self.conversion(code[value].ty, ty),
            ExprKind::Assign { target, value } => {
                self.conversion(code[value].ty, code[target].ty);
                self.write(code, target);
            }
            ExprKind::CompoundAssign { target, .. } => self.write(code, target),
            ExprKind::Coalesce { present, .. } => self.conversion(present, ty),
            ExprKind::Is {
                value,
                test: TypeTest::Variant(variant),
            } => self.tag(code[value].ty, variant),
            ExprKind::Call {
                callee, ref args, ..
            } => {
                if !self.lazy_call(id, callee) {
                    self.call(callee);
                }
                let passed = self.program[callee].params.iter().zip(args);
                for (_, &arg) in passed.filter(|(param, _)| param.is_mutate) {
                    self.write(code, arg);
                }
            }
            ExprKind::Function(function) | ExprKind::Lambda { function, .. } => {
                self.events.push(Event::Refer(function));
            }
            ExprKind::Declare(_) => self.events.push(Event::Name(ty)),
            ExprKind::Global(global) => self.events.push(Event::Global(global)),
            _ => {}
        }
    }

    /// A global's type is described where the global is written, and not where it is read.
    fn write(&mut self, code: &Code, target: ExprId) {
        match &code[target].kind {
            ExprKind::Global(_) => self.events.push(Event::Name(code[target].ty)),
            ExprKind::Field { object: whole, .. } | ExprKind::Convert { value: whole, .. } => {
                self.write(code, *whole);
            }
            ExprKind::Tensor(items) | ExprKind::Shaped(items) => {
                items.iter().for_each(|&item| self.write(code, item));
            }
            _ => {}
        }
    }

    /// All items are evaluated before any is converted.
    fn row(&mut self, code: &Code, items: &[ExprId]) {
        let unconverted = |item: ExprId| match code[item].kind {
            ExprKind::Convert {
                value,
                how: Conversion::Implicit,
            } => value,
            _ => item,
        };
        for &item in items {
            self.expr(code, unconverted(item));
        }
        for &item in items {
            self.conversion(code[unconverted(item)].ty, code[item].ty);
        }
    }

    /// Fields are evaluated in the order of their declaration, if no one can tell.
    fn struct_literal(&mut self, code: &Code, fields: &[(usize, ExprId)]) {
        let has_effect = |node| match node {
            Node::Expr(id) => match code[id].kind {
                ExprKind::Call { callee, .. } => {
                    let callee = &self.program[callee];
                    !callee.is_pure || callee.params.iter().any(|param| param.is_mutate)
                }
                ExprKind::Assign { .. }
                | ExprKind::CompoundAssign { .. }
                | ExprKind::CallValue { .. }
                | ExprKind::Match { .. } => true,
                _ => false,
            },
            Node::Stmt(_) => true,
        };
        let mut fields = fields.to_vec();
        let values = fields.iter().map(|&(_, value)| Node::Expr(value)).collect();
        if !fields.is_sorted() && !code.nodes_under(values).any(has_effect) {
            fields.sort_unstable();
        }
        for (_, value) in fields {
            self.expr(code, value);
        }
    }

    /// The last arm needs no test.
    fn match_expr(&mut self, code: &Code, subject: ExprId, arms: &[Arm]) {
        self.expr(code, subject);
        for (index, arm) in arms.iter().enumerate() {
            match arm.pattern {
                Pattern::Type(variant) if index + 1 < arms.len() => {
                    self.tag(code[subject].ty, variant);
                }
                _ => {}
            }
            self.expr(code, arm.body);
        }
    }

    fn conversion(&mut self, from: Ty, to: Ty) {
        let types = self.types;
        if types.same_at_runtime(from, to) {
            return;
        }
        match (types.shape(from), types.shape(to)) {
            (TyKind::Union(_), _) => {
                if let Some(UnionForm::Bare(inner)) = self.stack.union_form(from) {
                    self.tag(to, inner);
                }
            }
            (TyKind::Never | TyKind::Unknown, _) => {}
            (_, TyKind::Union(_)) => {
                if let Some(variant) = types.variant_for(to, from) {
                    self.conversion(from, variant);
                    self.tag(to, variant);
                }
            }
            (TyKind::Array(from), TyKind::Array(to)) => self.conversion(*from, *to),
            (TyKind::Tensor(from) | TyKind::Shaped(from), _) => {
                for (&from, &to) in from.iter().zip(types.components(to)) {
                    self.conversion(from, to);
                }
            }
            _ => {}
        }
    }
}

/// The library functions that are bare instructions in the official compiler, like an `asm`
/// function, so that it does not describe their signatures.
fn leaves_no_trace(function: &Function) -> bool {
    use Builtin as B;
    let name = &function.header.name;
    match function.builtin() {
        Some(builtin) => matches!(
            builtin,
            B::ToTuple | B::FromTuple | B::StackSize | B::DebugPrint
        ),
        None if !function.header.in_stdlib => false,
        None => {
            name.starts_with("array<")
                || name.starts_with("createMapFromLowLevelDict<")
                || name.ends_with(".toLowLevelDict")
                || name.ends_with(".stackMoveToTop")
        }
    }
}
