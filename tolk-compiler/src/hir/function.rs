//! A function's signature, annotations and kind of body.

use super::{Builtin, Code, Value};
use crate::source::Span;
use crate::types::{Header, Ty};

/// A function that is not generic, or one instantiation of one that is.
#[derive(Debug)]
pub(crate) struct Function {
    /// The name is complete: `Pair<int, slice>.swap<bool>`; a getter's is as declared.
    pub(crate) header: Header,
    pub(crate) kind: FunctionKind,
    /// `T` in `fun T.name()`.
    pub(crate) receiver: Option<Ty>,
    /// The receiver's type arguments in order of appearance, then the function's own.
    pub(crate) type_args: Vec<Ty>,
    /// `self` comes first, if there is one.
    pub(crate) params: Vec<Param>,
    pub(crate) has_self: bool,
    /// Declared or inferred. With `returns_self` it is the type of `self`.
    pub(crate) return_ty: Ty,
    /// Declared `: self`: a call's value is its first argument, after any mutation, and is a place
    /// if that argument is one. An `asm` body leaves no result besides its `mutate` parameters.
    pub(crate) returns_self: bool,
    /// Set for getters, entry points other than `onBouncedMessage`, and by `@method_id`.
    pub(crate) method_id: Option<i32>,
    pub(crate) inlining: Inlining,
    pub(crate) is_pure: bool,
    /// `@on_bounced_policy("manual")`.
    pub(crate) handles_bounces_manually: bool,
    /// Its one parameter is the incoming message. Only the body is on the stack, and the other
    /// fields are asked of TVM where they are read.
    pub(crate) takes_message: bool,
    pub(crate) body: Body,
}

impl Function {
    /// A function without a declaration, whose parameters are the first `arity` locals of `code`.
    pub(crate) fn anonymous(header: Header, arity: usize, return_ty: Ty, code: Code) -> Function {
        let params = code.locals[..arity].iter().map(|local| Param {
            name: local.name.clone(),
            span: local.span,
            ty: local.ty,
            is_mutate: false,
            default: None,
        });
        Function {
            header,
            kind: FunctionKind::Lambda,
            receiver: None,
            type_args: Vec::new(),
            params: params.collect(),
            has_self: false,
            return_ty,
            returns_self: false,
            method_id: None,
            inlining: Inlining::Auto,
            is_pure: false,
            handles_bounces_manually: false,
            takes_message: false,
            body: Body::Code(code),
        }
    }

    /// Whether it starts by sending a bounced message to `onBouncedMessage`, or dropping it.
    pub(crate) fn diverts_bounces(&self) -> bool {
        self.kind == FunctionKind::OnInternalMessage
            && self.takes_message
            && !self.handles_bounces_manually
    }

    /// Whether a call takes only the types of its arguments, and does not evaluate them.
    pub(crate) fn ignores_arguments(&self) -> bool {
        self.builtin() == Some(Builtin::TypeUniqueIdx)
    }

    /// The body, if it is written in Tolk.
    pub(crate) fn code(&self) -> Option<&Code> {
        match &self.body {
            Body::Code(code) => Some(code),
            _ => None,
        }
    }

    /// Which built-in function this is, if it is one.
    pub(crate) fn builtin(&self) -> Option<Builtin> {
        match self.body {
            Body::Builtin(builtin) => Some(builtin),
            _ => None,
        }
    }
}

/// The role of a function. Getters and entry points of imported contracts are not in the program.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum FunctionKind {
    Plain,
    Lambda,
    Getter,
    Main,
    /// Its parameters are one `InMessage`, of which only fields are read, or raw stack values.
    OnInternalMessage,
    OnExternalMessage,
    /// Its parameter is an `InMessageBounced`, of which only fields are read.
    OnBouncedMessage,
    OnRunTickTock,
    OnSplitPrepare,
    OnSplitInstall,
}

/// What the annotations ask for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Inlining {
    Auto,
    /// `@inline`.
    Always,
    /// `@inline_ref`.
    InRef,
    /// `@noinline`.
    Never,
}

/// In a body, parameter `i` is `LocalId(i)`.
#[derive(Clone, Debug)]
pub(crate) struct Param {
    pub(crate) name: String,
    pub(crate) span: Span,
    pub(crate) ty: Ty,
    pub(crate) is_mutate: bool,
    /// For the ABI. Calls have it filled in.
    pub(crate) default: Option<Value>,
}

#[derive(Debug)]
pub(crate) enum Body {
    Code(Code),
    Asm(Asm),
    Builtin(Builtin),
}

/// `asm(b a -> 1 0) "…" "…"`.
#[derive(Clone, Debug)]
pub(crate) struct Asm {
    pub(crate) span: Span,
    /// Each string with its span.
    pub(crate) lines: Vec<(String, Span)>,
    /// A permutation of the parameters' indices, in the order of pushing; or empty.
    pub(crate) arg_order: Vec<usize>,
    /// As written; or empty. It counts stack slots, so lowering checks it.
    pub(crate) ret_order: Vec<usize>,
}
