//! The methods of arrays, lists, maps and sets.

use std::collections::{BTreeMap, BTreeSet};

use tolk_runtime::ErrorKind::*;
use tolk_runtime::prelude::*;
use tolk_runtime::tycho_types::merkle::make_pruned_branch;
use tolk_runtime::tycho_types::prelude::CellFamily;

use crate::assert_fails;

#[test]
fn a_256th_item_is_an_error_and_changes_nothing() {
    let mut full = Array::try_from_iter(0..255u8).unwrap();
    let before = full.clone();
    assert_fails(
        full.push(0),
        WrongLength,
        "expected at most 255 items, found 256",
    );
    assert_fails(full.insert(0, 0), WrongLength, "at most 255");
    assert_fails(full.concat(&[0]), WrongLength, "at most 255");
    assert_eq!(full.pop(), Some(254));
    assert_fails(
        full.extend(std::iter::repeat(0)),
        WrongLength,
        "at most 255",
    );
    assert_eq!(full[..], before[..254]);
    assert_fails(Array::try_from(vec![0; 256]), WrongLength, "at most 255");
}

#[test]
fn arrays_are_edited_in_place() {
    let mut items = Array::from([1u8, 3]);
    items.insert(1, 2).unwrap();
    items.extend([4, 5]).unwrap();
    assert_eq!((items.remove(0), items.remove(4)), (Some(1), None));
    assert_fails(
        items.insert(5, 0),
        OutOfRange,
        "an index of at most 4, found 5",
    );
    items.reverse();
    assert_eq!(items, [5, 4, 3, 2]);
    assert_eq!(
        (items.slice(1..3), items.slice(2..9)),
        (Some([4, 3].into()), None)
    );
    assert_eq!(
        items.concat(&[9]).unwrap().map(|item| item > 3),
        [true, true, false, false, true]
    );
}

#[test]
fn an_array_is_read_however_it_was_split() {
    let last = (None::<Cell>, 3u8).to_cell().unwrap();
    let first = (Some(last), 1u8, 2u8).to_cell().unwrap();
    let with_length =
        |length: u8| Array::<u8>::from_cell(&(length, Some(first.clone())).to_cell().unwrap());
    assert_eq!(with_length(3).unwrap(), [1, 2, 3]);
    assert_fails(with_length(4), WrongLength, "expected 4 items, found 3");
    assert_fails(with_length(2), WrongLength, "expected 2 items, found more");
}

#[test]
fn a_map_has_the_same_cells_however_it_was_built() {
    let entries = || (-500..500i32).map(|index| (index.pow(3), index as u16));
    let built = Map::try_from_iter(entries().rev()).unwrap();
    let mut inserted = Map::new();
    for (key, value) in entries() {
        inserted.insert(key, value).unwrap();
    }
    let hash = built.to_cell().unwrap().repr_hash().to_string();
    assert_eq!(
        hash,
        "cce234d34f712ea0e6fa822182e3a59c14e9641644db75f22c1a9fd3524cecc1"
    );
    assert_eq!(inserted, built);
    assert_eq!(
        built.to_btree_map(),
        Ok(entries().collect::<BTreeMap<_, _>>())
    );
    assert_eq!(Map::<i32, u16>::from_dict(built.to_dict()), built);
    assert_eq!(
        Map::try_from([(1u8, 1u8), (1, 2)]).unwrap().get(&1),
        Ok(Some(2))
    );
}

#[test]
fn the_longest_keys_in_the_deepest_tree() {
    let key = |index| {
        let mut key = Bits::<1000>::ZERO;
        key.set(index, true);
        key
    };
    let set = Set::try_from_iter((0..1000).map(key)).unwrap();
    assert_eq!((set.len(), set.first()), (Ok(1000), Ok(Some(key(999)))));
}

#[test]
fn a_failed_change_leaves_the_map_alone() {
    let mut map = Map::<Uint<256>, Slice>::try_from([(Uint::ZERO, Slice::new())]).unwrap();
    let before = map.clone();
    let large = Slice::from_bytes(&[0; 120]).unwrap();
    assert_fails(
        map.insert(Uint::MAX - Uint::ONE, large),
        CellOverflow,
        "does not fit",
    );
    assert_eq!(map, before);
    assert_fails(
        Map::new().insert(Coins::ONE, ()),
        NotEncodable,
        "a key of 124 bits",
    );
    assert_fails(
        Map::new().insert(Cell::default(), ()),
        NotEncodable,
        "no references",
    );
}

#[test]
fn a_pruned_branch_fails_only_the_reads_that_need_it() {
    let root = Map::try_from([(1u8, 10u8), (200, 20)])
        .unwrap()
        .to_dict()
        .unwrap();
    let pruned = make_pruned_branch(root.reference(0).unwrap(), 0, Cell::empty_context()).unwrap();
    let root = (Bits::<2>::ZERO, pruned, root.reference_cloned(1).unwrap())
        .to_cell()
        .unwrap();
    let map = Map::<u8, u8>::from_dict(Some(root));
    assert_fails(
        map.get(&1),
        ExoticCell,
        "[1]: expected an ordinary cell, found a pruned branch",
    );
    assert_fails(map.len(), ExoticCell, "pruned");
    assert_eq!(map.get(&200), Ok(Some(20)));
    assert_eq!(map.range(128..).next(), Some(Ok((200, 20))));
    assert_eq!(map.iter().count(), 1);
}

#[test]
fn a_map_of_other_types_is_an_error() {
    let dict = Map::try_from([(1u8, 10u8), (2, 20)]).unwrap().to_dict();
    assert_fails(
        Map::<u8, u16>::from_dict(dict.clone()).get(&2),
        Truncated,
        "[2]: expected 16 bits, found 8",
    );
    assert_fails(
        Map::<u8, bool>::from_dict(dict.clone()).last(),
        TrailingData,
        "[2]: 7 bits and 0 references",
    );
    assert_fails(
        Map::<u32, u8>::from_dict(dict.clone()).first(),
        Malformed,
        "not a dictionary with this type of key",
    );
    let printed = format!("{:?}", Map::<u8, u16>::from_dict(dict));
    assert_eq!(printed, "{<[1]: expected 16 bits, found 8>}");
}

#[test]
fn a_set_is_a_map_without_values() {
    let mut set = Set::try_from(BTreeSet::from([-1i8, 5, 9])).unwrap();
    assert_eq!((set.remove(&9), set.remove(&9)), (Ok(true), Ok(false)));
    assert_eq!(set.range(0..).collect::<Vec<_>>(), [Ok(5)]);
    assert_eq!(format!("{set:?}"), "{-1, 5}");
    assert_eq!(
        set.to_cell(),
        Map::try_from([(5i8, ()), (-1, ())]).unwrap().to_cell()
    );
}
