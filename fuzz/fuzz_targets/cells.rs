//! Any cell gets a value or an error, and a value survives being written and read again.

#![no_main]

use libfuzzer_sys::arbitrary::Unstructured;
use tolk_fuzz::samples::{self, Collections, Command, Numbers, Places};
use tolk_runtime::prelude::*;
use tolk_runtime::{Pack, Slice, Snapshot, Transaction, Unpack};

fn decode<T: Pack + Unpack>(cell: &Cell) {
    let Ok(value) = T::from_cell(cell) else {
        return;
    };
    tolk_fuzz::display(&value);
    let written = value.to_cell().expect("what was read can be written");
    assert_eq!(T::from_cell(&written).expect("and read again"), value);
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let _ = Snapshot::from_bytes(bytes);
    let cell = Cell::from_boc(bytes).ok();
    let Some(cell) = cell.or_else(|| samples::cell(&mut Unstructured::new(bytes))) else {
        return;
    };
    decode::<Numbers>(&cell);
    decode::<Places>(&cell);
    decode::<Collections>(&cell);
    decode::<Command>(&cell);
    decode::<Slice>(&cell);
    let _ = Transaction::from_cell(0, &cell);
});
