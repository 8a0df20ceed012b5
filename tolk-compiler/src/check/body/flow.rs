//! What is known at a point of the code: whether it is reached, and which places are smart cast.

use std::collections::BTreeMap;
use std::rc::Rc;

use smallvec::SmallVec;

use super::BodyChecker;
use crate::hir::{Conversion, ExprId, ExprKind, LocalId};
use crate::limits::NESTING;
use crate::source::Span;
use crate::types::{Ty, Types};

const LOCALS_PER_PAGE: usize = 32;

type Page = BTreeMap<Path, SmartCast>;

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
    /// Flows share the pages that neither has changed, so a branch costs little however many
    /// locals there are. A place that is not here has its declared type.
    pages: Vec<Rc<Page>>,
    pub(super) is_unreachable: bool,
}

impl Path {
    fn page(&self) -> usize {
        self.local.0 as usize / LOCALS_PER_PAGE
    }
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
            pages: self.pages.clone(),
            is_unreachable: true,
        }
    }

    pub(super) fn type_of(&self, place: &Place) -> Ty {
        let cast = self
            .pages
            .get(place.path.page())
            .and_then(|page| page.get(&place.path));
        cast.filter(|cast| cast.declared == place.declared)
            .map_or(place.declared, |cast| cast.narrowed)
    }

    fn page_mut(&mut self, path: &Path) -> &mut Page {
        if self.pages.len() <= path.page() {
            self.pages.resize_with(path.page() + 1, Rc::default);
        }
        Rc::make_mut(&mut self.pages[path.page()])
    }

    /// Notes that the place holds a `ty`, if that is some of its variants, `never`, or an error.
    pub(super) fn narrow(&mut self, types: &Types, place: &Place, ty: Ty) {
        let is_variant = |&variant: &Ty| types.variant_index(place.declared, variant).is_some();
        if types.same_at_runtime(ty, place.declared) {
            if self.type_of(place) != place.declared {
                self.page_mut(&place.path).remove(&place.path);
            }
        } else if matches!(ty, Ty::NEVER | Ty::ERROR)
            || types.variants_or_self(&ty).iter().all(is_variant)
        {
            let cast = SmartCast {
                declared: place.declared,
                narrowed: ty,
            };
            self.page_mut(&place.path).insert(place.path.clone(), cast);
        }
    }

    /// Drops what is known about the place and its fields.
    pub(super) fn forget(&mut self, place: &Place) {
        let Some(page) = self.pages.get(place.path.page()) else {
            return;
        };
        let Path { local, fields } = &place.path;
        let from_here = page.range(&place.path..).map(|(path, _)| path);
        let inside =
            from_here.take_while(|path| path.local == *local && path.fields.starts_with(fields));
        for path in inside.cloned().collect::<Vec<_>>() {
            self.page_mut(&path).remove(&path);
        }
    }

    /// What holds where two paths meet.
    pub(super) fn merge(mut self, other: Flow, types: &mut Types) -> Flow {
        if self.is_unreachable != other.is_unreachable {
            return if self.is_unreachable { other } else { self };
        }
        self.pages.truncate(other.pages.len());
        for (ours, theirs) in self.pages.iter_mut().zip(&other.pages) {
            if !Rc::ptr_eq(ours, theirs) {
                Rc::make_mut(ours)
                    .retain(|path, cast| theirs.get(path).is_some_and(|it| cast.widen(it, types)));
            }
        }
        self
    }

    /// Whether a flow that was merged into `wider` came out unchanged.
    pub(super) fn is_same_as(&self, wider: &Flow, types: &Types) -> bool {
        let is_same = |ours: &Page, theirs: &Page| {
            let mut pairs = ours.values().zip(theirs.values());
            ours.len() == theirs.len()
                && pairs.all(|(a, b)| types.same_at_runtime(a.narrowed, b.narrowed))
        };
        self.pages
            .iter()
            .enumerate()
            .all(|(index, ours)| match wider.pages.get(index) {
                Some(theirs) => Rc::ptr_eq(ours, theirs) || is_same(ours, theirs),
                None => ours.is_empty(),
            })
    }
}

impl SmartCast {
    /// Takes in the variants of `other`. False if that leaves nothing worth knowing.
    fn widen(&mut self, other: &SmartCast, types: &mut Types) -> bool {
        if self.narrowed == Ty::NEVER {
            self.narrowed = other.narrowed;
        } else if other.narrowed != Ty::NEVER && other.narrowed != self.narrowed {
            self.narrowed = types.merged_union(&[self.narrowed, other.narrowed]);
        }
        self.declared == other.declared && !types.same_at_runtime(self.narrowed, self.declared)
    }
}

impl BodyChecker<'_, '_> {
    pub(super) fn merge(&mut self, a: Flow, b: Flow) -> Flow {
        a.merge(b, self.types_mut())
    }

    /// Merges neighbours first, so that many paths do not build ever longer unions one by one.
    pub(super) fn merge_all(&mut self, mut flows: Vec<Flow>) -> Flow {
        if flows.len() < 2 {
            return flows.pop().unwrap_or_default();
        }
        let later = flows.split_off(flows.len() / 2);
        let (earlier, later) = (self.merge_all(flows), self.merge_all(later));
        self.merge(earlier, later)
    }

    pub(super) fn take_flow(&mut self) -> Flow {
        std::mem::take(&mut self.frame.flow)
    }

    /// The place whose value the expression has.
    pub(super) fn place_of(&self, id: ExprId) -> Option<Place> {
        self.place_within(id, NESTING)
    }

    /// The place that `is` or `match` narrows: a test of `x!` is one of `x`.
    pub(super) fn tested_place(&mut self, id: ExprId) -> Option<Place> {
        let tested = match self.follows_official_rules() {
            true => self.without_not_null(id),
            false => id,
        };
        self.checker.departs_from_release |= tested != id;
        self.place_of(tested)
    }

    /// Places more than `fields` deep are not followed, which keeps a long chain of them linear.
    fn place_within(&self, id: ExprId, fields: usize) -> Option<Place> {
        let expr = self.node(id);
        match expr.kind {
            ExprKind::Local(local) | ExprKind::Declare(local) => Some(Place::local(local, expr.ty)),
            ExprKind::Convert {
                value,
                how: Conversion::SmartCast,
            } => self.place_within(value, fields),
            ExprKind::Assign { target, .. } => {
                let place = self.place_within(target, fields)?;
                let stored = self.frame.flow.type_of(&place);
                self.types()
                    .same_at_runtime(stored, expr.ty)
                    .then_some(place)
            }
            ExprKind::Field { object, index } => {
                let mut path = self
                    .place_within(self.without_not_null(object), fields.checked_sub(1)?)?
                    .path;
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
        if self.frame.flow.pages.is_empty() {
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
