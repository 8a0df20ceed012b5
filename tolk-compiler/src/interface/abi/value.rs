//! The ABI's default values.

use super::{Object, Writer};
use crate::interface::{TypeId, TypeKind, Value, ValueKind};

impl Writer<'_> {
    pub(super) fn value(&mut self, value: &Value) -> Object {
        let shape = &self.interface[self.interface.unalias(value.ty)].kind;
        match &value.kind {
            ValueKind::Int(number) => {
                let int = Object::of_kind("int").with("v", number.to_string());
                match shape {
                    TypeKind::Named(_) => self.cast(int, value.ty),
                    _ => int,
                }
            }
            ValueKind::Bool(flag) => Object::of_kind("bool").with("v", *flag),
            ValueKind::Null | ValueKind::Void => Object::of_kind("null"),
            ValueKind::String(text) => Object::of_kind("string").with("str", text.as_str()),
            ValueKind::Bits { spelling, .. } => match shape {
                TypeKind::Address => Object::of_kind("address").with("addr", spelling.as_str()),
                _ => Object::of_kind("slice").with("hex", spelling.as_str()),
            },
            ValueKind::Items(items) => self.items(self.interface.unalias(value.ty), items),
            ValueKind::Converted(inner) => self.value(inner),
            ValueKind::Cast(inner) => {
                let inner = self.value(inner);
                self.cast(inner, value.ty)
            }
        }
    }

    fn items(&mut self, ty: TypeId, items: &[Value]) -> Object {
        match &self.interface[ty].kind {
            TypeKind::Tensor(_) => {
                Object::of_kind("tensor").with("items", self.list(items, Self::value))
            }
            TypeKind::Named(named) => Object::of_kind("object")
                .with("struct_name", named.spelling.as_str())
                .with("fields", self.list(items, Self::field_value)),
            _ => {
                let items = self.list(items, Self::value);
                self.cast(Object::of_kind("shapedTuple").with("items", items), ty)
            }
        }
    }

    /// Only in a struct does the ABI show an implicit conversion.
    fn field_value(&mut self, value: &Value) -> Object {
        let json = self.value(value);
        match value.kind {
            ValueKind::Converted(_) => self.cast(json, value.ty),
            _ => json,
        }
    }

    fn cast(&mut self, inner: Object, ty: TypeId) -> Object {
        Object::of_kind("castTo")
            .with("inner", inner)
            .with("cast_to_ty_idx", self.index(ty))
    }
}
