//! What a contract shows to the outside: its declarations, storage, messages, getters and errors.

use std::ops::Index;

use num_bigint::BigInt;

use super::{DeclarationId, Prefix, Recast, Type, TypeId, Value};
use crate::source::Span;

/// The interface of one contract. The ABI and the Rust bindings are both written from it.
#[derive(Clone, Debug, Default)]
pub struct Interface {
    /// The `contract` directive's name and comment.
    pub contract: Option<Header>,
    /// `description` in the directive.
    pub description: Option<String>,
    /// Every type that is mentioned below.
    pub types: Vec<Type>,
    /// All of the user's declarations, and those of the standard library that they mention.
    pub declarations: Vec<Declaration>,
    /// The user's constants, in source order.
    pub constants: Vec<Constant>,
    /// `storage` in the directive.
    pub storage: Option<TypeId>,
    /// `storageAtDeployment` in the directive.
    pub storage_at_deployment: Option<TypeId>,
    /// The internal messages that the contract accepts.
    pub incoming_messages: Messages,
    /// The external messages that the contract accepts.
    pub incoming_external: Messages,
    /// The internal messages that the contract sends.
    pub outgoing_messages: Messages,
    /// The external messages that the contract sends.
    pub emitted_events: Messages,
    /// The getters and `main`, in source order.
    pub getters: Vec<Getter>,
    /// The exit codes that the source spells out, in ascending order.
    pub errors: Vec<ThrownError>,
    /// For each name that was asked for, its function or why it cannot be exported.
    pub exports: Vec<Result<Export, String>>,
    /// The exit codes that the exported functions spell out.
    pub export_errors: Vec<ThrownError>,
    pub(super) abi_contents: AbiContents,
}

/// What the ABI says of the contract, where it may say other things than the bindings do. The ABI
/// is the official compiler's, while the bindings keep every name and message that they once had.
#[derive(Clone, Debug, Default)]
pub(super) struct AbiContents {
    /// Whether types are written as release 0.1.0 wrote them.
    pub(super) is_of_first_release: bool,
    pub(super) name: String,
    pub(super) author: String,
    pub(super) version: String,
    pub(super) description: String,
    pub(super) storage: Option<TypeId>,
    pub(super) storage_at_deployment: Option<TypeId>,
    pub(super) incoming_messages: Vec<TypeId>,
    pub(super) incoming_external: Vec<TypeId>,
    pub(super) outgoing_messages: Vec<TypeId>,
    pub(super) emitted_events: Vec<TypeId>,
    pub(super) errors: Vec<ThrownError>,
    /// Types that it declares although nothing above needs them.
    pub(super) also_exported: Vec<TypeId>,
}

/// The name and comment of a declaration, field, member or parameter.
#[derive(Clone, Debug)]
pub struct Header {
    /// As in Tolk, without backticks.
    pub name: String,
    /// Where the name is written.
    pub span: Span,
    /// The `///` lines; empty without any.
    pub doc: String,
}

/// The message bodies of one direction.
#[derive(Clone, Debug, Default)]
pub struct Messages {
    /// The type as the directive names it; `None` if the list is derived from the code.
    pub declared: Option<TypeId>,
    /// One type for each kind of body. A tensor in the directive is one body.
    pub bodies: Vec<TypeId>,
}

/// A `struct`, `type` or `enum`, as written: a generic one mentions its parameters.
#[derive(Clone, Debug)]
pub struct Declaration {
    /// Its name and comment.
    pub header: Header,
    /// Whether the standard library declares it.
    pub in_stdlib: bool,
    /// Whether it has a custom serializer; if it is generic, for any type arguments at all.
    pub has_custom_serializer: bool,
    /// The declared type, with its own parameters as arguments.
    pub ty: TypeId,
    /// The names of its type parameters.
    pub params: Vec<String>,
    /// What it declares.
    pub kind: DeclarationKind,
}

/// The body of a [`Declaration`].
#[derive(Clone, Debug)]
pub enum DeclarationKind {
    /// `struct (prefix) Name { … }`.
    Struct {
        /// The bits that precede the fields in a cell.
        prefix: Option<Prefix>,
        /// In order of declaration.
        fields: Vec<Field>,
    },
    /// `type Name = …`, with the type that it names.
    Alias(TypeId),
    /// `enum Name { … }`.
    Enum {
        /// The integer type that holds it in a cell.
        encoding: TypeId,
        /// In order of declaration.
        members: Vec<Member>,
    },
}

/// A field of a struct, or a parameter of a getter.
#[derive(Clone, Debug)]
pub struct Field {
    /// Its name and comment.
    pub header: Header,
    /// Its declared type.
    pub ty: TypeId,
    /// `@abi.clientType`: the type that clients see in its place.
    pub client_type: Option<TypeId>,
    /// Its default, unless that depends on type arguments.
    pub default: Option<Value>,
}

/// A member of an enum.
#[derive(Clone, Debug)]
pub struct Member {
    /// Its name and comment.
    pub header: Header,
    /// Its value, which another member may share.
    pub value: BigInt,
}

/// `const NAME = …`.
#[derive(Clone, Debug)]
pub struct Constant {
    /// Its name and comment.
    pub header: Header,
    /// Its value and type.
    pub value: Value,
}

/// `get fun name(…)`, or `main`.
#[derive(Clone, Debug)]
pub struct Getter {
    /// Its name, and its comment without the `@param` lines.
    pub header: Header,
    /// The number that TVM calls it by.
    pub method_id: i32,
    /// In order of declaration.
    pub params: Vec<Field>,
    /// Declared or inferred.
    pub result: TypeId,
    /// The result that the bindings give: the one that release 0.1.0 inferred.
    pub bound_result: TypeId,
    /// The way from `result` to `bound_result`. Empty if they lie alike on the stack.
    pub recasts: Vec<Recast>,
    /// For a `main` that handles a message, its `InMessage`. The bindings take that, and pass its
    /// `body` as the one parameter.
    pub message: Option<Field>,
}

/// An exported function. It leaves its `mutate` parameters on the stack, and then its result.
#[derive(Clone, Debug)]
pub struct Export {
    /// Its signature, and its id in [`Compiled::export_code`](crate::Compiled::export_code).
    pub function: Getter,
    /// The indices of its `mutate` parameters.
    pub mutated: Vec<usize>,
    /// False if it returns `void`, `never` or `self`.
    pub has_result: bool,
}

/// An exit code that the contract may throw.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct ThrownError {
    /// The code.
    pub code: i32,
    /// What the source calls it.
    pub name: ErrorName,
    /// The comment of the constant or member; empty without any.
    pub doc: String,
}

/// How the source spells an exit code.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum ErrorName {
    /// As a number, or an expression.
    None,
    /// As the constant of this name.
    Constant(String),
    /// As this `Enum.Member`.
    Member(String),
}

impl Declaration {
    /// As declared: a struct's field types, or an alias's target.
    pub fn parts(&self) -> Vec<TypeId> {
        match &self.kind {
            DeclarationKind::Struct { fields, .. } => fields.iter().map(|it| it.ty).collect(),
            DeclarationKind::Alias(target) => vec![*target],
            DeclarationKind::Enum { .. } => Vec::new(),
        }
    }
}

impl Interface {
    /// Every declaration with its id.
    pub fn all_declarations(&self) -> impl Iterator<Item = (DeclarationId, &Declaration)> {
        (0..).map(DeclarationId).zip(&self.declarations)
    }

    /// Every type with its id.
    pub fn all_types(&self) -> impl Iterator<Item = (TypeId, &Type)> {
        (0..).map(TypeId).zip(&self.types)
    }
}

impl Index<TypeId> for Interface {
    type Output = Type;

    fn index(&self, id: TypeId) -> &Type {
        &self.types[id.0]
    }
}

impl Index<DeclarationId> for Interface {
    type Output = Declaration;

    fn index(&self, id: DeclarationId) -> &Declaration {
        &self.declarations[id.0]
    }
}
