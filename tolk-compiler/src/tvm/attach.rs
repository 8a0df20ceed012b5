//! Attaches values to a continuation, which then starts with them on its stack.

use super::{Code, Instr, Item, Opcode};

/// The most values that `CALLXVARARGS` passes or returns. `SETCONTVARARGS` takes no fewer.
pub(crate) const MOST_AT_ONCE: usize = 254;
/// The most that `SETCONTARGS` takes.
const MOST_IN_OPERAND: usize = 15;

/// The order in which `values` must lie under the continuation, and the code that attaches them.
/// Each instruction takes the topmost ones, so the first of several groups lies highest.
pub(crate) fn attach<T: Copy>(values: &[T]) -> (Vec<T>, Code) {
    let groups = values.chunks(MOST_AT_ONCE);
    let order = groups.clone().rev().flatten().copied().collect();
    // The -1 leaves the number of arguments to the call.
    let code = groups.flat_map(|group| match group.len() {
        count @ ..=MOST_IN_OPERAND => {
            vec![Instr::new(Opcode::SETCONTARGS, &[count as i32, -1]).into()]
        }
        count => vec![
            Item::PushInt(count.into()),
            Item::PushInt((-1).into()),
            Opcode::SETCONTVARARGS.into(),
        ],
    });
    (order, code.collect())
}
