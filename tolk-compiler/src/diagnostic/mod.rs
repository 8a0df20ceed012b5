//! Errors and warnings, built in one way by every stage.

mod render;
mod report;
mod sink;
mod suggest;

pub use report::Report;
pub(crate) use sink::{Diagnostics, Reported};
pub(crate) use suggest::closest;

use crate::source::Span;

/// Whether a diagnostic stops the compilation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Severity {
    /// The program is refused.
    Error,
    /// The program compiles, but may not mean what its author intended.
    Warning,
}

/// One error or warning, at a place in the source.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Diagnostic {
    /// Whether it stops the compilation.
    pub severity: Severity,
    /// What is wrong, in one line.
    pub message: String,
    /// The place to underline.
    pub span: Span,
    /// Other places that explain it, such as a declaration or an earlier use.
    pub labels: Vec<Label>,
    /// Reasons and background.
    pub notes: Vec<String>,
    /// What to write instead.
    pub help: Option<String>,
}

/// A secondary place of a [`Diagnostic`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Label {
    /// The place.
    pub span: Span,
    /// What is there.
    pub message: String,
}

impl Diagnostic {
    /// Messages start in lower case, have no final stop, and put code in backticks.
    pub(crate) fn error(span: Span, message: impl Into<String>) -> Diagnostic {
        Diagnostic {
            severity: Severity::Error,
            message: message.into(),
            span,
            labels: Vec::new(),
            notes: Vec::new(),
            help: None,
        }
    }

    pub(crate) fn warning(span: Span, message: impl Into<String>) -> Diagnostic {
        Diagnostic {
            severity: Severity::Warning,
            ..Diagnostic::error(span, message)
        }
    }

    /// A warning about something that only tolk-rs accepts.
    pub(crate) fn unofficial(span: Span, fault: impl Into<String>) -> Diagnostic {
        Diagnostic::error(span, fault).tolerated()
    }

    /// Turns an error by the official compiler's rules into a warning that says so.
    pub(crate) fn tolerated(self) -> Diagnostic {
        Diagnostic {
            severity: Severity::Warning,
            message: format!("the official compiler refuses this: {}", self.message),
            ..self
        }
    }

    pub(crate) fn label(mut self, span: Span, message: impl Into<String>) -> Diagnostic {
        let message = message.into();
        self.labels.push(Label { span, message });
        self
    }

    pub(crate) fn note(mut self, note: impl Into<String>) -> Diagnostic {
        self.notes.push(note.into());
        self
    }

    pub(crate) fn help(mut self, help: impl Into<String>) -> Diagnostic {
        self.help = Some(help.into());
        self
    }

    /// Adds "did you mean" if one of the candidates is close to the misspelt name.
    pub(crate) fn suggest<'a>(
        self,
        name: &str,
        candidates: impl IntoIterator<Item = &'a str>,
    ) -> Diagnostic {
        match closest(name, candidates) {
            Some(found) => self.help(format!("did you mean `{found}`?")),
            None => self,
        }
    }
}
