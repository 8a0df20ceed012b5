//! The numbers that tag a union's variants on the stack.
//!
//! Getters return them and the ABI lists them, so they must be the official compiler's. Common
//! types have fixed ids. The others count up from 129: first in the order in which that compiler's
//! code needs them, then in the order in which its description of the contract names them.

mod code;
mod description;
mod live;
mod serializers;

use rustc_hash::{FxHashMap, FxHashSet};

use super::Expansion;
use crate::hir::{FuncId, Program};
use crate::layout::cell::CellLayout;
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
        cells: &CellLayout<'a>,
        expansion: &Expansion,
    ) -> Self {
        let types = &program.types;
        let mut numbering = Numbering {
            program,
            types,
            stack,
            cells,
            expansion,
            ids: TypeIds {
                types,
                counted: FxHashMap::default(),
            },
            visited: FxHashSet::default(),
            serialized: FxHashSet::default(),
            described: FxHashSet::default(),
        };
        numbering.number_code();
        numbering.number_description();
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

/// The walk that hands out ids. It visits each function and type once, as a repeat adds nothing.
struct Numbering<'a, 'l> {
    program: &'a Program,
    types: &'a Types,
    stack: &'l StackLayout<'l>,
    cells: &'l CellLayout<'a>,
    expansion: &'l Expansion,
    ids: TypeIds<'a>,
    visited: FxHashSet<FuncId>,
    serialized: FxHashSet<(serializers::Pass, Ty)>,
    described: FxHashSet<Ty>,
}

impl Numbering<'_, '_> {
    /// Gives `variant` its id, if `union` has a slot for one.
    fn tag(&mut self, union: Ty, variant: Ty) {
        if let Some(UnionForm::Tagged { .. }) = self.stack.union_form(union) {
            self.ids.assign(variant);
        }
    }

    /// Much of our standard library is built into the official compiler, and so part of the caller.
    fn is_expanded(&self, function: FuncId) -> bool {
        self.program[function].header.in_stdlib || self.expansion.is_expanded(function)
    }
}
