//! The collection that stages report into.

use rustc_hash::FxHashSet;

use super::{Diagnostic, Severity};
use crate::limits;
use crate::source::Span;

/// Stands for an error that is already in the [`Diagnostics`], so that callers only give up.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Reported;

/// The diagnostics of one compilation, in the order of their discovery.
///
/// A repeat of a message at the same place is dropped, so a generic function that is checked once
/// for each instantiation reports its fault once.
#[derive(Debug, Default)]
pub(crate) struct Diagnostics {
    list: Vec<Diagnostic>,
    seen: FxHashSet<(Span, String)>,
    errors: usize,
    warnings: usize,
}

impl Diagnostics {
    pub(crate) fn push(&mut self, diagnostic: Diagnostic) -> Reported {
        let is_error = diagnostic.severity == Severity::Error;
        let key = (diagnostic.span, diagnostic.message.clone());
        if !self.seen.insert(key) {
            return Reported;
        }
        let (count, kind) = match is_error {
            true => (&mut self.errors, "errors"),
            false => (&mut self.warnings, "warnings"),
        };
        *count += 1;
        if *count <= limits::DIAGNOSTICS {
            self.list.push(diagnostic);
        } else if *count == limits::DIAGNOSTICS + 1 {
            let message = format!(
                "more than {} {kind}: the rest are not shown",
                limits::DIAGNOSTICS
            );
            self.list.push(Diagnostic {
                severity: diagnostic.severity,
                ..Diagnostic::error(diagnostic.span, message)
            });
        }
        Reported
    }

    /// Reports an error that needs no label, note or help.
    pub(crate) fn error(&mut self, span: Span, message: impl Into<String>) -> Reported {
        self.push(Diagnostic::error(span, message))
    }

    pub(crate) fn append(&mut self, other: Diagnostics) {
        other.list.into_iter().for_each(|each| _ = self.push(each));
    }

    /// Takes the errors of `other` as warnings that the official compiler refuses the program.
    pub(crate) fn tolerate(&mut self, other: Diagnostics) {
        let errors = other
            .list
            .into_iter()
            .filter(|each| each.severity == Severity::Error);
        errors.for_each(|error| _ = self.push(error.tolerated()));
    }

    pub(crate) fn has_errors(&self) -> bool {
        self.errors > 0
    }

    /// Whether further errors would not be shown, so that looking for them is wasted.
    pub(crate) fn is_full(&self) -> bool {
        self.errors > limits::DIAGNOSTICS
    }

    /// Stops a pipeline of stages at the first that reported an error.
    pub(crate) fn stop_on_errors(&self) -> Result<(), Reported> {
        match self.has_errors() {
            true => Err(Reported),
            false => Ok(()),
        }
    }

    /// Runs passes over one file, and puts what they report in the order of its text.
    pub(crate) fn in_source_order<T>(&mut self, passes: impl FnOnce(&mut Self) -> T) -> T {
        let earlier = self.list.len();
        let result = passes(self);
        self.list[earlier..].sort_by_key(|diagnostic| diagnostic.span.start);
        result
    }

    /// Errors first, then warnings.
    pub(crate) fn into_vec(mut self) -> Vec<Diagnostic> {
        self.list.sort_by_key(|diagnostic| diagnostic.severity);
        self.list
    }
}
