//! Questions about one type.

use super::{Header, Identity, StructDef, Ty, TyKind, Types};

impl Types {
    /// The type as spelled: an alias is [`TyKind::Alias`].
    pub(crate) fn kind(&self, ty: Ty) -> &TyKind {
        &self.entry(ty).kind
    }

    /// The type behind all outer aliases.
    pub(crate) fn unalias(&self, ty: Ty) -> Ty {
        self.entry(ty).unaliased
    }

    /// The kind behind all outer aliases.
    pub(crate) fn shape(&self, ty: Ty) -> &TyKind {
        self.kind(self.unalias(ty))
    }

    /// What an alias names, which may be another alias.
    pub(crate) fn alias_target(&self, ty: Ty) -> Option<Ty> {
        self.entry(ty).target
    }

    /// Equal for types that are one at run time, and so share a stack layout and a union tag.
    pub(crate) fn identity(&self, ty: Ty) -> Identity {
        self.entry(ty).identity
    }

    /// Whether two types are one at run time.
    pub(crate) fn same_at_runtime(&self, a: Ty, b: Ty) -> bool {
        self.identity(a) == self.identity(b)
    }

    /// Whether a type parameter occurs in the type.
    pub(crate) fn is_generic(&self, ty: Ty) -> bool {
        self.entry(ty).is_generic
    }

    /// Whether a part of the type has been reported as wrong.
    pub(crate) fn has_error(&self, ty: Ty) -> bool {
        self.entry(ty).has_error
    }

    /// `int`, `intN`, `varintN` or `coins`, or an alias of one.
    pub(crate) fn is_integer(&self, ty: Ty) -> bool {
        matches!(
            self.shape(ty),
            TyKind::Int | TyKind::IntN { .. } | TyKind::VarInt { .. } | TyKind::Coins
        )
    }

    /// The declaration of a struct, or of an alias of one.
    pub(crate) fn as_struct(&self, ty: Ty) -> Option<&StructDef> {
        match self.shape(ty) {
            TyKind::Struct(id, _) => Some(self.struct_def(*id)),
            _ => None,
        }
    }

    /// The field types of a struct that is not generic, in order of declaration; else nothing.
    pub(crate) fn fields(&self, ty: Ty) -> &[Ty] {
        self.entry(self.unalias(ty))
            .fields
            .as_deref()
            .unwrap_or(&[])
    }

    /// The types of a struct's fields, or of the items of a tensor or a shaped tuple.
    pub(crate) fn components(&self, ty: Ty) -> &[Ty] {
        match self.shape(ty) {
            TyKind::Tensor(items) | TyKind::Shaped(items) => items,
            _ => self.fields(ty),
        }
    }

    /// The header of a struct, alias or enum, as spelled.
    pub(crate) fn header(&self, ty: Ty) -> Option<&Header> {
        match self.kind(ty) {
            TyKind::Struct(id, _) => Some(&self.struct_def(*id).header),
            TyKind::Alias(id, _) => Some(&self.alias_def(*id).header),
            TyKind::Enum(id) => Some(&self.enum_def(*id).header),
            _ => None,
        }
    }

    /// Whether the type, as spelled, is the standard library's declaration of that name.
    pub(crate) fn is_stdlib(&self, ty: Ty, name: &str) -> bool {
        self.header(ty)
            .is_some_and(|header| header.in_stdlib && header.name == name)
    }

    /// The `T` of `Cell<T>`.
    pub(crate) fn cell_payload(&self, ty: Ty) -> Option<Ty> {
        self.stdlib_argument(ty, "Cell")
    }

    /// The `T` of `lisp_list<T>`.
    pub(crate) fn list_item(&self, ty: Ty) -> Option<Ty> {
        self.stdlib_argument(ty, "lisp_list")
    }

    fn stdlib_argument(&self, ty: Ty, name: &str) -> Option<Ty> {
        match self.shape(ty) {
            TyKind::Struct(_, args) if self.is_stdlib(self.unalias(ty), name) => {
                args.first().copied()
            }
            _ => None,
        }
    }

    /// What a property of the `contract` directive lists: the items of a tensor, the variants of a
    /// union, or else the type itself.
    pub(crate) fn listed<'a>(&'a self, ty: &'a Ty) -> &'a [Ty] {
        match self.shape(*ty) {
            TyKind::Tensor(items) => items,
            _ => self.variants_or_self(ty),
        }
    }
}
