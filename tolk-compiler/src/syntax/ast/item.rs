//! Top-level declarations.

use num_bigint::BigInt;

use super::{Block, Doc, Expr, Ident, StrLit, Type, TypeParam};
use crate::source::Span;

/// One source file. A `tolk 1.4` line is checked by the parser and leaves no node.
#[derive(Clone, Debug, Default)]
pub(crate) struct File {
    pub imports: Vec<Import>,
    /// The last directive.
    pub contract: Option<Contract>,
    /// The first directive, if there are several.
    pub first_contract: Option<Contract>,
    pub items: Vec<Item>,
    /// How many tokens it has, which bounds how deep any stage can recurse on it.
    pub tokens: usize,
}

#[derive(Clone, Debug)]
pub(crate) struct Import {
    pub path: StrLit,
}

#[derive(Clone, Debug)]
pub(crate) enum Item {
    Function(Box<Function>),
    Struct(Struct),
    Enum(Enum),
    Alias(Alias),
    Const(Const),
    Global(Global),
}

/// `contract Name { … }`
#[derive(Clone, Debug)]
pub(crate) struct Contract {
    pub doc: Doc,
    pub name: Ident,
    pub author: Option<StrLit>,
    pub version: Option<StrLit>,
    pub description: Option<StrLit>,
    pub storage: Option<Type>,
    pub storage_at_deployment: Option<Type>,
    pub incoming_messages: Option<Type>,
    pub incoming_external: Option<Type>,
    pub outgoing_messages: Option<Type>,
    pub emitted_events: Option<Type>,
    pub thrown_errors: Option<Type>,
    pub force_abi_export: Option<Type>,
}

/// The parser has checked what needs no types: where `self`, `mutate`, defaults and each
/// annotation may stand, and that a getter is a plain function with a block.
#[derive(Clone, Debug)]
pub(crate) struct Function {
    pub doc: Doc,
    pub attributes: FunctionAttributes,
    /// `get fun`
    pub is_getter: bool,
    /// The type before the dot in `fun Point.sum`.
    pub receiver: Option<Type>,
    pub name: Ident,
    pub type_params: Vec<TypeParam>,
    /// `self`, if present, is the first.
    pub params: Vec<Param>,
    /// `: self` is a named type `self`.
    pub result: Option<Type>,
    pub body: FunctionBody,
}

/// `@custom` and `@test` are for other tools, and are dropped.
#[derive(Clone, Debug, Default)]
pub(crate) struct FunctionAttributes {
    pub inline: Option<Inline>,
    /// `@pure`
    pub pure: bool,
    /// `@deprecated`
    pub deprecated: bool,
    /// `@method_id(…)`
    pub method_id: Option<Expr>,
    /// `@on_bounced_policy("manual")`
    pub manual_bounces: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Inline {
    /// `@inline`
    Always,
    /// `@inline_ref`
    Ref,
    /// `@noinline`
    Never,
}

#[derive(Clone, Debug)]
pub(crate) struct Param {
    pub mutate: bool,
    /// May be `self` or `_`.
    pub name: Ident,
    /// Absent for `self`, and where a lambda leaves it out.
    pub ty: Option<Type>,
    pub default: Option<Expr>,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub(crate) enum FunctionBody {
    Block(Block),
    Asm(Asm),
    /// `builtin`: the compiler supplies the body.
    Builtin,
}

/// `asm(b a -> 1 0) "…" "…"`
#[derive(Clone, Debug)]
pub(crate) struct Asm {
    /// A permutation of the parameters' indices, or empty for the declared order.
    pub argument_order: Vec<usize>,
    /// The numbers after `->`, not yet held against the result's width; empty if there are none.
    pub result_order: Vec<usize>,
    pub lines: Vec<StrLit>,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub(crate) struct Struct {
    pub doc: Doc,
    pub prefix: Option<Prefix>,
    pub name: Ident,
    pub type_params: Vec<TypeParam>,
    /// No two have the same name.
    pub fields: Vec<Field>,
    /// `@overflow1023_policy("suppress")`
    pub may_overflow: bool,
}

/// `(0x0F)` is 15 in 8 bits, and `(0b010)` is 2 in 3 bits.
#[derive(Clone, Debug)]
pub(crate) struct Prefix {
    pub value: BigInt,
    pub bits: u16,
}

#[derive(Clone, Debug)]
pub(crate) struct Field {
    pub doc: Doc,
    pub private: bool,
    pub readonly: bool,
    pub name: Ident,
    pub ty: Type,
    pub default: Option<Expr>,
    /// `@abi.clientType(…)`
    pub client_type: Option<Type>,
}

#[derive(Clone, Debug)]
pub(crate) struct Enum {
    pub doc: Doc,
    pub name: Ident,
    /// The type after the colon in `enum Role: int8`.
    pub repr: Option<Type>,
    /// No two have the same name.
    pub members: Vec<Member>,
}

#[derive(Clone, Debug)]
pub(crate) struct Member {
    pub doc: Doc,
    pub name: Ident,
    pub value: Option<Expr>,
}

/// `type Name<T> = …`
#[derive(Clone, Debug)]
pub(crate) struct Alias {
    pub doc: Doc,
    pub name: Ident,
    pub type_params: Vec<TypeParam>,
    /// `type int = builtin` has the named type `builtin`.
    pub ty: Type,
}

#[derive(Clone, Debug)]
pub(crate) struct Const {
    pub doc: Doc,
    pub name: Ident,
    pub ty: Option<Type>,
    pub value: Expr,
}

#[derive(Clone, Debug)]
pub(crate) struct Global {
    pub name: Ident,
    pub ty: Type,
}
