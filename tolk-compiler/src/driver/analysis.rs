//! Checks a project by the official compiler's rules, or failing that by those of release 0.1.0.

use crate::diagnostic::{Diagnostics, Reported};
use crate::hir::{FunctionKind, Program, Rules};
use crate::project::Project;
use crate::source::Sources;
use crate::{check, validate};

/// The checked program, by the first rules from `strictest` on that accept it. What stricter ones
/// found is reported as warnings.
pub(super) fn analyze(
    project: &Project,
    sources: &Sources,
    strictest: Rules,
    diagnostics: &mut Diagnostics,
) -> Result<Program, Reported> {
    let attempt = |rules| {
        let mut found = Diagnostics::default();
        let program = check::check(project, sources, rules, &mut found);
        if !found.has_errors() {
            validate::validate(&program, sources, &mut found);
        }
        (program, found)
    };
    let (program, first_found) = attempt(strictest);
    if !first_found.has_errors() {
        diagnostics.append(first_found);
        return Ok(program);
    }
    let mut functions = program.functions.iter();
    let main_is_handler = functions.any(|it| it.kind == FunctionKind::Main && it.takes_message);
    let fallbacks = match strictest {
        Rules::Official if main_is_handler => &[Rules::Tolerant, Rules::FirstRelease][..],
        Rules::Official => &[Rules::Tolerant],
        _ => &[],
    };
    for (program, found) in fallbacks.iter().copied().map(attempt) {
        if !found.has_errors() {
            diagnostics.tolerate(first_found);
            diagnostics.append(found);
            return Ok(program);
        }
    }
    diagnostics.append(first_found);
    Err(Reported)
}
