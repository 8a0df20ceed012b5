//! The events of built-in functions, and of the serializers that they expand.

use super::{Event, Pass, Tracer, Unit};
use crate::hir::{Builtin, Function};
use crate::layout::cell::{Encoding, Envelope, UnionEncoding, UnionStyle};
use crate::types::Ty;

impl Tracer<'_, '_> {
    pub(super) fn builtin(&mut self, builtin: Builtin, function: &Function) {
        use Builtin as B;
        let first = function.params.first().map_or(Ty::VOID, |param| param.ty);
        // The serialized type, a message's body or a map's value.
        let subject = function.type_args.last().copied().unwrap_or(Ty::VOID);
        match builtin {
            B::FromCell | B::FromSlice | B::CellLoad | B::LoadAny | B::MapMustGet => {
                self.serializer(Pass::Unpack, subject);
            }
            B::ToCell
            | B::StoreAny
            | B::MapSet
            | B::MapSetAndGetPrevious
            | B::MapReplaceIfExists
            | B::MapReplaceAndGetPrevious
            | B::MapAddIfNotExists
            | B::MapAddOrGetExisting => self.serializer(Pass::Pack, subject),
            B::SkipAny => self.serializer(Pass::Skip, subject),
            B::BuildDeployAddress | B::DeployAddressMatches => self.deploy_address(first),
            B::CreateMessage => {
                let deploy = self.struct_variant(first, "dest");
                self.events.extend(deploy.map(Event::Tag));
                self.referenced_body(subject, Envelope::Internal);
                if let Some(deploy) = deploy {
                    self.deploy_address(deploy);
                }
                self.serializer(Pass::Pack, subject);
            }
            B::CreateExternalLogMessage => {
                self.referenced_body(subject, Envelope::Log);
                let bucket = self.struct_variant(first, "dest");
                let topic = bucket.and_then(|bucket| self.variants_of(bucket, "topic").next());
                self.events.extend(topic.map(Event::Tag));
                self.serializer(Pass::Pack, subject);
            }
            _ => {}
        }
    }

    /// A body that goes into a reference is packed before the header. Packing it again adds nothing.
    fn referenced_body(&mut self, body: Ty, envelope: Envelope) {
        if !self.cells.is_inline_body(body, envelope) {
            self.serializer(Pass::Pack, body);
        }
    }

    fn deploy_address(&mut self, address: Ty) {
        for field in ["stateInit", "toShard"] {
            if let Some(variant) = self.struct_variant(address, field) {
                self.events.push(Event::Tag(variant));
            }
        }
    }

    /// The variant of a field's union that is a struct.
    fn struct_variant(&self, object: Ty, field: &str) -> Option<Ty> {
        let mut variants = self.variants_of(object, field);
        variants.find(|&variant| self.types.as_struct(variant).is_some())
    }

    fn variants_of(&self, object: Ty, field: &str) -> impl Iterator<Item = Ty> {
        let declared = self
            .types
            .as_struct(object)
            .into_iter()
            .flat_map(|def| &def.fields);
        let found = declared
            .zip(self.types.fields(object))
            .find(|(each, _)| each.name == field);
        found
            .into_iter()
            .flat_map(|(_, ty)| self.types.variants_or_self(ty))
            .copied()
    }

    pub(super) fn serializer_code(&mut self, pass: Pass, ty: Ty) {
        match self.cells.encoding(ty) {
            Some(Encoding::Union(union)) => self.union_serializer(pass, ty, &union),
            Some(Encoding::Custom(_, custom)) => {
                let function = if pass == Pass::Pack {
                    custom.pack
                } else {
                    custom.unpack
                };
                self.events
                    .extend(function.map(Unit::Body).map(Event::Expand));
            }
            Some(Encoding::Maybe(inner)) => {
                self.serializer(pass, inner);
                if pass == Pass::Unpack {
                    self.tag(ty, inner);
                }
            }
            Some(encoding) => encoding
                .parts()
                .into_iter()
                .for_each(|part| self.serializer(pass, part)),
            None => {}
        }
    }

    fn union_serializer(&mut self, pass: Pass, ty: Ty, union: &UnionEncoding) {
        let is_either = union.style == UnionStyle::Either;
        // Only a union of two is really skipped. Any other is read and dropped.
        let pass = match pass {
            Pass::Skip if !is_either => Pass::Unpack,
            _ => pass,
        };
        let mut variants: Vec<Ty> = union.variants.iter().map(|variant| variant.ty).collect();
        if is_either {
            variants.reverse();
        }
        for (index, &variant) in variants.iter().enumerate() {
            if pass == Pass::Pack && index + 1 < variants.len() {
                self.tag(ty, variant);
            }
            self.serializer(pass, variant);
            if pass == Pass::Unpack {
                self.tag(ty, variant);
            }
        }
    }
}
