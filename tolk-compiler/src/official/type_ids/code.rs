//! The order in which the official compiler's code needs type ids: to make a variant or test for it.
//!
//! It goes through all functions in source order, used or not, and through an expanded one at its
//! first call instead.

use super::Numbering;
use super::serializers::Pass;
use crate::hir::{
    Arm, Block, Code, Conversion, ExprId, ExprKind, FuncId, FunctionKind, Node, Pattern, TypeTest,
};
use crate::layout::UnionForm;
use crate::types::{Ty, TyKind};

impl Numbering<'_, '_> {
    pub(super) fn number_code(&mut self) {
        for (id, function) in self.program.all_functions() {
            if !self.is_expanded(id) || function.method_id.is_some() {
                self.body(id);
            }
        }
    }

    pub(super) fn body(&mut self, id: FuncId) {
        let function = &self.program[id];
        let Some(code) = function.code().filter(|_| self.visited.insert(id)) else {
            return;
        };
        if let Some(handler) = self.bounce_handler(function.kind) {
            self.expanded_body(handler);
        }
        self.block(code, &code.block);
    }

    /// The `onBouncedMessage` that a function of this kind starts by calling.
    pub(super) fn bounce_handler(&self, kind: FunctionKind) -> Option<FuncId> {
        if kind != FunctionKind::OnInternalMessage {
            return None;
        }
        let mut functions = self.program.all_functions();
        let handler = functions.find(|(_, each)| each.kind == FunctionKind::OnBouncedMessage);
        handler.map(|(id, _)| id)
    }

    fn expanded_body(&mut self, id: FuncId) {
        if self.is_expanded(id) {
            self.body(id);
        }
    }

    fn block(&mut self, code: &Code, block: &Block) {
        for stmt in block {
            self.node(code, Node::Stmt(stmt));
        }
    }

    fn node(&mut self, code: &Code, node: Node) {
        match node {
            Node::Expr(id) => self.expr(code, id),
            Node::Stmt(_) => self.parts(code, node),
        }
    }

    fn parts(&mut self, code: &Code, node: Node) {
        for part in super::live::parts(code, node) {
            self.node(code, part);
        }
    }

    fn expr(&mut self, code: &Code, id: ExprId) {
        let ty = code[id].ty;
        match &code[id].kind {
            ExprKind::Tensor(items) | ExprKind::Shaped(items) => self.row(code, items),
            ExprKind::Struct(fields) => self.struct_literal(code, fields),
            ExprKind::Match { subject, arms } => self.match_expr(code, *subject, arms),
            // The fields are read where they are used.
            ExprKind::Lazy(call) => self.parts(code, Node::Expr(*call)),
            _ if is_lazy_local(code, id) => self.serializer(Pass::Unpack, ty),
            ExprKind::Field { object, .. } if is_lazy_local(code, *object) => {
                self.serializer(Pass::Unpack, ty);
            }
            kind => {
                self.parts(code, Node::Expr(id));
                self.after_operands(code, kind, ty);
            }
        }
    }

    fn after_operands(&mut self, code: &Code, kind: &ExprKind, ty: Ty) {
        match *kind {
            ExprKind::Convert { value, .. } => self.conversion(code[value].ty, ty),
            ExprKind::Assign { target, value } => self.conversion(code[value].ty, code[target].ty),
            ExprKind::Coalesce { present, .. } => self.conversion(present, ty),
            ExprKind::Is {
                value,
                test: TypeTest::Variant(variant),
            } => {
                self.tag(code[value].ty, variant);
            }
            ExprKind::Call { callee, .. } => match self.program[callee].builtin() {
                Some(builtin) => self.builtin(builtin, &self.program[callee]),
                None => self.expanded_body(callee),
            },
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
                ExprKind::Call { callee, .. } => !self.program[callee].is_pure,
                ExprKind::Assign { .. } | ExprKind::CompoundAssign { .. } => true,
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

    /// The last arm needs no test, and a lazy subject is told by its prefix.
    fn match_expr(&mut self, code: &Code, subject: ExprId, arms: &[Arm]) {
        let by_type = matches!(
            arms.first(),
            Some(Arm {
                pattern: Pattern::Type(_),
                ..
            })
        );
        let is_lazy = by_type && is_lazy_subject(code, subject);
        if !is_lazy {
            self.expr(code, subject);
        }
        for (index, arm) in arms.iter().enumerate() {
            match arm.pattern {
                Pattern::Type(variant) if !is_lazy && index + 1 < arms.len() => {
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

fn is_lazy_local(code: &Code, id: ExprId) -> bool {
    match code[id].kind {
        ExprKind::Local(local) => code[local].is_lazy,
        ExprKind::Convert {
            value,
            how: Conversion::SmartCast,
        } => is_lazy_local(code, value),
        _ => false,
    }
}

fn is_lazy_subject(code: &Code, id: ExprId) -> bool {
    match code[id].kind {
        ExprKind::Field { object, .. } => is_lazy_local(code, object),
        ExprKind::Assign { value, .. } => matches!(code[value].kind, ExprKind::Lazy(_)),
        _ => is_lazy_local(code, id),
    }
}
