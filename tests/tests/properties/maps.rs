//! `Map` agrees with `BTreeMap`, and with the same operations in Tolk, cell for cell.

use std::collections::BTreeMap;
use std::ops::Bound::{self, Excluded, Included, Unbounded};
use std::ops::RangeBounds;

use tolk_runtime::prelude::*;

use crate::arbitrary::Arbitrary;
use crate::bindings::{Change, Changed, Id, Level, Point};
use crate::on_both;
use crate::random::{Random, for_seeds};

const CHANGES: [Change; 4] = [Change::Set, Change::Replace, Change::Add, Change::Delete];

/// Keys come from a small pool, so that they meet again.
fn key_pool<K: Arbitrary>(random: &mut Random) -> impl Fn(&mut Random) -> K + use<K> {
    let pool: Vec<K> = (0..=random.below(24)).map(|_| random.any()).collect();
    move |random| pool[random.below(pool.len())].clone()
}

fn apply<K: Arbitrary>(
    map: &mut Map<K, Coins>,
    how: Change,
    key: K,
    value: Coins,
) -> Option<Coins> {
    let previous = match how {
        Change::Set => map.insert(key, value),
        Change::Replace => map.replace_if_present(key, value),
        Change::Add => map.insert_if_absent(key, value),
        Change::Delete => map.remove(&key),
    };
    previous.unwrap()
}

/// What the contract's `change` returns, worked out in Rust.
fn change<K: Arbitrary>(mut map: Map<K, Coins>, how: Change, key: &K, value: Coins) -> Changed<K> {
    let previous = apply(&mut map, how, key.clone(), value);
    let key_of =
        |entry: Option<tolk_runtime::Result<(K, Coins)>>| entry.map(|entry| entry.unwrap().0);
    Changed {
        previous,
        value: map.get(key).unwrap(),
        first: key_of(map.first().transpose()),
        last: key_of(map.last().transpose()),
        above: key_of(map.range((Excluded(key), Unbounded)).next()),
        at_or_above: key_of(map.range(key..).next()),
        below: key_of(map.range(..key).next_back()),
        at_or_below: key_of(map.range(..=key).next_back()),
        entries: map,
    }
}

macro_rules! agrees_with_tolk {
    ($($test:ident: $key:ty, $getter:ident;)*) => {$(
        #[test]
        fn $test() {
            for_seeds(6, |random| {
                let any_key = key_pool::<$key>(random);
                let mut map = Map::new();
                for _ in 0..40 {
                    let (how, key, value) = (CHANGES[random.below(4)], any_key(random), random.any());
                    let expected = change(map.clone(), how, &key, value);
                    for (build, changed) in on_both!($getter(map, how, key, value)) {
                        assert_eq!(changed.unwrap(), expected, "{build}: {how:?} {key:?}");
                    }
                    map = expected.entries;
                    assert_eq!(Map::try_from_iter(map.iter().map(Result::unwrap)).unwrap(), map);
                }
            });
        }
    )*};
}

agrees_with_tolk! {
    int8_keys_agree_with_tolk: i8, change_int8;
    uint64_keys_agree_with_tolk: u64, change_uint64;
    int257_keys_agree_with_tolk: Int<257>, change_int257;
    bool_keys_agree_with_tolk: bool, change_bool;
    address_keys_agree_with_tolk: Address, change_address;
    bit_string_keys_agree_with_tolk: Bits<13>, change_bits;
    struct_keys_agree_with_tolk: Point, change_point;
    wrapped_integer_keys_agree_with_tolk: Id, change_id;
    enum_keys_agree_with_tolk: Level, change_level;
    fixed_point_keys_agree_with_tolk: Fix64, change_fix64;
}

fn agrees_with_btree_map<K: Arbitrary + Ord>(random: &mut Random) {
    let any_key = key_pool::<K>(random);
    let (mut map, mut model) = (Map::new(), BTreeMap::new());
    for _ in 0..60 {
        let (how, key, value) = (CHANGES[random.below(4)], any_key(random), random.any());
        let previous = model.get(&key).copied();
        match (how, previous) {
            (Change::Set, _) | (Change::Replace, Some(_)) | (Change::Add, None) => {
                model.insert(key.clone(), value)
            }
            (Change::Delete, _) => model.remove(&key),
            _ => None,
        };
        assert_eq!(apply(&mut map, how, key.clone(), value), previous);
        assert_eq!(map.contains_key(&key), Ok(model.contains_key(&key)));
        assert_eq!(map.len(), Ok(model.len()));

        let mut any_bound = || match random.below(5) {
            0 => Unbounded,
            1 => Included(random.any()),
            2 => Included(any_key(random)),
            _ => Excluded(any_key(random)),
        };
        let range = (any_bound(), any_bound());
        check_range(&map, &model, range, random);
    }
    assert!(map.keys().map(Result::unwrap).eq(model.keys().cloned()));
    assert!(
        map.values()
            .rev()
            .map(Result::unwrap)
            .eq(model.values().rev().copied())
    );
    assert_eq!(map.to_btree_map().as_ref(), Ok(&model));
    assert_eq!(Map::try_from(model), Ok(map));
}

/// Takes from the two ends in a random order, until they meet.
fn check_range<K: Arbitrary + Ord>(
    map: &Map<K, Coins>,
    model: &BTreeMap<K, Coins>,
    range: (Bound<K>, Bound<K>),
    random: &mut Random,
) {
    let mut expected = model
        .clone()
        .into_iter()
        .filter(|(key, _)| range.contains(key))
        .map(Ok);
    let mut actual = map.range(range.clone());
    for _ in 0..model.len() + 2 {
        if random.any() {
            assert_eq!(actual.next(), expected.next(), "{range:?}");
        } else {
            assert_eq!(actual.next_back(), expected.next_back(), "{range:?}");
        }
    }
}

#[test]
fn maps_agree_with_btree_map() {
    for_seeds(20, |random| {
        agrees_with_btree_map::<Int<1>>(random);
        agrees_with_btree_map::<i8>(random);
        agrees_with_btree_map::<u32>(random);
        agrees_with_btree_map::<Int<257>>(random);
        agrees_with_btree_map::<Address>(random);
        agrees_with_btree_map::<Bits<600>>(random);
    });
}
