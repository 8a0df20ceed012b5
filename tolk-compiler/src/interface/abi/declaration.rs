//! The ABI's declarations, and the instantiations of generic ones.

use super::ty::prefix;
use super::{Object, Writer};
use crate::interface::comment::summary;
use crate::interface::{Declaration, DeclarationKind, Member, Named, TypeId};

impl<'a> Writer<'a> {
    /// Writes what a reader needs to know of a named type that has just got its index.
    pub(super) fn describe(&mut self, ty: TypeId) {
        let Some(named) = self.interface.named(ty) else {
            return;
        };
        if !named.args.is_empty() && !self.interface[ty].is_generic {
            self.instantiation(ty, named);
        }
        if !self.declarations.contains_key(&named.declaration) {
            let json = self.declaration(&self.interface[named.declaration]);
            self.declarations.insert(named.declaration, json.into());
        }
    }

    fn instantiation(&mut self, ty: TypeId, named: &Named) {
        let entry = Object::default()
            .with("ty_idx", self.index(ty))
            .with_some("custom_pack_unpack", self.custom_serializer(ty));
        let name = named.spelling.as_str();
        if let Some(target) = self.interface.alias_target(ty) {
            let entry = entry
                .with("alias_name", name)
                .with("monomorphic_target_ty_idx", self.index(target));
            self.alias_instantiations.push(entry.into());
        } else {
            let entry = entry
                .with("struct_name", name)
                .with("monomorphic_fields_ty_idx", self.indices(&named.parts));
            self.struct_instantiations.push(entry.into());
        }
    }

    fn declaration(&mut self, declaration: &'a Declaration) -> Object {
        let is_generic = !declaration.params.is_empty();
        let body = match &declaration.kind {
            DeclarationKind::Struct {
                prefix: own,
                fields,
            } => Object::of_kind("struct")
                .with_some("prefix", own.as_ref().map(prefix))
                .with(
                    "fields",
                    self.list(fields, |writer, it| {
                        writer.field(it, !is_generic).with_comment(&it.header.doc)
                    }),
                )
                .with_comment(&declaration.header.doc),
            DeclarationKind::Alias(target) => Object::of_kind("alias")
                .with("target_ty_idx", self.index(*target))
                .with_text("description", &self.alias_description(declaration)),
            DeclarationKind::Enum { encoding, members } => Object::of_kind("enum")
                .with("encoded_as_ty_idx", self.index(*encoding))
                .with("members", self.list(members, |_, it| member(it)))
                .with_comment(&declaration.header.doc),
        };
        let serializer = self.custom_serializer(declaration.ty);
        body.with("name", declaration.header.name.as_str())
            .with("ty_idx", self.index(declaration.ty))
            .with_some(
                "type_params",
                is_generic.then(|| declaration.params.clone()),
            )
            .with_some("custom_pack_unpack", serializer)
    }

    /// The nearest type along a chain of aliases that has a custom serializer.
    pub(super) fn serializer_owner(&self, ty: TypeId) -> Option<&'a Named> {
        let interface = self.interface;
        let chain = std::iter::successors(Some(ty), |&link| interface.alias_target(link));
        let mut named = chain.filter_map(|link| interface.named(link));
        named.find(|it| it.has_custom_serializer())
    }

    fn custom_serializer(&self, ty: TypeId) -> Option<Object> {
        let owner = self.serializer_owner(ty)?;
        Some(
            Object::default()
                .with_some("pack_to_builder", owner.custom_pack.map(|_| true))
                .with_some("unpack_from_slice", owner.custom_unpack.map(|_| true)),
        )
    }

    /// An alias without a comment has that of the declaration that it names.
    fn alias_description(&self, mut declaration: &'a Declaration) -> String {
        let mut ty = declaration.ty;
        while declaration.header.doc.is_empty()
            && let Some(target) = self.interface.alias_target(ty)
            && let Some(named) = self.interface.named(target)
        {
            (ty, declaration) = (target, &self.interface[named.declaration]);
        }
        summary(&declaration.header.doc)
    }
}

fn member(member: &Member) -> Object {
    Object::default()
        .with("name", member.header.name.as_str())
        .with("value", member.value.to_string())
        .with_comment(&member.header.doc)
}
