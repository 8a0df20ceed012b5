//! Which functions the methods reach, and how.

use crate::ir::{Constants, Function, FunctionId, OpKind, Program};
use crate::tvm::{Instr, Item, Opcode};

pub(super) struct CallGraph {
    /// The reachable functions, each after those that it names, but for recursion.
    pub callees_first: Vec<FunctionId>,
    /// What [`functions_named`] gives for each function.
    pub named: Vec<Vec<FunctionId>>,
    /// How many places call each function, or take it as a value.
    pub mentions: Vec<usize>,
    /// Whether a function is named by one that does not come after it.
    pub recurs: Vec<bool>,
    /// No `asm` can replace the transaction's parameters, so reading them is pure.
    pub params_are_fixed: bool,
    /// Whether every cell that a function meets has level 0. All that the chain hands a contract
    /// has; others come from opening or making exotic cells, or as a getter's argument.
    pub only_level_zero: Vec<bool>,
}

impl CallGraph {
    pub fn new(program: &Program) -> CallGraph {
        let count = program.functions.len();
        let mut named = vec![Vec::new(); count];
        let (mut params_are_fixed, mut has_exotic_cells) = (true, false);
        let callees_first = visit_reachable(count, methods(program), |id| {
            let function = &program.functions[id.index()];
            function.body.walk(&mut |op| {
                if let OpKind::Asm(asm) = &op.kind {
                    params_are_fixed &= !may_run(&asm.code, replaces_params);
                    has_exotic_cells |= may_run(&asm.code, handles_exotic_cells);
                }
            });
            named[id.index()] = functions_named(function, &program.constants);
            named[id.index()].clone()
        });
        let (mut mentions, mut recurs, mut is_done) =
            (vec![0; count], vec![false; count], vec![false; count]);
        for id in &callees_first {
            for callee in &named[id.index()] {
                mentions[callee.index()] += 1;
                recurs[callee.index()] |= !is_done[callee.index()];
            }
            is_done[id.index()] = true;
        }
        let mut only_level_zero = vec![params_are_fixed && !has_exotic_cells; count];
        let mut open_to_callers = methods(program);
        open_to_callers.retain(|id| {
            let method = &program.functions[id.index()];
            !method.stack_is_discarded && !method.body.params.is_empty()
        });
        for id in visit_reachable(count, open_to_callers, |id| named[id.index()].clone()) {
            only_level_zero[id.index()] = false;
        }
        CallGraph {
            only_level_zero,
            callees_first,
            named,
            mentions,
            recurs,
            params_are_fixed,
        }
    }
}

pub(super) fn methods(program: &Program) -> Vec<FunctionId> {
    let functions = (0..).map(FunctionId).zip(&program.functions);
    functions
        .filter_map(|(id, function)| function.method_id.map(|_| id))
        .collect()
}

/// Each call in the function, and each use of a function as a value.
pub(super) fn functions_named(function: &Function, constants: &Constants) -> Vec<FunctionId> {
    let mut named = Vec::new();
    function.body.walk(&mut |op| {
        if let OpKind::Call(callee) = op.kind {
            named.push(callee);
        }
    });
    function
        .body
        .for_each_use(&mut |value| named.extend(constants.as_function(value)));
    named
}

/// Visits each function once, depth first, and lists them in the order in which they are left.
pub(super) fn visit_reachable(
    count: usize,
    roots: Vec<FunctionId>,
    mut visit: impl FnMut(FunctionId) -> Vec<FunctionId>,
) -> Vec<FunctionId> {
    let (mut seen, mut finished) = (vec![false; count], Vec::new());
    let mut path = vec![(None, roots.into_iter())];
    while let Some((current, pending)) = path.last_mut() {
        match pending.next() {
            Some(id) if std::mem::replace(&mut seen[id.index()], true) => {}
            Some(id) => path.push((Some(id), visit(id).into_iter())),
            None => {
                finished.extend(*current);
                path.pop();
            }
        }
    }
    finished
}

/// Whether the code may run such an instruction, as any code that we do not see may.
fn may_run(code: &[Item], is_such: fn(&Instr) -> bool) -> bool {
    use Opcode::*;
    code.iter().any(|item| match item {
        Item::Instr(instr) => {
            is_such(instr)
                || matches!(
                    instr.opcode,
                    BLESS | BLESSARGS | BLESSVARARGS | CALLREF | JMPREF | PUSHREFCONT
                )
                || (instr.opcode.name().starts_with("IF") && !instr.cells().is_empty())
        }
        Item::PushCont(body, _) | Item::If { body, .. } => may_run(body, is_such),
        Item::IfElse {
            then, otherwise, ..
        } => may_run(then, is_such) || may_run(otherwise, is_such),
        Item::PushCell(cell) | Item::PushSlice(cell) => cell.level() > 0,
        Item::Raw(..) => true,
        _ => false,
    })
}

/// Whether the code may replace the contract's storage, even though it is declared `@pure`.
pub(super) fn may_replace_data(code: &[Item]) -> bool {
    use Opcode::*;
    may_run(code, |instr| match instr.opcode {
        POPCTR | POPCTRX | POPSAVE | SETRETCTR | SETCONTCTR | SETCONTCTRX | EXECUTE => true,
        opcode => opcode.name().starts_with("CALL"),
    })
}

fn replaces_params(instr: &Instr) -> bool {
    use Opcode::*;
    match instr.opcode {
        POPCTR => !matches!(instr.operands(), [4 | 5]),
        POPCTRX | POPSAVE | SETGLOBVAR | SETRETCTR | SETCONTCTR | SETCONTCTRX => true,
        _ => false,
    }
}

fn handles_exotic_cells(instr: &Instr) -> bool {
    use Opcode::*;
    matches!(
        instr.opcode,
        XCTOS | ENDXC | RUNVM | RUNVMX | CALLDICT | JMPDICT | PREPAREDICT
    )
}
