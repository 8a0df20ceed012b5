//! Does one kind of work a number of times, for `compare` to measure.

mod token;
mod values;

use std::collections::BTreeMap;
use std::hint::black_box;

use tolk_runtime::prelude::*;

use self::values::{Transfer, entries, transfer};

/// The size of the map. Work on it is counted by the entry.
const ENTRIES: u64 = 1_000;

fn main() {
    let arguments: Vec<_> = std::env::args().skip(1).collect();
    let [work, count] = &arguments[..] else {
        panic!("usage: sandbox WORK COUNT");
    };
    let count: usize = count.parse().unwrap();
    let mut token = token::Token::deployed();
    let (transfer, sorted) = (transfer(), BTreeMap::from_iter(entries(ENTRIES)));
    let (cell, map) = (transfer.to_cell().unwrap(), Map::try_from(&sorted).unwrap());
    let passes = 0..count as u64 / ENTRIES;
    match work.as_str() {
        "transaction" => (0..count / 3).for_each(|_| drop(black_box(token.mint()))),
        "getter" => (0..count).for_each(|_| {
            let getter = token.minter.wallet_address(black_box(token.admin));
            black_box(token.chain.get(getter).unwrap());
        }),
        "pack" => (0..count).for_each(|_| drop(black_box(black_box(&transfer).to_cell().unwrap()))),
        "unpack" => {
            (0..count).for_each(|_| drop(black_box(Transfer::from_cell(black_box(&cell)).unwrap())))
        }
        "map-bulk" => passes.for_each(|_| drop(black_box(Map::try_from(&sorted).unwrap()))),
        "map-insert" => passes.for_each(|_| {
            let mut map = Map::<u64, u32>::default();
            entries(ENTRIES).for_each(|(key, value)| _ = map.insert(key, value).unwrap());
            black_box(map);
        }),
        "map-get" => passes.for_each(|_| {
            assert!(entries(ENTRIES).all(|(key, value)| map.get(&key).unwrap() == Some(value)));
        }),
        "map-iterate" => passes.for_each(|_| map.iter().for_each(|it| _ = black_box(it.unwrap()))),
        _ => panic!("no such work: {work}"),
    }
}
