//! Where in the source an operation or an instruction comes from.

use super::Span;

/// What an operation or an instruction remembers of its origin.
#[derive(Clone, Copy, Debug, Default, Eq)]
pub(crate) struct Site {
    pub place: PlaceId,
    /// Grows along every path through a function, from 1.
    pub order: u32,
}

impl Site {
    /// The site of code that belongs with the code around it, such as a stack move.
    pub const NONE: Site = Site {
        place: PlaceId::NONE,
        order: 0,
    };

    pub fn is_none(self) -> bool {
        self.order == 0
    }
}

/// All sites are equal, so that comparing code never sees them and they cannot change the bytecode.
impl PartialEq for Site {
    fn eq(&self, _: &Site) -> bool {
        true
    }
}

/// An index into [`Places`], counted from 1.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct PlaceId(u32);

impl PlaceId {
    /// Inside the standard library. Once inlined, such code has the place of its call.
    pub const NONE: PlaceId = PlaceId(0);

    pub fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Clone, Copy)]
pub(crate) enum Place {
    /// `function` indexes [`Places::functions`].
    Written {
        span: Span,
        function: u32,
        role: Role,
    },
    /// `inner`, in a function whose body was copied to `call`.
    Inlined { inner: PlaceId, call: PlaceId },
    /// One operation does the work of two, and throws for both.
    Merged { earlier: PlaceId, later: PlaceId },
}

/// What a piece of source is to coverage.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) enum Role {
    /// Not counted.
    Expression,
    Function,
    Statement,
    /// One of the ways on from a branch, by its number.
    Side(u32),
}

/// The table of a program's places.
#[derive(Default)]
pub(crate) struct Places {
    items: Vec<Place>,
    /// The name of each function that has places.
    pub functions: Vec<String>,
}

impl Places {
    pub fn add(&mut self, place: Place) -> PlaceId {
        self.items.push(place);
        PlaceId(self.items.len() as u32)
    }

    pub fn get(&self, id: PlaceId) -> Option<Place> {
        Some(self.items[id.0.checked_sub(1)? as usize])
    }

    /// Where the code of a place is written.
    pub fn span(&self, id: PlaceId) -> Option<Span> {
        match self.get(id)? {
            Place::Written { span, .. } => Some(span),
            Place::Inlined { inner: id, .. } | Place::Merged { later: id, .. } => self.span(id),
        }
    }

    pub fn all(&self) -> impl Iterator<Item = Place> {
        self.items.iter().copied()
    }

    /// The place of `inner` once its function has been inlined at `call`.
    pub fn inlined(&mut self, inner: PlaceId, call: PlaceId) -> PlaceId {
        match (inner, call) {
            (only, PlaceId::NONE) | (PlaceId::NONE, only) => only,
            _ => self.add(Place::Inlined { inner, call }),
        }
    }

    /// The place of an operation at `later` that also throws for one at `earlier`.
    pub fn merged(&mut self, earlier: PlaceId, later: PlaceId) -> PlaceId {
        match (earlier, later) {
            (only, PlaceId::NONE) | (PlaceId::NONE, only) => only,
            _ if earlier == later => later,
            _ => self.add(Place::Merged { earlier, later }),
        }
    }
}
