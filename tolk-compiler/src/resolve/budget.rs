//! Bounds on how far generics and constants may multiply the source.

use std::cell::Cell;

/// What a program may still expand to. Each allowance grows with the size of the source.
pub(crate) struct Budget {
    /// Instantiations of functions and structs.
    instantiations: Allowance,
    expressions: Allowance,
    /// Looking for what a name was meant to be reads all names, so only the first errors do it.
    suggestions: Cell<usize>,
    /// Set once a limit is passed, after which nothing more is expanded.
    pub(crate) is_spent: bool,
}

/// What a budget is spent on.
#[derive(Clone, Copy)]
pub(crate) enum Expense {
    Instantiation,
    Expression,
}

struct Allowance {
    limit: usize,
    used: usize,
}

impl Budget {
    pub(super) fn new(tokens: usize) -> Budget {
        let allowance = |limit| Allowance { limit, used: 0 };
        Budget {
            instantiations: allowance(10_000 + tokens),
            expressions: allowance(1_000_000 + 16 * tokens),
            suggestions: Cell::new(20),
            is_spent: false,
        }
    }

    /// The error's message, the first time that a limit is passed.
    pub(super) fn spend(&mut self, expense: Expense) -> Option<String> {
        let (allowance, what) = match expense {
            Expense::Instantiation => (&mut self.instantiations, "instantiations"),
            Expense::Expression => (&mut self.expressions, "expressions"),
        };
        allowance.used += 1;
        if allowance.used <= allowance.limit || self.is_spent {
            return None;
        }
        self.is_spent = true;
        Some(format!(
            "the program expands to more {what} than the limit of {}",
            allowance.limit
        ))
    }

    pub(crate) fn may_suggest(&self) -> bool {
        let left = self.suggestions.get();
        self.suggestions.set(left.saturating_sub(1));
        left > 0
    }
}
