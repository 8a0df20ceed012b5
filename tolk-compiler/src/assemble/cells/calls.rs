//! Decides how each procedure is reached: through the dictionary, or by a reference to its cell.

use rustc_hash::FxHashSet;
use tycho_types::cell::Cell;

use super::dictionary::KEY_BITS;
use crate::assemble::{AssembleError, Instr, Item, Module, Opcode, ProcId};

#[derive(Clone)]
pub(super) enum Route {
    /// Its cell is not built yet, or no method reaches it.
    Pending,
    Reference(Cell),
    Dictionary(i32),
}

/// What a procedure's own code does.
#[derive(Default)]
struct Facts {
    callees: Vec<ProcId>,
    /// It depends on having a return continuation of its own, so a jump cannot stand for a call.
    needs_frame: bool,
    /// The same holds for the body of one of its branches.
    branch_needs_frame: bool,
    changes_state: bool,
}

#[derive(Default)]
pub(super) struct Calls {
    routes: Vec<Route>,
    facts: Vec<Facts>,
    order: Vec<ProcId>,
    /// The keys that the contract's own code looks up.
    called_ids: FxHashSet<i32>,
}

impl Calls {
    pub(super) fn analyze(module: &Module) -> Result<Calls, AssembleError> {
        let mut calls = Calls::default();
        let mut taken = FxHashSet::default();
        for (index, proc) in module.procs.iter().enumerate() {
            let mut facts = Facts::of(&proc.code);
            if let Some(id) = proc.method_id {
                claim(id, &mut taken).map_err(|message| AssembleError {
                    proc: Some(ProcId(index as u32)),
                    message,
                })?;
                // An upgrade may put any code behind the id.
                facts.needs_frame = true;
            }
            calls
                .routes
                .push(proc.method_id.map_or(Route::Pending, Route::Dictionary));
            calls.facts.push(facts);
        }
        calls.walk(module, (1..).filter(|id| !taken.contains(id)));
        for callee in calls
            .order
            .iter()
            .flat_map(|proc| &calls.facts[proc.index()].callees)
        {
            if let Route::Dictionary(id) = calls.routes[callee.index()] {
                calls.called_ids.insert(id);
            }
        }
        Ok(calls)
    }

    /// Orders the procedures that methods reach. Cells cannot form a cycle, so a procedure that
    /// closes one gets an id.
    fn walk(&mut self, module: &Module, mut free_ids: impl Iterator<Item = i32>) {
        #[derive(Clone, Copy, PartialEq)]
        enum Visit {
            New,
            Open,
            Done,
        }
        let mut visits = vec![Visit::New; module.procs.len()];
        for method in (0..visits.len()).filter(|&at| module.procs[at].method_id.is_some()) {
            let mut path = vec![(method, 0)];
            while let Some((proc, next)) = path.pop() {
                let Some(callee) = self.facts[proc].callees.get(next).map(|id| id.index()) else {
                    visits[proc] = Visit::Done;
                    self.order.push(ProcId(proc as u32));
                    continue;
                };
                path.push((proc, next + 1));
                match (visits[callee], &self.routes[callee]) {
                    (Visit::New, Route::Pending) => {
                        visits[callee] = Visit::Open;
                        path.push((callee, 0));
                    }
                    (Visit::Open, Route::Pending) => {
                        let id = free_ids.next().expect("there are more ids than procedures");
                        self.routes[callee] = Route::Dictionary(id);
                    }
                    _ => {}
                }
            }
        }
    }

    pub(super) fn callees_first(&self) -> Vec<ProcId> {
        self.order.clone()
    }

    pub(super) fn route(&self, proc: ProcId) -> &Route {
        &self.routes[proc.index()]
    }

    pub(super) fn set_cell(&mut self, proc: ProcId, cell: Cell) {
        self.routes[proc.index()] = Route::Reference(cell);
    }

    /// Whether a last call of `proc` may become a jump.
    pub(super) fn may_jump_to(&self, proc: ProcId) -> bool {
        !self.facts[proc.index()].needs_frame
    }

    /// Whether a last branch in `proc` may jump to its body.
    pub(super) fn may_jump_in(&self, proc: ProcId) -> bool {
        !self.facts[proc.index()].branch_needs_frame
    }

    pub(super) fn is_called(&self, id: i32) -> bool {
        self.called_ids.contains(&id)
    }

    /// Whether a message can have any effect on the contract.
    pub(super) fn changes_state(&self) -> bool {
        self.order
            .iter()
            .any(|proc| self.facts[proc.index()].changes_state)
    }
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

impl Facts {
    fn of(code: &[Item]) -> Facts {
        let mut facts = Facts::default();
        // Each body, whether it is a branch's, and whether it lies outside any pushed continuation.
        let mut bodies = vec![(code, false, true)];
        while let Some((body, in_branch, outermost)) = bodies.pop() {
            for item in body {
                let mut needs_frame = false;
                match item {
                    Item::Instr(instr) => {
                        needs_frame = touches_frame(instr);
                        facts.changes_state |= changes_state(instr);
                    }
                    Item::Raw(_) => needs_frame = true,
                    Item::Jump(proc) => {
                        needs_frame = true;
                        facts.callees.push(*proc);
                    }
                    Item::Call(proc) | Item::PushProc(proc) => facts.callees.push(*proc),
                    Item::PushCont(body) => bodies.push((body, false, false)),
                    Item::If { body, .. } => bodies.push((body, true, outermost)),
                    Item::IfElse { then, otherwise } => {
                        bodies.extend([(&then[..], true, outermost), (otherwise, true, outermost)]);
                    }
                    Item::PushInt(_) | Item::PushSlice(_) | Item::PushCell(_) => {}
                }
                facts.needs_frame |= needs_frame && outermost;
                facts.branch_needs_frame |= needs_frame && in_branch;
            }
        }
        facts
    }
}

/// Whether the instruction reads or edits `c0`, or jumps to code that might.
fn touches_frame(instr: &Instr) -> bool {
    use Opcode::*;
    match instr.opcode {
        PUSHCTR | POPCTR => instr
            .operands()
            .first()
            .is_some_and(|&register| register < 2),
        SAVECTR | SAVEALTCTR | SAVEBOTHCTR | POPSAVE | SETRETCTR | SETALTCTR | PUSHCTRX
        | POPCTRX | SAMEALT | SAMEALTSAVE | INVERT | ATEXIT | ATEXITALT | SETEXITALT | THENRET
        | THENRETALT | RETURNARGS | RETURNVARARGS | RETARGS | RETVARARGS | RETDATA | CALLCC
        | CALLCCARGS | CALLCCVARARGS | JMPX | JMPXARGS | JMPXVARARGS | JMPXDATA | JMPREF
        | JMPREFDATA | JMPDICT | IFJMP | IFNOTJMP | IFJMPREF | IFNOTJMPREF | IFBITJMP
        | IFNBITJMP | IFBITJMPREF | IFNBITJMPREF | DICTIGETJMP | DICTUGETJMP | DICTIGETJMPZ
        | DICTUGETJMPZ | PFXDICTGETJMP | PFXDICTSWITCH | REPEATENDBRK | UNTILENDBRK
        | WHILEENDBRK | AGAINBRK | AGAINENDBRK => true,
        _ => false,
    }
}

fn changes_state(instr: &Instr) -> bool {
    use Opcode::*;
    match instr.opcode {
        POPCTR => matches!(instr.operands(), [4 | 5]),
        opcode => matches!(opcode, SENDRAWMSG | SENDMSG | SETCODE | SETLIBCODE | ACCEPT),
    }
}
