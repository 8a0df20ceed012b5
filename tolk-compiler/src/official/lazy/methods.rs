//! What an expanded method does with a `lazy` receiver. Its uses of `self` count as the caller's.

use rustc_hash::{FxHashMap, FxHashSet};

use super::plan::Plans;
use super::steps::Needs;
use super::uses::{Context, Use, UseKind, Uses};
use crate::hir::{Builtin, Code, FuncId, LocalId};

pub(super) struct Methods<'a, 'e> {
    context: Context<'a, 'e>,
    known: FxHashMap<FuncId, Method>,
}

struct Method {
    needs: Needs,
    uses_self: bool,
    /// Whether it packs or forces `self`, or calls a method that does.
    needs_data: bool,
}

impl<'a, 'e> Methods<'a, 'e> {
    pub(super) fn new(context: Context<'a, 'e>) -> Self {
        let known = FxHashMap::default();
        Methods { context, known }
    }

    /// The uses in a body, without the calls of methods that ignore `self`. Marks in `plans` the
    /// calls that need the unread data of their receiver.
    pub(super) fn uses(
        &mut self,
        body: (FuncId, &'a Code),
        follows_self: bool,
        plans: &mut Plans,
    ) -> Uses<'a, 'e> {
        let mut uses = Uses::find(self.context, body, follows_self);
        let mut idle = FxHashSet::default();
        for call in &uses.calls {
            let builtin = self.context.program[call.callee].builtin();
            let needs_data = builtin.is_some() || {
                let method = self.method(call.callee, plans);
                if call.is_seen_through && !method.uses_self {
                    idle.insert(call.number);
                }
                method.needs_data
            };
            if call.passes_data && needs_data {
                plans.calls.insert((uses.function, call.id), call.local);
                let forces = builtin == Some(Builtin::ForceLoadLazyObject)
                    || plans.forcing.contains(&call.callee);
                if follows_self && forces {
                    plans.forcing.insert(uses.function);
                }
            }
        }
        if self.context.is_official {
            uses.forget(&idle);
        }
        uses
    }

    /// An expanded method is not recursive, so this ends.
    fn method(&mut self, id: FuncId, plans: &mut Plans) -> &Method {
        let program = self.context.program;
        if !self.known.contains_key(&id)
            && let Some(code) = program[id].code()
        {
            let uses = self.uses((id, code), true, plans);
            let all = uses.within(LocalId(0), 0..usize::MAX);
            let ty = program[id].params[0].ty;
            // A union has no fields of its own, and is used as a whole or not at all.
            let needs = match program.types.as_struct(ty) {
                Some(_) => self.needs(program.types.fields(ty).len(), all),
                None => Needs::nothing(0),
            };
            let mut calls = uses.calls.iter();
            let method = Method {
                needs,
                uses_self: !all.is_empty(),
                needs_data: calls.any(|call| plans.calls.contains_key(&(id, call.id))),
            };
            self.known.insert(id, method);
        }
        &self.known[&id]
    }

    /// What a method that has been met needs of its `self`.
    pub(super) fn needs_of(&self, method: FuncId) -> &Needs {
        &self.known[&method].needs
    }

    /// Sums up some uses of a struct.
    pub(super) fn needs(&self, field_count: usize, uses: &[Use]) -> Needs {
        let mut needs = Needs::nothing(field_count);
        for each in uses {
            match each.kind {
                UseKind::Field { index, is_written } => needs.add_field(index, is_written),
                UseKind::FieldMatch(index, _) => needs.add_field(index, false),
                UseKind::Whole { is_written, .. } => needs.add_all(is_written),
                UseKind::Match(_) => needs.add_all(false),
                UseKind::ToCell => needs.is_packed = true,
                UseKind::Method(method) => needs.add(self.needs_of(method)),
            }
        }
        needs
    }
}
