//! The events of `lazy` variables, which follow their plans.

use super::{Event, Pass, Tracer, Unit};
use crate::hir::{Arm, Builtin, Code, ExprId, ExprKind, FuncId, Node, Pattern};
use crate::layout::cell::{Encoding, UnionStyle};
use crate::official::lazy::{Origin, Read, Step};
use crate::types::Ty;

impl Tracer<'_, '_> {
    /// `lazy …` evaluates the arguments of its loading call, and reads nothing yet.
    pub(super) fn open_lazily(&mut self, code: &Code, lazy: ExprId) {
        match self.plans.origins.get(&(self.function, lazy)) {
            Some((
                _,
                Origin {
                    wrapper: Some((function, _)),
                    ..
                },
            )) => {
                self.events
                    .push(Event::Expand(Unit::LazyWrapper(*function)));
            }
            Some((_, origin)) => self.loading_arguments(code, origin),
            None => {}
        }
    }

    pub(super) fn lazy_wrapper(&mut self, function: FuncId) {
        self.function = function;
        if let Some(origin) = Origin::returned_by(self.program, function)
            && let Some((_, code)) = origin.wrapper
        {
            self.loading_arguments(code, &origin);
        }
    }

    fn loading_arguments(&mut self, code: &Code, origin: &Origin) {
        self.expr(code, origin.data);
        self.expr(code, origin.options);
    }

    pub(super) fn lazy_reads_before(&mut self, node: Node) {
        let reads = self.plans.reads.get(&(self.function, node.id()));
        reads.into_iter().flatten().for_each(|read| self.read(read));
    }

    fn read(&mut self, read: &Read) {
        let fields = self.types.fields(read.ty);
        for &step in &read.steps {
            match step {
                Step::Read { index, .. } => self.serializer(Pass::Unpack, fields[index]),
                Step::Skip(field) => self.serializer(Pass::Skip, field),
                Step::SkipBits(_) | Step::CopyBits(_) | Step::CopyRest => {}
            }
        }
        if read.is_packed {
            let rebuilt = read
                .steps
                .iter()
                .take_while(|step| !matches!(step, Step::CopyRest));
            let written = rebuilt.filter_map(|step| match *step {
                Step::Read { index, .. } => Some(fields[index]),
                _ => None,
            });
            self.packed_fields.insert(read.local, written.collect());
        }
    }

    /// Traces a `match` if it chooses its arm by a prefix, which needs no type id.
    pub(super) fn lazy_match(
        &mut self,
        code: &Code,
        id: ExprId,
        subject: ExprId,
        arms: &[Arm],
    ) -> bool {
        let Some(&plan) = self.plans.matches.get(&(self.function, id)) else {
            return false;
        };
        if matches!(code[subject].kind, ExprKind::Assign { .. }) {
            self.expr(code, subject);
        }
        let types = self.types;
        let variant_index = |arm: &Arm| match arm.pattern {
            Pattern::Type(pattern) => types.variant_index(plan.ty, pattern),
            _ => None,
        };
        let mut arms: Vec<&Arm> = arms.iter().collect();
        if let Some(Encoding::Union(union)) = self.cells.encoding(plan.ty)
            && union.style == UnionStyle::Either
        {
            arms.sort_by_key(|arm| variant_index(arm) != Some(1));
        }
        for arm in arms {
            if let Some(index) = variant_index(arm) {
                self.enter_variant(
                    types.variants_or_self(&plan.ty)[index],
                    plan.field.is_some(),
                );
            }
            self.expr(code, arm.body);
        }
        true
    }

    /// A variant is read whole if it is a field's, or has a serializer of its own.
    fn enter_variant(&mut self, variant: Ty, is_of_field: bool) {
        if is_of_field || self.cells.custom_serializers(variant).is_some() {
            self.serializer(Pass::Unpack, variant);
        }
    }

    /// Traces a call if it packs a `lazy` receiver, which copies the fields that were not read.
    pub(super) fn lazy_call(&mut self, call: ExprId, callee: FuncId) -> bool {
        let receiver = self.plans.calls.get(&(self.function, call));
        let Some(fields) = receiver
            .and_then(|local| self.packed_fields.get(local))
            .cloned()
        else {
            return false;
        };
        match self.program[callee].builtin() {
            Some(Builtin::ToCell) => fields
                .iter()
                .for_each(|&ty| self.serializer(Pass::Pack, ty)),
            Some(_) => return false,
            None => self
                .events
                .push(Event::Expand(Unit::LazyMethod(callee, fields))),
        }
        true
    }
}
