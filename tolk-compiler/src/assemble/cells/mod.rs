//! Cuts a module into cells, so that its likely paths load as few as they can.
//!
//! A cell holds 1,023 bits and four references, and running into another costs 100 gas or more. So
//! what matters is which code shares a cell: a rare branch should be the one that moves out.
//!
//! `calls` decides how each procedure is reached. `flow` encodes its code and estimates how likely
//! each branch is, `plan` searches for the cheapest cuts, and `emit` builds the cells. `entry`
//! puts the message handlers in front of the method `dictionary`.

mod block;
mod calls;
mod dictionary;
mod emit;
mod entry;
mod facts;
mod flow;
mod frontier;
mod marker;
mod plan;
#[cfg(test)]
mod tests;

use std::collections::BTreeMap;
use std::rc::Rc;

use tycho_types::cell::Cell;

use self::calls::{Calls, Route};
pub(crate) use self::entry::Entry;
use self::plan::Plan;
use super::AssembleError;
use crate::source::Site;
use crate::tvm::encode::{Chunk, MAX_DEPTH};
use crate::tvm::marks::{CodeCell, Link};
use crate::tvm::{Item, Leftovers, Method, Module, Proc};

/// The price of loading a cell for the first time in a run.
const LOAD_GAS: u32 = 100;

/// Lays out a contract's code, and returns its root cell. `entry` is the one that the code was
/// scheduled for, if any.
pub(crate) fn assemble(module: &Module, entry: Option<Entry>) -> Result<CodeCell, AssembleError> {
    let mut calls = Calls::analyze(&module.procs)?;
    let mut methods = BTreeMap::new();
    for proc in calls.callees_first() {
        if let Route::InPlace(_) = calls.route(proc) {
            continue;
        }
        let blame = |error: AssembleError| AssembleError {
            proc: Some(proc),
            ..error
        };
        let Proc { code, site, .. } = &module.procs[proc.index()];
        let flow = flow::of(code, *site, &calls, calls.may_jump_in(proc));
        let plan = Plan::new(flow.map_err(blame)?);
        match calls.route(proc) {
            Route::Dictionary(id) => drop(methods.insert(*id, (proc, plan))),
            _ => calls.set_cell(proc, plan.cell_after(Chunk::default()).map_err(blame)?),
        }
    }
    let entry = entry.unwrap_or_else(|| {
        let leftovers = Leftovers::MustGo;
        let all: Vec<Method> = methods.keys().map(|&id| Method { id, leftovers }).collect();
        Entry::choose(&all, |id| calls.is_called(id))
    });
    entry.build(&|id, prefix| {
        let (proc, plan) = &methods[&id];
        plan.cell_after(prefix).map_err(|error| AssembleError {
            proc: Some(*proc),
            ..error
        })
    })
}

/// Lays out code that calls no procedure, as it is written.
pub(super) fn assemble_block(code: &[Item]) -> Result<Cell, AssembleError> {
    let plan = Plan::new(flow::of(code, Site::NONE, &Calls::default(), false)?);
    Ok(plan.cell_after(Chunk::default())?.cell)
}

/// Builds the cell that starts with a prefix, and goes on with the code of a method.
type MethodCell<'a> = &'a dyn Fn(i32, Chunk) -> Result<CodeCell, AssembleError>;

fn build(chunk: &Chunk) -> Result<CodeCell, AssembleError> {
    let cell = chunk.build(false).ok_or_else(|| {
        AssembleError::new(format!(
            "the code is too long: its cells nest more than {MAX_DEPTH} deep"
        ))
    })?;
    let link = Link {
        on_entry: Vec::new(),
        marks: Rc::new(chunk.marks.clone()),
    };
    Ok(CodeCell { cell, link })
}
