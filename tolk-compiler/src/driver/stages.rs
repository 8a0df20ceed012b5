//! The stages after parsing, in order.

use tycho_types::cell::Cell;

use crate::api::{Compiled, Options};
use crate::diagnostic::{Diagnostics, Report, Reported};
use crate::project::Project;
use crate::source::{Sources, Span};

/// A [`Compiled`] that still lacks its report.
pub(super) struct Products {
    code: Option<Cell>,
    listing: Option<String>,
}

impl Products {
    pub(super) fn with(self, report: Report) -> Compiled {
        Compiled {
            report,
            code: self.code,
            listing: self.listing,
        }
    }
}

pub(super) fn run(
    project: &Project,
    sources: &Sources,
    _options: &Options,
    diagnostics: &mut Diagnostics,
) -> Result<Products, Reported> {
    let _program = crate::check::check(project, sources, diagnostics);
    diagnostics.stop_on_errors()?;
    Err(diagnostics.error(Span::ENTRY, "code generation is not supported yet"))
}
