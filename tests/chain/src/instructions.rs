//! Runs a case of `tests/reference/chain/instructions.js`, and holds it against the answer of the
//! official emulator.

use std::collections::HashMap;

use tolk_runtime::prelude::*;
use tycho_types::cell::{CellBuilder, CellSlice, HashBytes, Load};
use tycho_types::dict::RawDict;
use tycho_types::error::Error;
use tycho_types::models::SimpleLib;
use tycho_vm::{
    Cont, ControlData, ExcQuitCont, GasParams, OrdCont, OwnedCellSlice, QuitCont, RcStackValue,
    SafeRc, Stack, VmState, VmVersion,
};

/// Takes a line of: the opcode, the version, the gas limit, the code and the stack, and then the
/// official exit code, gas and stack. Says how we differ, if we do.
pub fn difference(line: &str) -> Option<String> {
    let fields: Vec<_> = line.split(' ').collect();
    let [_, version, limit, code, stack, exit_code, gas, result] = fields[..] else {
        panic!("not a case: {line}");
    };
    let (code, mut stack) = (Cell::from_boc(code).unwrap(), read_stack(stack));
    let operands = stack.clone();
    let method_id = Stack::make_zero();
    stack.push(method_id);
    let libraries = libraries();
    let mut vm = VmState::builder()
        .with_version(VmVersion::Ton(version.parse().unwrap()))
        .with_code(code.clone())
        .with_stack(stack)
        .with_init_selector(false)
        .with_libraries(&libraries)
        .with_gas(GasParams {
            limit: limit.parse().unwrap(),
            ..GasParams::unlimited()
        })
        .build();
    let our_exit_code = tolk_runtime::__private::run_vm(&mut vm);
    let outcome = |exit_code: &str, gas: &str, stack: &[RcStackValue]| {
        format!("exit {exit_code}, gas {gas}: {}", print_all(stack))
    };
    let our_gas = vm.gas.consumed().to_string();
    let ours = outcome(&our_exit_code.to_string(), &our_gas, &vm.stack.items);
    let official = outcome(exit_code, gas, &read_stack(result));
    (ours != official).then(|| {
        let (code, operands) = (code.display_data(), print_all(&operands));
        format!(
            "{code} at version {version}\n  on       {operands}\n  ours     {ours}\n  official {official}"
        )
    })
}

/// What the generator publishes: the code `PUSHINT 2`, and a library that only refers to it.
fn libraries() -> HashMap<HashBytes, SimpleLib> {
    let plain = CellBuilder::build_from(0x72_u8).unwrap();
    let nested = CellBuilder::build_library(plain.repr_hash());
    let entry = |root: Cell| (*root.repr_hash(), SimpleLib { public: true, root });
    [plain, nested].map(entry).into()
}

fn read_stack(boc: &str) -> Vec<RcStackValue> {
    let root = Cell::from_boc(boc).unwrap();
    load_stack(&mut root.as_slice().unwrap()).unwrap()
}

// tycho-vm reads the plain values. It misreads the registers that a continuation saves, so all that
// may hold one is read here.

fn load_stack(slice: &mut CellSlice<'_>) -> Result<Vec<RcStackValue>, Error> {
    let (depth, mut values) = (slice.load_uint(24)?, Vec::new());
    if depth > 0 {
        let mut rest = slice.load_reference_as_slice()?;
        values.push(load_value(slice)?);
        for _ in 1..depth {
            let mut top = rest;
            rest = top.load_reference_as_slice()?;
            values.push(load_value(&mut top)?);
        }
    }
    values.reverse();
    Ok(values)
}

fn load_value(slice: &mut CellSlice<'_>) -> Result<RcStackValue, Error> {
    const CONTINUATION: u8 = 6;
    const TUPLE: u8 = 7;

    let tag = slice.get_u8(0)?;
    if !matches!(tag, CONTINUATION | TUPLE) {
        return Stack::load_stack_value(slice);
    }
    slice.skip_first(8, 0)?;
    if tag == CONTINUATION {
        return load_continuation(slice);
    }
    let length = slice.load_u16()?;
    let mut pair = slice.load_prefix(0, length.min(2) as u8)?;
    let mut items = Vec::new();
    for left in (0..length).rev() {
        items.push(load_value(
            &mut pair.get_reference_as_slice(left.min(1) as u8)?,
        )?);
        if left > 1 {
            pair = pair.get_reference_as_slice(0)?;
        }
    }
    items.reverse();
    Ok(items.into())
}

/// Operands are only code or quits. Of any other kind, only what is printed is kept.
fn load_continuation(slice: &mut CellSlice<'_>) -> Result<RcStackValue, Error> {
    let (bits, references) = match slice.get_small_uint(0, 4)? {
        0b0000..=0b0111 => return load_bound_continuation(slice),
        0b1000 => return Ok(QuitCont::load_from(slice)?.into()),
        0b1001 => (4, 0),
        0b1010 => (5 + 63, 2),
        0b1100 => (6, [2, 1, 3, 3][usize::from(slice.get_small_uint(4, 2)?)]),
        _ => (4 + 32, 1),
    };
    slice.skip_first(bits, references)?;
    Ok(ExcQuitCont.into())
}

fn load_bound_continuation(slice: &mut CellSlice<'_>) -> Result<RcStackValue, Error> {
    let is_code = slice.load_small_uint(2)? == 0;
    let mut data = ControlData::default();
    if slice.load_bit()? {
        data.nargs = Some(slice.load_uint(13)? as u16);
    }
    if slice.load_bit()? {
        data.stack = Some(SafeRc::new(Stack::with_items(load_stack(slice)?)));
    }
    for entry in RawDict::<4>::load_from(slice)?.iter() {
        let (key, mut value) = entry?;
        let index = usize::from(key.raw_data()[0] >> 4);
        data.save.set(index, load_value(&mut value)?).unwrap();
    }
    data.cp = Load::load_from(slice)?;
    let mut code = OwnedCellSlice::new_allow_exotic(slice.load_reference_cloned()?);
    if is_code {
        let (start, end) = (slice.load_uint(10)? as u16, slice.load_uint(10)? as u16);
        let (first, last) = (slice.load_small_uint(3)?, slice.load_small_uint(3)?);
        code.range_mut().only_first(end, last)?;
        code.range_mut().skip_first(start, first)?;
    }
    Ok(OrdCont { data, code }.into())
}

fn print_all(values: &[RcStackValue]) -> String {
    values.iter().map(print).collect::<Vec<_>>().join(" ")
}

fn print(value: &RcStackValue) -> String {
    if let Some(number) = value.as_int() {
        number.to_string()
    } else if let Some(items) = value.as_tuple() {
        format!("[{}]", print_all(items))
    } else if let Some(cell) = value.as_cell() {
        format!("cell({:.16})", cell.repr_hash().to_string())
    } else if let Some(slice) = value.as_cell_slice() {
        format!("slice({})", print_contents(slice.apply()))
    } else if let Some(builder) = value.as_cell_builder() {
        format!("builder({})", print_contents(builder.as_full_slice()))
    } else if let Some(continuation) = value.as_cont() {
        format!("continuation({})", print_bindings(continuation))
    } else {
        if value.is_null() { "null" } else { "NaN" }.to_owned()
    }
}

fn print_contents(slice: CellSlice<'_>) -> String {
    let references = slice.references().map(|cell| cell.repr_hash().to_string());
    references.fold(format!("{:x}", slice.display_data()), |text, hash| {
        format!("{text} ^{hash:.16}")
    })
}

/// A continuation's code shows only when a case runs it.
fn print_bindings(continuation: &dyn Cont) -> String {
    let Some(data) = continuation.get_control_data() else {
        return String::new();
    };
    let saved = (0..8).filter_map(|index| {
        let value = data.save.get_as_stack_value(index)?;
        Some(format!("c{index}={} ", print(&value)))
    });
    let bound = data.stack.as_ref().map(|stack| print_all(&stack.items));
    // An answer has 13 bits for it.
    let expected = data.nargs.map(|count| format!(" +{}", count % (1 << 13)));
    saved.chain(bound).chain(expected).collect()
}
