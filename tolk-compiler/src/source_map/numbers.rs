//! The tables of a map: rows of unsigned LEB128 numbers, after the count of rows.

use std::hash::Hash;

use rustc_hash::FxHashMap;

pub(super) fn write(out: &mut Vec<u8>, numbers: &[u32]) {
    for &number in numbers {
        match number {
            ..0x80 => out.push(number as u8),
            _ => _ = leb128::write::unsigned(out, number.into()).expect("a vector takes any bytes"),
        }
    }
}

pub(super) fn write_table<const N: usize>(out: &mut Vec<u8>, rows: &[[u32; N]]) {
    write(out, &[rows.len() as u32]);
    write(out, rows.as_flattened());
}

/// Rows without repeats, numbered from 1 so that 0 can stand for none.
pub(super) struct Table<T> {
    pub rows: Vec<T>,
    numbers: FxHashMap<T, u32>,
}

impl<T> Default for Table<T> {
    fn default() -> Self {
        Table {
            rows: Vec::new(),
            numbers: FxHashMap::default(),
        }
    }
}

impl<T: Clone + Eq + Hash> Table<T> {
    pub fn number(&mut self, row: T) -> u32 {
        *self.numbers.entry(row).or_insert_with_key(|row| {
            self.rows.push(row.clone());
            self.rows.len() as u32
        })
    }
}
