//! The ABI's table of types.

use num_traits::ToPrimitive;
use serde_json::Value as Json;

use super::{Object, Writer};
use crate::interface::{DeclarationKind, Named, Prefix, TypeId, TypeKind, Union};

impl Writer<'_> {
    /// Every ABI starts with these types, at these indices.
    pub(super) fn add_common_types(&mut self) {
        for kind in [
            "void", "int", "slice", "cell", "builder", "bool", "coins", "address",
        ] {
            self.add(Object::of_kind(kind));
        }
        for (kind, bits) in [("intN", 32), ("uintN", 32), ("intN", 64), ("uintN", 64)] {
            self.add(Object::of_kind(kind).with("n", bits));
        }
    }

    /// The index of a type, which is added to the table if it is new.
    pub(super) fn index(&mut self, ty: TypeId) -> usize {
        if let Some(&index) = self.index_by_id.get(&ty) {
            return index;
        }
        let entry = self.entry(ty);
        let next = self.unique_types.len();
        let index = self.add(entry);
        self.index_by_id.insert(ty, index);
        if index == next && matches!(self.interface[ty].kind, TypeKind::Named(_)) {
            self.undescribed.push(ty);
        }
        index
    }

    pub(super) fn indices(&mut self, types: &[TypeId]) -> Vec<usize> {
        types.iter().map(|&ty| self.index(ty)).collect()
    }

    pub(super) fn add(&mut self, entry: Object) -> usize {
        let entry = Json::from(entry);
        let next = self.unique_types.len();
        let index = *self.index_by_text.entry(entry.to_string()).or_insert(next);
        if index == next {
            self.unique_types.push(entry);
        }
        index
    }

    fn entry(&mut self, ty: TypeId) -> Object {
        let kind = Object::of_kind;
        match &self.interface[ty].kind {
            TypeKind::Int => kind("int"),
            TypeKind::IntN(n) => kind("intN").with("n", *n),
            TypeKind::UintN(n) => kind("uintN").with("n", *n),
            TypeKind::VarInt(n) => kind("varintN").with("n", *n),
            TypeKind::VarUint(n) => kind("varuintN").with("n", *n),
            TypeKind::Bits(n) => kind("bitsN").with("n", *n),
            TypeKind::Coins => kind("coins"),
            TypeKind::Bool => kind("bool"),
            TypeKind::Cell => kind("cell"),
            TypeKind::Slice => kind("slice"),
            TypeKind::Remaining => kind("remaining"),
            TypeKind::Builder => kind("builder"),
            TypeKind::Callable => kind("callable"),
            TypeKind::String => kind("string"),
            TypeKind::Address => kind("address"),
            TypeKind::AnyAddress => kind("addressAny"),
            TypeKind::Null => kind("nullLiteral"),
            TypeKind::Void => kind("void"),
            TypeKind::Unknown => kind("unknown"),
            TypeKind::CellOf(inner) => kind("cellOf").with("inner_ty_idx", self.index(*inner)),
            TypeKind::Array(inner) => kind("arrayOf").with("inner_ty_idx", self.index(*inner)),
            TypeKind::List(inner) => kind("lispListOf").with("inner_ty_idx", self.index(*inner)),
            TypeKind::Map(key, value) => kind("mapKV")
                .with("key_ty_idx", self.index(*key))
                .with("value_ty_idx", self.index(*value)),
            TypeKind::Tensor(items) => kind("tensor").with("items_ty_idx", self.indices(items)),
            TypeKind::Shaped(items) => {
                kind("shapedTuple").with("items_ty_idx", self.indices(items))
            }
            TypeKind::Union(union) => match self.interface.present_variants(union)[..] {
                [inner] => self.nullable(ty, union, inner),
                _ => self.union(ty, union),
            },
            TypeKind::Named(named) => self.reference(named),
            TypeKind::Param(name) => kind("genericT").with("name_t", name.as_str()),
        }
    }

    fn reference(&mut self, named: &Named) -> Object {
        let declaration = &self.interface[named.declaration];
        let (kind, key) = match declaration.kind {
            DeclarationKind::Struct { .. } => ("StructRef", "struct_name"),
            DeclarationKind::Alias(_) => ("AliasRef", "alias_name"),
            DeclarationKind::Enum { .. } => ("EnumRef", "enum_name"),
        };
        let args = Some(self.indices(&named.args)).filter(|args| !args.is_empty());
        Object::of_kind(kind)
            .with(key, declaration.header.name.as_str())
            .with_some("type_args_ty_idx", args)
    }

    fn nullable(&mut self, ty: TypeId, union: &Union, inner: TypeId) -> Object {
        let interface = self.interface;
        let is_address = matches!(interface[interface.unalias(inner)].kind, TypeKind::Address);
        let is_plain = self.serializer_owner(inner).is_none();
        if is_address && (is_plain || interface.abi_contents.is_of_first_release) {
            return Object::of_kind("addressOpt");
        }
        let present = union.variants.iter().find(|variant| variant.ty == inner);
        let tagged = present.filter(|_| union.is_tagged);
        Object::of_kind("nullable")
            .with("inner_ty_idx", self.index(inner))
            .with_some("stack_type_id", tagged.map(|variant| variant.stack_id))
            .with_some("stack_width", tagged.map(|_| interface[ty].stack_width))
    }

    fn union(&mut self, ty: TypeId, union: &Union) -> Object {
        let interface = self.interface;
        let width = |ty: TypeId| union.is_tagged.then_some(interface[ty].stack_width);
        let variants = self.list(&union.variants, |writer, variant| {
            prefix(&variant.prefix)
                .with("variant_ty_idx", writer.index(variant.ty))
                .with_some(
                    "is_prefix_implicit",
                    (!union.has_own_prefixes).then_some(true),
                )
                .with_some("stack_type_id", union.is_tagged.then_some(variant.stack_id))
                .with_some("stack_width", width(variant.ty))
        });
        Object::of_kind("union")
            .with("variants", variants)
            .with_some("stack_width", width(ty))
    }
}

pub(super) fn prefix(prefix: &Prefix) -> Object {
    // The schema has a number here; one that JSON cannot hold stays exact as a string.
    let number = match prefix.value.to_u64() {
        Some(number) => Json::from(number),
        None => Json::from(prefix.value.to_string()),
    };
    Object::default()
        .with("prefix_num", number)
        .with("prefix_len", prefix.bits)
}
