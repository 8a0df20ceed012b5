//! Resolves the types written in structs, aliases, enums and globals.

use super::{Item, Progress, Resolver};
use crate::diagnostic::Diagnostic;
use crate::nesting::nested;
use crate::syntax::ast::{self, Ident};
use crate::types::{AliasId, EnumId, EnumMember, FieldDef, StructId, Ty, TyKind, TypeParam};

impl Resolver<'_> {
    pub(super) fn resolve_declarations(&mut self) {
        for id in self.types.alias_ids() {
            // The bindings have every alias, even one that nothing mentions.
            if self.prepare_alias(id) && self.types.alias_def(id).params.is_empty() {
                self.types.intern(TyKind::Alias(id, Vec::new()));
            }
        }
        for id in self.types.struct_ids() {
            self.resolve_fields(id);
        }
        for id in self.types.enum_ids() {
            self.resolve_enum(id);
        }
        for index in 0..self.globals.len() {
            self.globals[index].ty = self.resolve(&self.global_syntax[index].ty, &[]);
        }
        self.start_tracking_usage();
    }

    /// Runs `resolve` for an item unless it has run. False if the item is needed to resolve itself.
    fn once(&mut self, item: Item, name: Ident, resolve: impl FnOnce(&mut Self)) -> bool {
        let outcome = match self.progress.get(&item).copied().unwrap_or_default() {
            Progress::Done => return true,
            Progress::Started => {
                let message = format!("type `{}` is defined in terms of itself", name.name);
                Err(Diagnostic::error(name.span, message))
            }
            Progress::NotStarted => {
                self.progress.insert(item, Progress::Started);
                let outcome = nested(self, |this| &mut this.depth, name.span, resolve);
                self.progress.insert(item, Progress::Done);
                outcome
            }
        };
        outcome
            .map_err(|error| self.diagnostics.push(error))
            .is_ok()
    }

    /// Resolves an alias's parameters and target, so that it can be instantiated.
    pub(super) fn prepare_alias(&mut self, id: AliasId) -> bool {
        let syntax = self.aliases[&id];
        self.once(Item::Alias(id), syntax.name, |this| {
            let params = this.type_params(&syntax.type_params, &[]);
            let scope = this.opaque(&params);
            let target = this.resolve(&syntax.ty, &scope);
            let def = this.types.alias_def_mut(id);
            (def.params, def.target) = (params, target);
        })
    }

    /// Resolves a struct's parameters, so that it can be instantiated.
    pub(super) fn prepare_struct(&mut self, id: StructId) -> bool {
        let syntax = self.structs[&id];
        self.once(Item::Struct(id), syntax.name, |this| {
            this.types.struct_def_mut(id).params = this.type_params(&syntax.type_params, &[]);
        })
    }

    /// The parameters of a declaration, after those that its receiver brought.
    pub(super) fn type_params(
        &mut self,
        list: &[ast::TypeParam],
        outer: &[String],
    ) -> Vec<TypeParam> {
        let inherited = outer.iter().map(|name| TypeParam {
            name: name.clone(),
            default: None,
        });
        let mut params: Vec<TypeParam> = inherited.collect();
        for ast::TypeParam { name, default } in list {
            if params.iter().any(|param| name.name == param.name.as_str()) {
                let message = format!("type parameter `{}` is declared twice", name.name);
                self.diagnostics.error(name.span, message);
            }
            let default = default.as_ref().map(|default| self.resolve(default, &[]));
            params.push(TypeParam {
                name: name.name.to_string(),
                default,
            });
        }
        params
    }

    /// A scope in which each parameter stands for itself.
    pub(crate) fn opaque(&mut self, params: &[TypeParam]) -> Vec<(String, Ty)> {
        let names = params.iter().map(|param| &param.name);
        names
            .map(|name| (name.clone(), self.types.intern(TyKind::Param(name.clone()))))
            .collect()
    }

    fn resolve_fields(&mut self, id: StructId) {
        self.prepare_struct(id);
        let params = self.types.struct_def(id).params.clone();
        let scope = self.opaque(&params);
        let syntax = self.structs[&id];
        let fields = syntax
            .fields
            .iter()
            .map(|field| self.resolve_field(field, &scope))
            .collect();
        self.types.struct_def_mut(id).fields = fields;
        if params.is_empty() {
            let ty = self.types.intern(TyKind::Struct(id, Vec::new()));
            self.note_usage(ty, syntax.name.span);
        }
    }

    fn resolve_field(&mut self, field: &ast::Field, scope: &super::Bindings) -> FieldDef {
        let ty = self.resolve(&field.ty, scope);
        let client_type = field
            .client_type
            .as_ref()
            .map(|it| (self.resolve(it, scope), it.span));
        if let Some((client, span)) = client_type
            && (self.types.is_generic(ty) || self.types.is_generic(client))
        {
            let message = "`@abi.clientType` cannot stand on a field that has a type parameter";
            self.diagnostics.error(span, message);
        }
        FieldDef {
            name: field.name.name.to_string(),
            span: field.name.span,
            doc: field.doc.join("\n"),
            ty,
            is_private: field.private,
            is_readonly: field.readonly,
            has_default: field.default.is_some(),
            client_type,
        }
    }

    /// The members' values are left to the checker.
    fn resolve_enum(&mut self, id: EnumId) {
        let syntax = self.enums[&id];
        let serialized_as = syntax
            .repr
            .as_ref()
            .map(|repr| self.enum_representation(repr));
        let members = syntax.members.iter().map(|member| EnumMember {
            name: member.name.name.to_string(),
            span: member.name.span,
            doc: member.doc.join("\n"),
            value: 0.into(),
        });
        let names = syntax.members.iter().map(|member| (id, member.name.name));
        self.members.extend(names.zip(0..));
        let def = self.types.enum_def_mut(id);
        (def.serialized_as, def.members) = (serialized_as, members.collect());
        self.types.intern(TyKind::Enum(id));
    }

    fn enum_representation(&mut self, repr: &ast::Type) -> Ty {
        let ty = self.resolve(repr, &[]);
        let has_width = matches!(
            self.types.kind(ty),
            TyKind::IntN { .. } | TyKind::VarInt { .. } | TyKind::Coins
        );
        if has_width || self.types.has_error(ty) {
            return ty;
        }
        let message = format!("an enum cannot be stored as `{}`", self.types.show(ty));
        let help = "name a built-in integer type with a width, such as `int8` or `uint32`";
        self.diagnostics
            .push(Diagnostic::error(repr.span, message).help(help));
        Ty::ERROR
    }
}
