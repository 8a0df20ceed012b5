//! Decides how each procedure is reached: through the dictionary, by a reference, or in place.

use std::ops::Range;

use super::dictionary::KEY_BITS;
use super::facts::Facts;
use crate::assemble::AssembleError;
use crate::tvm::marks::CodeCell;
use crate::tvm::{Item, Proc, ProcId};
use rustc_hash::FxHashSet;

/// How deep procedures may lie within one another, which bounds the layout's recursion.
const MAX_IN_PLACE_DEPTH: usize = 32;
/// A procedure of this many bits is copied to each of its uses.
const COPIED_BITS: u32 = 40;

#[derive(Clone)]
pub(super) enum Route<'a> {
    /// By a reference to a cell that is not built yet.
    Pending,
    Reference(CodeCell),
    Dictionary(i32),
    /// Its code is laid out with that of its caller.
    InPlace(&'a Proc),
}

#[derive(Default)]
pub(super) struct Calls<'a> {
    routes: Vec<Route<'a>>,
    facts: Vec<Facts>,
    /// The procedures that methods reach, each after the callees that are not in the dictionary.
    order: Vec<ProcId>,
    /// The keys that the contract's own code looks up.
    called_ids: FxHashSet<i32>,
}

impl<'a> Calls<'a> {
    pub(super) fn analyze(procs: &'a [Proc]) -> Result<Calls<'a>, AssembleError> {
        let mut calls = Calls::default();
        let mut taken = FxHashSet::default();
        for (index, proc) in procs.iter().enumerate() {
            if let Some(id) = proc.method_id {
                let proc = Some(ProcId(index as u32));
                claim(id, &mut taken).map_err(|message| AssembleError { proc, message })?;
            }
            calls
                .routes
                .push(proc.method_id.map_or(Route::Pending, Route::Dictionary));
            calls.facts.push(Facts::of(proc));
        }
        let recursive = calls.walk(procs);
        for (proc, id) in recursive.iter().zip(free_block(recursive.len(), &taken)) {
            calls.routes[proc.index()] = Route::Dictionary(id);
        }
        calls.choose_in_place(procs);
        calls.inherit_facts();
        Ok(calls)
    }

    /// Orders the procedures, callees first, and returns those that close a cycle of calls. Cells
    /// cannot form a cycle, so those have to be called through the dictionary.
    fn walk(&mut self, procs: &[Proc]) -> Vec<ProcId> {
        #[derive(Clone, Copy)]
        enum Visit {
            New,
            Open,
            Done,
        }
        let mut recursive = Vec::new();
        let mut visits = vec![Visit::New; procs.len()];
        for method in (0..procs.len()).filter(|&at| procs[at].method_id.is_some()) {
            let mut path = vec![(method, 0)];
            while let Some((proc, next)) = path.pop() {
                let Some(reference) = self.facts[proc].references.get(next) else {
                    visits[proc] = Visit::Done;
                    self.order.push(ProcId(proc as u32));
                    continue;
                };
                path.push((proc, next + 1));
                let callee = reference.callee.index();
                match (visits[callee], &self.routes[callee]) {
                    (Visit::New, Route::Pending) => {
                        visits[callee] = Visit::Open;
                        path.push((callee, 0));
                    }
                    (Visit::Open, Route::Pending) => {
                        visits[callee] = Visit::Done;
                        recursive.push(reference.callee);
                    }
                    _ => {}
                }
            }
        }
        recursive
    }

    /// A procedure that is used once or is tiny may lie in its caller's cell, which saves a load.
    fn choose_in_place(&mut self, procs: &'a [Proc]) {
        let mut uses = vec![0; procs.len()];
        for reference in self
            .order
            .iter()
            .flat_map(|proc| &self.facts[proc.index()].references)
        {
            uses[reference.callee.index()] += 1;
        }
        let mut depths = vec![0; procs.len()];
        for proc in self.order.iter().map(|proc| proc.index()) {
            let callees = self.facts[proc].references.iter();
            let depth = 1 + callees
                .map(|to| depths[to.callee.index()])
                .max()
                .unwrap_or(0);
            let code = &procs[proc].code;
            match self.routes[proc] {
                Route::Dictionary(id) if uses[proc] > 0 => drop(self.called_ids.insert(id)),
                Route::Pending
                    if depth <= MAX_IN_PLACE_DEPTH && (uses[proc] == 1 || is_tiny(code)) =>
                {
                    self.routes[proc] = Route::InPlace(&procs[proc]);
                    depths[proc] = depth;
                }
                _ => {}
            }
        }
    }

    /// Code that is jumped to or laid out in place shares its caller's return continuation. So if it
    /// depends on that continuation, the caller does too.
    fn inherit_facts(&mut self) {
        for proc in self.order.iter().map(|proc| proc.index()) {
            let mut facts = self.facts[proc].clone();
            for reference in &self.facts[proc].references {
                let callee = &self.facts[reference.callee.index()];
                if let Route::InPlace(_) = self.route(reference.callee) {
                    facts.branch_needs_frame |= callee.branch_needs_frame;
                }
                if let Some(position) = reference.jump
                    && !self.may_jump_to(reference.callee)
                {
                    facts.need_frame(position);
                }
            }
            self.facts[proc] = facts;
        }
    }

    pub(super) fn callees_first(&self) -> Vec<ProcId> {
        self.order.clone()
    }

    pub(super) fn route(&self, proc: ProcId) -> &Route<'a> {
        &self.routes[proc.index()]
    }

    pub(super) fn set_cell(&mut self, proc: ProcId, cell: CodeCell) {
        self.routes[proc.index()] = Route::Reference(cell);
    }

    /// Whether a last call of `proc` may become a jump. Never for one in the dictionary: after an
    /// upgrade its id may lead to any code, also to code that needs a return continuation of its own.
    pub(super) fn may_jump_to(&self, proc: ProcId) -> bool {
        !self.facts[proc.index()].needs_frame && !matches!(self.route(proc), Route::Dictionary(_))
    }

    /// Whether a last branch in `proc` may jump to its body.
    pub(super) fn may_jump_in(&self, proc: ProcId) -> bool {
        !self.facts[proc.index()].branch_needs_frame
    }

    pub(super) fn is_called(&self, id: i32) -> bool {
        self.called_ids.contains(&id)
    }
}

/// The lowest `count` free ids that all lie under one node of the dictionary. They then add at most
/// one level to the lookup of any other method, as any single id of the official build does.
fn free_block(count: usize, taken: &FxHashSet<i32>) -> Range<i32> {
    let size = count.next_power_of_two() as i32;
    let is_free = |start: &i32| !(*start..start + size).any(|id| taken.contains(&id));
    let start = (1..).map(|block| block * size).find(is_free);
    let start = start.expect("only so many ids are taken");
    start..start + count as i32
}

fn is_tiny(code: &[Item]) -> bool {
    let bits = |item: &Item| match item {
        Item::Instr(instr) => instr.bits(),
        Item::PushInt(value) => 8 + value.bits() as u32,
        _ => COPIED_BITS + 1,
    };
    code.len() <= COPIED_BITS as usize / 8 && code.iter().map(bits).sum::<u32>() <= COPIED_BITS
}

fn claim(id: i32, taken: &mut FxHashSet<i32>) -> Result<(), String> {
    let limit = 1 << (KEY_BITS - 1);
    if !(-limit..limit).contains(&id) {
        Err(format!(
            "the method id {id} does not fit in {KEY_BITS} signed bits"
        ))
    } else if !taken.insert(id) {
        Err(format!("two methods have the id {id}"))
    } else {
        Ok(())
    }
}
