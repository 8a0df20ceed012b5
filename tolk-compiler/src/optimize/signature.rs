//! Narrows a function that is called, so that slots which it only passes through stay with the
//! caller.
//!
//! ```text
//! a, b, c = grow(a, b, c)   →   b = grow(b)
//! ```
//!
//! Only for a result that is the same parameter or constant at every return.

use super::dead;
use crate::ir::{Block, Exit, Function, FunctionId, Op, OpKind, Value, Values};

/// What one of a function's results is on every path.
#[derive(Clone, Copy, PartialEq)]
enum Outcome {
    /// A parameter or a constant.
    Known(Value),
    Computed,
}

/// Moves the body into a narrower function, which is returned and must become `id`. What is left
/// of `function` is a call to that, for its callers to inline.
pub(super) fn split_off_narrowed(function: &mut Function, id: FunctionId) -> Option<Function> {
    let outcomes = outcomes(&mut function.body, function.result_count);
    let all_computed = outcomes.iter().all(|&outcome| outcome == Outcome::Computed);
    let is_narrow = all_computed && used_params(function).len() == function.body.params.len();
    if is_narrow {
        return None;
    }
    let body = std::mem::take(&mut function.body);
    let (mut narrowed, params) = (function.clone(), body.params.clone());
    narrowed.body = body;
    narrowed.body.for_each_return(&mut |values| {
        let mut outcomes = outcomes.iter();
        values.retain(|_| outcomes.next() == Some(&Outcome::Computed));
    });
    dead::remove(&mut narrowed);
    narrowed.body.params = used_params(&narrowed);

    let mut call = Op::new(
        OpKind::Call(id),
        narrowed.body.params.clone(),
        Vec::new(),
        true,
    );
    function.body = Block::ending(Exit::Return, Vec::new());
    for outcome in outcomes {
        let result = match outcome {
            Outcome::Known(value) => value,
            Outcome::Computed => function.fresh(),
        };
        call.results
            .extend((outcome == Outcome::Computed).then_some(result));
        function.body.exit_args.push(result);
    }
    narrowed.result_count = call.results.len();
    (function.body.params, function.body.ops) = (params, vec![call]);
    Some(narrowed)
}

fn outcomes(body: &mut Block, count: usize) -> Vec<Outcome> {
    let (params, mut outcomes) = (body.params.clone(), vec![None; count]);
    body.for_each_return(&mut |values| {
        for (known, &value) in outcomes.iter_mut().zip(&*values) {
            let is_known = (value.is_const() || params.contains(&value))
                && known.is_none_or(|known| known == Outcome::Known(value));
            *known = Some(if is_known {
                Outcome::Known(value)
            } else {
                Outcome::Computed
            });
        }
    });
    let never_returned = Outcome::Known(Value::NULL);
    outcomes
        .iter()
        .map(|known| known.unwrap_or(never_returned))
        .collect()
}

fn used_params(function: &Function) -> Values {
    let uses = function.body.use_counts(function.value_count);
    let params = function.body.params.iter().copied();
    params.filter(|param| uses[param.index()] > 0).collect()
}
