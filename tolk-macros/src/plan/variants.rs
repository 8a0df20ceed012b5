//! Names the variants of unions and of message enums after their types.

use std::collections::HashMap;

use tolk_compiler::interface::{TypeId, TypeKind};

use super::mapping::Place;
use super::names::{Scope, joined_words, legal};
use super::{Planner, Variant};

impl Planner<'_> {
    /// As [`Planner::variants`], but `void` carries nothing.
    pub(super) fn union_variants(&mut self, types: &[TypeId], place: &Place) -> Vec<Variant> {
        let interface = self.interface;
        let mut variants = self.variants(types, place);
        if let Some(last) = variants.last_mut()
            && matches!(
                interface[interface.unalias(last.tolk_type)].kind,
                TypeKind::Void
            )
        {
            last.ty = None;
        }
        variants
    }

    /// A variant has its type's name, with the type arguments where that would be ambiguous.
    pub(super) fn variants(&mut self, types: &[TypeId], place: &Place) -> Vec<Variant> {
        let short: Vec<String> = types.iter().map(|&ty| self.short_name(ty)).collect();
        let mut counts: HashMap<&str, usize> = HashMap::new();
        for name in &short {
            *counts.entry(name).or_default() += 1;
        }
        let (mut names, mut labels) = (Scope::default(), Scope::default());
        let variants = types.iter().zip(&short).map(|(&ty, short)| {
            let is_unique = counts[short.as_str()] == 1;
            let name = if is_unique {
                short.clone()
            } else {
                self.long_name(ty)
            };
            let label = match self.interface.named(ty) {
                Some(named) if is_unique => self.interface[named.declaration].header.name.clone(),
                _ => self.interface.show(ty),
            };
            Variant {
                name: names.invent(&legal(&name)),
                label: labels.invent(&label),
                tolk_type: ty,
                ty: Some(self.rust_type(ty, place)),
            }
        });
        variants.collect()
    }

    fn short_name(&self, ty: TypeId) -> String {
        match &self.interface[ty].kind {
            TypeKind::Named(named) => match self.declared.get(&named.declaration) {
                Some(item) => self.items[item.0].name.clone(),
                None => joined_words(&self.interface[named.declaration].header.name),
            },
            TypeKind::CellOf(_) => "Cell".into(),
            TypeKind::Array(_) => "Array".into(),
            TypeKind::List(_) => "LispList".into(),
            TypeKind::Map(..) => "Map".into(),
            TypeKind::Tensor(_) => "Tensor".into(),
            TypeKind::Shaped(_) => "Shaped".into(),
            TypeKind::Union(_) => self.long_name(ty),
            _ => joined_words(&self.interface.show(ty)),
        }
    }

    /// `Pair<int8, Cell<Point>>` becomes `PairInt8CellPoint`.
    pub(super) fn long_name(&self, ty: TypeId) -> String {
        let kind = &self.interface[ty].kind;
        let parts: Vec<String> = kind
            .children()
            .into_iter()
            .map(|it| self.long_name(it))
            .collect();
        match kind {
            TypeKind::Union(_) => parts.join("Or"),
            _ => self.short_name(ty) + &parts.concat(),
        }
    }
}
