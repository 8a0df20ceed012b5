//! Rules that a well-typed program must also keep. Each pass only reads the checked program.

mod assignment;
mod borrow;
mod entry;
mod mutation;
mod place;
mod purity;

pub(crate) use entry::{has_entry_point, require_entry_point};

use crate::diagnostic::Diagnostics;
use crate::hir::{Code, Function, Program};
use crate::source::Sources;

/// One function written in Tolk, with the program around it.
#[derive(Clone, Copy)]
struct Body<'a> {
    program: &'a Program,
    function: &'a Function,
    code: &'a Code,
}

pub(crate) fn validate(program: &Program, sources: &Sources, diagnostics: &mut Diagnostics) {
    entry::check_signatures(program, diagnostics);
    for function in &program.functions {
        let Some(code) = function.code().filter(|_| !function.header.in_stdlib) else {
            continue;
        };
        let body = Body {
            program,
            function,
            code,
        };
        assignment::check(body, diagnostics);
        mutation::check(body, sources, diagnostics);
        borrow::check(body, diagnostics);
        purity::check(body, diagnostics);
        entry::check_message_use(body, diagnostics);
    }
}
