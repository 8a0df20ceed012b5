//! Finds in the code what the directive need not declare: thrown codes, sent messages and events.

use std::ops::Range;

use num_traits::ToPrimitive;
use rustc_hash::FxHashSet;

use super::{ErrorName, ThrownError};
use crate::hir::{
    Access, Builtin, Code, Conversion, ExprId, ExprKind, FuncId, Function, FunctionKind, Node,
    Omitted, Param, Program, StmtKind, ValueKind,
};
use crate::types::{EnumId, Ty, TyKind, Types};

/// One thing that a function body does.
pub(super) enum Usage {
    /// With the type of the constant that names the code, if one does.
    Throws(ThrownError, Option<Ty>),
    Sends(Ty),
    Emits(Ty),
}

/// The functions that the methods mention at any remove, even in code that never runs.
pub(super) fn mentioned_functions(program: &Program) -> FxHashSet<FuncId> {
    // Only a handler that takes an `InMessage` passes bounces on to `onBouncedMessage`.
    let types = &program.types;
    let routes_bounces = program.functions.iter().any(|function| {
        let is_message = |param: &Param| types.is_stdlib(types.unalias(param.ty), "InMessage");
        function.kind == FunctionKind::OnInternalMessage && function.params.iter().any(is_message)
    });
    let is_root = |function: &Function| match function.kind {
        FunctionKind::OnBouncedMessage => routes_bounces,
        _ => function.method_id.is_some(),
    };
    let roots = program.all_functions().filter(|(_, f)| is_root(f));
    reachable_from(program, roots.map(|(id, _)| id))
}

/// `roots`, and the functions that they can reach.
pub(super) fn reachable_from(
    program: &Program,
    roots: impl Iterator<Item = FuncId>,
) -> FxHashSet<FuncId> {
    let mut pending: Vec<FuncId> = roots.collect();
    let mut reached = FxHashSet::default();
    let mut serialized = FxHashSet::default();
    while let Some(id) = pending.pop() {
        if !reached.insert(id) {
            continue;
        }
        let function = &program[id];
        pending.extend(function.code().into_iter().flat_map(callees));
        if let Some(builtin) = function.builtin() {
            let types = function.type_args.clone();
            add_serializers(
                program,
                types,
                builtin.access(),
                &mut serialized,
                &mut pending,
            );
        }
    }
    reached
}

fn callees(code: &Code) -> impl Iterator<Item = FuncId> {
    code.nodes().filter_map(|node| match node {
        Node::Expr(id) => match code[id].kind {
            ExprKind::Call { callee, .. } => Some(callee),
            ExprKind::Function(function) | ExprKind::Lambda { function, .. } => Some(function),
            _ => None,
        },
        Node::Stmt(_) => None,
    })
}

/// Adds the custom serializers that a built-in function calls for its type arguments.
fn add_serializers(
    program: &Program,
    mut types: Vec<Ty>,
    access: Access,
    seen: &mut FxHashSet<(Ty, bool, bool)>,
    found: &mut Vec<FuncId>,
) {
    let packs = matches!(access, Access::Packs | Access::Both);
    let unpacks = matches!(access, Access::Unpacks | Access::Both);
    while let Some(ty) = types.pop() {
        if !(packs || unpacks) || !seen.insert((ty, packs, unpacks)) {
            continue;
        }
        if let Some(serializers) = program.serializers.get(&ty) {
            found.extend(serializers.pack.filter(|_| packs));
            found.extend(serializers.unpack.filter(|_| unpacks));
        }
        match program.types.kind(ty) {
            TyKind::Alias(..) => types.extend(program.types.alias_target(ty)),
            TyKind::Struct(..) => types.extend(program.types.fields(ty)),
            TyKind::Map(..) | TyKind::Function(..) => {}
            kind => types.extend(kind.children()),
        }
    }
}

/// What the body of one of the user's functions does, in source order. `with_omitted` adds the
/// operands of `?:` and `??` that cannot run.
pub(super) fn usages(program: &Program, function: &Function, with_omitted: bool) -> Vec<Usage> {
    let Some(code) = function.code().filter(|_| !function.header.in_stdlib) else {
        return Vec::new();
    };
    let body = Body { program, code };
    let mut found = Vec::new();
    let roots = code.block.iter().map(Node::Stmt).collect();
    body.add_usages(roots, with_omitted, &mut found);
    found
}

struct Body<'a> {
    program: &'a Program,
    code: &'a Code,
}

impl Body<'_> {
    fn add_usages(&self, roots: Vec<Node>, with_omitted: bool, found: &mut Vec<Usage>) {
        for node in self.code.nodes_under(roots) {
            found.extend(self.usage(node));
            if let (true, Node::Expr(id)) = (with_omitted, node)
                && let Some(&Omitted::Operand(operand)) = self.code.omitted.get(&id)
            {
                self.add_usages(vec![Node::Expr(operand)], true, found);
            }
        }
    }

    fn usage(&self, node: Node) -> Option<Usage> {
        match node {
            Node::Stmt(stmt) => match stmt.kind {
                StmtKind::Throw { code, .. } | StmtKind::Assert { code, .. } => self.thrown(code),
                _ => None,
            },
            Node::Expr(id) => match &self.code[id].kind {
                ExprKind::Call { callee, args, .. } => self.call(id, &self.program[*callee], args),
                ExprKind::Struct(fields) => self.unpack_options(id, fields),
                _ => None,
            },
        }
    }

    fn call(&self, call: ExprId, callee: &Function, args: &[ExprId]) -> Option<Usage> {
        let body = || message_body(&self.program.types, *callee.type_args.first()?);
        match callee.builtin()? {
            Builtin::CreateMessage => body().map(Usage::Sends),
            Builtin::CreateExternalLogMessage => body().map(Usage::Emits),
            Builtin::MapMustGet => {
                let [_, key, code] = *args else { return None };
                self.thrown_if_written(code, self.code[key].span.end..self.code[call].span.end)
            }
            _ => None,
        }
    }

    fn unpack_options(&self, literal: ExprId, fields: &[(usize, ExprId)]) -> Option<Usage> {
        let types = &self.program.types;
        let ty = types.unalias(self.code[literal].ty);
        if !types.is_stdlib(ty, "UnpackOptions") {
            return None;
        }
        let declared = &types.as_struct(ty)?.fields;
        let (_, code) = fields
            .iter()
            .find(|(index, _)| declared[*index].name == "throwIfOpcodeDoesNotMatch")?;
        let span = self.code[literal].span;
        self.thrown_if_written(*code, span.start + 1..span.end)
    }

    /// A default that the checker filled in does not count: it is not written within `bytes`.
    fn thrown_if_written(&self, code: ExprId, bytes: Range<u32>) -> Option<Usage> {
        let span = self.code[code].span;
        (bytes.contains(&span.start) && bytes.contains(&span.end)).then(|| self.thrown(code))?
    }

    /// The official compiler takes no field of a constant for a constant itself.
    fn reads_a_field(&self, id: ExprId) -> bool {
        match self.code[id].kind {
            ExprKind::Field { .. } => true,
            ExprKind::Convert { value, .. } | ExprKind::Unary(_, value) => {
                self.reads_a_field(value)
            }
            ExprKind::Binary(_, left, right) => {
                self.reads_a_field(left) || self.reads_a_field(right)
            }
            _ => false,
        }
    }

    fn thrown(&self, mut expr: ExprId) -> Option<Usage> {
        while let ExprKind::Convert {
            value,
            how: Conversion::Implicit | Conversion::Cast,
        } = self.code[expr].kind
        {
            expr = value;
        }
        if self.reads_a_field(expr) {
            return None;
        }
        let value = self.program.evaluate(self.code, expr)?;
        let ValueKind::Int(code) = &value.unconverted().kind else {
            return None;
        };
        let code = code.to_i32()?;
        let (name, doc) = match (&self.code[expr].kind, self.program.types.shape(value.ty)) {
            (ExprKind::Constant(id, _), _) => {
                let header = &self.program[*id].header;
                (ErrorName::Constant(header.name.clone()), header.doc.clone())
            }
            (ExprKind::EnumMember(index), TyKind::Enum(id)) => {
                return member_error(self.program, *id, *index)
                    .map(|error| Usage::Throws(error, None));
            }
            _ => (ErrorName::None, String::new()),
        };
        let constant_ty = matches!(name, ErrorName::Constant(_)).then_some(value.ty);
        Some(Usage::Throws(ThrownError { code, name, doc }, constant_ty))
    }
}

/// A member of an enum as an exit code, unless it is too large to be one.
pub(super) fn member_error(program: &Program, id: EnumId, index: usize) -> Option<ThrownError> {
    let def = program.types.enum_def(id);
    let member = &def.members[index];
    Some(ThrownError {
        code: member.value.to_i32()?,
        name: ErrorName::Member(format!("{}.{}", def.header.name, member.name)),
        doc: member.doc.clone(),
    })
}

/// What a sent body is listed as: without the wrapper that says where in the message it goes, and
/// not at all if it is empty.
pub(super) fn message_body(types: &Types, ty: Ty) -> Option<Ty> {
    match types.shape(ty) {
        TyKind::Void | TyKind::Never => None,
        TyKind::Struct(_, args) if types.is_stdlib(types.unalias(ty), "UnsafeBodyNoRef") => {
            args.first().copied()
        }
        _ => Some(types.cell_payload(ty).unwrap_or(ty)),
    }
}
