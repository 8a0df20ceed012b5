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
    let own = program
        .functions
        .iter()
        .filter(|function| !function.header.in_stdlib);
    let bodies: Vec<Body> = own
        .filter_map(|function| {
            function.code().map(|code| Body {
                program,
                function,
                code,
            })
        })
        .collect();
    let mut run = |pass: &dyn Fn(Body, &mut Diagnostics)| {
        bodies.iter().for_each(|&body| pass(body, diagnostics));
    };
    run(&assignment::check);
    run(&|body, diagnostics| mutation::check(body, sources, diagnostics));
    run(&purity::check);
    run(&borrow::check);
    run(&entry::check_message_use);
}
