//! Emits the reads of `lazy` variables, the matches by prefix, and `toCell` of a partly read value.
//!
//! ```text
//! var s = lazy S.fromCell(c);      rest = c.beginParse();
//! s.count += 1;                →   head = rest.loadBits(267); count = rest.loadUint(32) + 1;
//! s.toCell()                       beginCell().storeSlice(head).storeUint(count, 32).storeSlice(rest)
//! ```

use std::mem;

use super::{Object, Piece};
use crate::hir::{Arm, Builtin, ExprId, ExprKind, FuncId, LocalId, Node, Pattern};
use crate::ir::{Prim, Value, Values};
use crate::layout::cell::{Encoding, UnionStyle};
use crate::limits::LAZY_EXPANSIONS;
use crate::lower::Lowerer;
use crate::lower::serialize::{Sink, Source, UnpackOptions};
use crate::lower::variables::Var;
use crate::official::lazy::{Match, Origin, Read, Step};
use crate::types::{Prefix, Ty};

/// An arm of a `match` by prefix.
struct Case<'a> {
    arm: &'a Arm,
    /// `None` for `else`.
    variant: Option<Ty>,
    prefix: Option<Prefix>,
}

impl<'a> Lowerer<'a> {
    /// `lazy …`: opens the data and gives nulls for the fields, since it reads nothing yet.
    pub(in crate::lower) fn begin_lazy(&mut self, id: ExprId) -> Values {
        if let Some(&(local, origin)) = self.plans.origins.get(&(self.current, id)) {
            let object = match origin.wrapper {
                None => self.open(origin),
                // In `lazy Storage.load()`, the loading call and its arguments are in the body of
                // `load`, so they are lowered as a part of that function.
                Some((function, code)) => {
                    let locals = vec![Var::default(); code.locals.len()];
                    let current = mem::replace(&mut self.current, function);
                    let caller = mem::replace(&mut self.code, code);
                    let locals = mem::replace(&mut self.locals, locals);
                    let span = code
                        .block
                        .first()
                        .map_or(code[origin.data].span, |it| it.span);
                    let object = self.in_function(function, |this| {
                        this.in_statement(span, |this| this.open(origin))
                    });
                    (self.current, self.code, self.locals) = (current, caller, locals);
                    object
                }
            };
            self.lazy.objects.insert((self.current, local), object);
        }
        self.nulls(self.code[id].ty)
    }

    /// Evaluates the data and the options of the loading call.
    fn open(&mut self, origin: Origin) -> Object {
        let mut rest = self.slot(origin.data);
        let mut options = self.expr(origin.options);
        options.resize(2, Value::NULL);
        if origin.is_cell {
            rest = self.compute(Prim::BeginParse, &[rest]);
        }
        let options = UnpackOptions::from_slots(&options);
        // If a later option has changed the local, the official compiler has made a copy after all.
        let wrong_prefix = self.variable_behind(origin.options, UnpackOptions::WRONG_PREFIX);
        Object {
            rest,
            options,
            wrong_prefix: wrong_prefix.filter(|&var| self.get(var) == options.wrong_prefix),
            pieces: None,
        }
    }

    /// A reader that starts where the variable's last read ended.
    fn resume(&mut self, local: LocalId) -> Option<Source> {
        let &Object {
            rest,
            mut options,
            wrong_prefix,
            ..
        } = self.lazy.objects.get(&(self.current, local))?;
        if let Some(var) = wrong_prefix {
            options.wrong_prefix = self.get(var);
        }
        Some(self.source(rest, options))
    }

    /// Keeps the place that a reader has reached, for the next read of the variable.
    fn suspend(&mut self, local: LocalId, source: Source, pieces: Option<Vec<Piece>>) {
        let rest = self.get(source.slice);
        if let Some(object) = self.lazy.objects.get_mut(&(self.current, local)) {
            (object.rest, object.pieces) = (rest, pieces);
        }
    }

    /// Reads the variables whose first use is in this statement or expression.
    pub(in crate::lower) fn read_lazily_before(&mut self, node: Node) {
        let plans = self.plans;
        if !plans.reads.is_empty() {
            let reads = plans.reads.get(&(self.current, node.id()));
            reads.into_iter().flatten().for_each(|read| self.read(read));
        }
    }

    fn read(&mut self, read: &Read) {
        let Some(source) = self.resume(read.local) else {
            return;
        };
        if read.checks_prefix {
            self.expect_prefix(source, self.cells.prefix(read.ty));
        }
        let mut slots = vec![Value::NULL; self.width(read.ty)];
        let mut pieces = Vec::new();
        // Once the rest of the data is copied, the fields that are read from it later are in that
        // copy, and `toCell` must not write them a second time.
        let mut is_complete = false;
        for &step in &read.steps {
            let piece = self.step(source, read.ty, step, &mut slots);
            pieces.extend(piece.filter(|_| !is_complete));
            is_complete |= matches!(step, Step::CopyRest);
        }
        self.suspend(read.local, source, read.is_packed.then_some(pieces));
        let slots = self.wrap_variant(self.code[read.local].ty, read.ty, &slots);
        self.set_row(self.locals[read.local.0 as usize], &slots);
    }

    /// Emits one load or skip, and returns what `toCell` would write for it.
    fn step(&mut self, source: Source, ty: Ty, step: Step, slots: &mut [Value]) -> Option<Piece> {
        match step {
            Step::Read { index, is_written } => {
                let value = self.unpack(source, self.types.fields(ty)[index]);
                slots[self.stack.field_slots(ty, index)].copy_from_slice(&value);
                return Some(Piece::Field { index, is_written });
            }
            Step::CopyBits(bits) => {
                return Some(Piece::Copied(self.load_sized(source, Prim::LoadBits, bits)));
            }
            Step::CopyRest => return Some(Piece::Copied(self.get(source.slice))),
            Step::Skip(field) => self.skip(source, field),
            Step::SkipBits(bits) => self.skip_bits(source, bits),
        }
        None
    }

    /// Lowers a `match` if it goes by the prefix of data that has not been read.
    pub(in crate::lower) fn lazy_match(
        &mut self,
        id: ExprId,
        subject: ExprId,
        arms: &[Arm],
    ) -> Option<Values> {
        let plan = *self.plans.matches.get(&(self.current, id))?;
        if matches!(self.code[subject].kind, ExprKind::Assign { .. }) {
            self.expr(subject);
        }
        let ty = self.code[id].ty;
        if arms.is_empty() {
            return Some(self.nulls(ty));
        }
        let source = self.resume(plan.local)?;
        let cases = self.cases(plan.ty, arms);
        Some(self.try_cases(plan, source, &cases, ty))
    }

    /// The arms with their prefixes, in the order in which they are tried.
    fn cases<'m>(&self, subject: Ty, arms: &'m [Arm]) -> Vec<Case<'m>> {
        let union = match self.cells.encoding(subject) {
            Some(Encoding::Union(union)) => Some(union),
            _ => None,
        };
        let case = |arm: &'m Arm| {
            let (variant, prefix) = match (arm.pattern, &union) {
                (Pattern::Type(pattern), Some(union)) => {
                    let index = self.types.variant_index(subject, pattern).unwrap_or(0);
                    let variant = &union.variants[index];
                    (Some(variant.ty), Some(variant.prefix.clone()))
                }
                (Pattern::Type(_), None) => (Some(subject), self.cells.prefix(subject).cloned()),
                _ => (None, None),
            };
            Case {
                arm,
                variant,
                prefix,
            }
        };
        let mut cases: Vec<Case> = arms.iter().map(case).collect();
        // The official compiler tries the variant with the prefix `1` first. Contracts reserve fees
        // by the gas that they measured there, so that variant must not become the dearer one.
        if union.is_some_and(|union| union.style == UnionStyle::Either) {
            cases.sort_by_key(|case| case.prefix.as_ref().map(|prefix| !prefix.value.bit(0)));
        }
        cases
    }

    /// Runs the first arm whose prefix the data starts with, or throws if there is none.
    fn try_cases(&mut self, plan: Match, source: Source, cases: &[Case], ty: Ty) -> Values {
        let Some((case, rest)) = cases.split_first() else {
            self.throw(source.options.wrong_prefix);
            return Vec::new();
        };
        let found = match &case.prefix {
            Some(prefix) => self.strip_prefix(source, prefix),
            None => Value::TRUE,
        };
        let run_arm = |this: &mut Self| {
            if let Some(variant) = case.variant {
                this.enter_variant(plan, source, variant);
            }
            this.read_lazily_before(Node::Expr(case.arm.body));
            this.arm_body(case.arm, ty)
        };
        let try_others = |this: &mut Self| this.try_cases(plan, source, rest, ty);
        let run_arm = |this: &mut Self| this.in_arm(case.arm, run_arm);
        self.branch(found, self.width(ty), run_arm, try_others)
    }

    /// Makes the subject hold the variant whose prefix was just read. Its fields are left for a
    /// later read, unless the subject is a field or the variant has a custom serializer.
    fn enter_variant(&mut self, plan: Match, source: Source, variant: Ty) {
        let (declared, mut first) = (self.code[plan.local].ty, self.locals[plan.local.0 as usize]);
        let mut union = declared;
        if let Some(index) = plan.field {
            first = first.offset(self.stack.field_slots(declared, index).start);
            union = plan.ty;
        }
        let fields = match self.cells.custom_serializers(variant) {
            Some(_) => self.unpack(source, variant),
            None if plan.field.is_some() => self.unpack_components(source, variant),
            None => vec![Value::NULL; self.width(variant)],
        };
        let slots = self.wrap_variant(union, variant, &fields);
        self.set_row(first, &slots);
        self.suspend(plan.local, source, None);
    }

    /// Lowers a call that needs the unread data of its `lazy` receiver: `toCell`,
    /// `forceLoadLazyObject`, or a method that calls one of them on `self`. `None` for any other.
    pub(in crate::lower) fn lazy_call(
        &mut self,
        id: ExprId,
        callee: FuncId,
        args: &[Values],
    ) -> Option<Values> {
        let local = *self.plans.calls.get(&(self.current, id))?;
        let object = self.lazy.objects.get(&(self.current, local))?.clone();
        let function = &self.program[callee];
        if function.builtin() == Some(Builtin::ForceLoadLazyObject) {
            return Some(vec![object.rest]);
        }
        let Some(code) = function.code() else {
            let (ty, pieces) = (function.params[0].ty, object.pieces?);
            return Some(vec![self.repack(ty, &pieces, &args[0], args[1][0])]);
        };
        if object.pieces.is_none() && !self.plans.forcing.contains(&callee) {
            return None;
        }
        // A real call would pass only the slots, so the method is written into its caller.
        self.lazy.expansions += 1;
        if self.lazy.expansions > LAZY_EXPANSIONS {
            let message = format!(
                "methods that pack or force a `lazy` receiver are called more often than the limit of {LAZY_EXPANSIONS}"
            );
            self.diagnostics.error(self.code[id].span, message);
            return None;
        }
        let receiver = (callee, LocalId(0));
        self.lazy.objects.insert(receiver, object);
        let results = self.call_in_place(callee, code, args);
        self.lazy.objects.remove(&receiver);
        Some(results)
    }

    /// `toCell` of a partly read struct. `trusts_bits` is the option `skipBitsNValidation`.
    fn repack(&mut self, ty: Ty, pieces: &[Piece], slots: &[Value], trusts_bits: Value) -> Value {
        let sink = self.new_sink();
        self.store_prefix(sink, self.cells.prefix(ty));
        for &piece in pieces {
            match piece {
                Piece::Copied(slice) => self.store(sink, Prim::StoreSlice, slice),
                Piece::Field { index, is_written } => {
                    // A `bitsN` field that was read and not changed needs no check of its length.
                    let trusts_bits = if is_written { trusts_bits } else { Value::TRUE };
                    let field = &slots[self.stack.field_slots(ty, index)];
                    self.pack(
                        Sink {
                            trusts_bits,
                            ..sink
                        },
                        self.types.fields(ty)[index],
                        field,
                    );
                }
            }
        }
        let builder = self.get(sink.builder);
        self.compute(Prim::EndCell, &[builder])
    }
}
