//! All that a compilation had to say, with the text that it speaks of.

use std::fmt;
use std::path::PathBuf;

use super::{Diagnostic, Severity, render};
use crate::source::{Sources, Span};

/// The diagnostics of a compilation, and the files behind them. It prints as `tolkc` prints it.
#[derive(Clone)]
pub struct Report {
    pub(crate) diagnostics: Vec<Diagnostic>,
    pub(crate) sources: Sources,
    pub(crate) files_read: Vec<PathBuf>,
}

impl Report {
    /// The errors, then the warnings.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    /// The text that the diagnostics' spans point into.
    pub fn sources(&self) -> &Sources {
        &self.sources
    }

    /// The absolute path of each file on disk that the outcome depends on, each once.
    pub fn files_read(&self) -> &[PathBuf] {
        &self.files_read
    }

    /// `path:line:column`
    pub fn place(&self, span: Span) -> String {
        let position = self.sources.position(span);
        let name = self.sources.file(span.file()).name();
        format!("{name}:{}:{}", position.line, position.column)
    }

    /// One of this report's diagnostics: `path:line:column: error: message`, and below it the
    /// source with the place underlined. `color` adds ANSI escapes. The wording and the layout may
    /// change between releases.
    pub fn render(&self, diagnostic: &Diagnostic, color: bool) -> String {
        let (severity, paint) = match diagnostic.severity {
            Severity::Error => ("error", "\x1b[1;91m"),
            Severity::Warning => ("warning", "\x1b[1;33m"),
        };
        let (paint, reset) = if color { (paint, "\x1b[0m") } else { ("", "") };
        let place = self.place(diagnostic.span);
        let message = render::printable(&diagnostic.message);
        let excerpt = render::excerpt(diagnostic, &self.sources, color);
        format!("{place}: {paint}{severity}{reset}: {message}\n{excerpt}")
    }
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut diagnostics = self.diagnostics.iter();
        diagnostics.try_for_each(|diagnostic| writeln!(f, "{}", self.render(diagnostic, false)))
    }
}

/// The same as `Display`, so that `unwrap` shows the errors and not every source file.
impl fmt::Debug for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl std::error::Error for Report {}
