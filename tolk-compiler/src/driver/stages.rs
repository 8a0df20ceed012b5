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
    _project: &Project,
    _sources: &Sources,
    _options: &Options,
    diagnostics: &mut Diagnostics,
) -> Result<Products, Reported> {
    Err(diagnostics.error(Span::ENTRY, "type checking is not supported yet"))
}
