//! Shrinks a failing value by lowering its choices, one after another.

use std::ops::Bound;

use num_bigint::BigUint;
use proptest::strategy::{Strategy, ValueTree};
use proptest::test_runner::{Reason, TestRunner};

use crate::Value;
use crate::codec::draw::{Choices, Dice};

/// A random value, and the search for a simpler one that still fails the test.
#[derive(Clone, Debug)]
pub struct Shrinking<T> {
    /// The simplest value that is known to fail.
    failing: (T, Choices),
    /// The value that the test is trying instead.
    trial: Option<(T, Choices)>,
    /// The choice that is being lowered.
    path: Vec<u32>,
    /// The greatest number for that choice that is known to pass, and the one on trial.
    passing: Option<BigUint>,
    tried: BigUint,
    /// Whether this round has lowered a choice, which may have freed an earlier one.
    has_progressed: bool,
}

impl<T: Value> Shrinking<T> {
    pub(super) fn new(runner: &mut TestRunner) -> Result<Self, Reason> {
        // Through a strategy, since the type of proptest's generator changes between its releases.
        let mut random = || (proptest::num::u64::ANY.new_tree(runner)).map_or(0, |it| it.current());
        let drawn = Dice::roll(Some(&mut random), Choices::new());
        let name = std::any::type_name::<T>();
        Ok(Self {
            failing: drawn.ok_or_else(|| format!("`{name}` has no value that ends"))?,
            trial: None,
            path: Vec::new(),
            passing: None,
            tried: BigUint::ZERO,
            has_progressed: false,
        })
    }

    /// Puts the next candidate on trial, if there is one.
    fn propose(&mut self) -> bool {
        loop {
            let failing = self.failing.1.get(&self.path);
            if let Some(number) = failing.and_then(|it| between(self.passing.as_ref(), it)) {
                let mut choices = self.failing.1.clone();
                choices.insert(self.path.clone(), number.clone());
                self.trial = Dice::roll(None, choices);
                if self.trial.is_some() {
                    self.tried = number;
                    return true;
                }
                self.passing = Some(number);
                continue;
            }
            let later = (Bound::Excluded(&self.path), Bound::Unbounded);
            self.path = match self.failing.1.range::<Vec<u32>, _>(later).next() {
                Some((path, _)) => path.clone(),
                None if std::mem::take(&mut self.has_progressed) => Vec::new(),
                None => return false,
            };
            self.passing = None;
        }
    }
}

/// Zero first; then a number between the two, of about half the bits while they are far apart.
fn between(passing: Option<&BigUint>, failing: &BigUint) -> Option<BigUint> {
    let middle = match passing {
        None => BigUint::ZERO,
        Some(low) if failing.bits() > low.bits() + 2 => {
            BigUint::from(1u8) << low.bits().midpoint(failing.bits())
        }
        Some(low) => (low + failing + 1u8) >> 1,
    };
    (middle < *failing).then_some(middle)
}

impl<T: Value> ValueTree for Shrinking<T> {
    type Value = T;

    fn current(&self) -> T {
        self.trial.as_ref().unwrap_or(&self.failing).0.clone()
    }

    /// The current value has failed.
    fn simplify(&mut self) -> bool {
        if let Some(trial) = self.trial.take() {
            self.failing = trial;
            self.has_progressed = true;
        }
        self.propose()
    }

    /// The current value has passed. With no candidate left, the failing value is current again.
    fn complicate(&mut self) -> bool {
        if self.trial.take().is_none() {
            return false;
        }
        self.passing = Some(self.tried.clone());
        self.propose();
        true
    }
}
