//! Builds, reads and iterates 100,000 entries, in a `Map` and in tycho-types' `Dict`.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use divan::{Bencher, black_box};
use tolk_runtime::tycho_types::dict::Dict;
use tolk_runtime::{Cell, Map};

use crate::values::entries;

const ENTRIES: u64 = 100_000;

static SORTED: LazyLock<BTreeMap<u64, u32>> = LazyLock::new(|| entries(ENTRIES).collect());

trait Library: Default + Sync {
    fn from_sorted(entries: &BTreeMap<u64, u32>) -> Self;
    fn insert(&mut self, key: u64, value: u32);
    fn get(&self, key: u64) -> Option<u32>;
    fn iter(&self) -> impl Iterator<Item = (u64, u32)>;
    fn root(&self) -> Option<Cell>;
}

#[derive(Default)]
struct Tolk(Map<u64, u32>);

impl Library for Tolk {
    fn from_sorted(entries: &BTreeMap<u64, u32>) -> Self {
        Self(entries.try_into().unwrap())
    }

    fn insert(&mut self, key: u64, value: u32) {
        self.0.insert(key, value).unwrap();
    }

    fn get(&self, key: u64) -> Option<u32> {
        self.0.get(&key).unwrap()
    }

    fn iter(&self) -> impl Iterator<Item = (u64, u32)> {
        self.0.iter().map(Result::unwrap)
    }

    fn root(&self) -> Option<Cell> {
        self.0.to_dict()
    }
}

#[derive(Default)]
struct Tycho(Dict<u64, u32>);

impl Library for Tycho {
    fn from_sorted(entries: &BTreeMap<u64, u32>) -> Self {
        Self(Dict::try_from_btree(entries).unwrap())
    }

    fn insert(&mut self, key: u64, value: u32) {
        self.0.set(key, value).unwrap();
    }

    fn get(&self, key: u64) -> Option<u32> {
        self.0.get(key).unwrap()
    }

    fn iter(&self) -> impl Iterator<Item = (u64, u32)> {
        self.0.iter().map(Result::unwrap)
    }

    fn root(&self) -> Option<Cell> {
        self.0.root().clone()
    }
}

pub fn check_that_all_agree() {
    let (ours, theirs) = (Tolk::from_sorted(&SORTED), Tycho::from_sorted(&SORTED));
    assert_eq!(ours.root(), theirs.root());
    assert!(ours.iter().eq(theirs.iter()));
}

#[divan::bench(types = [Tolk, Tycho], sample_count = 20)]
fn build_in_bulk<L: Library>() -> L {
    L::from_sorted(black_box(&SORTED))
}

#[divan::bench(types = [Tolk, Tycho], sample_count = 5)]
fn build_by_insertion<L: Library>() -> L {
    let mut map = L::default();
    entries(ENTRIES).for_each(|(key, value)| map.insert(key, value));
    map
}

#[divan::bench(types = [Tolk, Tycho], sample_count = 20)]
fn get_each<L: Library>(bencher: Bencher) {
    let map = L::from_sorted(&SORTED);
    bencher.bench(|| assert!(entries(ENTRIES).all(|(key, value)| map.get(key) == Some(value))));
}

#[divan::bench(types = [Tolk, Tycho], sample_count = 50)]
fn iterate<L: Library>(bencher: Bencher) {
    let map = L::from_sorted(&SORTED);
    bencher.bench(|| black_box(&map).iter().map(black_box).count());
}
