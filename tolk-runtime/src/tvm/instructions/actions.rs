//! The instructions that add an action to the list in `c5`.

use num_traits::{Signed, ToPrimitive};
use tycho_types::cell::{CellBuilder, CellFamily, HashBytes, Store};
use tycho_types::models::OutAction;
use tycho_types::num::Tokens;

use super::cells::build;
use super::message_fee::forward_fee;
use super::operands::{Operands, word};
use super::state::{Fault, Machine, Status};
use crate::Cell;

/// Unlike tycho-vm, it looks into none of the cells: that is for the action phase.
fn append(machine: &mut Machine<'_, '_>, tag: u32, fields: impl Store) -> Status {
    let earlier = machine.vm.cr.d[1].clone().ok_or(Fault::CELL_OVERFLOW)?;
    let mut builder = CellBuilder::new();
    (earlier, tag, fields).store_into(&mut builder, Cell::empty_context())?;
    machine.vm.cr.d[1] = Some(build(builder, &machine.vm.gas)?);
    Ok(0)
}

/// `SENDRAWMSG`, and `SENDMSG`, which also gives the fee.
pub(super) fn send(machine: &mut Machine<'_, '_>, bits: u32) -> Status {
    const ONLY_ESTIMATE: u16 = 1024;

    let gives_fee = bits == 0xfb08;
    let stack = machine.operands(2)?;
    let flags = stack.pop_within(0..=if gives_fee { 2047 } else { 255 })?;
    let mode = u8::try_from(flags & !ONLY_ESTIMATE).map_err(|_| Fault::RANGE)?;
    let message = stack.pop_owned_cell()?;
    if gives_fee {
        let fee = forward_fee(machine, &message, mode)?;
        machine.stack().push_int(fee)?;
    }
    if flags & ONLY_ESTIMATE != 0 {
        return Ok(0);
    }
    append(machine, OutAction::TAG_SEND_MSG, (mode, message))
}

/// `RAWRESERVE` and `RAWRESERVEX`.
pub(super) fn reserve(machine: &mut Machine<'_, '_>, bits: u32) -> Status {
    let has_currencies = bits & 1 != 0;
    let stack = machine.operands(2 + usize::from(has_currencies))?;
    let mode: u8 = stack.pop_within(0..=31)?;
    let currencies = match has_currencies {
        true => stack.pop_cell_or_null()?,
        false => None,
    };
    let amount = stack.pop_int()?;
    if amount.is_negative() {
        return Err(Fault::RANGE);
    }
    let amount = amount.to_u128().map(Tokens::new).filter(|it| it.is_valid());
    let amount = amount.ok_or(Fault::CELL_OVERFLOW)?;
    append(machine, OutAction::TAG_RESERVE, (mode, amount, currencies))
}

/// `SETCODE`.
pub(super) fn set_code(machine: &mut Machine<'_, '_>, _: u32) -> Status {
    let code = machine.stack().pop_owned_cell()?;
    append(machine, OutAction::TAG_SET_CODE, code)
}

/// `SETLIBCODE` and `CHANGELIB`.
pub(super) fn change_library(machine: &mut Machine<'_, '_>, bits: u32) -> Status {
    let stack = machine.operands(2)?;
    let mode: u8 = stack.pop_within(0..=31)?;
    if mode & 0xf > 2 {
        return Err(Fault::RANGE);
    }
    // The mode's byte ends in a bit that says whether the library itself follows.
    if bits == 0xfb06 {
        let library = stack.pop_owned_cell()?;
        append(machine, OutAction::TAG_CHANGE_LIB, (mode * 2 + 1, library))
    } else {
        let hash = HashBytes(word(&Some(stack.pop_int()?))?);
        append(machine, OutAction::TAG_CHANGE_LIB, (mode * 2, hash))
    }
}
