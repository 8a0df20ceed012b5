//! Finds how a function uses its `lazy` variables, or a method its `self`.
//!
//! Uses are numbered in source order, so that those within a statement or an expression are a range.

use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};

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
    /// The receiver of `toCell`.
    ToCell,
    /// The receiver of a struct's method, whose uses of `self` count as the caller's own.
    Method(FuncId),
}

/// A call on a variable: of an expanded method, `toCell` or `forceLoadLazyObject`.
pub(super) struct Call {
    pub(super) id: ExprId,
    pub(super) callee: FuncId,
    pub(super) local: LocalId,
    /// That of the receiver's use.
    pub(super) number: usize,
    /// Whether the receiver is used only as far as the method uses `self`.
    pub(super) is_seen_through: bool,
    /// Whether the callee can reach the receiver's unread data.
    pub(super) passes_data: bool,
}

#[derive(Clone, Copy)]
pub(super) struct Context<'a, 'e> {
    pub(super) program: &'a Program,
    pub(super) expansion: &'e Expansion,
    /// False for the rules of release 0.1.0, by which code that is left out uses nothing, a method
    /// call is always a use, and `!` hides a field from `match` but never the variable.
    pub(super) is_official: bool,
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
    context: Context<'a, 'e>,
    pub(super) function: FuncId,
    pub(super) code: &'a Code,
    /// Whether `self` is followed as a `lazy` variable is.
    follows_self: bool,
    count: usize,
    by_local: FxHashMap<LocalId, Vec<Use>>,
    ranges: FxHashMap<NodeId, Range<usize>>,
    pub(super) declarations: Vec<Declaration<'a>>,
    pub(super) calls: Vec<Call>,
    /// The calls of `forceLoadLazyObject` on `x!`, or with `x` as an argument.
    pub(super) indirect_forces: Vec<Span>,
    /// The `lazy` operators that declare no variable.
    pub(super) strays: Vec<Span>,
    /// Assignments to a whole `lazy` variable.
    pub(super) assignments: Vec<(LocalId, Span)>,
}

impl<'a, 'e> Uses<'a, 'e> {
    pub(super) fn find(
        context: Context<'a, 'e>,
        (function, code): (FuncId, &'a Code),
        follows_self: bool,
    ) -> Self {
        let mut uses = Uses {
            context,
            function,
            code,
            follows_self,
            count: 0,
            by_local: FxHashMap::default(),
            ranges: FxHashMap::default(),
            declarations: Vec::new(),
            calls: Vec::new(),
            indirect_forces: Vec::new(),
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

    /// Removes the uses with these numbers.
    pub(super) fn forget(&mut self, numbers: &FxHashSet<usize>) {
        for uses in self.by_local.values_mut() {
            uses.retain(|each| !numbers.contains(&each.number));
        }
    }

    fn record(&mut self, local: LocalId, kind: UseKind) {
        let number = self.count;
        self.count += 1;
        let uses = self.by_local.entry(local).or_default();
        uses.push(Use { number, kind });
    }

    /// The followed variable that an expression names, whatever the smart casts and `!` around it.
    fn variable(&self, id: ExprId) -> Option<LocalId> {
        match self.code[id].kind {
            ExprKind::Local(local) if self.follows_self => (local == LocalId(0)).then_some(local),
            ExprKind::Local(local) => self.code[local].is_lazy.then_some(local),
            ExprKind::Convert { value, how } if how != Conversion::Cast => self.variable(value),
            _ => None,
        }
    }

    /// The variable and the field that an expression names. `x!.field` also reads all of `x`.
    fn field(&mut self, id: ExprId) -> Option<(LocalId, usize)> {
        let ExprKind::Field { object, index } = self.code[id].kind else {
            return None;
        };
        let local = self.variable(object)?;
        if self.is_hidden(object) {
            self.expr(object, Access::Read);
        }
        Some((local, index))
    }

    /// Whether an expression is `x!`. That is a use of all of `x`, except as the subject of `match`
    /// or before an expanded method, and no call reaches the unread data through it.
    fn is_hidden(&self, id: ExprId) -> bool {
        match self.code[id].kind {
            ExprKind::Convert { value, how } if self.context.is_official => {
                how == Conversion::NotNull || self.is_hidden(value)
            }
            _ => false,
        }
    }

    /// An expression without the conversions of one kind around it.
    fn without(&self, kind: Conversion, id: ExprId) -> ExprId {
        match self.code[id].kind {
            ExprKind::Convert { value, how } if how == kind => self.without(kind, value),
            _ => id,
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
        if let Some(omitted) = self.code.omitted.get(&id)
            && self.context.is_official
        {
            for &part in omitted.parts() {
                self.expr(part, Access::Read);
            }
        }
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
        let field = match self.context.is_official {
            true => self.without(Conversion::NotNull, subject),
            false => subject,
        };
        if let Some(local) = self.variable(subject) {
            self.record(local, UseKind::Match(owner));
        } else if let Some((local, index)) = self.field(field) {
            self.record(local, UseKind::FieldMatch(index, owner));
        } else if !self.declaration(subject, Scope::Match(owner)) {
            self.expr(subject, Access::Read);
        }
    }

    fn call(&mut self, id: ExprId, callee: FuncId, args: &[ExprId], dotted: bool, access: Access) {
        let Context { program, .. } = self.context;
        let function = &program[callee];
        for (position, (&arg, param)) in args.iter().zip(&function.params).enumerate() {
            let is_self = position == 0 && function.has_self;
            // A method that returns `self` hands a write to its result on to its receiver.
            let is_written =
                param.is_mutate || (is_self && function.returns_self && access == Access::Write);
            match self.variable(arg) {
                Some(local) if is_self => {
                    self.receiver((id, callee), local, arg, dotted, is_written)
                }
                Some(local) => {
                    let is_widened = param.is_mutate && program.types.variants(param.ty).is_some();
                    self.record(
                        local,
                        UseKind::Whole {
                            is_written,
                            is_widened,
                        },
                    );
                }
                None if is_written => self.expr(arg, Access::Write),
                None => self.expr(arg, Access::Read),
            }
        }
    }

    /// The variable `local`, which `arg` names, is the `self` of a call.
    fn receiver(
        &mut self,
        (id, callee): (ExprId, FuncId),
        local: LocalId,
        arg: ExprId,
        dotted: bool,
        is_written: bool,
    ) {
        let Context {
            program, expansion, ..
        } = self.context;
        let (function, types) = (&program[callee], &program.types);
        let param = &function.params[0];
        let is_struct = types.as_struct(param.ty).is_some();
        let is_expanded = expansion.is_expanded(callee) && function.code().is_some();
        let is_direct = dotted && !self.is_hidden(arg);
        let is_packed = dotted && is_struct && function.builtin() == Some(Builtin::ToCell);
        let is_forced = function.builtin() == Some(Builtin::ForceLoadLazyObject);
        if is_forced && !is_direct {
            self.indirect_forces.push(self.code[id].span);
        }
        if is_packed && !is_direct {
            self.expr(arg, Access::Read);
        }
        let narrowed = self.code[self.without(Conversion::Implicit, arg)].ty;
        let is_seen_through = is_expanded
            && dotted
            && !is_written
            && !function.returns_self
            && (is_struct || types.same_at_runtime(narrowed, param.ty));
        let passes_data = match is_expanded {
            // `self` stands for the variable itself, and not for the variant that it holds.
            true => !self.is_hidden(arg) && types.same_at_runtime(self.code[local].ty, param.ty),
            false => (is_packed && is_direct) || (is_forced && (is_direct || !self.follows_self)),
        };
        if is_seen_through || passes_data {
            let number = self.count;
            self.calls.push(Call {
                id,
                callee,
                local,
                number,
                is_seen_through,
                passes_data,
            });
        }
        let kind = if is_packed {
            UseKind::ToCell
        } else if is_seen_through && is_struct {
            UseKind::Method(callee)
        } else {
            let is_widened =
                ((is_expanded && dotted) || param.is_mutate) && types.variants(param.ty).is_some();
            UseKind::Whole {
                is_written,
                is_widened,
            }
        };
        self.record(local, kind);
    }
}
