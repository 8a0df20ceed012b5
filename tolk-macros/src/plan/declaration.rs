//! Names each declared type, and then gives every item its body.

use std::collections::HashMap;

use tolk_compiler::interface::{
    self, Declaration, DeclarationId, DeclarationKind, Named, TypeId, TypeKind,
};

use super::mapping::{MAX_TUPLE, Place};
use super::names::{Scope, legal, snake_case, type_name, upper_camel_case};
use super::{Body, Field, Item, ItemId, Member, Planner};

/// The standard library's types that `tolk_runtime::stdlib` defines.
const RUNTIME_TYPES: &[&str] = &[
    "AddressShardingOptions",
    "AutoDeployAddress",
    "BounceMode",
    "ContractState",
    "ExoticCellType",
    "OutMessage",
    "RichBounceBody",
    "RichBounceComputePhaseInfo",
    "RichBounceOriginalMsgInfo",
    "StateInit",
];

impl<'a> Planner<'a> {
    /// The user's names are taken first, so that no invented name displaces one.
    pub(super) fn declare_all(&mut self) {
        let mut declarations: Vec<_> = self.interface.all_declarations().collect();
        declarations.sort_by_key(|(_, it)| (it.in_stdlib, it.header.span));
        let mut files = HashMap::new();
        for (id, declaration) in declarations {
            if self.needs_item(declaration) {
                let span = declaration.header.span;
                let file = files
                    .entry(span.file())
                    .or_insert_with(|| self.file_of(span));
                self.declare(id, declaration, file.clone());
            }
        }
    }

    /// The standard library's aliases are seen through, and the runtime has the fixed-point types.
    fn needs_item(&self, declaration: &Declaration) -> bool {
        let named = self.interface.named(declaration.ty);
        let is_alias = matches!(declaration.kind, DeclarationKind::Alias(_));
        !(declaration.in_stdlib && is_alias) && named.and_then(|it| self.fixed_point(it)).is_none()
    }

    fn declare(&mut self, id: DeclarationId, declaration: &'a Declaration, file: String) {
        let header = &declaration.header;
        let in_runtime = declaration.in_stdlib && RUNTIME_TYPES.contains(&header.name.as_str());
        let name = match in_runtime {
            true => header.name.clone(),
            false => self
                .scope
                .claim(self.declared_name(declaration), header, &mut self.clashes),
        };
        let is_struct = matches!(declaration.kind, DeclarationKind::Struct { .. });
        let item = Item {
            label: header.name.clone(),
            doc: match header.doc.as_str() {
                "" => format!("The Tolk type `{}`.", header.name),
                doc => doc.to_owned(),
            },
            file: Some(file),
            in_runtime,
            params: self.generics.rust_params(id),
            phantoms: if is_struct {
                self.generics.phantom_params(id)
            } else {
                Vec::new()
            },
            ..self.blank_item(name, declaration.ty)
        };
        let item = self.add_undefined(item, declaration.ty);
        self.declared.insert(id, item);
        self.note_union_alias(id, declaration);
    }

    fn declared_name(&self, declaration: &Declaration) -> String {
        let name = &declaration.header.name;
        let is_newtype = matches!(declaration.kind, DeclarationKind::Alias(_))
            && self.has_custom_serializer(declaration.ty);
        // A tuple struct is also a value, which no variable of its name could shadow.
        match is_newtype && !name.starts_with(char::is_uppercase) {
            true => upper_camel_case(name),
            false => type_name(name),
        }
    }

    fn has_custom_serializer(&self, ty: TypeId) -> bool {
        self.interface
            .named(ty)
            .is_some_and(Named::has_custom_serializer)
    }

    fn note_union_alias(&mut self, id: DeclarationId, declaration: &Declaration) {
        if let DeclarationKind::Alias(target) = declaration.kind
            && let union @ TypeKind::Union(_) = &self.interface[target].kind
            && declaration.params.is_empty()
            && !self.has_custom_serializer(declaration.ty)
        {
            self.union_aliases
                .entry(union.children())
                .or_default()
                .push(id);
        }
    }

    /// Defines the items in the order in which they were named; doing so may name more.
    pub(super) fn define_pending(&mut self) {
        while !self.undefined.is_empty() {
            for (id, ty) in std::mem::take(&mut self.undefined) {
                self.items[id.0].body = self.body(id, ty);
            }
        }
    }

    fn body(&mut self, id: ItemId, ty: TypeId) -> Body<'a> {
        let item = &self.items[id.0];
        let place = Place::in_item(item, "Value", format!("`{}`", item.label));
        match &self.interface[ty].kind {
            TypeKind::Named(named) => self.declared_body(id, ty, named, &place),
            TypeKind::Union(union) => {
                let present = self.interface.present_variants(union);
                Body::Union(self.union_variants(&present, &place))
            }
            tuple => Body::Tuple(self.rust_types(&tuple.children(), &place)),
        }
    }

    fn declared_body(&mut self, id: ItemId, ty: TypeId, named: &Named, place: &Place) -> Body<'a> {
        let declaration = &self.interface[named.declaration];
        let parts = match ty == declaration.ty {
            true => declaration.parts(),
            false => named.parts.clone(),
        };
        match &declaration.kind {
            DeclarationKind::Struct { prefix, fields } => Body::Struct {
                prefix: prefix.as_ref(),
                fields: self.fields(id, fields, &parts),
            },
            DeclarationKind::Enum { encoding, members } => Body::Enum {
                stored: self.rust_type(*encoding, place),
                members: self.members(members),
            },
            DeclarationKind::Alias(_) => self.alias(parts[0], named.has_custom_serializer(), place),
        }
    }

    /// An alias of a union is that union's enum, and one of a long tensor is its tuple struct.
    fn alias(&mut self, target: TypeId, is_custom: bool, place: &Place) -> Body<'a> {
        let kind = &self.interface[target].kind;
        match kind {
            TypeKind::Union(union) if self.interface.present_variants(union) == kind.children() => {
                Body::Union(self.union_variants(&kind.children(), place))
            }
            TypeKind::Tensor(items) if items.len() > MAX_TUPLE && !is_custom => {
                Body::Tuple(self.rust_types(items, place))
            }
            _ if is_custom => Body::Newtype(self.rust_type(target, place)),
            _ => Body::Alias(self.rust_type(target, place)),
        }
    }

    fn fields(
        &mut self,
        owner: ItemId,
        fields: &'a [interface::Field],
        types: &[TypeId],
    ) -> Vec<Field<'a>> {
        let mut scope = Scope::default();
        let planned = fields.iter().zip(types).map(|(field, &ty)| {
            let (owner, header) = (&self.items[owner.0], &field.header);
            let description = format!("`{}.{}`", owner.label, header.name);
            let place = Place::in_item(owner, &header.name, description);
            // A specialized struct has no parameters for a generic client type to mention.
            let is_usable =
                |&it: &TypeId| !self.interface[it].is_generic || !owner.params.is_empty();
            let client = field.client_type.filter(is_usable);
            Field {
                name: scope.claim(snake_case(&header.name), header, &mut self.clashes),
                label: &header.name,
                doc: &header.doc,
                ty: self.rust_type(client.unwrap_or(ty), &place),
                real_type: client.map(|_| self.rust_type(ty, &place)),
                default: field.default.as_ref(),
            }
        });
        planned.collect()
    }

    fn members(&mut self, members: &'a [interface::Member]) -> Vec<Member<'a>> {
        let mut scope = Scope::default();
        let planned = members.iter().map(|member| Member {
            name: scope.claim(
                legal(&member.header.name),
                &member.header,
                &mut self.clashes,
            ),
            label: &member.header.name,
            doc: &member.header.doc,
            value: &member.value,
        });
        planned.collect()
    }
}
