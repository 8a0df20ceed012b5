//! What an assignment or a `mutate` argument writes to.

use super::Body;
use crate::hir::{ConstId, Conversion, ExprId, ExprKind, GlobalId, LocalId};
use crate::types::{FieldDef, Ty};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Root {
    Local(LocalId),
    Global(GlobalId),
    Constant(ConstId),
}

/// A variable or a part of one.
pub(super) struct Place {
    pub root: Root,
    /// From the root inwards: the type of the whole, and the index of the part.
    pub path: Vec<(Ty, usize)>,
}

/// How an expression comes to be written to.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Write {
    Assignment,
    /// `f(mutate x)`
    Argument,
    /// `x.f()`, where `f` takes `mutate self`.
    Receiver,
}

impl Place {
    /// Whether one is the other, or a part of it.
    pub(super) fn overlaps(&self, other: &Place) -> bool {
        let mut steps = self.path.iter().zip(&other.path);
        self.root == other.root && steps.all(|(ours, theirs)| ours.1 == theirs.1)
    }
}

impl<'a> Body<'a> {
    /// The expression behind conversions that leave it a place.
    pub(super) fn peel(self, mut id: ExprId) -> ExprId {
        while let ExprKind::Convert { value, how } = self.code[id].kind {
            if how == Conversion::Cast {
                break;
            }
            id = value;
        }
        id
    }

    pub(super) fn place(self, mut id: ExprId) -> Option<Place> {
        let mut path = Vec::new();
        let root = loop {
            match self.code[self.peel(id)].kind {
                ExprKind::Local(local) => break Root::Local(local),
                ExprKind::Global(global) => break Root::Global(global),
                ExprKind::Constant(constant, _) => break Root::Constant(constant),
                ExprKind::Field { object, index } => {
                    path.push((self.code[object].ty, index));
                    id = object;
                }
                _ => return None,
            }
        };
        path.reverse();
        Some(Place { root, path })
    }

    /// What the expression itself writes to, in order. Each target of a destructuring is one.
    pub(super) fn writes(self, id: ExprId) -> Vec<(ExprId, Write)> {
        match &self.code[id].kind {
            ExprKind::Assign { target, .. } => {
                let targets = self.targets(*target).into_iter();
                targets.map(|target| (target, Write::Assignment)).collect()
            }
            ExprKind::CompoundAssign { target, .. } => vec![(*target, Write::Assignment)],
            ExprKind::Call {
                callee,
                args,
                dotted,
            } => (self.program[*callee].params.iter().zip(args).enumerate())
                .filter(|(_, (param, _))| param.is_mutate)
                .map(|(index, (_, &arg))| match *dotted && index == 0 {
                    true => (arg, Write::Receiver),
                    false => (arg, Write::Argument),
                })
                .collect(),
            _ => Vec::new(),
        }
    }

    /// The leaves of `(a, [b, _])` on the left of `=`.
    pub(super) fn targets(self, target: ExprId) -> Vec<ExprId> {
        match &self.code[target].kind {
            ExprKind::Tensor(items) | ExprKind::Shaped(items) => {
                items.iter().flat_map(|&item| self.targets(item)).collect()
            }
            _ => vec![target],
        }
    }

    /// The receiver of a call that mutates and returns `self`: the call stands for that receiver.
    pub(super) fn chained_receiver(self, id: ExprId) -> Option<ExprId> {
        let ExprKind::Call { callee, args, .. } = &self.code[self.peel(id)].kind else {
            return None;
        };
        let callee = &self.program[*callee];
        let is_chained = callee.returns_self && callee.params.first()?.is_mutate;
        args.first().copied().filter(|_| is_chained)
    }

    pub(super) fn field(self, (owner, index): (Ty, usize)) -> Option<&'a FieldDef> {
        self.program.types.as_struct(owner)?.fields.get(index)
    }

    /// The place as it is written: `point.x`, `pair.0`.
    pub(super) fn show(self, place: &Place) -> String {
        let root = match place.root {
            Root::Local(local) => &self.code[local].name,
            Root::Global(global) => &self.program[global].header.name,
            Root::Constant(constant) => &self.program[constant].header.name,
        };
        (place.path.iter()).fold(root.clone(), |text, &step| match self.field(step) {
            Some(field) => text + "." + &field.name,
            None => text + "." + &step.1.to_string(),
        })
    }
}
