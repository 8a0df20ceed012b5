//! Makes the choices for one random value, or replays them.

use std::collections::BTreeMap;

use num_bigint::BigUint;

/// After so many choices a value only grows as its type forces it to.
const RANDOM_CHOICES: usize = 2_000;
/// After so many the value is given up. Only types that contain each other in many ways get there.
const MAX_CHOICES: usize = 100_000;
/// How many times a type may lie inside itself.
const MAX_RECURSION: usize = 3;

/// A type that has random values.
pub trait Draw: Sized {
    /// `None` if no value can be had, as for a type that lies too deep in itself.
    fn draw(dice: &mut Dice<'_>) -> Option<Self>;
}

/// Each choice under its path in the value, so that lowering one never shifts another's meaning.
pub(crate) type Choices = BTreeMap<Vec<u32>, BigUint>;

/// The source of a value's choices.
pub struct Dice<'a> {
    /// Random words, or `None` in a replay.
    random: Option<&'a mut dyn FnMut() -> u64>,
    /// What a replay chooses. A choice that is not here is zero.
    replayed: Choices,
    made: Choices,
    path: Vec<u32>,
    /// The declared types that are being drawn, outermost first.
    open: Vec<&'static str>,
}

impl<'a> Dice<'a> {
    /// A value, with the choices that it took.
    pub(crate) fn roll<T: Draw>(
        random: Option<&'a mut dyn FnMut() -> u64>,
        replayed: Choices,
    ) -> Option<(T, Choices)> {
        let mut dice = Self {
            random,
            replayed,
            made: Choices::new(),
            path: vec![0],
            open: Vec::new(),
        };
        Some((dice.draw()?, dice.made))
    }

    /// A part of the value.
    pub fn draw<T: Draw>(&mut self) -> Option<T> {
        self.within(T::draw)
    }

    /// Runs `draw` one level down, so that the number of its choices does not matter to the next.
    pub(super) fn within<T>(&mut self, draw: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        if self.made.len() >= MAX_CHOICES {
            return None;
        }
        self.path.push(0);
        let value = draw(self);
        self.path.pop();
        self.advance();
        value
    }

    /// Runs `draw` for a `T`, unless that lies too deep in itself.
    pub(super) fn unless_too_deep<T>(
        &mut self,
        draw: impl FnOnce(&mut Self) -> Option<T>,
    ) -> Option<T> {
        let name = std::any::type_name::<T>();
        if self.open.iter().filter(|it| **it == name).count() == MAX_RECURSION {
            return None;
        }
        self.open.push(name);
        let value = draw(self);
        self.open.pop();
        value
    }

    /// Runs `draw` with every choice zero.
    pub(super) fn simplest<T>(&mut self, draw: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        let kept = (self.random.take(), std::mem::take(&mut self.replayed));
        let value = self.within(draw);
        (self.random, self.replayed) = kept;
        value
    }

    /// A number of at most `max`, which `fresh` makes from random words unless this is a replay.
    pub(super) fn choose(
        &mut self,
        max: &BigUint,
        fresh: impl FnOnce(&mut dyn FnMut() -> u64) -> BigUint,
    ) -> BigUint {
        let choice = match &mut self.random {
            Some(random) if self.made.len() < RANDOM_CHOICES => fresh(random),
            _ => self.replayed.get(&self.path).cloned().unwrap_or_default(),
        };
        let choice = choice.min(max.clone());
        self.made.insert(self.path.clone(), choice.clone());
        self.advance();
        choice
    }

    /// One of `count` alternatives, each as likely.
    pub(super) fn below(&mut self, count: usize) -> usize {
        self.count(count - 1, |word| word % count)
    }

    /// Whether something is there. It is absent once in `times`, and shrinks to absent.
    pub(super) fn present_but_once_in(&mut self, times: usize) -> bool {
        self.count(1, |word| word % times) == 1
    }

    /// A number of at most `max`, which `fresh` makes from one random word.
    pub(super) fn count(&mut self, max: usize, fresh: impl FnOnce(usize) -> usize) -> usize {
        let choice = self.choose(&max.into(), |random| fresh(random() as usize).into());
        choice.try_into().unwrap_or(max)
    }

    /// A number of at most `max`. Every size is as likely, and so faults at the edges are found.
    pub(super) fn magnitude(&mut self, max: &BigUint) -> BigUint {
        self.choose(max, |random| {
            let bits = random() % (max.bits() + 1);
            match random() % 16 {
                0 => max - max.min(&(random() % 2).into()),
                1 | 2 => (random() % 4).into(),
                3 | 4 => (BigUint::from(1u8) << bits) + random() % 3 - 1u8,
                5 | 6 => uniform(max.bits(), random),
                7..=9 => uniform(bits % 17, random),
                _ => uniform(bits, random),
            }
        })
    }

    /// So many bits, first bit first.
    pub(super) fn bits(&mut self, count: usize) -> Vec<u8> {
        let max = (BigUint::from(1u8) << count) - 1u8;
        let number = self.choose(&max, |random| match random() % 16 {
            0 => BigUint::ZERO,
            1 => max.clone(),
            _ => uniform(count as u64, random),
        });
        let length = count.div_ceil(8);
        let mut bytes = (number << (length * 8 - count)).to_bytes_le();
        bytes.resize(length, 0);
        bytes.reverse();
        bytes
    }

    fn advance(&mut self) {
        if let Some(last) = self.path.last_mut() {
            *last += 1;
        }
    }
}

fn uniform(bits: u64, random: &mut dyn FnMut() -> u64) -> BigUint {
    let words = bits.div_ceil(32);
    BigUint::new((0..words).map(|_| random() as u32).collect()) >> (words * 32 - bits)
}
