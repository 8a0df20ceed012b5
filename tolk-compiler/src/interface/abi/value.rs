//! The ABI's default values, with the casts that the official compiler shows in them.

use super::{Object, Writer};
use crate::interface::{TypeId, TypeKind, Value, ValueKind};

impl Writer<'_> {
    pub(super) fn value(&mut self, value: &Value) -> Object {
        let ty = self.interface.unalias(value.ty);
        let shape = &self.interface[ty].kind;
        match &value.kind {
            ValueKind::Int(number) => {
                let int = Object::of_kind("int").with("v", number.to_string());
                match shape {
                    TypeKind::Named(_) => cast(int, self.own_type(value)),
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
            ValueKind::Items(items) => self.items(value, shape, items),
            ValueKind::Converted(inner) => self.value(inner),
            ValueKind::Cast(inner) => self.value_as(inner, value.ty),
        }
    }

    fn items(&mut self, value: &Value, shape: &TypeKind, items: &[Value]) -> Object {
        match shape {
            TypeKind::Tensor(_) => {
                Object::of_kind("tensor").with("items", self.list(items, Self::value))
            }
            TypeKind::Named(named) => {
                let fields: Vec<_> = items.iter().zip(&named.parts).collect();
                let fields = self.list(&fields, |writer, (it, ty)| writer.value_as(it, **ty));
                Object::of_kind("object")
                    .with("struct_name", named.spelling.as_str())
                    .with("fields", fields)
            }
            _ => {
                let items = self.list(items, Self::value);
                let tuple = Object::of_kind("shapedTuple").with("items", items);
                cast(tuple, self.own_type(value))
            }
        }
    }

    /// A value under `as`, or in a field. One that does not show its own type is cast to it first.
    fn value_as(&mut self, value: &Value, ty: TypeId) -> Object {
        let json = self.value(value);
        let (own, target) = (self.own_type(value), self.index(ty));
        let shows_its_type = ["int", "address", "castTo"]
            .iter()
            .any(|it| json.0["kind"] == *it);
        if shows_its_type && own == target {
            json
        } else if shows_its_type || own == self.index(self.interface.unalias(ty)) {
            cast(json, target)
        } else {
            cast(cast(json, own), target)
        }
    }

    /// The index of the type that a value has as it is written, before any implicit conversion.
    fn own_type(&mut self, value: &Value) -> usize {
        let ty = self.interface.unalias(value.ty);
        let (kind, items) = match (&value.kind, &self.interface[ty].kind) {
            (ValueKind::Converted(inner), _) => return self.own_type(inner),
            (ValueKind::Cast(_), _) => return self.index(value.ty),
            (ValueKind::Items(items), TypeKind::Tensor(_)) => ("tensor", items),
            (ValueKind::Items(items), TypeKind::Shaped(_)) => ("shapedTuple", items),
            _ => return self.index(ty),
        };
        let items: Vec<usize> = items.iter().map(|it| self.own_type(it)).collect();
        self.add(Object::of_kind(kind).with("items_ty_idx", items))
    }
}

fn cast(inner: Object, ty: usize) -> Object {
    Object::of_kind("castTo")
        .with("inner", inner)
        .with("cast_to_ty_idx", ty)
}
