//! Collects function declarations, leaving out those that another one stands in for.

use super::signature::builtin_name;
use super::{DeclId, FunctionDecl, Item, Resolver, entry_point};
use crate::diagnostic::Diagnostic;
use crate::hir;
use crate::project::Module;
use crate::source::FileId;
use crate::syntax::ast;

/// The official standard library does not declare this function, so programs often do.
const UNDOCUMENTED_BUILTIN: &str = "slice.tryStripPrefix";

impl<'a> Resolver<'a> {
    pub(super) fn collect_function(&mut self, module: &Module, syntax: &'a ast::Function) {
        let name = syntax.name;
        let is_foreign = module.file != FileId::ENTRY && module.syntax.contract.is_some();
        if is_foreign && (syntax.is_getter || entry_point(syntax).is_some()) {
            self.foreign_getters
                .entry(name.name)
                .or_default()
                .push(name.span);
            return;
        }
        if matches!(syntax.body, ast::FunctionBody::Builtin) && !module.is_stdlib {
            if builtin_name(syntax) == UNDOCUMENTED_BUILTIN {
                return;
            }
            if !self.is_undeclared_builtin(syntax) {
                let message =
                    "this declaration has no effect: only the compiler adds `builtin` functions";
                self.diagnostics
                    .push(Diagnostic::warning(name.span, message));
                return;
            }
        }
        if (module.is_stdlib && self.is_redefined_builtin(syntax))
            || self.is_redefined_helper(module, syntax)
        {
            return;
        }
        let id = DeclId(self.functions.len());
        self.functions.push(FunctionDecl {
            syntax,
            receiver: None,
            receiver_params: Vec::new(),
        });
        match syntax.receiver {
            Some(_) => self.methods.entry(name.name).or_default().push(id),
            None => self.define(name, Item::Function(id)),
        }
    }

    /// Release 0.1.0 did not declare the undocumented function, so a program may have its own.
    fn is_redefined_builtin(&mut self, syntax: &ast::Function) -> bool {
        let is_namesake = |it: &ast::Function| {
            it.name.name == syntax.name.name && builtin_name(it) == UNDOCUMENTED_BUILTIN
        };
        if !matches!(syntax.body, ast::FunctionBody::Builtin) || !is_namesake(syntax) {
            return false;
        }
        let mut items = self.project.modules.iter().flat_map(|it| &it.syntax.items);
        let own = items.find_map(|item| match item {
            ast::Item::Function(it) if !matches!(it.body, ast::FunctionBody::Builtin) => {
                is_namesake(it).then_some(it.name.span)
            }
            _ => None,
        });
        if let Some(span) = own {
            let message = format!("`{UNDOCUMENTED_BUILTIN}` is built in, and cannot be declared");
            self.diagnostics.push(Diagnostic::unofficial(span, message));
        }
        own.is_some()
    }

    /// Whether the compiler has the function and no file has declared it yet.
    fn is_undeclared_builtin(&self, syntax: &ast::Function) -> bool {
        let name = builtin_name(syntax);
        hir::Builtin::from_name(&name).is_some()
            && !self
                .functions
                .iter()
                .any(|it| builtin_name(it.syntax) == name)
    }

    /// A program may have declared one of a generated function's two names for itself.
    fn is_redefined_helper(&self, module: &Module, syntax: &ast::Function) -> bool {
        if !module.is_generated || module.syntax.items.len() < 2 {
            return false;
        }
        let written = self.project.modules.iter().filter(|it| !it.is_generated);
        written.flat_map(|it| &it.syntax.items).any(|item| {
            matches!(item, ast::Item::Function(it) if it.receiver.is_none() && it.name.name == syntax.name.name)
        })
    }
}
