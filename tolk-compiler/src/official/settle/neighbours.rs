//! The pairs of neighbouring instructions that the official compiler joins into something else
//! than the two would do.
//!
//! | Pair | Becomes | Shows on |
//! |---|---|---|
//! | `NOT NOT` | Nothing | A null, which passes |
//! | `NOT THROWIFNOT` | `THROWIF` | A `bool` other than -1 and 0, which counts as true |
//! | `0 EQINT` or `0 NEQINT`, and an empty `IF` | `DROP` | A null, which passes |
//! | An `IF` that holds only empty ones | An empty `IF` | A null, which passes |
//! | `0 PUSHINT` and `skipBits` | Nothing | A null, which passes |
//! | `ENDC CTOS` | `BTOS` | Gas, also where the optimizer is off |

use crate::ir::{Block, Exit, Function, Op, OpKind, Prim, Probe, Renaming, Value};
use crate::tvm::encode::SHORT_EXIT_CODES;
use crate::tvm::{Item, Opcode};

pub(super) fn fuse(function: &mut Function) {
    fuse_pairs(function);
    if empty_idle_arms(&mut function.body) {
        fuse_pairs(function);
    }
}

/// Empties the arms that hold only empty branches, and returns whether there were any. A branch
/// around those stays.
fn empty_idle_arms(block: &mut Block) -> bool {
    let mut found = false;
    for op in &mut block.ops {
        let is_branch = matches!(op.kind, OpKind::If);
        let is_idle =
            |arm: &Block| arm.exit == Exit::Yield && arm.ops.iter().all(Op::is_idle_branch);
        let empties = is_branch && op.results.is_empty() && op.blocks.iter().all(is_idle);
        for arm in &mut op.blocks {
            if empties {
                found |= !arm.ops.is_empty();
                remove_branches(arm, |_| true);
            } else {
                found |= empty_idle_arms(arm);
            }
        }
    }
    found
}

/// Removes these empty branches of a block. Coverage goes on counting their sides.
pub(super) fn remove_branches(block: &mut Block, goes: impl Fn(&Op) -> bool) {
    let count = block.probes.len();
    for branch in block.ops.extract_if(.., |op| goes(op)) {
        for (side, truth) in branch.blocks.iter().zip([true, false]) {
            let under = |probe: &Probe| probe.under(branch.args[0], truth, branch.site);
            block.probes.extend(side.probes.iter().map(under));
        }
    }
    if block.probes.len() > count {
        block.probes.sort_by_key(|probe| probe.site.order);
    }
}

fn fuse_pairs(function: &mut Function) {
    let uses = function.body.use_counts(function.value_count);
    let mut renaming = Renaming::default();
    fuse_in(&mut function.body, &uses, &mut renaming);
    if !renaming.is_empty() {
        function.body.replace_uses(&renaming);
    }
}

fn fuse_in(block: &mut Block, uses: &[u32], renaming: &mut Renaming) {
    for mut op in std::mem::take(&mut block.ops) {
        for inner in &mut op.blocks {
            fuse_in(inner, uses, renaming);
        }
        if op.prim() == Some(Prim::LogicalNot) {
            op.kind = OpKind::Prim(Prim::Not);
        }
        while op.is_idle_branch()
            && let Some(test) = block.ops.last()
            && let Some(tested) = tested_for_zero(test)
            && test.results == op.args
            && uses[op.args[0].index()] == 1
        {
            if test.prim() == Some(Prim::Equal) {
                op.blocks.swap(0, 1);
            }
            op.args = vec![tested];
            block.ops.pop();
        }
        if let (Some(slice), &[rest]) = (skips_nothing(&op), &op.results[..]) {
            renaming.insert(rest, *renaming.get(&slice).unwrap_or(&slice));
            continue;
        }
        let feeds_only_this = |before: &&mut Op| match before.results[..] {
            [result] => op.args.last() == Some(&result) && uses[result.index()] == 1,
            _ => false,
        };
        let Some(before) = block.ops.last_mut().filter(feeds_only_this) else {
            block.ops.push(op);
            continue;
        };
        let is_short = |code: Value| {
            code.as_small()
                .is_some_and(|n| SHORT_EXIT_CODES.contains(&n))
        };
        // A `NOT` from `asm` is not the operator's.
        let is_operator = before.prim().is_some();
        match (instruction(before), instruction(&op)) {
            (Some(Prim::Not), Some(Prim::Not)) => {
                let operand = before.args[0];
                renaming.insert(op.results[0], *renaming.get(&operand).unwrap_or(&operand));
                block.ops.pop();
                continue;
            }
            (Some(Prim::Not), Some(Prim::ThrowIfNot)) if is_operator && is_short(op.args[0]) => {
                before.kind = OpKind::Prim(Prim::Equal);
                before.args.push(Value::FALSE);
            }
            (Some(Prim::EndCell), Some(Prim::BeginParse)) => {
                before.kind = OpKind::Prim(Prim::BuilderToSlice);
                before.results = op.results;
                continue;
            }
            _ => {}
        }
        block.ops.push(op);
    }
}

/// The slice of a `skipBits(0)`.
fn skips_nothing(op: &Op) -> Option<Value> {
    let (OpKind::Asm(asm), &[slice, Value::FALSE]) = (&op.kind, &op.args[..]) else {
        return None;
    };
    let skips =
        matches!(&asm.code[..], [Item::Instr(instr)] if instr.opcode == Opcode::SDSKIPFIRST);
    (skips && !op.pinned).then_some(slice)
}

fn tested_for_zero(op: &Op) -> Option<Value> {
    match (op.prim()?, &op.args[..]) {
        (Prim::Equal | Prim::NotEqual, &[x, Value::FALSE] | &[Value::FALSE, x]) => Some(x),
        _ => None,
    }
}

/// The instruction that is all of an operation.
fn instruction(op: &Op) -> Option<Prim> {
    let prim = match &op.kind {
        OpKind::Asm(asm) => match &asm.code[..] {
            [Item::Instr(instr)] => Prim::of(instr)?,
            _ => return None,
        },
        _ => op.prim()?,
    };
    ((prim.input_count(), prim.output_count()) == (op.args.len(), op.results.len())).then_some(prim)
}
