//! Evaluates constants, enum members and defaults on demand, and finds cycles among them.

use std::rc::Rc;

use num_bigint::BigInt;
use rustc_hash::FxHashMap;

use super::Checker;
use super::body::{Context, check_constant};
use crate::hir::{ConstId, FuncId, Value, ValueKind};
use crate::nesting::nested;
use crate::syntax::ast::{Expr, Ident};
use crate::types::{EnumId, StructId, Ty, TyKind};

/// The ABI shows a typed constant as a cast. Past so many casts to one type, it gets no more, so
/// that a chain of constants stays linear.
const REPEATED_CASTS: usize = 16;

/// Something that has a constant value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Slot {
    Constant(ConstId),
    /// All members at once, for each may follow from the last.
    Enum(EnumId),
    Field(Ty, usize),
    Parameter(FuncId, usize),
}

pub(super) enum State {
    Started,
    /// Without a value if an error has been reported.
    Done(Option<Value>),
}

impl Checker<'_> {
    /// Evaluates every constant and enum, and the defaults of the structs that are known so far.
    pub(super) fn evaluate_declarations(&mut self) {
        for index in 0..self.resolver.constants.len() {
            self.constant(ConstId(index as u32));
        }
        for id in self.resolver.types.enum_ids() {
            self.evaluate_enum(id);
        }
        self.field_defaults();
    }

    /// Computes a slot once. `what` names it in the error for a cycle.
    fn once(
        &mut self,
        slot: Slot,
        (what, name): (&'static str, Ident),
        compute: impl FnOnce(&mut Self) -> Option<Value>,
    ) -> Option<Value> {
        match self.constants.get(&slot) {
            Some(State::Done(value)) => return value.clone(),
            Some(State::Started) => {
                // The last of its kind to be reached is the one that closes the cycle.
                let alike = self.evaluating.iter().rfind(|(other, _)| *other == what);
                let name = alike.map_or(name, |&(_, name)| name);
                let message = format!("{what} `{}` depends on itself", name.name);
                self.resolver.diagnostics.error(name.span, message);
                return None;
            }
            None => self.constants.insert(slot, State::Started),
        };
        self.evaluating.push((what, name));
        let value = nested(self, |this| &mut this.resolver.depth, name.span, compute);
        self.evaluating.pop();
        let value = value
            .map_err(|error| self.resolver.diagnostics.push(error))
            .ok()
            .flatten();
        self.constants.insert(slot, State::Done(value.clone()));
        value
    }

    pub(super) fn constant(&mut self, id: ConstId) -> Option<Value> {
        let syntax = self.resolver.constants[id.0 as usize];
        self.once(Slot::Constant(id), ("the constant", syntax.name), |this| {
            let declared = syntax.ty.as_ref().map(|ty| this.resolver.resolve(ty, &[]));
            let value = check_constant(this, Context::default(), &syntax.value, declared)?;
            let Some(ty) = declared else {
                return Some(value);
            };
            if repeated_casts(&value, ty) >= REPEATED_CASTS {
                return Some(value);
            }
            let inner = match value.kind {
                ValueKind::Converted(inner) => inner,
                _ => value.into(),
            };
            Some(Value {
                ty,
                kind: ValueKind::Cast(inner),
            })
        })
    }

    /// Gives the members of an enum their values.
    pub(super) fn evaluate_enum(&mut self, id: EnumId) {
        let syntax = self.resolver.enums[&id];
        self.once(Slot::Enum(id), ("the enum", syntax.name), |this| {
            let mut next = BigInt::ZERO;
            for (index, member) in syntax.members.iter().enumerate() {
                let written = member
                    .value
                    .as_ref()
                    .and_then(|value| this.member_value(value));
                let value = written.unwrap_or(next);
                if !Value::fits_tvm(&value) {
                    let message = format!(
                        "`{}` overflows the 257 bits of an integer",
                        member.name.name
                    );
                    this.resolver.diagnostics.error(member.name.span, message);
                }
                next = &value + 1;
                this.resolver.types.enum_def_mut(id).members[index].value = value;
            }
            None
        });
    }

    fn member_value(&mut self, written: &Expr) -> Option<BigInt> {
        let value = check_constant(self, Context::default(), written, None)?;
        let types = &self.resolver.types;
        if !types.is_integer(value.ty) && !matches!(types.shape(value.ty), TyKind::Enum(_)) {
            let message = format!(
                "a member of an enum is an integer, not `{}`",
                types.show(value.ty)
            );
            self.resolver.diagnostics.error(written.span, message);
        }
        value.to_integer()
    }

    /// The default of a field of a struct instantiation, if it has a valid one.
    pub(super) fn field_default(&mut self, ty: Ty, index: usize) -> Option<Value> {
        let types = &self.resolver.types;
        let TyKind::Struct(id, args) = types.kind(ty) else {
            return None;
        };
        let field = &self.resolver.structs[id].fields[index];
        let default = field.default.as_ref()?;
        let names = types
            .struct_def(*id)
            .params
            .iter()
            .map(|param| param.name.clone());
        let context = Context {
            bindings: names.zip(args.iter().copied()).collect::<Rc<_>>(),
            ..Context::default()
        };
        let expected = types.fields(ty).get(index).copied();
        self.once(
            Slot::Field(ty, index),
            ("the default of the field", field.name),
            |this| check_constant(this, context, default, expected),
        )
    }

    /// The defaults of all struct instantiations in use.
    pub(super) fn field_defaults(&mut self) -> FxHashMap<(Ty, usize), Value> {
        let mut defaults = FxHashMap::default();
        let mut next = 0;
        while let Some(&ty) = self.resolver.usage.structs.get(next) {
            for index in 0..self.resolver.types.fields(ty).len() {
                defaults.extend(
                    self.field_default(ty, index)
                        .map(|value| ((ty, index), value)),
                );
            }
            next += 1;
        }
        defaults
    }

    /// The defaults of generic structs that need no type arguments. Tolk checks a default only in
    /// an instantiation, so one that fails here is left out, and is no error.
    pub(super) fn generic_defaults(&mut self) -> FxHashMap<(StructId, usize), Value> {
        let reported = std::mem::take(self.resolver.diagnostics);
        let (misfits, maps) = (self.misfits.len(), self.resolver.usage.maps.len());
        let mut defaults = FxHashMap::default();
        for id in self.resolver.types.struct_ids() {
            let def = self.resolver.types.struct_def(id);
            if def.params.is_empty() || def.header.in_stdlib || reported.has_errors() {
                continue;
            }
            for index in 0..def.fields.len() {
                let value = self.generic_default(id, index);
                let failed = std::mem::take(self.resolver.diagnostics).has_errors();
                let value = value.filter(|_| !failed && self.misfits.len() == misfits);
                defaults.extend(value.map(|value| ((id, index), value)));
                self.misfits.truncate(misfits);
            }
        }
        self.resolver.usage.maps.truncate(maps);
        *self.resolver.diagnostics = reported;
        defaults
    }

    fn generic_default(&mut self, id: StructId, index: usize) -> Option<Value> {
        let default = self.resolver.structs[&id].fields[index].default.as_ref()?;
        let types = &self.resolver.types;
        let expected =
            Some(types.struct_def(id).fields[index].ty).filter(|&ty| !types.is_generic(ty));
        check_constant(self, Context::default(), default, expected)
    }

    /// The default of a parameter, if it has a valid one.
    pub(super) fn parameter_default(&mut self, id: FuncId, index: usize) -> Option<Value> {
        let decl = self.instances.get(&id)?.decl;
        let param = &self.resolver.functions[decl.0].syntax.params[index];
        let default = param.default.as_ref()?;
        let (context, expected) = (self.context(id), Some(self.function(id).params[index].ty));
        self.once(
            Slot::Parameter(id, index),
            ("the default of the parameter", param.name),
            |this| check_constant(this, context, default, expected),
        )
    }
}

/// How many casts to `ty` are the outermost parts of a value.
fn repeated_casts(value: &Value, ty: Ty) -> usize {
    match &value.kind {
        ValueKind::Cast(inner) if value.ty == ty => 1 + repeated_casts(inner, ty),
        _ => 0,
    }
}
