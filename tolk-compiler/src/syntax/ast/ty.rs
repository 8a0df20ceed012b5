//! Types as written.

use super::Ident;
use crate::source::Span;

#[derive(Clone, Debug)]
pub(crate) struct Type {
    pub kind: TypeKind,
    pub span: Span,
}

/// `(T)` is `T`: parentheses leave no node.
#[derive(Clone, Debug)]
pub(crate) enum TypeKind {
    /// `int`, `void`, `Point`, `T`, `map<K, V>`; also `null` and `self`, by those names.
    /// `args` is empty where there is no `<…>`.
    Named { name: Ident, args: Vec<Type> },
    /// `T?`
    Nullable(Box<Type>),
    /// `()`, `(A, B)`
    Tensor(Vec<Type>),
    /// `[]`, `[A, B]`
    Shaped(Vec<Type>),
    /// `A | B`, with two or more variants.
    Union(Vec<Type>),
    /// `(A, B) -> R`, `A -> R`
    Callable {
        params: Vec<Type>,
        result: Box<Type>,
    },
}

/// `T` or `T = int`, in a declaration's `<…>`.
#[derive(Clone, Debug)]
pub(crate) struct TypeParam {
    pub name: Ident,
    pub default: Option<Type>,
}
