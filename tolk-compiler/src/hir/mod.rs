//! The checked program: one function for each instantiation, every expression typed, every call
//! resolved, defaults filled in, conversions explicit and constants evaluated.

mod body;
mod builtin;
mod evaluate;
mod function;
mod rules;
mod value;
mod walk;

use std::ops::Index;

use rustc_hash::{FxHashMap, FxHashSet};

pub(crate) use body::{
    Arm, Block, Code, Conversion, Expr, ExprId, ExprKind, Local, LocalId, Omitted, Pattern, Stmt,
    StmtId, StmtKind, TypeTest,
};
pub(crate) use builtin::{Access, Builtin};
pub(crate) use evaluate::{EvaluationError, evaluate};
pub(crate) use function::{Asm, Body, Function, FunctionKind, Inlining, Param};
pub(crate) use rules::Rules;
pub(crate) use value::{SliceLiteral, Value, ValueKind};
pub(crate) use walk::{Node, NodeId};

pub(crate) use crate::syntax::ast::{BinaryOp, UnaryOp};

use crate::source::Span;
use crate::types::{Header, StructId, Ty, Types};

/// An index into [`Program::functions`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct FuncId(pub(crate) u32);

/// An index into [`Program::constants`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct ConstId(pub(crate) u32);

/// An index into [`Program::globals`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct GlobalId(pub(crate) u32);

/// A whole checked program.
#[derive(Debug)]
pub(crate) struct Program {
    pub(crate) rules: Rules,
    /// By method id, the results that release 0.1.0 inferred. Empty where no rule since has applied.
    pub(crate) released_results: FxHashMap<i32, Ty>,
    pub(crate) types: Types,
    /// The user's plain functions in source order, used or not; then, as they were needed,
    /// instantiations, lambdas and functions of the standard library.
    pub(crate) functions: Vec<Function>,
    /// In source order, the standard library's included.
    pub(crate) constants: Vec<Constant>,
    /// In source order.
    pub(crate) globals: Vec<Global>,
    /// The entry file's last `contract` directive, which the bindings follow.
    pub(crate) contract: Option<Contract>,
    /// Its first directive, if it has several.
    pub(crate) first_contract: Option<Contract>,
    /// Defaults by struct instantiation and field index, converted to the field's type.
    pub(crate) field_defaults: FxHashMap<(Ty, usize), Value>,
    /// The defaults of generic structs, where they can be known without the type arguments. That of
    /// a field whose type is generic is not converted.
    pub(crate) generic_defaults: FxHashMap<(StructId, usize), Value>,
    /// The [`Header::span`] of each declaration that has a custom serializer, for any arguments.
    pub(crate) serializer_owners: FxHashSet<Span>,
    /// The types, as spelled, that declare a custom serializer. An alias without one is not here,
    /// even if its target is.
    pub(crate) serializers: FxHashMap<Ty, Serializers>,
    /// Each `map` type with the first place that gave rise to it, for judging its key and value.
    pub(crate) maps: Vec<(Ty, Span)>,
}

impl Program {
    /// The value of an expression of `code`, if it is constant.
    pub(crate) fn evaluate(&self, code: &Code, expr: ExprId) -> Option<Value> {
        evaluate(&self.types, code, expr).ok()
    }

    /// The directive that the ABI follows.
    pub(crate) fn described_contract(&self) -> Option<&Contract> {
        self.first_contract.as_ref().or(self.contract.as_ref())
    }

    /// The `onBouncedMessage` to which a function passes bounced messages.
    pub(crate) fn bounce_handler(&self, function: &Function) -> Option<FuncId> {
        if !function.diverts_bounces() {
            return None;
        }
        let mut functions = self.all_functions();
        let handler = functions.find(|(_, each)| each.kind == FunctionKind::OnBouncedMessage);
        handler.map(|(id, _)| id)
    }

    /// Every function with its id.
    pub(crate) fn all_functions(&self) -> impl Iterator<Item = (FuncId, &Function)> + Clone {
        (0..).map(FuncId).zip(&self.functions)
    }
}

/// `packToBuilder` and `unpackFromSlice` of one type.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Serializers {
    pub(crate) declares_pack: bool,
    pub(crate) declares_unpack: bool,
    /// Present if it is declared and the program can write the type.
    pub(crate) pack: Option<FuncId>,
    /// Present if it is declared and the program can read the type.
    pub(crate) unpack: Option<FuncId>,
}

/// `const NAME = …`.
#[derive(Debug)]
pub(crate) struct Constant {
    pub(crate) header: Header,
    /// Its type is the constant's.
    pub(crate) value: Value,
}

/// `global name: T`.
#[derive(Debug)]
pub(crate) struct Global {
    pub(crate) header: Header,
    pub(crate) ty: Ty,
}

/// The `contract` directive. Each type comes with the span that names it.
#[derive(Debug)]
pub(crate) struct Contract {
    pub(crate) header: Header,
    pub(crate) author: Option<String>,
    pub(crate) version: Option<String>,
    pub(crate) description: Option<String>,
    pub(crate) storage: Option<(Ty, Span)>,
    pub(crate) storage_at_deployment: Option<(Ty, Span)>,
    pub(crate) incoming_messages: Option<(Ty, Span)>,
    pub(crate) incoming_external: Option<(Ty, Span)>,
    pub(crate) outgoing_messages: Option<(Ty, Span)>,
    pub(crate) emitted_events: Option<(Ty, Span)>,
    /// An enum, or a union or tensor of enums.
    pub(crate) thrown_errors: Option<(Ty, Span)>,
    pub(crate) force_abi_export: Option<(Ty, Span)>,
}

impl Contract {
    /// The types that it names, in the order in which the official compiler describes them.
    pub(crate) fn types(&self) -> impl Iterator<Item = Ty> {
        let properties = [
            self.incoming_messages,
            self.incoming_external,
            self.outgoing_messages,
            self.emitted_events,
            self.thrown_errors,
            self.storage,
            self.storage_at_deployment,
            self.force_abi_export,
        ];
        properties.into_iter().flatten().map(|(ty, _)| ty)
    }
}

impl Index<FuncId> for Program {
    type Output = Function;

    fn index(&self, id: FuncId) -> &Function {
        &self.functions[id.0 as usize]
    }
}

impl Index<ConstId> for Program {
    type Output = Constant;

    fn index(&self, id: ConstId) -> &Constant {
        &self.constants[id.0 as usize]
    }
}

impl Index<GlobalId> for Program {
    type Output = Global;

    fn index(&self, id: GlobalId) -> &Global {
        &self.globals[id.0 as usize]
    }
}
