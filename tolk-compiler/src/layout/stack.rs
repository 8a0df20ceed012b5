//! How many stack slots each type takes, and how a union arranges them.

use std::ops::Range;

use crate::types::{Ty, TyKind, Types};

/// The stack layout of every type of a program.
pub(crate) struct StackLayout<'a> {
    types: &'a Types,
    measures: Vec<Option<Measure>>,
}

/// How a union tells its variants apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum UnionForm {
    /// `T?` in one slot, which holds null or the `T`.
    Bare(Ty),
    /// `payload` slots that end with the value, after nulls; and then the variant's type id.
    Tagged { payload: usize },
}

#[derive(Clone, Copy)]
struct Measure {
    width: usize,
    /// It is one slot that never holds null, which can therefore stand for its absence.
    spares_null: bool,
}

impl Measure {
    const PLAIN: Measure = Measure {
        width: 1,
        spares_null: true,
    };

    const fn of_width(width: usize) -> Measure {
        Measure {
            width,
            spares_null: false,
        }
    }
}

impl<'a> StackLayout<'a> {
    pub(crate) fn new(types: &'a Types) -> Self {
        let mut layout = StackLayout {
            types,
            measures: vec![None; types.count()],
        };
        for ty in types.all_from(0) {
            layout.measure(ty);
        }
        layout
    }

    /// The number of slots. It saturates, since a few structs can describe any size.
    pub(crate) fn width(&self, ty: Ty) -> usize {
        self.measured(ty).width
    }

    /// `None` for a type that is no union.
    pub(crate) fn union_form(&self, ty: Ty) -> Option<UnionForm> {
        self.types.variants(ty)?;
        Some(match self.types.optional_inner(ty) {
            Some(inner) if self.measured(inner).spares_null => UnionForm::Bare(inner),
            _ => UnionForm::Tagged {
                payload: self.width(ty) - 1,
            },
        })
    }

    /// The slots that a field takes in its struct, or an item in its tensor.
    pub(crate) fn field_slots(&self, object: Ty, index: usize) -> Range<usize> {
        let components = self.types.components(object);
        let start = components[..index].iter().map(|&ty| self.width(ty)).sum();
        start..start + self.width(components[index])
    }

    fn measured(&self, ty: Ty) -> Measure {
        self.measures[ty.index()].unwrap_or(Measure::PLAIN)
    }

    fn measure(&mut self, ty: Ty) -> Measure {
        if let Some(known) = self.measures[ty.index()] {
            return known;
        }
        // A struct that contains itself is an error elsewhere; here it must only not loop.
        self.measures[ty.index()] = Some(Measure::PLAIN);
        let types = self.types;
        let measure = match types.shape(ty) {
            TyKind::Void | TyKind::Never => Measure::of_width(0),
            TyKind::Null | TyKind::Unknown | TyKind::Map(..) => Measure::of_width(1),
            TyKind::Struct(..) if types.list_item(ty).is_some() => Measure::of_width(1),
            TyKind::Struct(..) if types.cell_payload(ty).is_some() => Measure::PLAIN,
            TyKind::Struct(..) | TyKind::Tensor(_) => self.measure_row(types.components(ty)),
            TyKind::Union(variants) => self.measure_union(variants, types.optional_inner(ty)),
            _ => Measure::PLAIN,
        };
        self.measures[ty.index()] = Some(measure);
        measure
    }

    fn measure_row(&mut self, components: &[Ty]) -> Measure {
        let mut row = Measure::of_width(0);
        for &component in components {
            let part = self.measure(component);
            row.width = row.width.saturating_add(part.width);
            row.spares_null |= part.spares_null;
        }
        row.spares_null &= row.width == 1;
        row
    }

    fn measure_union(&mut self, variants: &[Ty], optional_inner: Option<Ty>) -> Measure {
        if optional_inner.is_some_and(|inner| self.measure(inner).spares_null) {
            return Measure::of_width(1);
        }
        let present = variants.iter().filter(|&&variant| variant != Ty::NULL);
        let widths = present.map(|&variant| self.measure(variant).width);
        let payload = widths.max().unwrap_or(0);
        Measure {
            width: payload.saturating_add(1),
            // `Empty?` is a type id alone.
            spares_null: payload == 0 && optional_inner.is_some(),
        }
    }
}
