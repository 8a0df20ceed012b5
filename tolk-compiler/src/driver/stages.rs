//! The stages after parsing, in order.

use tycho_types::cell::Cell;

use super::analysis::analyze;
use super::exports;
use crate::api::{Compiled, Goal, Listing, Options};
use crate::diagnostic::{Diagnostics, Report, Reported};
use crate::interface::{self, Interface};
use crate::official::Layout;
use crate::project::Project;
use crate::source::{Sources, Span};
use crate::source_map::{self, Draft};
use crate::{assemble, hir, ir, lower, optimize, schedule, validate};

/// A [`Compiled`] that still lacks its report.
pub(super) struct Products {
    code: Option<Cell>,
    source_map: Option<Draft>,
    listing: Option<String>,
    interface: Interface,
    serializer_code: Option<Cell>,
    export_code: Option<(Cell, Draft)>,
}

impl Products {
    pub(super) fn with(self, report: Report) -> Compiled {
        Compiled {
            report,
            code: self.code,
            source_map: self.source_map,
            listing: self.listing,
            interface: self.interface,
            serializer_code: self.serializer_code,
            export_code: self.export_code,
        }
    }
}

pub(super) fn run(
    project: &Project,
    sources: &Sources,
    options: &Options,
    diagnostics: &mut Diagnostics,
) -> Result<Products, Reported> {
    let program = analyze(project, sources, options.rules, diagnostics)?;
    let layout = Layout::new(&program, diagnostics)?;
    let exported = exports::find(&options.exports, project, sources, &program);
    let (interface, serializers) = interface::build(&layout, &exported);
    let mut products = Products {
        code: None,
        source_map: None,
        listing: None,
        interface,
        serializer_code: None,
        export_code: None,
    };
    if wants_code(&program, options.goal) {
        let lowered = lower::lower(&layout, diagnostics);
        if !options.allow_no_entrypoint && !diagnostics.has_errors() {
            validate::require_entry_point(&program, diagnostics);
        }
        diagnostics.stop_on_errors()?;
        let (code, map, listing) = generate(lowered, options, options.listing, diagnostics)?;
        (products.code, products.listing) = (Some(code), listing);
        products.source_map = Some(map);
    }
    if options.serializer_code && !serializers.is_empty() {
        let lowered = lower::lower_methods(&layout, &serializers, diagnostics);
        diagnostics.stop_on_errors()?;
        products.serializer_code = Some(generate(lowered, options, None, diagnostics)?.0);
    }
    let methods = exports::methods(&exported, &program);
    if !methods.is_empty() {
        let lowered = lower::lower_methods(&layout, &methods, diagnostics);
        diagnostics.stop_on_errors()?;
        let (code, map, _) = generate(lowered, options, None, diagnostics)?;
        products.export_code = Some((code, map));
    }
    Ok(products)
}

fn wants_code(program: &hir::Program, goal: Goal) -> bool {
    match goal {
        Goal::Code => true,
        Goal::CodeIfEntryPoint => validate::has_entry_point(program),
        Goal::Interface => false,
    }
}

/// The back end: from lowered functions to cells.
fn generate(
    mut program: ir::Program,
    options: &Options,
    listing: Option<Listing>,
    diagnostics: &mut Diagnostics,
) -> Result<(Cell, Draft, Option<String>), Reported> {
    verify(&program);
    crate::official::settle(&mut program, diagnostics);
    if !options.unoptimized {
        optimize::optimize(&mut program);
    }
    verify(&program);
    let survey = source_map::survey(&mut program);
    let entry = schedule::methods(&program).map(|all| assemble::Entry::choose(&all, |_| false));
    let leftovers = |id| entry.as_ref().map_or(0, |entry| entry.leftovers(id));
    let module = schedule::schedule(&program, leftovers);
    let code = assemble::assemble(&module, entry).map_err(|error| {
        let function = error.proc.map(|proc| &module.procs[proc.0 as usize].name);
        let place = function.map_or(String::new(), |name| format!(" `{name}`"));
        diagnostics.error(Span::ENTRY, format!("cannot assemble{place}: {error}"))
    })?;
    let listing = listing.map(|listing| match listing {
        Listing::Ir => program.to_string(),
        Listing::Asm => module.to_string(),
    });
    let map = Draft::new(&survey, &code);
    Ok((code.cell, map, listing))
}

/// The driver reports a panic as an internal fault.
fn verify(program: &ir::Program) {
    if let Err(fault) = program.verify() {
        panic!("{fault}");
    }
}
