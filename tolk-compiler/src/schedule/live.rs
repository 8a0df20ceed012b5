//! A set of the values that are still needed.

use super::stack::GARBAGE;
use crate::ir::Value;

/// Sorted, and as small as the stack is. Constants are never in it, since they can be pushed anew.
#[derive(Clone, Default)]
pub(super) struct Live(Vec<Value>);

impl Live {
    pub fn contains(&self, value: Value) -> bool {
        self.0.binary_search(&value).is_ok()
    }

    pub fn iter(&self) -> impl Iterator<Item = Value> {
        self.0.iter().copied()
    }

    /// Whether the value is new to the set.
    pub fn add(&mut self, value: Value) -> bool {
        if value.is_const() {
            return false;
        }
        let place = self.0.binary_search(&value).err();
        place
            .inspect(|&index| self.0.insert(index, value))
            .is_some()
    }

    /// Whether the value was in the set.
    pub fn remove(&mut self, value: Value) -> bool {
        let place = self.0.binary_search(&value);
        place.map(|index| self.0.remove(index)).is_ok()
    }

    pub fn add_each(&mut self, values: &[Value]) {
        for &value in values {
            self.add(value);
        }
    }

    pub fn add_all_but(&mut self, other: &Live, left_out: &[Value]) {
        for value in other.iter().filter(|value| !left_out.contains(value)) {
            self.add(value);
        }
    }

    /// The stack with garbage in place of all but one copy of each live value.
    pub fn filter(&self, stack: &[Value]) -> Vec<Value> {
        let mut seen = vec![false; self.0.len()];
        let keep = |&value: &Value| match self.0.binary_search(&value) {
            Ok(index) if !std::mem::replace(&mut seen[index], true) => value,
            _ => GARBAGE,
        };
        stack.iter().map(keep).collect()
    }
}
