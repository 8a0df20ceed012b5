//! Removes an operation that stays only to check the kinds of its operands, if the next operation
//! that matters checks them too.
//!
//! ```text
//! t = x == 0; if (x) { … }   →   if (x) { … }
//! ```
//!
//! Rewrites leave such operations behind. Nothing that is pinned or has checks of its own may stand
//! between the two, and the later one becomes pinned.

use crate::ir::{Block, Exit, Function, Op, OpKind, Prim, Value};
use crate::source::Places;
use crate::tvm::Kinds;

/// How far ahead to look for the operation that repeats a check.
const REACH: usize = 12;

pub(super) fn leave_to_the_next(function: &mut Function, places: &mut Places) {
    let uses = function.body.use_counts(function.value_count);
    in_block(&mut function.body, &uses, false, places);
}

/// `ends_in_test` says that the last value that the block yields is a loop's condition.
fn in_block(block: &mut Block, uses: &[u32], ends_in_test: bool, places: &mut Places) {
    let test =
        (block.exit_args.last().copied()).filter(|_| ends_in_test && block.exit == Exit::Yield);
    for index in (0..block.ops.len()).rev() {
        let (op, later) = block.ops[index..].split_first_mut().expect("in range");
        let has_test = matches!(op.kind, OpKind::While | OpKind::Until);
        for (position, inner) in op.blocks.iter_mut().enumerate() {
            in_block(inner, uses, has_test && position == 0, places);
        }
        let only_checks = op.pinned
            && op.results.iter().all(|result| uses[result.index()] == 0)
            && (op.prim()).is_some_and(|it| !it.signature().throws && it.effects().is_empty());
        if only_checks && let Some(position) = successor(&checked_by(op), later, test) {
            if let Some(heir) = later.get_mut(position) {
                heir.pinned = true;
                heir.site.place = places.merged(op.site.place, heir.site.place);
            }
            block.ops.remove(index);
        }
    }
}

/// The position in `later` of the first that makes all these checks. `test` comes after them all.
fn successor(checks: &[(Value, Kinds)], later: &[Op], test: Option<Value>) -> Option<usize> {
    for (position, op) in later.iter().take(REACH).enumerate() {
        let own = checked_by(op);
        if repeats(&own, checks) && checks_kinds_first(op) {
            return Some(position);
        }
        // One that checks anything may be unpinned only because these checks came first.
        if op.pinned || !op.blocks.is_empty() || !own.is_empty() {
            return None;
        }
    }
    (later.len() <= REACH && repeats(&[(test?, Kinds::INT)], checks)).then_some(later.len())
}

/// A width, an index or a code is checked against its range first, and NaN is out of every range.
fn checks_kinds_first(op: &Op) -> bool {
    let Some(prim) = op.prim() else {
        return true;
    };
    let inputs = prim.signature().inputs;
    // An operation on the contract's state may take a mode or a flag, which is just such an operand.
    let is_plain =
        |taken: &Kinds| [Kinds::INT, Kinds::ANY].contains(taken) && prim.effects().is_empty();
    let is_in_range = |(arg, &taken): (&Value, &Kinds)| {
        taken != Kinds::INT || matches!(arg.as_small(), Some(0..=254))
    };
    match prim {
        Prim::ThrowIf | Prim::ThrowIfNot => op.args[0].is_const(),
        _ => inputs.iter().all(is_plain) || op.args.iter().zip(inputs).all(is_in_range),
    }
}

/// Any other integer operand might be refused first, and with another code.
fn repeats(later: &[(Value, Kinds)], earlier: &[(Value, Kinds)]) -> bool {
    let is_repeated = |&(value, kinds): &(Value, Kinds)| {
        // One that may let NaN through does not repeat a check that may stop it.
        let is_as_strict = |taken| (kinds - Kinds::NAN).contains(taken);
        (later.iter()).any(|&(other, taken)| other == value && is_as_strict(taken))
    };
    let is_harmless = |&(value, taken): &(Value, Kinds)| {
        !taken.contains(Kinds::INT) || earlier.iter().any(|&(other, _)| other == value)
    };
    earlier.iter().all(is_repeated) && later.iter().all(is_harmless)
}

/// The operands whose kinds an operation checks, but for small integers that are sure to pass.
fn checked_by(op: &Op) -> Vec<(Value, Kinds)> {
    let taken: &[Kinds] = match op.kind {
        OpKind::Prim(prim) => prim.signature().inputs,
        OpKind::If => &[Kinds::INT],
        _ => &[],
    };
    let may_fail = |&(value, taken): &(Value, Kinds)| {
        taken != Kinds::ANY && !(value.as_small().is_some() && taken.contains(Kinds::INT))
    };
    let operands = op.args.iter().copied().zip(taken.iter().copied());
    operands.filter(may_fail).collect()
}
