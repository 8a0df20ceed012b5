//! What the official compiler meets, in order, as it translates each function.
//!
//! Four things follow from that: the ids of union variants, the functions whose errors and messages
//! the ABI lists, the globals that get a slot, and the functions that get a stack of their own.

mod body;
mod lazy;
mod live;
mod serializers;

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::Expansion;
use super::lazy::Plans;
use crate::hir::{FuncId, GlobalId, LocalId, Program};
use crate::layout::cell::CellLayout;
use crate::layout::{StackLayout, UnionForm};
use crate::types::{Ty, Types};

/// A piece of code that is translated the same way wherever it is expanded.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Unit {
    Body(FuncId),
    /// A method on a `lazy` receiver, whose `toCell` writes only the fields of these types.
    LazyMethod(FuncId, Rc<[Ty]>),
    /// A function that follows `lazy` and only returns a loading call.
    LazyWrapper(FuncId),
    Serializer(Pass, Ty),
}

/// What a serializer does with a value.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Pass {
    Pack,
    Unpack,
    Skip,
}

pub(super) enum Event {
    /// The code makes this variant of a union, or tests for it.
    Tag(Ty),
    /// A variable or a signature has this type, which the debugging information then describes.
    Name(Ty),
    /// The unit's code is written here.
    Expand(Unit),
    /// The code calls a function that is not expanded, or takes it as a value.
    Refer(FuncId),
    Global(GlobalId),
    Try,
}

/// The events of every unit of a program.
pub(super) struct Trace(FxHashMap<Unit, Vec<Event>>);

impl Trace {
    pub(super) fn new(
        program: &Program,
        stack: &StackLayout,
        cells: &CellLayout,
        expansion: &Expansion,
        plans: &Plans,
    ) -> Trace {
        let mut units = FxHashMap::default();
        let bodies = program.all_functions().map(|(id, _)| Unit::Body(id));
        let mut pending: Vec<Unit> = bodies.collect();
        while let Some(unit) = pending.pop() {
            if units.contains_key(&unit) {
                continue;
            }
            let mut tracer = Tracer {
                program,
                types: &program.types,
                stack,
                cells,
                expansion,
                plans,
                function: FuncId(0),
                packed_fields: FxHashMap::default(),
                events: Vec::new(),
            };
            tracer.unit(&unit);
            pending.extend(tracer.events.iter().filter_map(|event| match event {
                Event::Expand(inner) => Some(inner.clone()),
                _ => None,
            }));
            units.insert(unit, tracer.events);
        }
        Trace(units)
    }

    pub(super) fn events(&self, unit: &Unit) -> &[Event] {
        &self.0[unit]
    }

    /// Visits the events of a function in order, with those of each unit that it expands. A unit
    /// in `seen` is passed over, since a repeat adds nothing.
    pub(super) fn walk(
        &self,
        function: FuncId,
        seen: &mut FxHashSet<Unit>,
        mut visit: impl FnMut(&Event),
    ) {
        let start = [Event::Expand(Unit::Body(function))];
        let mut open = vec![start.iter()];
        while let Some(events) = open.last_mut() {
            match events.next() {
                Some(Event::Expand(unit)) if seen.insert(unit.clone()) => {
                    open.push(self.events(unit).iter());
                }
                Some(event) => visit(event),
                None => drop(open.pop()),
            }
        }
    }
}

/// Collects the events of one unit.
struct Tracer<'a, 'p> {
    program: &'a Program,
    types: &'a Types,
    stack: &'a StackLayout<'a>,
    cells: &'a CellLayout<'p>,
    expansion: &'a Expansion,
    plans: &'a Plans<'a>,
    /// The function whose code is being walked.
    function: FuncId,
    /// For each `lazy` variable that has been read, the types of the fields that `toCell` writes.
    packed_fields: FxHashMap<LocalId, Rc<[Ty]>>,
    events: Vec<Event>,
}

impl Tracer<'_, '_> {
    fn unit(&mut self, unit: &Unit) {
        match unit {
            Unit::Body(function) => self.body(*function),
            Unit::LazyMethod(function, fields) => {
                self.packed_fields.insert(LocalId(0), fields.clone());
                self.body(*function);
            }
            Unit::LazyWrapper(function) => self.lazy_wrapper(*function),
            Unit::Serializer(pass, ty) => self.serializer_code(*pass, *ty),
        }
    }

    /// Notes that the code needs the id of `variant`, if `union` has a slot for one.
    fn tag(&mut self, union: Ty, variant: Ty) {
        if let Some(UnionForm::Tagged { .. }) = self.stack.union_form(union) {
            self.events.push(Event::Tag(variant));
        }
    }

    fn serializer(&mut self, pass: Pass, ty: Ty) {
        self.events.push(Event::Expand(Unit::Serializer(pass, ty)));
    }
}
