//! Random values of the declared types.

use tycho_types::cell::CellBuilder;

use super::dice::{Dice, Draw};
use crate::codec::Value;
use crate::codec::declared::{Declared, Input, Shape, Source};
use crate::codec::enumeration::{Enum, Numbered};
use crate::{Error, ErrorKind, Result};

/// How many values to offer a custom serializer, which may take few of those that its type holds.
const OFFERS: usize = 32;

impl Input for &mut Dice<'_> {
    fn take<T: Value>(&mut self, _: &'static Shape, _: usize) -> Result<T> {
        (self.draw()).ok_or_else(|| Error::new(ErrorKind::LimitExceeded, "no value ends"))
    }
}

impl<T: Declared> Draw for T {
    fn draw(dice: &mut Dice<'_>) -> Option<Self> {
        dice.unless_too_deep(|dice| {
            if !T::SHAPE.is_custom {
                return any_variant(dice);
            }
            for _ in 0..OFFERS {
                let value: T = dice.within(any_variant)?;
                match value.pack(&mut CellBuilder::new()) {
                    Err(error) if error.kind() == ErrorKind::CustomSerializer => {}
                    _ => return Some(value),
                }
            }
            dice.simplest(any_variant)
        })
    }
}

/// The chosen variant, or the next that does not lie too deep in itself.
fn any_variant<T: Declared>(dice: &mut Dice<'_>) -> Option<T> {
    let count = T::SHAPE.variant_count();
    let first = dice.below(count);
    let mut variants = (first..count).chain(0..first);
    variants.find_map(|variant| dice.within(|dice| Source::run(dice, variant).ok()))
}

impl<E: Enum> Draw for Numbered<E> {
    fn draw(dice: &mut Dice<'_>) -> Option<Self> {
        let count = Some(E::MEMBERS.len()).filter(|&count| count > 0)?;
        Some(Self(E::MEMBERS[dice.below(count)].value))
    }
}
