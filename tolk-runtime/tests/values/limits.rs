//! Small data that describes huge values meets a limit, and deep data overflows no stack.

use tolk_runtime::ErrorKind::LimitExceeded;
use tolk_runtime::prelude::*;
use tolk_runtime::{Tuple, with_walk_limit};

use crate::assert_fails;

/// 2⁶⁴ entries in 65 cells: each fork has an empty label, and the same cell twice.
fn every_key() -> Map<u64, u8> {
    let leaf = (Bits::<2>::ZERO, 7u8).to_cell().unwrap();
    let fork = |child: Cell, _| (Bits::<2>::ZERO, child.clone(), child).to_cell().unwrap();
    Map::from_dict(Some((0..64).fold(leaf, fork)))
}

fn doubled_tuple(levels: usize) -> Unknown {
    (0..levels).fold(Unknown::Null, |inner, _| {
        Tuple::new(vec![inner.clone(), inner]).unwrap().into()
    })
}

#[test]
fn lazy_reads_have_no_limit() {
    let mut map = every_key();
    assert_eq!(map.insert(12345, 1), Ok(Some(7)));
    assert_eq!(map.last(), Ok(Some((u64::MAX, 7))));
    assert_eq!(map.range(12345..).next(), Some(Ok((12345, 1))));
}

#[test]
fn the_default_limit_is_a_million() {
    assert_fails(
        every_key().len(),
        LimitExceeded,
        "more than 1000000 entries or cells",
    );
}

#[test]
fn the_limit_is_exact_and_each_walk_starts_afresh() {
    let map = Map::try_from_iter((0..10u8).map(|key| (key, ()))).unwrap();
    assert_eq!(
        with_walk_limit(10, || (map.len(), map.len())),
        (Ok(10), Ok(10))
    );
    assert_fails(
        with_walk_limit(9, || map.to_btree_map()),
        LimitExceeded,
        "more than 9",
    );
    assert_eq!(map.len(), Ok(10));
}

#[test]
fn nested_walks_share_one_budget() {
    let inner = Map::try_from_iter((0..50u8).map(|key| (key, ()))).unwrap();
    let outer = Map::try_from_iter((0..50u8).map(|key| (key, inner.clone()))).unwrap();
    let array = Array::from([(); 50].map(|()| Array::from([0u8; 50])))
        .to_cell()
        .unwrap();
    with_walk_limit(1000, || {
        assert!(format!("{outer:?}").contains("the walk limit"));
        assert!(format!("{:?}", every_key()).ends_with("changes it)>}"));
        assert!(format!("{:?}", doubled_tuple(60)).contains("the walk limit"));
        assert_fails(
            Array::<Array<u8>>::from_cell(&array),
            LimitExceeded,
            "more than 1000",
        );
    });
}

#[cfg(feature = "serde")]
#[test]
fn serde_meets_the_limit() {
    with_walk_limit(1000, || {
        for outcome in [
            serde_json::to_string(&every_key()),
            serde_json::to_string(&doubled_tuple(60)),
        ] {
            assert!(outcome.unwrap_err().to_string().contains("the walk limit"));
        }
    });
}

#[test]
fn shared_tuples_compare_quickly() {
    assert!(doubled_tuple(200) == doubled_tuple(200));
    assert!(doubled_tuple(200) != doubled_tuple(199));
}

#[test]
fn a_long_list_is_converted_compared_and_dropped() {
    let list: LispList<u32> = (0..100_000).collect();
    let (slot, again) = (Unknown::new(&list).unwrap(), Unknown::new(&list).unwrap());
    assert!(slot == again);
    assert!(format!("{slot:?}").contains("deeper than the limit of 256"));
    assert!(slot.cast() == Ok(list));
}

#[test]
fn the_items_of_an_array_print_on_one_budget() {
    let printed = with_walk_limit(100, || {
        format!("{:?}", Array::from([(); 200].map(|()| every_key())))
    });
    assert_eq!(printed.matches(": 7").count(), 100);
}

#[test]
fn the_deepest_cells_are_saved_read_printed_and_dropped() {
    let bytes = vec![7; 127 * 20_000];
    let chain = Cell::from_boc(Cell::from_snake_bytes(&bytes).unwrap().to_boc()).unwrap();
    assert!(chain.to_snake_bytes().unwrap() == bytes);
    assert_eq!(chain.tree().to_string().lines().count(), 20_000);
    #[cfg(feature = "serde")]
    assert!(
        serde_json::to_string(&Slice::from(chain))
            .unwrap()
            .starts_with("\"te6cc")
    );
}
