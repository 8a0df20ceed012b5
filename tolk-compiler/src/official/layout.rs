//! The one value that says where everything lies.

use super::trace::Trace;
use super::{Expansion, GlobalSlots, Reach, TypeIds, lazy};
use crate::diagnostic::{Diagnostics, Reported};
use crate::hir::Program;
use crate::layout::StackLayout;
use crate::layout::cell::{self, CellLayout};

/// The layout of a program. `lower` and `interface` both read it, so the code, the ABI and the
/// bindings cannot disagree.
pub(crate) struct Layout<'p> {
    pub(crate) program: &'p Program,
    pub(crate) stack: StackLayout<'p>,
    pub(crate) cells: CellLayout<'p>,
    pub(crate) expansion: Expansion,
    pub(crate) lazy: lazy::Plans<'p>,
    pub(crate) reach: Reach,
    pub(crate) type_ids: TypeIds<'p>,
    pub(crate) globals: GlobalSlots,
}

impl<'p> Layout<'p> {
    /// Fails if the program asks for a serialization or a `lazy` read that cannot be had.
    pub(crate) fn new(
        program: &'p Program,
        diagnostics: &mut Diagnostics,
    ) -> Result<Self, Reported> {
        let cells = CellLayout::new(program);
        cell::audit(&cells, diagnostics);
        let expansion = Expansion::new(program, diagnostics);
        diagnostics.stop_on_errors()?;
        let lazy = lazy::Plans::new(program, &cells, &expansion, diagnostics);
        diagnostics.stop_on_errors()?;
        let stack = StackLayout::new(&program.types);
        let trace = Trace::new(program, &stack, &cells, &expansion, &lazy);
        let reach = Reach::new(program, &trace);
        Ok(Layout {
            program,
            type_ids: TypeIds::new(program, &stack, &expansion, &trace, &reach),
            globals: GlobalSlots::new(program, &reach),
            reach,
            stack,
            cells,
            expansion,
            lazy,
        })
    }
}
