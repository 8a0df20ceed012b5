//! Stack moves that depend on operands.

use num_traits::Zero;
use tycho_vm::Stack;

use super::operands::Operands;
use super::state::{Fault, Machine, Status};

const MOST_PLACES: usize = (1 << 30) - 1;
const FREE_MOVES: usize = 255;

/// `NULLSWAPIF` and its relatives, which put one or two nulls under the top one or two values.
pub(super) fn insert_nulls(machine: &mut Machine<'_, '_>, bits: u32) -> Status {
    let (above, nulls) = (1 + (bits as usize >> 1 & 1), 1 + (bits >> 2 & 1));
    let stack = machine.operands(above)?;
    let (place, flag) = (stack.depth() - above, stack.pop_int()?);
    if flag.is_zero() == (bits & 1 != 0) {
        (0..nulls).for_each(|_| stack.items.insert(place, Stack::make_null()));
    }
    stack.push_raw(flag)?;
    Ok(0)
}

/// `ROLL`, `ROLLREV`, `BLKSWX`, `REVX`, `ONLYTOPX` and `ONLYX`. Moving many values costs more.
pub(super) fn rearrange(machine: &mut Machine<'_, '_>, bits: u32) -> Status {
    const ROLL: u32 = 0x61;
    const ROLL_BACK: u32 = 0x62;
    const SWAP_BLOCKS: u32 = 0x63;
    const REVERSE: u32 = 0x64;
    const KEEP_TOP: u32 = 0x6a;

    let has_two = matches!(bits, SWAP_BLOCKS | REVERSE);
    let (stack, gas) = machine.operands_and_gas(1 + usize::from(has_two))?;
    let upper = match has_two {
        true => stack.pop_within(0..=MOST_PLACES)?,
        false => usize::from(matches!(bits, ROLL | ROLL_BACK)),
    };
    let lower = stack.pop_within(0..=MOST_PLACES)?;
    let start = stack.depth().checked_sub(lower + upper);
    let start = start.ok_or(Fault::STACK_UNDERFLOW)?;
    let moved = match bits {
        ROLL | ROLL_BACK | REVERSE => lower,
        SWAP_BLOCKS if lower > 0 && upper > 0 => lower + upper,
        KEEP_TOP if start > 0 => lower,
        _ => 0,
    };
    gas.try_consume(moved.saturating_sub(FREE_MOVES) as u64)?;
    let items = &mut stack.items;
    match bits {
        ROLL => items[start..].rotate_left(1),
        ROLL_BACK | SWAP_BLOCKS => items[start..].rotate_right(upper),
        REVERSE => items[start..start + lower].reverse(),
        KEEP_TOP => drop(items.drain(..start)),
        _ => items.truncate(lower),
    }
    Ok(0)
}
