//! Finds how a function uses its `lazy` variables, or a method its `self`.
//!
//! Uses are numbered in source order, so that those within a statement or an expression are a range.

use std::ops::Range;

use rustc_hash::FxHashMap;

use crate::hir::{
    Builtin, Code, Conversion, ExprId, ExprKind, FuncId, LocalId, Node, NodeId, Program, Stmt,
    StmtKind,
};
use crate::official::Expansion;
use crate::source::Span;

#[derive(Clone, Copy)]
pub(super) struct Use {
    pub(super) number: usize,
    pub(super) kind: UseKind,
}

#[derive(Clone, Copy)]
pub(super) enum UseKind {
    Field {
        index: usize,
        is_written: bool,
    },
    /// `is_widened`: it is the receiver, or a `mutate` argument, of a function that takes a union.
    Whole {
        is_written: bool,
        is_widened: bool,
    },
    /// The subject of this `match`.
    Match(ExprId),
    /// Its field with this index is the subject of this `match`.
    FieldMatch(usize, ExprId),
    /// The receiver of this call of `toCell`.
    ToCell(ExprId),
    /// The receiver of this call of `forceLoadLazyObject`.
    ForceLoad(ExprId),
    /// The receiver of this call of a method, whose uses of `self` count as the caller's own.
    Method(ExprId, FuncId),
}

/// `var x = lazy …`.
pub(super) struct Declaration<'a> {
    pub(super) local: LocalId,
    pub(super) lazy: ExprId,
    pub(super) operand: ExprId,
    pub(super) scope: Scope<'a>,
}

#[derive(Clone, Copy)]
pub(super) enum Scope<'a> {
    /// The statements after the declaration.
    Block(&'a [Stmt]),
    /// The `match` whose subject is the declaration.
    Match(ExprId),
}

#[derive(Clone, Copy, PartialEq)]
enum Access {
    Read,
    Write,
}

pub(super) struct Uses<'a, 'e> {
    program: &'a Program,
    expansion: &'e Expansion,
    pub(super) function: FuncId,
    pub(super) code: &'a Code,
    /// Whether `self` is followed as a `lazy` variable is.
    follows_self: bool,
    count: usize,
    by_local: FxHashMap<LocalId, Vec<Use>>,
    ranges: FxHashMap<NodeId, Range<usize>>,
    pub(super) declarations: Vec<Declaration<'a>>,
    /// The `lazy` operators that declare no variable.
    pub(super) strays: Vec<Span>,
    /// Assignments to a whole `lazy` variable.
    pub(super) assignments: Vec<(LocalId, Span)>,
}

impl<'a, 'e> Uses<'a, 'e> {
    pub(super) fn find(
        program: &'a Program,
        expansion: &'e Expansion,
        (function, code): (FuncId, &'a Code),
        follows_self: bool,
    ) -> Self {
        let mut uses = Uses {
            program,
            expansion,
            function,
            code,
            follows_self,
            count: 0,
            by_local: FxHashMap::default(),
            ranges: FxHashMap::default(),
            declarations: Vec::new(),
            strays: Vec::new(),
            assignments: Vec::new(),
        };
        uses.block(&code.block);
        uses
    }

    /// The numbers of the uses within a node.
    pub(super) fn range(&self, node: Node) -> Range<usize> {
        let range = self.ranges.get(&node.id());
        range.cloned().unwrap_or_default()
    }

    pub(super) fn block_range(&self, block: &[Stmt]) -> Range<usize> {
        match (block.first(), block.last()) {
            (Some(first), Some(last)) => {
                self.range(Node::Stmt(first)).start..self.range(Node::Stmt(last)).end
            }
            _ => 0..0,
        }
    }

    /// The uses of one variable among those numbers.
    pub(super) fn within(&self, local: LocalId, numbers: Range<usize>) -> &[Use] {
        let all = self.by_local.get(&local).map_or(&[][..], Vec::as_slice);
        let position = |number| all.partition_point(|each| each.number < number);
        &all[position(numbers.start)..position(numbers.end)]
    }

    fn record(&mut self, local: LocalId, kind: UseKind) {
        let number = self.count;
        self.count += 1;
        let uses = self.by_local.entry(local).or_default();
        uses.push(Use { number, kind });
    }

    /// The followed variable that an expression names, whatever the smart casts around it.
    fn variable(&self, id: ExprId) -> Option<LocalId> {
        match self.code[id].kind {
            ExprKind::Local(local) if self.follows_self => (local == LocalId(0)).then_some(local),
            ExprKind::Local(local) => self.code[local].is_lazy.then_some(local),
            ExprKind::Convert { value, how } if how != Conversion::Cast => self.variable(value),
            _ => None,
        }
    }

    fn field(&self, id: ExprId) -> Option<(LocalId, usize)> {
        match self.code[id].kind {
            ExprKind::Field { object, index } => Some((self.variable(object)?, index)),
            _ => None,
        }
    }

    fn block(&mut self, block: &'a [Stmt]) {
        for (index, stmt) in block.iter().enumerate() {
            let start = self.count;
            self.stmt(stmt, &block[index + 1..]);
            self.ranges.insert(NodeId::Stmt(stmt.id), start..self.count);
        }
    }

    fn stmt(&mut self, stmt: &'a Stmt, following: &'a [Stmt]) {
        match &stmt.kind {
            StmtKind::Expr(id) if self.declaration(*id, Scope::Block(following)) => {}
            StmtKind::Block(block) => self.block(block),
            StmtKind::If {
                branches,
                otherwise,
            } => {
                for (condition, body) in branches {
                    self.measured(*condition);
                    self.block(body);
                }
                self.block(otherwise);
            }
            StmtKind::While {
                condition: head,
                body,
            }
            | StmtKind::DoWhile {
                condition: head,
                body,
            }
            | StmtKind::Repeat { count: head, body } => {
                self.expr(*head, Access::Read);
                self.block(body);
            }
            StmtKind::Try { body, handler, .. } => {
                self.block(body);
                self.block(handler);
            }
            _ => self.operands(Node::Stmt(stmt), Access::Read),
        }
    }

    /// Takes note of an expression if it declares a `lazy` variable, and tells whether it does.
    fn declaration(&mut self, id: ExprId, scope: Scope<'a>) -> bool {
        let ExprKind::Assign { target, value } = self.code[id].kind else {
            return false;
        };
        let (&ExprKind::Declare(local), &ExprKind::Lazy(operand)) =
            (&self.code[target].kind, &self.code[value].kind)
        else {
            return false;
        };
        self.expr(operand, Access::Read);
        self.declarations.push(Declaration {
            local,
            lazy: value,
            operand,
            scope,
        });
        true
    }

    /// Reads an expression whose range will be asked for.
    fn measured(&mut self, id: ExprId) {
        let start = self.count;
        self.expr(id, Access::Read);
        self.ranges.insert(NodeId::Expr(id), start..self.count);
    }

    fn operands(&mut self, node: Node<'a>, access: Access) {
        for child in self.code.children(node) {
            if let Node::Expr(operand) = child {
                self.expr(operand, access);
            }
        }
    }

    fn expr(&mut self, id: ExprId, access: Access) {
        let is_written = access == Access::Write;
        if let Some(local) = self.variable(id) {
            let is_widened = false;
            return self.record(
                local,
                UseKind::Whole {
                    is_written,
                    is_widened,
                },
            );
        }
        if let Some((local, index)) = self.field(id) {
            return self.record(local, UseKind::Field { index, is_written });
        }
        match &self.code[id].kind {
            ExprKind::Field { .. }
            | ExprKind::Convert { .. }
            | ExprKind::Tensor(_)
            | ExprKind::Shaped(_) => self.operands(Node::Expr(id), access),
            ExprKind::Assign { target, value } | ExprKind::CompoundAssign { target, value, .. } => {
                self.target(*target);
                self.expr(*value, Access::Read);
            }
            ExprKind::Call {
                callee,
                args,
                dotted,
            } => self.call(id, *callee, args, *dotted, access),
            ExprKind::Match { subject, arms } => {
                self.subject(id, *subject);
                arms.iter().for_each(|arm| self.measured(arm.body));
            }
            ExprKind::Block(block) => self.block(block),
            ExprKind::Lazy(operand) => {
                self.strays.push(self.code[id].span);
                self.expr(*operand, Access::Read);
            }
            ExprKind::Constant(..) => {}
            _ => self.operands(Node::Expr(id), Access::Read),
        }
    }

    fn target(&mut self, id: ExprId) {
        if let Some(local) = self.variable(id) {
            self.assignments.push((local, self.code[id].span));
        }
        match &self.code[id].kind {
            ExprKind::Tensor(targets) | ExprKind::Shaped(targets) => {
                targets.iter().for_each(|&target| self.target(target));
            }
            _ => self.expr(id, Access::Write),
        }
    }

    fn subject(&mut self, owner: ExprId, subject: ExprId) {
        if let Some(local) = self.variable(subject) {
            self.record(local, UseKind::Match(owner));
        } else if let Some((local, index)) = self.field(subject) {
            self.record(local, UseKind::FieldMatch(index, owner));
        } else if !self.declaration(subject, Scope::Match(owner)) {
            self.expr(subject, Access::Read);
        }
    }

    fn call(&mut self, id: ExprId, callee: FuncId, args: &[ExprId], dotted: bool, access: Access) {
        let function = &self.program[callee];
        for (position, (&arg, param)) in args.iter().zip(&function.params).enumerate() {
            // A method that returns `self` hands a write to its result on to its receiver.
            let is_written = param.is_mutate
                || (position == 0 && function.returns_self && access == Access::Write);
            let Some(local) = self.variable(arg) else {
                self.expr(
                    arg,
                    if is_written {
                        Access::Write
                    } else {
                        Access::Read
                    },
                );
                continue;
            };
            let is_receiver = dotted && position == 0;
            let is_seen_through = is_receiver && self.expansion.is_expanded(callee);
            let is_struct = self.program.types.as_struct(param.ty).is_some();
            let kind = match function.builtin() {
                Some(Builtin::ToCell) if is_receiver && is_struct => UseKind::ToCell(id),
                Some(Builtin::ForceLoadLazyObject) => UseKind::ForceLoad(id),
                _ if is_seen_through && is_struct && !is_written && !function.returns_self => {
                    UseKind::Method(id, callee)
                }
                _ => UseKind::Whole {
                    is_written,
                    is_widened: (is_seen_through || param.is_mutate)
                        && self.program.types.variants(param.ty).is_some(),
                },
            };
            self.record(local, kind);
        }
    }
}
