//! Places: the locals, globals and parts of them that assignments and `mutate` write to.

use super::Lowerer;
use super::variables::Var;
use crate::hir::{BinaryOp, Conversion, ExprId, ExprKind, GlobalId, LocalId};
use crate::ir::{Prim, Value, Values};
use crate::types::Ty;

/// Where a value is kept.
#[derive(Clone)]
pub(super) struct Place {
    root: Root,
    path: Vec<Step>,
}

#[derive(Clone, Copy)]
enum Root {
    Variables { first: Var, count: usize },
    Global(GlobalId),
}

#[derive(Clone, Copy)]
enum Step {
    Field { object: Ty, index: usize },
    Convert { from: Ty, to: Ty },
}

/// An expression's value, and its place if it is no temporary.
pub(super) struct Located {
    pub(super) slots: Values,
    pub(super) place: Option<Place>,
}

impl Located {
    pub(super) fn temporary(slots: Values) -> Located {
        Located { slots, place: None }
    }

    fn at(root: Root, slots: Values) -> Located {
        let path = Vec::new();
        let place = Some(Place { root, path });
        Located { slots, place }
    }
}

impl Lowerer<'_> {
    /// Makes a local's variables.
    pub(super) fn declare(&mut self, local: LocalId, slots: &[Value]) {
        self.locals[local.0 as usize] = self.new_variables(slots);
    }

    pub(super) fn read_local(&mut self, local: LocalId) -> Values {
        let count = self.width(self.code[local].ty);
        self.get_row(self.locals[local.0 as usize], count)
    }

    /// Whether the current function assigns to a local, or to a part of it.
    pub(super) fn changes(&self, local: LocalId) -> bool {
        self.code.exprs.iter().any(|expr| match &expr.kind {
            ExprKind::Assign { target, .. } | ExprKind::CompoundAssign { target, .. } => {
                self.is_part_of(*target, local)
            }
            ExprKind::Call { callee, args, .. } => (args.iter().zip(&self.program[*callee].params))
                .any(|(&arg, param)| param.is_mutate && self.is_part_of(arg, local)),
            _ => false,
        })
    }

    fn is_part_of(&self, target: ExprId, local: LocalId) -> bool {
        match &self.code[target].kind {
            ExprKind::Local(found) => *found == local,
            ExprKind::Field { object: inner, .. } | ExprKind::Convert { value: inner, .. } => {
                self.is_part_of(*inner, local)
            }
            ExprKind::Tensor(items) | ExprKind::Shaped(items) => {
                items.iter().any(|&item| self.is_part_of(item, local))
            }
            _ => false,
        }
    }

    /// Evaluates an expression, and keeps track of where its value lives.
    pub(super) fn locate(&mut self, id: ExprId) -> Located {
        if let Some(slots) = self.message_field(id) {
            return Located::temporary(slots);
        }
        if let Some((first, count)) = self.variables_of(id) {
            return Located::at(Root::Variables { first, count }, self.get_row(first, count));
        }
        let code = self.code;
        match code[id].kind {
            ExprKind::Global(global) => Located::at(Root::Global(global), self.read_global(global)),
            ExprKind::Field { object, index } => {
                let (located, object) = (self.locate(object), code[object].ty);
                self.descend(located, Step::Field { object, index })
            }
            ExprKind::Convert { value, how } if how != Conversion::Cast => {
                let located = self.locate(value);
                self.convert_located(located, code[value].ty, code[id].ty)
            }
            ExprKind::Call {
                callee, ref args, ..
            } => self.at(code[id].span, |this| this.call_expr(id, callee, args)),
            _ => Located::temporary(self.expr(id)),
        }
    }

    /// [`Lowerer::convert`] for a value that may be written back.
    pub(super) fn convert_located(&mut self, located: Located, from: Ty, to: Ty) -> Located {
        match self.types.same_at_runtime(from, to) {
            true => located,
            false => self.descend(located, Step::Convert { from, to }),
        }
    }

    /// The variables of a local, or of a part of one that is not inside a tuple or a union.
    fn variables_of(&self, id: ExprId) -> Option<(Var, usize)> {
        let expr = &self.code[id];
        match expr.kind {
            ExprKind::Local(local) => Some((self.locals[local.0 as usize], self.width(expr.ty))),
            ExprKind::Field { object, index } if !self.is_shaped(self.code[object].ty) => {
                let (first, _) = self.variables_of(object)?;
                let slots = self.stack.field_slots(self.code[object].ty, index);
                Some((first.offset(slots.start), slots.len()))
            }
            _ => None,
        }
    }

    /// The variable that a slot of an expression's value is, if the expression only selects,
    /// groups or converts locals.
    pub(super) fn variable_behind(&self, id: ExprId, slot: usize) -> Option<Var> {
        let (code, ty) = (self.code, self.code[id].ty);
        if slot >= self.width(ty) {
            return None;
        }
        let in_part = |(index, value)| {
            let slots = self.stack.field_slots(ty, index);
            slots
                .contains(&slot)
                .then(|| self.variable_behind(value, slot - slots.start))?
        };
        match code[id].kind {
            ExprKind::Local(local) if !self.is_message(id) => {
                Some(self.locals[local.0 as usize].offset(slot))
            }
            ExprKind::Field { object, index } if !self.is_shaped(code[object].ty) => {
                let first = self.stack.field_slots(code[object].ty, index).start;
                self.variable_behind(object, first + slot)
            }
            ExprKind::Struct(ref fields) => fields.iter().copied().find_map(in_part),
            ExprKind::Tensor(ref items) => items.iter().copied().enumerate().find_map(in_part),
            ExprKind::Convert { value, .. } => {
                // A variant lies at the end of its union's payload.
                let end = |ty| self.payload_width(ty);
                let slot = (slot + end(code[value].ty)).checked_sub(end(ty))?;
                self.variable_behind(value, slot)
            }
            ExprKind::Call {
                callee, ref args, ..
            } if self.program[callee].returns_self => self.variable_behind(args[0], slot),
            _ => None,
        }
    }

    fn descend(&mut self, located: Located, step: Step) -> Located {
        let mut place = located.place;
        if let Some(place) = &mut place {
            place.path.push(step);
        }
        let slots = self.part(located.slots, step);
        Located { slots, place }
    }

    fn part(&mut self, whole: Values, step: Step) -> Values {
        match step {
            Step::Convert { from, to } => self.convert(whole, from, to),
            Step::Field { object, index } if self.is_shaped(object) => {
                let position = self.int(index);
                let item = self.compute(Prim::Index, &[whole[0], position]);
                self.unboxed(item, self.types.components(object)[index])
            }
            Step::Field { object, index } => whole[self.stack.field_slots(object, index)].to_vec(),
        }
    }

    /// Stores a value. What surrounds the place is read now, since it may have changed.
    pub(super) fn write(&mut self, place: &Place, slots: Values) {
        match place.root {
            Root::Variables { first, .. } if place.path.is_empty() => self.set_row(first, &slots),
            Root::Variables { first, count } => {
                let before = self.get_row(first, count);
                let after = self.replace(before.clone(), &place.path, slots);
                for i in (0..count).filter(|&i| before[i] != after[i]) {
                    self.set(first.offset(i), after[i]);
                }
            }
            Root::Global(global) => {
                let before = self.read_global(global);
                let after = self.replace(before, &place.path, slots);
                self.write_global(global, &after);
            }
        }
    }

    /// `whole` with `new` at the end of `path`.
    fn replace(&mut self, mut whole: Values, path: &[Step], new: Values) -> Values {
        let Some((&step, rest)) = path.split_first() else {
            return new;
        };
        let old = self.part(whole.clone(), step);
        let new = self.replace(old, rest, new);
        match step {
            Step::Convert { from, to } if self.narrows_to_one(from, to) => {
                self.replace_payload(from, whole, &new)
            }
            Step::Convert { from, to } => self.convert(new, to, from),
            Step::Field { object, index } if self.is_shaped(object) => {
                let args = [whole[0], self.boxed(&new), self.int(index)];
                vec![self.compute(Prim::SetIndex, &args)]
            }
            Step::Field { object, index } => {
                whole[self.stack.field_slots(object, index)].copy_from_slice(&new);
                whole
            }
        }
    }

    fn narrows_to_one(&self, from: Ty, to: Ty) -> bool {
        self.types.variant_index(from, to).is_some()
    }

    /// Assigns a value of the type `ty` to a target, which may destructure it.
    pub(super) fn assign(&mut self, target: ExprId, slots: Values, ty: Ty) {
        self.note_copy(&slots);
        let expr = &self.code[target];
        match &expr.kind {
            ExprKind::Discard => {}
            ExprKind::Declare(local) => {
                let slots = self.convert(slots, ty, self.code[*local].ty);
                self.declare(*local, &slots);
            }
            ExprKind::Global(global) => {
                let slots = self.convert(slots, ty, expr.ty);
                self.write_global(*global, &slots);
            }
            ExprKind::Tensor(targets) | ExprKind::Shaped(targets) => {
                self.destructure(targets, &slots, ty);
            }
            _ => {
                let slots = self.convert(slots, ty, expr.ty);
                if let Some(place) = self.locate(target).place {
                    self.write(&place, slots);
                }
            }
        }
    }

    fn destructure(&mut self, targets: &[ExprId], slots: &[Value], ty: Ty) {
        let mut parts = self.components(slots, ty).into_iter();
        let mut types = self.types.components(ty).iter().copied();
        for &target in targets {
            // A value of type `never` has no parts.
            let part = parts.next().unwrap_or_default();
            self.assign(target, part, types.next().unwrap_or(Ty::NEVER));
        }
    }

    /// `target += value`: the target is read before the value is evaluated.
    pub(super) fn compound_assign(&mut self, op: BinaryOp, target: ExprId, value: ExprId) -> Value {
        let Located { slots, place } = self.locate(target);
        let left = slots.first().copied().unwrap_or(Value::NULL);
        let right = self.slot(value);
        let result = self.apply(op, self.code[target].ty, left, right);
        self.note_copy(&[result]);
        if let (Some(place), [_]) = (place, &slots[..]) {
            self.write(&place, vec![result]);
        }
        result
    }
}
