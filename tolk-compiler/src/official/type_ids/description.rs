//! The order in which the official compiler's description of a contract names types: those of the
//! `contract` directive, and then the signatures and variables of each function in the bytecode.

use super::Numbering;
use crate::hir::{Code, ExprKind, FuncId, Function, Node, StmtKind};
use crate::types::{Ty, TyKind};

impl Numbering<'_, '_> {
    pub(super) fn number_description(&mut self) {
        if let Some(contract) = &self.program.contract {
            let named = [
                contract.incoming_messages,
                contract.incoming_external,
                contract.outgoing_messages,
                contract.emitted_events,
                contract.thrown_errors,
                contract.storage,
                contract.storage_at_deployment,
                contract.force_abi_export,
            ];
            named
                .into_iter()
                .flatten()
                .for_each(|(ty, _)| self.describe(ty));
        }
        self.visited.clear();
        let is_used = self.used_functions();
        for (id, function) in self.program.all_functions() {
            if function.method_id.is_some() || (is_used[id.0 as usize] && !self.is_expanded(id)) {
                self.describe_function(id);
            }
        }
    }

    /// Whether a method reaches each function.
    fn used_functions(&self) -> Vec<bool> {
        let mut is_used = vec![false; self.program.functions.len()];
        let methods = self
            .program
            .all_functions()
            .filter(|(_, each)| each.method_id.is_some());
        let mut pending: Vec<FuncId> = methods.map(|(id, _)| id).collect();
        while let Some(id) = pending.pop() {
            let function = &self.program[id];
            let was_used = std::mem::replace(&mut is_used[id.0 as usize], true);
            if let Some(code) = function.code().filter(|_| !was_used) {
                pending.extend(self.bounce_handler(function.kind));
                named_functions(code, &mut pending);
            }
        }
        is_used
    }

    fn describe_function(&mut self, id: FuncId) {
        let function = &self.program[id];
        let Some(code) = function.code().filter(|_| self.visited.insert(id)) else {
            return;
        };
        self.describe_signature(function);
        if let Some(handler) = self.bounce_handler(function.kind) {
            self.describe_call(handler);
        }
        for stmt in &code.block {
            self.describe_node(code, Node::Stmt(stmt));
        }
    }

    fn describe_signature(&mut self, function: &Function) {
        self.describe(function.return_ty);
        function
            .params
            .iter()
            .for_each(|param| self.describe(param.ty));
    }

    fn describe_node(&mut self, code: &Code, node: Node) {
        for part in super::live::parts(code, node) {
            self.describe_node(code, part);
        }
        match node {
            Node::Stmt(stmt) => {
                if let StmtKind::Declare(local) = stmt.kind {
                    self.describe(code[local].ty);
                }
            }
            Node::Expr(id) => match code[id].kind {
                ExprKind::Declare(_) | ExprKind::Global(_) => self.describe(code[id].ty),
                ExprKind::Call { callee, .. } => self.describe_call(callee),
                _ => {}
            },
        }
    }

    fn describe_call(&mut self, id: FuncId) {
        let function = &self.program[id];
        if function.builtin().is_some() {
            self.describe_signature(function);
        } else if self.is_expanded(id) {
            self.describe_function(id);
        }
    }

    /// Names a type: first what it is made of, and each variant before it gets its id.
    pub(super) fn describe(&mut self, ty: Ty) {
        if !self.described.insert(ty) {
            return;
        }
        let types = self.types;
        match types.kind(ty) {
            TyKind::Function(..) => {}
            TyKind::Union(variants) => {
                for &variant in variants {
                    self.describe(variant);
                    self.tag(ty, variant);
                }
            }
            kind => {
                let inner = types.alias_target(ty).into_iter();
                let parts = kind.children().into_iter().chain(inner);
                parts.for_each(|part| self.describe(part));
                self.describe_fields(ty);
            }
        }
    }

    fn describe_fields(&mut self, ty: Ty) {
        let declared = self
            .types
            .as_struct(ty)
            .into_iter()
            .flat_map(|def| &def.fields);
        for (field, &field_ty) in declared.zip(self.types.fields(ty)) {
            self.describe(field_ty);
            if let Some((client_type, _)) = field.client_type {
                self.describe(client_type);
            }
        }
    }
}

fn named_functions(code: &Code, found: &mut Vec<FuncId>) {
    let mut pending: Vec<Node> = code.block.iter().map(Node::Stmt).collect();
    while let Some(node) = pending.pop() {
        pending.extend(super::live::parts(code, node));
        if let Node::Expr(id) = node
            && let ExprKind::Call {
                callee: function, ..
            }
            | ExprKind::Function(function)
            | ExprKind::Lambda { function, .. } = code[id].kind
        {
            found.push(function);
        }
    }
}
