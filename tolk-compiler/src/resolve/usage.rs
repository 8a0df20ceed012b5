//! Follows each type that the program uses into its parts: instantiates struct fields, refuses
//! types of unbounded size, and lists the maps.

use rustc_hash::FxHashMap;

use super::recursion::recursion_warning;
use super::{Expense, Resolver};
use crate::diagnostic::Diagnostic;
use crate::limits::INSTANTIATION_DEPTH;
use crate::source::Span;
use crate::types::{MAX_DEPTH, MAX_SIZE, Problem, Ty, TyKind};

/// The types in use so far.
#[derive(Default)]
pub(crate) struct Usage {
    /// Each map, with the place that gave rise to it.
    pub(crate) maps: Vec<(Ty, Span)>,
    /// Each struct instantiation, in order of first use.
    pub(crate) structs: Vec<Ty>,

    /// Until all declarations are resolved, types only queue up.
    is_active: bool,
    pending: Vec<(Ty, Span)>,
    /// By the index of the type, as far as any is seen.
    seen: Vec<bool>,
    /// How many parts a value has; `None` while that is being counted.
    sizes: FxHashMap<Ty, Option<u32>>,
}

impl Usage {
    fn has_seen(&self, ty: Ty) -> bool {
        ty.index() < self.seen.len() && self.seen[ty.index()]
    }

    /// Whether it is new.
    fn see(&mut self, ty: Ty) -> bool {
        if ty.index() >= self.seen.len() {
            self.seen.resize(2 * ty.index() + 1, false);
        }
        !std::mem::replace(&mut self.seen[ty.index()], true)
    }
}

impl Resolver<'_> {
    pub(super) fn start_tracking_usage(&mut self) {
        self.usage.is_active = true;
        for (ty, span) in std::mem::take(&mut self.usage.pending) {
            self.note_usage(ty, span);
        }
    }

    /// Records that the program uses the type at `span`, and reports what went wrong in making it.
    pub(crate) fn note_usage(&mut self, ty: Ty, span: Span) {
        self.report_problems(span);
        if self.types.is_generic(ty) || self.usage.has_seen(ty) {
            return;
        }
        self.usage.pending.push((ty, span));
        if !self.usage.is_active {
            return;
        }
        let first_new = self.usage.structs.len();
        while let Some((ty, span)) = self.usage.pending.pop() {
            if !self.budget.is_spent && self.usage.see(ty) {
                self.visit(ty, span);
            }
        }
        for index in first_new..self.usage.structs.len() {
            let ty = self.usage.structs[index];
            self.count_parts(ty, ty, 0);
            if let Some(warning) = recursion_warning(&self.types, ty) {
                self.diagnostics.push(warning);
            }
        }
    }

    fn visit(&mut self, ty: Ty, span: Span) {
        let kind = self.types.kind(ty).clone();
        let parts = kind
            .children()
            .into_iter()
            .chain(self.types.alias_target(ty));
        self.usage.pending.extend(parts.map(|part| (part, span)));
        match kind {
            TyKind::Map(..) => self.usage.maps.push((ty, span)),
            TyKind::Struct(id, args) => {
                self.types.instantiate_fields(ty);
                self.report_field_problems(ty, span);
                self.usage.structs.push(ty);
                self.spend(Expense::Instantiation, span);
                let fields = self
                    .types
                    .fields(ty)
                    .iter()
                    .zip(&self.types.struct_def(id).fields);
                let place = |field: Span| if args.is_empty() { field } else { span };
                self.usage
                    .pending
                    .extend(fields.map(|(&ty, field)| (ty, place(field.span))));
            }
            _ => {}
        }
    }

    /// Counts what a value holds directly: not behind a cell, a tuple or a function.
    /// `holder` is the struct that holds it.
    fn count_parts(&mut self, ty: Ty, holder: Ty, depth: u32) -> u32 {
        let ty = self.types.unalias(ty);
        let parts = match self.types.kind(ty) {
            TyKind::Tensor(parts) | TyKind::Union(parts) => parts.clone(),
            TyKind::Struct(..) => self.types.fields(ty).to_vec(),
            _ => return 1,
        };
        let is_struct = self.types.as_struct(ty).is_some();
        match self.usage.sizes.get(&ty) {
            Some(Some(size)) => return *size,
            Some(None) => {
                return self.refuse_struct(holder, "contains itself, so it has no finite size");
            }
            None if is_struct && depth > MAX_DEPTH => {
                let fault = format!("nests deeper than the limit of {MAX_DEPTH}");
                return self.refuse_struct(ty, &fault);
            }
            None if is_struct => _ = self.usage.sizes.insert(ty, None),
            None => {}
        }
        let sizes = parts
            .into_iter()
            .map(|part| self.count_parts(part, if is_struct { ty } else { holder }, depth + 1));
        let mut size = sizes.fold(1, u32::saturating_add);
        if is_struct && size > MAX_SIZE {
            size = self.refuse_struct(ty, &format!("has more parts than the limit of {MAX_SIZE}"));
        }
        self.usage.sizes.insert(ty, Some(size));
        size
    }

    fn refuse_struct(&mut self, ty: Ty, fault: &str) -> u32 {
        let span = self
            .types
            .header(ty)
            .map_or(Span::ENTRY, |header| header.span);
        let message = format!("struct `{}` {fault}", self.types.show(ty));
        let help = "keep the inner value in a `Cell<T>` or an `array<T>`";
        self.diagnostics
            .push(Diagnostic::error(span, message).help(help));
        1
    }

    /// A fault in a generic struct's fields is shown at the field, if only one is generic.
    fn report_field_problems(&mut self, ty: Ty, used_at: Span) {
        for problem in self.types.take_problems() {
            let fields = self
                .types
                .as_struct(ty)
                .into_iter()
                .flat_map(|def| &def.fields);
            let mut generic =
                fields.filter(|it| self.types.is_generic(it.ty) && !self.in_stdlib(it.span));
            let field = generic
                .next()
                .filter(|_| generic.next().is_none())
                .map(|field| field.span);
            let message = self.describe(problem);
            self.diagnostics.push(match field {
                Some(field) => {
                    Diagnostic::error(field, message).label(used_at, "instantiated here")
                }
                None => Diagnostic::error(used_at, message),
            });
        }
    }

    fn report_problems(&mut self, span: Span) {
        if !self.types.has_problems() {
            return;
        }
        for problem in self.types.take_problems() {
            let message = self.describe(problem);
            self.diagnostics.error(span, message);
        }
    }

    fn describe(&mut self, problem: Problem) -> String {
        match problem {
            Problem::IndistinctVariants(a, b) => format!(
                "the variants `{}` and `{}` cannot be told apart at run time",
                self.types.show(a),
                self.types.show(b)
            ),
            Problem::NotAVariant(ty) => {
                format!("`{}` cannot be a variant of a union", self.types.show(ty))
            }
            Problem::EndlessInstantiation(name) => {
                self.budget.is_spent = true;
                format!(
                    "instantiations of `{name}` nest deeper than the limit of {INSTANTIATION_DEPTH}"
                )
            }
            Problem::TooDeep(limit) => {
                format!("this type nests deeper than the limit of {limit}")
            }
            Problem::TooLarge(limit) => {
                self.budget.is_spent = true;
                format!("this type has more parts than the limit of {limit}")
            }
        }
    }
}
