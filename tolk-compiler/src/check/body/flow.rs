//! What is known at a point of the code: whether it is reached, and which places are smart cast.

use std::collections::BTreeMap;

use smallvec::SmallVec;

use super::BodyChecker;
use crate::hir::{Conversion, ExprId, ExprKind, LocalId};
use crate::source::Span;
use crate::types::{Ty, Types};

/// A local, or a field of one at any depth.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Path {
    local: LocalId,
    fields: SmallVec<[usize; 2]>,
}

/// Something that can be smart cast.
#[derive(Clone, Debug)]
pub(super) struct Place {
    path: Path,
    pub(super) declared: Ty,
}

#[derive(Clone, Copy, Debug)]
struct SmartCast {
    declared: Ty,
    narrowed: Ty,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Flow {
    /// A place that is not here has its declared type.
    casts: BTreeMap<Path, SmartCast>,
    pub(super) is_unreachable: bool,
}

impl Place {
    pub(super) fn local(local: LocalId, declared: Ty) -> Place {
        Place {
            path: Path {
                local,
                fields: SmallVec::new(),
            },
            declared,
        }
    }
}

impl Flow {
    /// The same knowledge on a path that is never taken.
    pub(super) fn ruled_out(&self) -> Flow {
        Flow {
            casts: self.casts.clone(),
            is_unreachable: true,
        }
    }

    pub(super) fn type_of(&self, place: &Place) -> Ty {
        let cast = self
            .casts
            .get(&place.path)
            .filter(|cast| cast.declared == place.declared);
        cast.map_or(place.declared, |cast| cast.narrowed)
    }

    /// Notes that the place holds a `ty`, if that is `never` or some of its variants.
    pub(super) fn narrow(&mut self, types: &Types, place: &Place, ty: Ty) {
        let is_variant = |&variant: &Ty| types.variant_index(place.declared, variant).is_some();
        if types.same_at_runtime(ty, place.declared) {
            self.casts.remove(&place.path);
        } else if ty == Ty::NEVER || types.variants_or_self(&ty).iter().all(is_variant) {
            self.casts.insert(
                place.path.clone(),
                SmartCast {
                    declared: place.declared,
                    narrowed: ty,
                },
            );
        }
    }

    /// Drops what is known about the place and its fields.
    pub(super) fn forget(&mut self, place: &Place) {
        let Path { local, fields } = &place.path;
        let from_here = self.casts.range(&place.path..).map(|(path, _)| path);
        let inside =
            from_here.take_while(|path| path.local == *local && path.fields.starts_with(fields));
        for path in inside.cloned().collect::<Vec<_>>() {
            self.casts.remove(&path);
        }
    }

    /// What holds where two paths meet.
    pub(super) fn merge(mut self, other: Flow, types: &mut Types) -> Flow {
        if self.is_unreachable != other.is_unreachable {
            return if self.is_unreachable { other } else { self };
        }
        self.casts.retain(|path, cast| {
            let Some(theirs) = other
                .casts
                .get(path)
                .filter(|it| it.declared == cast.declared)
            else {
                return false;
            };
            if theirs.narrowed != cast.narrowed {
                let both = [cast.narrowed, theirs.narrowed];
                let live: Vec<Ty> = both.into_iter().filter(|&ty| ty != Ty::NEVER).collect();
                cast.narrowed = types.merged_union(&live);
            }
            !types.same_at_runtime(cast.narrowed, cast.declared)
        });
        self
    }

    /// Whether a flow that was merged into `wider` came out unchanged.
    pub(super) fn is_same_as(&self, wider: &Flow, types: &Types) -> bool {
        let mut pairs = self.casts.values().zip(wider.casts.values());
        self.casts.len() == wider.casts.len()
            && pairs.all(|(a, b)| types.same_at_runtime(a.narrowed, b.narrowed))
    }
}

impl BodyChecker<'_, '_> {
    pub(super) fn merge(&mut self, a: Flow, b: Flow) -> Flow {
        a.merge(b, self.types_mut())
    }

    pub(super) fn take_flow(&mut self) -> Flow {
        std::mem::take(&mut self.frame.flow)
    }

    /// The place whose value the expression has.
    pub(super) fn place_of(&self, id: ExprId) -> Option<Place> {
        let expr = self.node(id);
        match expr.kind {
            ExprKind::Local(local) | ExprKind::Declare(local) => Some(Place::local(local, expr.ty)),
            ExprKind::Convert {
                value,
                how: Conversion::SmartCast,
            } => self.place_of(value),
            ExprKind::Assign { target, .. } => {
                let place = self.place_of(target)?;
                let stored = self.frame.flow.type_of(&place);
                self.types()
                    .same_at_runtime(stored, expr.ty)
                    .then_some(place)
            }
            ExprKind::Field { object, index } => {
                let mut path = self.place_of(self.without_not_null(object))?.path;
                path.fields.push(index);
                Some(Place {
                    path,
                    declared: expr.ty,
                })
            }
            _ => None,
        }
    }

    pub(super) fn without_not_null(&self, mut id: ExprId) -> ExprId {
        while let ExprKind::Convert {
            value,
            how: Conversion::NotNull,
        } = self.node(id).kind
        {
            id = value;
        }
        id
    }

    /// The place as it is declared, without the smart cast of its latest read.
    pub(super) fn without_smart_cast(&self, id: ExprId) -> ExprId {
        match self.node(id).kind {
            ExprKind::Convert {
                value,
                how: Conversion::SmartCast,
            } => value,
            _ => id,
        }
    }

    /// Reads a place in the type that it is known to have here.
    pub(super) fn read(&mut self, kind: ExprKind, declared: Ty, span: Span) -> ExprId {
        let value = self.add(kind, declared, span);
        if self.frame.flow.casts.is_empty() {
            return value;
        }
        match self
            .place_of(value)
            .map(|place| self.frame.flow.type_of(&place))
        {
            Some(narrowed) if narrowed != declared => self.add(
                ExprKind::Convert {
                    value,
                    how: Conversion::SmartCast,
                },
                narrowed,
                span,
            ),
            _ => value,
        }
    }

    /// Notes that a value of `ty` has been stored in the target.
    pub(super) fn note_write(&mut self, target: ExprId, ty: Ty) {
        let Some(place) = self.place_of(self.without_not_null(target)) else {
            return;
        };
        let types = &mut self.checker.resolver.types;
        let stored = if types.has_error(ty) {
            place.declared
        } else {
            types.part_taken_by(place.declared, &[ty])
        };
        self.frame.flow.forget(&place);
        self.frame.flow.narrow(types, &place, stored);
    }
}
