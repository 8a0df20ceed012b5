//! Questions about a type that need the declarations to answer.

use super::{DeclarationKind, Interface, Named, Prefix, TypeId, TypeKind, Union};

impl Interface {
    /// The type as a use of a declaration, if it is one.
    pub fn named(&self, ty: TypeId) -> Option<&Named> {
        match &self[ty].kind {
            TypeKind::Named(named) => Some(named),
            _ => None,
        }
    }

    /// What an alias that is not generic names.
    pub fn alias_target(&self, ty: TypeId) -> Option<TypeId> {
        let named = self.named(ty)?;
        match self[named.declaration].kind {
            DeclarationKind::Alias(_) => named.parts.first().copied(),
            _ => None,
        }
    }

    /// The type behind all outer aliases.
    pub fn unalias(&self, mut ty: TypeId) -> TypeId {
        while let Some(target) = self.alias_target(ty) {
            ty = target;
        }
        ty
    }

    /// The prefix of a struct, or of an alias of one.
    pub fn prefix(&self, ty: TypeId) -> Option<&Prefix> {
        match &self[self.named(self.unalias(ty))?.declaration].kind {
            DeclarationKind::Struct { prefix, .. } => prefix.as_ref(),
            _ => None,
        }
    }

    /// The types of a union's variants other than `null`.
    pub fn present_variants(&self, union: &Union) -> Vec<TypeId> {
        let types = union.variants.iter().map(|variant| variant.ty);
        types
            .filter(|&ty| !matches!(self[ty].kind, TypeKind::Null))
            .collect()
    }

    /// A type in Tolk's syntax.
    pub fn show(&self, ty: TypeId) -> String {
        let list = |separator: &str| {
            let items = self[ty].kind.children().into_iter();
            items
                .map(|it| self.show(it))
                .collect::<Vec<_>>()
                .join(separator)
        };
        match &self[ty].kind {
            TypeKind::Int => "int".into(),
            TypeKind::IntN(n) => format!("int{n}"),
            TypeKind::UintN(n) => format!("uint{n}"),
            TypeKind::VarInt(n) => format!("varint{n}"),
            TypeKind::VarUint(n) => format!("varuint{n}"),
            TypeKind::Bits(n) => format!("bits{n}"),
            TypeKind::Coins => "coins".into(),
            TypeKind::Bool => "bool".into(),
            TypeKind::Cell => "cell".into(),
            TypeKind::Slice => "slice".into(),
            TypeKind::Remaining => "RemainingBitsAndRefs".into(),
            TypeKind::Builder => "builder".into(),
            TypeKind::Callable => "continuation".into(),
            TypeKind::String => "string".into(),
            TypeKind::Address => "address".into(),
            TypeKind::AnyAddress => "any_address".into(),
            TypeKind::Null => "null".into(),
            TypeKind::Void => "void".into(),
            TypeKind::Unknown => "unknown".into(),
            TypeKind::CellOf(_) => format!("Cell<{}>", list("")),
            TypeKind::Array(_) => format!("array<{}>", list("")),
            TypeKind::List(_) => format!("lisp_list<{}>", list("")),
            TypeKind::Map(..) => format!("map<{}>", list(", ")),
            TypeKind::Tensor(_) => format!("({})", list(", ")),
            TypeKind::Shaped(_) => format!("[{}]", list(", ")),
            TypeKind::Union(union) => match self.present_variants(union)[..] {
                [inner] => format!("{}?", self.show(inner)),
                _ => list(" | "),
            },
            TypeKind::Named(named) => named.spelling.clone(),
            TypeKind::Param(name) => name.clone(),
        }
    }
}
