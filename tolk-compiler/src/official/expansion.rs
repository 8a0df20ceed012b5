//! Which functions the official compiler expands at their calls.
//!
//! Our optimizer inlines by its own measure. This matters because it shows in a program's meaning:
//! in the order of type ids, and in the methods that `lazy` sees through.

use super::cycles::on_cycles;
use crate::diagnostic::Diagnostics;
use crate::hir::{
    Arm, BinaryOp, Code, ExprKind, FuncId, Function, FunctionKind, Inlining, Node, Omitted,
    Program, StmtKind,
};

/// A function below this weight is expanded however often it is called.
const LIGHT: usize = 30;
/// A heavier one is expanded while all its copies weigh less than this.
const ALL_COPIES: usize = 150;

// Weights, where an operator or a call weighs 1.
const STATEMENT: usize = 2;
const GLOBAL: usize = 5;
const CONTROL: usize = 10;

/// The verdict for each function of a program.
pub(crate) struct Expansion {
    is_expanded: Vec<bool>,
}

/// What the verdict depends on.
#[derive(Clone, Default)]
struct Profile {
    callees: Vec<usize>,
    times_called: usize,
    is_recursive: bool,
    is_value: bool,
    returns_early: bool,
    weight: usize,
}

impl Profile {
    /// Why the language rules out expanding the function, if it does.
    fn obstacle(&self) -> Option<&'static str> {
        let reasons = [
            (self.is_recursive, "it is recursive"),
            (self.is_value, "it is used as a value"),
            (self.returns_early, "it returns before its end"),
        ];
        reasons
            .into_iter()
            .find_map(|(holds, reason)| holds.then_some(reason))
    }
}

impl Expansion {
    /// Also refuses `__expect_inline(true)` in a function that no compiler may expand.
    pub(super) fn new(program: &Program, diagnostics: &mut Diagnostics) -> Self {
        let mut is_expanded = Vec::new();
        for (function, profile) in program.functions.iter().zip(profiles(program)) {
            is_expanded.push(expands(function, &profile));
            let expectation = function.code().and_then(|code| code.expects_inlining);
            if let (Some(span), Some(reason)) = (expectation, profile.obstacle()) {
                let name = &function.header.name;
                diagnostics.error(span, format!("`{name}` cannot be inlined: {reason}"));
            }
        }
        Expansion { is_expanded }
    }

    /// An expanded function has a body in Tolk, is not recursive, and returns only at its end.
    pub(crate) fn is_expanded(&self, function: FuncId) -> bool {
        self.is_expanded[function.0 as usize]
    }

    /// Whether a function's code lies in its caller's. Much of our standard library is built into
    /// the official compiler, so all of it counts.
    pub(super) fn is_part_of_caller(&self, program: &Program, function: FuncId) -> bool {
        program[function].header.in_stdlib || self.is_expanded(function)
    }
}

fn profiles(program: &Program) -> Vec<Profile> {
    let mut profiles = vec![Profile::default(); program.functions.len()];
    for (index, function) in program.functions.iter().enumerate() {
        if let Some(code) = function.code() {
            survey(code, index, &mut profiles);
        }
    }
    for custom in program.serializers.values() {
        for function in custom.pack.into_iter().chain(custom.unpack) {
            profiles[function.0 as usize].times_called += 1;
        }
    }
    let calls: Vec<&[usize]> = profiles.iter().map(|each| &each.callees[..]).collect();
    for (is_recursive, profile) in on_cycles(&calls).into_iter().zip(&mut profiles) {
        profile.is_recursive = is_recursive;
    }
    profiles
}

fn expands(function: &Function, profile: &Profile) -> bool {
    let is_handler = function.kind == FunctionKind::OnBouncedMessage;
    let calls = profile.times_called + usize::from(is_handler);
    if function.code().is_none() || calls == 0 || profile.obstacle().is_some() {
        return false;
    }
    match function.inlining {
        // An upgrade replaces a method and then calls it, so the call must stay one.
        _ if function.method_id.is_some() => false,
        Inlining::Always => true,
        Inlining::InRef | Inlining::Never => false,
        Inlining::Auto => {
            calls == 1 || profile.weight < LIGHT || profile.weight * calls < ALL_COPIES
        }
    }
}

/// Adds what one body tells about its own function and about those that it names.
fn survey(code: &Code, own: usize, profiles: &mut [Profile]) {
    let mut pending: Vec<_> = code
        .block
        .iter()
        .map(|stmt| (Node::Stmt(stmt), 0))
        .collect();
    let mut deepest = 0;
    while let Some((node, depth)) = pending.pop() {
        let depth = depth + blocks_deep(code, node);
        deepest = deepest.max(depth);
        profiles[own].weight += weight(code, node);
        if let Node::Expr(id) = node
            && let Some(omitted) = code.omitted.get(&id)
        {
            let parts = omitted.parts();
            profiles[own].weight += usize::from(matches!(omitted, Omitted::Call(_)));
            pending.extend(parts.iter().map(|&part| (Node::Expr(part), depth)));
        }
        match node {
            Node::Stmt(stmt) => profiles[own].returns_early |= code.is_early_return(stmt),
            Node::Expr(id) => match code[id].kind {
                ExprKind::Call { callee, .. } => {
                    profiles[callee.0 as usize].times_called += 1;
                    profiles[own].callees.push(callee.0 as usize);
                }
                ExprKind::Function(function) | ExprKind::Lambda { function, .. } => {
                    profiles[function.0 as usize].is_value = true;
                }
                ExprKind::Constant(..) => continue,
                _ => {}
            },
        }
        pending.extend(code.children(node).into_iter().map(|child| (child, depth)));
    }
    let empty_statements: usize = code.empty_statements.values().sum();
    profiles[own].weight += CONTROL * deepest + STATEMENT * empty_statements;
}

/// How many levels of blocks a node opens. Each `else if` is inside the `else` before it.
fn blocks_deep(code: &Code, node: Node) -> usize {
    match node {
        Node::Stmt(stmt) => match &stmt.kind {
            StmtKind::If { branches, .. } => branches.len(),
            StmtKind::Block(_)
            | StmtKind::While { .. }
            | StmtKind::DoWhile { .. }
            | StmtKind::Repeat { .. }
            | StmtKind::Try { .. } => 1,
            _ => 0,
        },
        Node::Expr(id) => usize::from(matches!(code[id].kind, ExprKind::Match { .. })),
    }
}

fn weight(code: &Code, node: Node) -> usize {
    match node {
        Node::Stmt(stmt) => match &stmt.kind {
            StmtKind::If { branches, .. } => branches.len() * (STATEMENT + CONTROL),
            StmtKind::Expr(_) | StmtKind::Declare(_) | StmtKind::Block(_) | StmtKind::Return(_) => {
                STATEMENT
            }
            _ => STATEMENT + CONTROL,
        },
        Node::Expr(id) => match &code[id].kind {
            ExprKind::Binary(BinaryOp::And, ..) => CONTROL,
            ExprKind::Binary(BinaryOp::Eq | BinaryOp::Ne, _, right)
                if matches!(code[*right].kind, ExprKind::Bool(_)) =>
            {
                0
            }
            ExprKind::Call { .. } | ExprKind::CallValue { .. } | ExprKind::Binary(..) => 1,
            ExprKind::Global(_) => GLOBAL,
            ExprKind::Match { arms, .. } => {
                let is_bare = |arm: &&Arm| !matches!(code[arm.body].kind, ExprKind::Block(_));
                CONTROL + STATEMENT * arms.iter().filter(is_bare).count()
            }
            _ => 0,
        },
    }
}
