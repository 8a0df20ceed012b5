//! Measuring a tree of cells, at the price of loading each.

use std::collections::HashSet;

use num_traits::{Signed, ToPrimitive};
use tycho_types::cell::{CellContext, DynCell, LoadMode};
use tycho_vm::GasConsumer;

use super::operands::Operands;
use super::state::{Fault, Machine, Status};

#[derive(Default)]
pub(super) struct DataSize {
    pub(super) cells: u64,
    pub(super) bits: u64,
    references: u64,
    /// Whether cells were left uncounted.
    passed_limit: bool,
}

/// Counts each different cell once, up to `limit` of them.
pub(super) fn measure<'a>(
    roots: impl DoubleEndedIterator<Item = &'a DynCell>,
    limit: u64,
    gas: &GasConsumer<'_>,
) -> Result<DataSize, Fault> {
    let mut pending: Vec<_> = roots.rev().collect();
    let (mut seen, mut size) = (HashSet::new(), DataSize::default());
    while let Some(cell) = pending.pop() {
        if !seen.insert(cell.repr_hash()) {
            continue;
        }
        if size.cells == limit {
            size.passed_limit = true;
            break;
        }
        gas.load_dyn_cell(cell, LoadMode::UseGas)?;
        size.cells += 1;
        size.bits += u64::from(cell.bit_len());
        size.references += u64::from(cell.reference_count());
        pending.extend(cell.references().rev());
    }
    Ok(size)
}

/// `CDATASIZE` and `SDATASIZE`, quiet or not.
pub(super) fn run(machine: &mut Machine<'_, '_>, bits: u32) -> Status {
    let (of_slice, quiet) = (bits & 2 != 0, bits & 1 == 0);
    let (stack, gas) = machine.operands_and_gas(2)?;
    let limit = stack.pop_int_or_nan()?;
    let (slice, cell) = match of_slice {
        true => (Some(stack.pop_cs()?), None),
        false => (None, stack.pop_cell_or_null()?),
    };
    let limit = limit.filter(|it| !it.is_negative()).ok_or(Fault::RANGE)?;
    let slice = slice.as_ref().map(|slice| slice.apply());
    let roots = slice.iter().flat_map(|slice| slice.references());
    let size = measure(
        roots.chain(cell.as_deref()),
        limit.to_u64().unwrap_or(u64::MAX),
        gas,
    )?;
    if !size.passed_limit {
        let own = slice.map(|slice| slice.size()).unwrap_or_default();
        stack.push_int(size.cells)?;
        stack.push_int(size.bits + u64::from(own.bits))?;
        stack.push_int(size.references + u64::from(own.refs))?;
    } else if !quiet {
        return Err(Fault::CELL_OVERFLOW);
    }
    if quiet {
        stack.push_bool(!size.passed_limit)?;
    }
    Ok(0)
}
