//! The numbers that tag a union's variants on the stack.
//!
//! Getters return them and the ABI lists them, so they must be the official compiler's. Common
//! types have fixed ids. The others count up from 129, in four rounds:
//!
//! 1. as `reflect.typeUniqueIdxOf` names their unions, even in code that never runs;
//! 2. as the code of each function needs them, whether or not anything calls the function;
//! 3. as the `contract` directive names their unions;
//! 4. as the signatures and variables of the functions in the bytecode name their unions.

use rustc_hash::{FxHashMap, FxHashSet};

use super::trace::{Event, Trace};
use super::{Expansion, Reach};
use crate::hir::{Builtin, ExprKind, Function, Node, Program};
use crate::layout::{StackLayout, UnionForm};
use crate::types::{Identity, Ty, TyKind, Types};

const FIRST_COUNTED: u32 = 129;

/// The type id of every variant of every union of a program.
pub(crate) struct TypeIds<'a> {
    types: &'a Types,
    counted: FxHashMap<Identity, u32>,
}

impl<'a> TypeIds<'a> {
    pub(super) fn new(
        program: &'a Program,
        stack: &StackLayout,
        expansion: &Expansion,
        trace: &Trace,
        reach: &Reach,
    ) -> Self {
        let types = &program.types;
        let mut numbering = Numbering {
            stack,
            ids: TypeIds {
                types,
                counted: FxHashMap::default(),
            },
            described: FxHashSet::default(),
        };
        for ty in reflected_types(program) {
            numbering.describe(ty);
        }
        let translated = program.all_functions().map(|(id, _)| id);
        let translated = translated.filter(|&id| !expansion.is_part_of_caller(program, id));
        let mut seen = FxHashSet::default();
        for function in translated.clone() {
            trace.walk(function, &mut seen, |event| {
                if let Event::Tag(variant) = *event {
                    numbering.ids.assign(variant);
                }
            });
        }
        for ty in program
            .described_contract()
            .into_iter()
            .flat_map(|it| it.types())
        {
            numbering.describe(ty);
        }
        seen.clear();
        for function in translated.filter(|&id| reach.has_function(id)) {
            trace.walk(function, &mut seen, |event| {
                if let Event::Name(ty) = *event {
                    numbering.describe(ty);
                }
            });
        }
        // What is left is seen only by our own code.
        let mut ids = numbering.ids;
        for variants in types.all_from(0).filter_map(|ty| types.variants(ty)) {
            variants.iter().for_each(|&variant| ids.assign(variant));
        }
        ids
    }

    /// The id of a type that is a variant of some union. That of `null` is 0.
    pub(crate) fn of(&self, variant: Ty) -> u32 {
        self.fixed(variant)
            .unwrap_or_else(|| self.counted[&self.types.identity(variant)])
    }

    fn assign(&mut self, variant: Ty) {
        if self.fixed(variant).is_none() {
            let next = FIRST_COUNTED + self.counted.len() as u32;
            self.counted
                .entry(self.types.identity(variant))
                .or_insert(next);
        }
    }

    fn fixed(&self, ty: Ty) -> Option<u32> {
        Some(match *self.types.shape(ty) {
            TyKind::Null => 0,
            TyKind::Int => 1,
            TyKind::Bool => 2,
            TyKind::Cell => 3,
            TyKind::Slice => 4,
            TyKind::Builder => 5,
            TyKind::Array(item) if self.types.unalias(item) == Ty::UNKNOWN => 6,
            TyKind::Continuation => 7,
            TyKind::Address => 8,
            TyKind::AnyAddress => 9,
            TyKind::Void => 10,
            TyKind::Coins => 17,
            TyKind::String => 18,
            TyKind::Never => 19,
            TyKind::IntN { signed, bits } if bits >= 8 && bits.is_power_of_two() => {
                42 + 2 * (bits.ilog2() - 3) + u32::from(!signed)
            }
            _ => return None,
        })
    }
}

/// The types whose index reflection asks for, function by function.
fn reflected_types(program: &Program) -> Vec<Ty> {
    let asks = |function: &Function| function.builtin() == Some(Builtin::TypeUniqueIdx);
    if !program.functions.iter().any(asks) {
        return Vec::new();
    }
    let mut types = Vec::new();
    for code in program.functions.iter().filter_map(Function::code) {
        for node in code.nodes() {
            if let Node::Expr(id) = node
                && let ExprKind::Call { callee, .. } = code[id].kind
                && asks(&program[callee])
            {
                types.extend(&program[callee].type_args);
            }
        }
    }
    types
}

/// Hands out ids to the variants of the types that are described.
struct Numbering<'a, 's> {
    stack: &'s StackLayout<'s>,
    ids: TypeIds<'a>,
    described: FxHashSet<Ty>,
}

impl Numbering<'_, '_> {
    /// Goes through what a type is made of. A variant gets its id after its own parts.
    fn describe(&mut self, ty: Ty) {
        if !self.described.insert(ty) {
            return;
        }
        let types = self.ids.types;
        match types.kind(ty) {
            TyKind::Function(..) => {}
            TyKind::Union(variants) => {
                let is_tagged = matches!(self.stack.union_form(ty), Some(UnionForm::Tagged { .. }));
                for &variant in variants {
                    self.describe(variant);
                    if is_tagged {
                        self.ids.assign(variant);
                    }
                }
            }
            kind => {
                let parts = kind.children().into_iter().chain(types.alias_target(ty));
                parts.for_each(|part| self.describe(part));
                self.describe_fields(ty);
            }
        }
    }

    fn describe_fields(&mut self, ty: Ty) {
        let types = self.ids.types;
        let declared = types.as_struct(ty).into_iter().flat_map(|def| &def.fields);
        for (field, &field_ty) in declared.zip(types.fields(ty)) {
            self.describe(field_ty);
            if let Some((client_type, _)) = field.client_type {
                self.describe(client_type);
            }
        }
    }
}
