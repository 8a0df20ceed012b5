//! Damaged cells, stacks, JSON and text give errors and never panic, and Tolk refuses the same cells.

use tolk_runtime::__private::{StackLayout, from_stack, to_stack};
use tolk_runtime::prelude::*;
use tolk_runtime::tycho_types::cell::{CellBuilder, CellFamily};
use tolk_runtime::tycho_types::merkle::make_pruned_branch;
use tolk_runtime::{ErrorKind, Tuple};

use crate::arbitrary::Arbitrary;
use crate::bindings::{self, Point, Tree};
use crate::on_both;
use crate::random::{Random, for_seeds};
use crate::samples::for_each_group;

/// Changes one cell of a tree.
fn damage_cell(cell: &Cell, random: &mut Random) -> Cell {
    let (mut bytes, mut bits) = (cell.data().to_vec(), usize::from(cell.bit_len()));
    let mut children: Vec<Cell> = cell.references().cloned().collect();
    match random.below(12) {
        0..=5 if !children.is_empty() => {
            let index = random.below(children.len());
            children[index] = damage_cell(&children[index], random);
        }
        6 => bits = random.below(bits + 1),
        7 => bits = (bits + 1 + random.below(9)).min(1023),
        8 if children.len() < 4 && random.any() => children.push(random.any()),
        8 => drop(children.pop()),
        9 if random.any() => {
            return make_pruned_branch(cell.as_ref(), 0, Cell::empty_context()).unwrap();
        }
        9 if random.any() => return CellBuilder::build_library(cell.repr_hash()),
        _ if bits > 0 => {
            // Tags, lengths and labels come first, so early bits are the telling ones.
            let reach = 1 + random.below(bits);
            let index = random.below(reach);
            bytes[index / 8] ^= 0x80 >> (index % 8);
        }
        _ => return random.any(),
    }
    bytes.resize(128, 0);
    let mut builder = CellBuilder::from_raw_data(&bytes, bits as u16).unwrap();
    children
        .into_iter()
        .for_each(|child| builder.store_reference(child).unwrap());
    builder.build().unwrap()
}

/// Whatever decodes can be printed, and goes through JSON to the same cell.
fn exercise<T: Pack>(value: &T) {
    assert!(!format!("{value:?}").is_empty());
    assert_eq!(
        crate::json::read::<T>(&crate::json::write(value))
            .unwrap()
            .to_cell(),
        value.to_cell()
    );
}

macro_rules! refuses_what_tolk_refuses {
    ($test:ident, $type:ident, $getter:ident) => {
        #[test]
        fn $test() {
            for_seeds(100, |random| {
                let value: bindings::$type = random.any();
                let cell = damage_cell(&value.to_cell().unwrap(), random);
                let decoded = bindings::$type::from_cell(&cell);
                if let Ok(decoded) = &decoded {
                    exercise(decoded);
                }
                // An exotic cell is for the chain to open, and the getter runs on none.
                if decoded
                    .as_ref()
                    .is_err_and(|error| error.kind() == ErrorKind::ExoticCell)
                {
                    return;
                }
                for (build, crossed) in on_both!($getter(value, cell)) {
                    let unpacked = crossed.map(|crossed| crossed.unpacked);
                    assert_eq!(
                        unpacked.as_ref().ok(),
                        decoded.as_ref().ok(),
                        "{build}: {unpacked:?} {decoded:?}"
                    );
                }
            });
        }
    };
}

for_each_group!(refuses_what_tolk_refuses);

fn uses_a_damaged_map<K: Arbitrary>(random: &mut Random) {
    let keys: Vec<K> = (0..6).map(|_| random.any()).collect();
    let sound = Map::try_from_iter(keys.iter().map(|key| (key.clone(), 7u8))).unwrap();
    let map = Map::<K, u8>::from_dict(sound.to_dict().map(|root| damage_cell(&root, random)));
    exercise(&map);
    assert_eq!(
        map.iter().all(|entry| entry.is_ok()),
        map.iter().rev().all(|entry| entry.is_ok())
    );
    for key in keys {
        if let Some(Ok((found, value))) = map.range(&key..).next() {
            assert_eq!(map.get(&found), Ok(Some(value)));
        }
        let (mut grown, mut shrunk) = (map.clone(), map.clone());
        match grown.insert(key.clone(), 1) {
            Ok(_) => assert_eq!(grown.get(&key), Ok(Some(1))),
            Err(_) => assert_eq!(grown, map),
        }
        match shrunk.remove(&key) {
            Ok(_) => assert_ne!(shrunk.contains_key(&key), Ok(true)),
            Err(_) => assert_eq!(shrunk, map),
        }
    }
}

#[test]
fn damaged_dictionaries() {
    for_seeds(400, |random| {
        uses_a_damaged_map::<i8>(random);
        uses_a_damaged_map::<Uint<3>>(random);
        uses_a_damaged_map::<Address>(random);
        uses_a_damaged_map::<Bits<900>>(random);
    });
}

/// Changes, drops or adds one slot, at any depth.
fn damage_slots(slots: &[Unknown], random: &mut Random) -> Vec<Unknown> {
    let mut slots = slots.to_vec();
    let stranger = match random.below(8) {
        0 => Unknown::Null,
        1 => Unknown::Nan,
        2 => Unknown::Continuation,
        3 => random.any::<Cell>().into(),
        4 => random.any::<Slice>().into(),
        5 => Tuple::default().into(),
        _ => random.any::<BigInt>().into(),
    };
    let index = random.below(slots.len() + 1);
    match slots.get(index) {
        Some(Unknown::Tuple(items)) if !random.one_in(4) => {
            slots[index] = Tuple::new(damage_slots(items, random))
                .unwrap_or_default()
                .into();
        }
        Some(_) if random.one_in(6) => drop(slots.remove(index)),
        Some(_) => slots[index] = stranger,
        None => slots.push(stranger),
    }
    slots
}

fn decodes_a_damaged_stack<T: Arbitrary>(layout: &StackLayout, random: &mut Random) -> bool {
    let slots = damage_slots(&to_stack(&random.any::<T>(), layout).unwrap(), random);
    let Ok(value) = from_stack::<T>(&slots, layout) else {
        return false;
    };
    assert_eq!(
        from_stack(&to_stack(&value, layout).unwrap(), layout),
        Ok(value)
    );
    true
}

#[test]
fn damaged_stacks() {
    use StackLayout::{Parts, Plain, Union};
    static NULLABLE_POINT: StackLayout = Union {
        width: 3,
        variants: &[(130, &Plain)],
    };
    static POINTS: StackLayout = Parts(&[&NULLABLE_POINT]);
    static LABEL: StackLayout = Union {
        width: 3,
        variants: &[(42, &Plain), (130, &Plain)],
    };
    static TREE: StackLayout = Parts(&[&LABEL, &Parts(&[&TREE])]);

    let mut outcomes = Vec::new();
    for_seeds(300, |random| {
        outcomes.extend([
            decodes_a_damaged_stack::<bindings::Primitives>(&Plain, random),
            decodes_a_damaged_stack::<bindings::Widths>(&Plain, random),
            decodes_a_damaged_stack::<bindings::Addresses>(&Plain, random),
            decodes_a_damaged_stack::<bindings::Blobs>(&Plain, random),
            decodes_a_damaged_stack::<bindings::Enums>(&Plain, random),
            decodes_a_damaged_stack::<bindings::Viewed>(&Plain, random),
            decodes_a_damaged_stack::<Shaped<(Point, Map<u8, u8>)>>(&Plain, random),
            decodes_a_damaged_stack::<Array<Option<Point>>>(&POINTS, random),
            decodes_a_damaged_stack::<LispList<Option<Point>>>(&POINTS, random),
            decodes_a_damaged_stack::<Tree>(&TREE, random),
        ]);
    });
    assert!(outcomes.contains(&false));
}

fn damage_bytes(bytes: &[u8], random: &mut Random) -> Vec<u8> {
    const TELLING: &[u8] = b"\"{}[],:-_.0189aefx /+=\x00\xc3\xff";
    let mut bytes = bytes.to_vec();
    let (index, byte) = (
        random.below(bytes.len()),
        TELLING[random.below(TELLING.len())],
    );
    match random.below(6) {
        0 => bytes.truncate(index),
        1 => drop(bytes.remove(index)),
        2 => bytes.insert(index, byte),
        3 => bytes[index] ^= 1 << random.below(8),
        _ => bytes[index] = byte,
    }
    bytes
}

/// JSON holds every kind of text that the runtime parses: numbers, addresses, bits and BoCs.
fn reads_damaged_json<T: Arbitrary>(random: &mut Random) {
    let damaged = damage_bytes(crate::json::write(&random.any::<T>()).as_bytes(), random);
    if let Ok(value) = crate::json::read::<T>(&String::from_utf8_lossy(&damaged)) {
        assert_eq!(
            crate::json::read::<T>(&crate::json::write(&value)).unwrap(),
            value
        );
    }
}

#[test]
fn damaged_json() {
    for_seeds(300, |random| {
        reads_damaged_json::<bindings::Widths>(random);
        reads_damaged_json::<bindings::Addresses>(random);
        reads_damaged_json::<bindings::Nullables>(random);
        reads_damaged_json::<bindings::Unions>(random);
        reads_damaged_json::<bindings::Maps>(random);
        reads_damaged_json::<(Bits<1>, Bits<13>, Slice)>(random);
    });
}

#[test]
fn damaged_bags_of_cells() {
    for_seeds(3000, |random| {
        let cell = damage_cell(&random.any(), random);
        if let Ok(read) = Cell::from_boc(damage_bytes(&cell.to_boc(), random)) {
            assert_eq!(Cell::from_boc(read.to_boc()).unwrap(), read);
            assert!(read.tree().to_string().starts_with("x{"));
        }
    });
}
