//! From the checked program to the IR: each value becomes its stack slots, and each construct
//! plain operations on them.
//!
//! One [`Lowerer`] does the work. `emit`, `variables` and `control` build SSA and know no types;
//! `union`, `tuple` and `convert` work on typed slots; the rest each translate one part of Tolk.

mod asm;
mod builtin;
mod call;
mod control;
mod convert;
mod emit;
mod entry;
mod expr;
mod function;
mod global;
mod lazy;
mod literal;
mod map;
mod matching;
mod message;
mod operator;
mod place;
mod serialize;
mod sites;
mod stmt;
mod tuple;
mod union;
mod variables;
mod widths;

use std::sync::Arc;

use rustc_hash::FxHashMap;

pub(crate) use widths::leaves_result;

use crate::diagnostic::Diagnostics;
use crate::hir::{self, FuncId};
use crate::ir;
use crate::layout::StackLayout;
use crate::layout::cell::CellLayout;
use crate::official::lazy::Plans;
use crate::official::{Expansion, GlobalSlots, Layout, Reach, TypeIds};
use crate::types::{Ty, Types};

/// Lowers a contract: its entry points, getters and other methods, and all that they reach.
pub(crate) fn lower(layout: &Layout, diagnostics: &mut Diagnostics) -> ir::Program {
    let methods: Vec<_> = layout
        .program
        .all_functions()
        .filter_map(|(id, function)| Some((id, function.method_id?)))
        .collect();
    lower_methods(layout, &methods, diagnostics)
}

/// Lowers a program whose methods are the given functions, under the given ids.
///
/// A function leaves its `mutate` parameters on the stack, and then its result.
pub(crate) fn lower_methods(
    layout: &Layout,
    methods: &[(FuncId, i32)],
    diagnostics: &mut Diagnostics,
) -> ir::Program {
    let program = layout.program;
    if widths::check(program, &layout.stack, diagnostics).is_err() {
        return ir::Program::default();
    }
    layout.globals.require_room(program, diagnostics);
    let no_code = hir::Code::default();
    let mut lowerer = Lowerer {
        program,
        types: &program.types,
        stack: &layout.stack,
        type_ids: &layout.type_ids,
        expansion: &layout.expansion,
        cells: &layout.cells,
        plans: &layout.lazy,
        reach: &layout.reach,
        globals: &layout.globals,
        diagnostics,
        output: ir::Program::default(),
        requested: Vec::new(),
        function_ids: FxHashMap::default(),
        asm_bodies: FxHashMap::default(),
        described_types: FxHashMap::default(),
        is_reachable: true,
        current: FuncId(0),
        code: &no_code,
        locals: Vec::new(),
        lazy: lazy::State::default(),
        cursor: sites::Cursor::default(),
        writer: emit::Writer::default(),
        variables: variables::Variables::default(),
    };
    lowerer.lower_program(methods);
    lowerer.output
}

/// The state of lowering: first that of the whole program, then that of the current function.
struct Lowerer<'a> {
    program: &'a hir::Program,
    types: &'a Types,
    stack: &'a StackLayout<'a>,
    type_ids: &'a TypeIds<'a>,
    expansion: &'a Expansion,
    cells: &'a CellLayout<'a>,
    plans: &'a Plans<'a>,
    reach: &'a Reach,
    globals: &'a GlobalSlots,
    diagnostics: &'a mut Diagnostics,
    output: ir::Program,
    /// The source of each function of `output`, and then of those that are still to be lowered.
    requested: Vec<FuncId>,
    function_ids: FxHashMap<FuncId, ir::FunctionId>,
    asm_bodies: FxHashMap<FuncId, Arc<ir::Asm>>,
    /// The types that reflection has been asked to number.
    described_types: FxHashMap<Ty, usize>,
    /// False once the functions that no method reaches are lowered, for their errors alone.
    is_reachable: bool,

    current: FuncId,
    code: &'a hir::Code,
    /// The first variable of each local that has been declared. The others follow it.
    locals: Vec<variables::Var>,
    lazy: lazy::State,
    cursor: sites::Cursor,
    writer: emit::Writer,
    variables: variables::Variables,
}

impl Lowerer<'_> {
    fn lower_program(&mut self, methods: &[(FuncId, i32)]) {
        for &(function, _) in methods {
            self.function_id(function);
        }
        self.lower_requested();
        for &(function, method_id) in methods {
            let index = self.function_id(function).index();
            self.output.functions[index].method_id = Some(method_id);
        }

        let reachable = self.output.functions.len();
        self.is_reachable = false;
        for (id, function) in self.program.all_functions() {
            // A method that forces `self` has no meaning apart from its `lazy` receiver.
            let stands_alone = !self.plans.forcing.contains(&id);
            if function.code().is_some() && !function.header.in_stdlib && stands_alone {
                self.function_id(id);
            }
        }
        self.lower_requested();
        self.output.functions.truncate(reachable);
    }

    fn lower_requested(&mut self) {
        while let Some(&next) = self.requested.get(self.output.functions.len()) {
            let function = self.function(next);
            self.output.functions.push(function);
        }
    }

    /// The IR function for `function`, which is lowered in its turn.
    fn function_id(&mut self, function: FuncId) -> ir::FunctionId {
        *self.function_ids.entry(function).or_insert_with(|| {
            self.requested.push(function);
            ir::FunctionId(self.requested.len() as u32 - 1)
        })
    }

    fn width(&self, ty: Ty) -> usize {
        self.stack.width(ty)
    }
}
