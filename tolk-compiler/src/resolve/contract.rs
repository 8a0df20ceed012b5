//! The `contract` directive: its types, and the rule that entry points stay in its file.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Resolver, entry_point};
use crate::diagnostic::Diagnostic;
use crate::hir;
use crate::project::Module;
use crate::source::{FileId, Span};
use crate::syntax::ast;
use crate::types::{Ty, TyKind};

impl Resolver<'_> {
    /// No plain file that a contract imports, at any remove, may add entry points to it.
    pub(super) fn check_entry_point_files(&mut self) {
        let modules = &self.project.modules;
        let by_file: FxHashMap<FileId, &Module> = modules.iter().map(|it| (it.file, it)).collect();
        let mut seen = FxHashSet::default();
        for root in modules {
            let Some(contract) = &root.syntax.contract else {
                continue;
            };
            let mut pending = root.imports.clone();
            while let Some(file) = pending.pop() {
                let Some(module) = by_file.get(&file) else {
                    continue;
                };
                if file != FileId::ENTRY && module.syntax.contract.is_none() && seen.insert(file) {
                    self.refuse_entry_points(module, contract.name);
                    pending.extend(&module.imports);
                }
            }
        }
    }

    fn refuse_entry_points(&mut self, module: &Module, contract: ast::Ident) {
        for item in &module.syntax.items {
            let ast::Item::Function(function) = item else {
                continue;
            };
            if function.is_getter || entry_point(function).is_some() {
                let message = format!(
                    "`{}` must be in the file that declares `contract {}`",
                    function.name.name, contract.name
                );
                let error = Diagnostic::error(function.name.span, message)
                    .label(contract.span, "this contract imports it")
                    .note("a contract keeps all its getters and entry points in one file");
                self.diagnostics.push(error);
            }
        }
    }

    /// The directive that `pick` takes from the entry file.
    pub(crate) fn contract(
        &mut self,
        pick: fn(&ast::File) -> Option<&ast::Contract>,
    ) -> Option<hir::Contract> {
        let entry = self
            .project
            .modules
            .iter()
            .find(|module| module.file == FileId::ENTRY)?;
        let syntax = pick(&entry.syntax)?;
        let header = self.header(syntax.name, &syntax.doc);
        let text = |text: &Option<ast::StrLit>| text.as_ref().map(|text| text.value.clone());
        let mut ty =
            |ty: &Option<ast::Type>| ty.as_ref().map(|ty| (self.resolve(ty, &[]), ty.span));
        let contract = hir::Contract {
            header,
            author: text(&syntax.author),
            version: text(&syntax.version),
            description: text(&syntax.description),
            storage: ty(&syntax.storage),
            storage_at_deployment: ty(&syntax.storage_at_deployment),
            incoming_messages: ty(&syntax.incoming_messages),
            incoming_external: ty(&syntax.incoming_external),
            outgoing_messages: ty(&syntax.outgoing_messages),
            emitted_events: ty(&syntax.emitted_events),
            thrown_errors: ty(&syntax.thrown_errors),
            force_abi_export: ty(&syntax.force_abi_export),
        };
        if let Some((ty, span)) = contract.thrown_errors {
            self.check_thrown_errors(ty, span);
        }
        Some(contract)
    }

    fn check_thrown_errors(&mut self, ty: Ty, span: Span) {
        for &ty in self.types.listed(&ty) {
            if !matches!(self.types.shape(ty), TyKind::Enum(_) | TyKind::Error) {
                let shown = self.types.show(ty);
                let message = format!("`thrownErrors` takes enums, and `{shown}` is not one");
                self.diagnostics.error(span, message);
            }
        }
    }
}
