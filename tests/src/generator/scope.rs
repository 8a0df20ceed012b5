//! What generated code may refer to at one place.

use super::binding::Binding;
use super::grammar::Word;

/// A variable, or a field of one.
#[derive(Clone)]
pub(super) struct Place {
    pub(super) binding: Binding,
    pub(super) is_mutable: bool,
    /// Its value comes from the caller, so no compiler can know it.
    pub(super) is_argument: bool,
}

/// All of it only grows, so leaving a block is going back to a [`Mark`].
#[derive(Default)]
pub(super) struct Scope {
    pub(super) places: Vec<Place>,
    /// The variables that are being mutated. Tolk refuses to mutate one twice at a time.
    pub(super) borrowed: Vec<Binding>,
    /// A later entry overrides an earlier one, here and in `names`.
    pub(super) flags: Vec<(Word, bool)>,
    /// What every rule can name, such as the `result` type.
    pub(super) names: Vec<(Word, Binding)>,
    pub(super) level: Level,
}

#[derive(Clone, Copy, Default)]
pub(super) struct Level {
    /// How much deeper the current expression may nest, if there is one.
    pub(super) depth: Option<i32>,
    /// How much deeper blocks may nest.
    pub(super) blocks: i32,
    /// Where in `places` the variables of the current block start.
    pub(super) block_start: usize,
    /// The places before this one are out of reach, as they are from inside a lambda.
    pub(super) first_visible: usize,
}

pub(super) struct Mark {
    lengths: [usize; 4],
    level: Level,
}

impl Scope {
    pub(super) fn mark(&self) -> Mark {
        Mark {
            lengths: [
                self.places.len(),
                self.borrowed.len(),
                self.flags.len(),
                self.names.len(),
            ],
            level: self.level,
        }
    }

    pub(super) fn restore(&mut self, mark: Mark) {
        let [places, borrowed, flags, names] = mark.lengths;
        self.places.truncate(places);
        self.borrowed.truncate(borrowed);
        self.flags.truncate(flags);
        self.names.truncate(names);
        self.level = mark.level;
    }

    pub(super) fn has(&self, flag: &str) -> bool {
        match flag {
            "deep" => self.level.depth.is_none_or(|depth| depth > 0),
            "spent" => self.level.depth.is_some_and(|depth| depth < -1),
            "nests" => self.level.blocks > 0,
            _ => (self.flags.iter().rfind(|(name, _)| *name == flag)).is_some_and(|&(_, set)| set),
        }
    }

    /// Adds a place, and all the fields in it.
    pub(super) fn declare(&mut self, place: Place) {
        let fields = place.binding.step("field");
        let (is_mutable, is_argument) = (place.is_mutable, place.is_argument);
        self.places.push(place);
        for binding in fields {
            self.declare(Place {
                binding,
                is_mutable,
                is_argument,
            });
        }
    }

    pub(super) fn visible(&self, accepts: impl Fn(&Place) -> bool) -> Vec<Binding> {
        let places = self.places[self.level.first_visible..].iter();
        let accepted = places.filter(|place| accepts(place));
        accepted.map(|place| place.binding.clone()).collect()
    }

    pub(super) fn writable(&self) -> Vec<Binding> {
        let mut places = self.visible(|place| place.is_mutable);
        places.retain(|place| {
            !self
                .borrowed
                .iter()
                .any(|other| other.root() == place.root())
        });
        places
    }

    /// The variables that the current block has declared.
    pub(super) fn fresh(&self) -> Vec<Binding> {
        let places = self.places[self.level.block_start..].iter();
        let bindings = places.map(|place| place.binding.clone());
        bindings.filter(|place| !place.text.contains('.')).collect()
    }

    /// Leaves a lambda copies of a few integers, which is all that it may capture.
    pub(super) fn enter_lambda(&mut self) {
        let is_integer = |place: &Place| {
            let Binding { text, ty } = &place.binding;
            ty.as_ref().is_some_and(|ty| ty.has("int")) && !text.contains('.') && &**text != "self"
        };
        let captured = self.visible(is_integer);
        self.level.first_visible = self.places.len();
        for binding in captured.into_iter().rev().take(2) {
            self.declare(Place {
                binding,
                is_mutable: false,
                is_argument: false,
            });
        }
    }
}
