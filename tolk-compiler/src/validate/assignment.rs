//! A variable declared without a value must be assigned on every path before it is read.

use std::collections::BTreeSet;
use std::rc::Rc;

use super::Body;
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::hir::{
    Arm, BinaryOp, Block, ExprId, ExprKind, LocalId, Node, Pattern, Rules, Stmt, StmtKind,
    TypeTest, UnaryOp,
};
use crate::types::TyKind;

pub(super) fn check(body: Body, diagnostics: &mut Diagnostics) {
    let declares = |node| matches!(node, Node::Stmt(it) if matches!(it.kind, StmtKind::Declare(_)));
    if body.code.nodes().any(declares) {
        let mut checker = Checker {
            body,
            reported: BTreeSet::new(),
            diagnostics,
        };
        checker.block(&body.code.block, Flow::default());
    }
}

/// What is known at one point of a function.
#[derive(Clone, Default)]
struct Flow {
    /// Shared between branches until one of them changes it.
    unassigned: Rc<BTreeSet<LocalId>>,
    is_unreachable: bool,
}

impl Flow {
    fn unreachable(mut self) -> Flow {
        self.is_unreachable = true;
        self
    }

    fn join(mut self, other: Flow) -> Flow {
        if self.is_unreachable != other.is_unreachable {
            return if self.is_unreachable { other } else { self };
        }
        if !Rc::ptr_eq(&self.unassigned, &other.unassigned) {
            Rc::make_mut(&mut self.unassigned).extend(other.unassigned.iter());
        }
        self
    }
}

struct Checker<'a> {
    body: Body<'a>,
    reported: BTreeSet<LocalId>,
    diagnostics: &'a mut Diagnostics,
}

impl Checker<'_> {
    fn block(&mut self, block: &Block, flow: Flow) -> Flow {
        block
            .iter()
            .fold(flow, |flow, statement| self.statement(statement, flow))
    }

    fn statement(&mut self, statement: &Stmt, mut flow: Flow) -> Flow {
        match &statement.kind {
            StmtKind::Declare(local) => {
                Rc::make_mut(&mut flow.unassigned).insert(*local);
                flow
            }
            StmtKind::If {
                branches,
                otherwise,
            } => self.branches(branches, otherwise, flow),
            StmtKind::While { condition, body } => {
                let (inside, after) = self.condition(*condition, flow);
                self.block(body, inside);
                after
            }
            StmtKind::DoWhile { body, condition } => {
                let flow = self.block(body, flow);
                self.condition(*condition, flow).1
            }
            StmtKind::Repeat { count, body } => {
                let flow = self.expression(*count, flow);
                self.block(body, flow.clone());
                flow
            }
            StmtKind::Assert {
                condition, code, ..
            } => {
                let (holds, fails) = self.condition(*condition, flow);
                self.expression(*code, fails);
                holds
            }
            // An exception undoes the assignments of the body.
            StmtKind::Try { body, handler, .. } => {
                let completed = self.block(body, flow.clone());
                completed.join(self.block(handler, flow))
            }
            StmtKind::Return(_) | StmtKind::Throw { .. } => {
                self.parts(Node::Stmt(statement), flow).unreachable()
            }
            StmtKind::Expr(_) | StmtKind::Block(_) => self.parts(Node::Stmt(statement), flow),
        }
    }

    fn branches(
        &mut self,
        branches: &[(ExprId, Block)],
        otherwise: &Block,
        mut flow: Flow,
    ) -> Flow {
        let mut ends = Vec::new();
        for (condition, body) in branches {
            let (taken, skipped) = self.condition(*condition, flow);
            ends.push(self.block(body, taken));
            flow = skipped;
        }
        let last = self.block(otherwise, flow);
        ends.into_iter().fold(last, Flow::join)
    }

    fn parts(&mut self, node: Node, flow: Flow) -> Flow {
        let parts = self.body.code.children(node).into_iter();
        parts.fold(flow, |flow, part| match part {
            Node::Stmt(statement) => self.statement(statement, flow),
            Node::Expr(id) => self.expression(id, flow),
        })
    }

    fn expression(&mut self, id: ExprId, flow: Flow) -> Flow {
        let expr = &self.body.code[id];
        let flow = match &expr.kind {
            ExprKind::Local(local) => self.read(*local, id, flow),
            ExprKind::Assign { target, value } => {
                let flow = self.expression(*value, flow);
                let targets = self.body.targets(*target).into_iter();
                targets.fold(flow, |flow, target| self.assign(target, flow))
            }
            ExprKind::Binary(BinaryOp::And | BinaryOp::Or, ..) | ExprKind::Ternary { .. } => {
                let (holds, fails) = self.condition(id, flow);
                holds.join(fails)
            }
            ExprKind::Coalesce {
                value, fallback, ..
            } => {
                let flow = self.expression(*value, flow);
                flow.clone().join(self.expression(*fallback, flow))
            }
            ExprKind::Match { subject, arms } => self.arms(*subject, arms, flow),
            _ => self.parts(Node::Expr(id), flow),
        };
        let program = self.body.program;
        let may_return =
            matches!(expr.kind, ExprKind::CallValue { .. }) && program.rules == Rules::Official;
        let diverges = matches!(program.types.shape(expr.ty), TyKind::Never) && !may_return;
        if diverges { flow.unreachable() } else { flow }
    }

    /// The flows in which the condition holds, and in which it does not.
    fn condition(&mut self, id: ExprId, flow: Flow) -> (Flow, Flow) {
        match self.body.code[id].kind {
            ExprKind::Unary(UnaryOp::Not, operand) => {
                let (holds, fails) = self.condition(operand, flow);
                (fails, holds)
            }
            ExprKind::Binary(BinaryOp::And, left, right) => {
                let (goes_on, stops) = self.condition(left, flow);
                let (holds, fails) = self.condition(right, goes_on);
                (holds, stops.join(fails))
            }
            ExprKind::Binary(BinaryOp::Or, left, right) => {
                let (stops, goes_on) = self.condition(left, flow);
                let (holds, fails) = self.condition(right, goes_on);
                (stops.join(holds), fails)
            }
            ExprKind::Ternary {
                condition,
                then,
                otherwise,
            } => {
                let (first, second) = self.condition(condition, flow);
                let end = self
                    .expression(then, first)
                    .join(self.expression(otherwise, second));
                (end.clone(), end)
            }
            _ => {
                let flow = self.expression(id, flow);
                match self.known_outcome(id) {
                    Some(true) => (flow.clone(), flow.unreachable()),
                    Some(false) => (flow.clone().unreachable(), flow),
                    None => (flow.clone(), flow),
                }
            }
        }
    }

    fn known_outcome(&self, id: ExprId) -> Option<bool> {
        match self.body.code[id].kind {
            ExprKind::Bool(outcome) => Some(outcome),
            ExprKind::Is {
                test: TypeTest::Always(outcome),
                ..
            } => Some(outcome),
            _ => None,
        }
    }

    fn arms(&mut self, subject: ExprId, arms: &[Arm], flow: Flow) -> Flow {
        let flow = self.expression(subject, flow);
        let by_value = arms
            .iter()
            .all(|arm| matches!(arm.pattern, Pattern::Value(_)));
        let may_match_none = match self.body.program.types.shape(self.body.code[subject].ty) {
            TyKind::Enum(_) => arms.is_empty(),
            TyKind::Bool => by_value && arms.len() < 2,
            _ => by_value,
        };
        let unmatched = match may_match_none {
            true => flow.clone(),
            false => flow.clone().unreachable(),
        };
        (arms.iter()).fold(unmatched, |end, arm| {
            end.join(self.expression(arm.body, flow.clone()))
        })
    }

    /// Assigning to a field reads the rest of its variable.
    fn assign(&mut self, target: ExprId, mut flow: Flow) -> Flow {
        let ExprKind::Local(local) = self.body.code[target].kind else {
            return self.expression(target, flow);
        };
        if flow.unassigned.contains(&local) {
            Rc::make_mut(&mut flow.unassigned).remove(&local);
        }
        flow
    }

    fn read(&mut self, id: LocalId, usage: ExprId, flow: Flow) -> Flow {
        if flow.unassigned.contains(&id) && self.reported.insert(id) {
            let local = &self.body.code[id];
            let message = format!("`{}` may not have been assigned yet", local.name);
            let error = Diagnostic::error(self.body.code[usage].span, message)
                .label(local.span, "declared here without a value")
                .help("assign it on every path that leads here, or give it a first value");
            self.diagnostics.push(error);
        }
        flow
    }
}
