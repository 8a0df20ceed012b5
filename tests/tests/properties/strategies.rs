//! The runtime's random values, and how they shrink.

use std::collections::HashSet;

use proptest::prelude::*;
use proptest::strategy::ValueTree;
use proptest::test_runner::{TestError, TestRunner};
use tolk_runtime::prelude::*;
use tolk_runtime::{Value, random};

tolk! {
    #![derive(Arbitrary)]

    enum Side { Buy, Sell = 7 }
    struct (0x01) Market { side: Side, size: int24 }
    struct (0x02) Limit { price: coins, owner: address?, note: Cell<string> }
    type Order = Market | Limit
    struct Book { orders: map<uint16, Order>, last: array<Order>, rest: RemainingBitsAndRefs }
    struct Twice<T> { inner: T? }

    struct Node { tree: [Node, Node] | int8 }
    struct Link { next: Cell<Link>?, value: bits5 }
    struct Endless { next: Cell<Endless> }

    type Percent = int
    fun Percent.packToBuilder(self, mutate b: builder) { b.storeUint(self, 7) }
    fun Percent.unpackFromSlice(mutate s: slice): Percent { return s.loadUint(7) }
}

fn samples<T: Value>(count: usize) -> Vec<T> {
    let mut runner = TestRunner::deterministic();
    let draw = |_| random::any::<T>().new_tree(&mut runner).unwrap().current();
    (0..count).map(draw).collect()
}

fn round_trip<T: Pack + Unpack>(count: usize) {
    let values = samples::<T>(count);
    for value in &values {
        assert_eq!(&T::from_cell(&value.to_cell().unwrap()).unwrap(), value);
    }
    let distinct: HashSet<_> = values.iter().map(|it| format!("{it:?}")).collect();
    assert!(distinct.len() > count / 5, "{distinct:?}");
}

/// The simplest value for which `fails` holds, as proptest finds it.
fn minimal<S: Strategy>(strategy: S, fails: impl Fn(&S::Value) -> bool) -> S::Value {
    let outcome = TestRunner::deterministic().run(&strategy, |value| {
        prop_assert!(!fails(&value));
        Ok(())
    });
    match outcome {
        Err(TestError::Fail(_, value)) => value,
        other => panic!("no value failed: {other:?}"),
    }
}

#[test]
fn random_values_fit_their_cells() {
    round_trip::<Book>(40);
    round_trip::<Link>(40);
    round_trip::<Percent>(30);
    round_trip::<Twice<Option<u8>>>(60);
    round_trip::<(AnyAddress, VarInt<32>, Fix64, Cell, LispList<bool>, Set<u8>)>(40);
}

#[test]
fn numbers_reach_their_limits_and_all_between() {
    let small: HashSet<Int<4>> = samples(500).into_iter().collect();
    assert_eq!(small.len(), 16);
    let large = samples::<Coins>(500);
    assert!(large.contains(&Coins::ZERO) && large.contains(&Coins::MAX));
    assert!(
        large
            .iter()
            .any(|it| (1 << 40..1 << 50).contains(&it.nano()))
    );
}

#[test]
fn a_type_that_contains_itself_ends() {
    let is_leaf = |node: &Node| matches!(node.tree, NodeTree::Int8(_));
    let leaves = samples(50).into_iter().filter(is_leaf).count();
    assert!((5..45).contains(&leaves), "{leaves}");

    let refusal = any::<Endless>().new_tree(&mut TestRunner::deterministic());
    assert!(
        refusal
            .unwrap_err()
            .message()
            .contains("has no value that ends")
    );
}

#[test]
fn a_failing_value_shrinks_to_the_simplest() {
    assert_eq!(
        minimal(any::<Coins>(), |it| it.nano() > 12_345).nano(),
        12_346
    );
    assert_eq!(minimal(random::any::<i64>(), |it| *it < -1_000), -1_001);

    let is_large = |it: &Order| matches!(it, Order::Market(it) if it.size > "99".parse().unwrap());
    let book = minimal(any::<Book>(), |book| book.last.iter().any(is_large));
    let market = Market {
        side: Side::Buy,
        size: "100".parse().unwrap(),
    };
    assert_eq!(
        book,
        Book {
            orders: Map::new(),
            last: [market.into()].into(),
            rest: Slice::new()
        }
    );

    let both = |(a, b): &(Uint<20>, Coins)| !a.is_zero() && b.nano() > 9;
    assert_eq!(
        minimal(any::<(Uint<20>, Coins)>(), both),
        (Uint::ONE, Coins::from_nano(10))
    );
}
