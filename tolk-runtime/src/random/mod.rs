//! Random values of every Tolk type, for property tests with [proptest](https://docs.rs/proptest).
//!
//! [`any`] is a strategy for any [`Value`]. With `#![derive(Arbitrary)]`, generated types also have
//! proptest's own `Arbitrary`, as this crate's types do, so that a test only names its inputs' types.
//!
//! ```
//! use proptest::prelude::*;
//! use tolk_runtime::prelude::*;
//!
//! tolk! {
//!     #![derive(Arbitrary)]
//!     #![export(Order.total)]
//!
//!     struct Order { price: uint32, count: uint16, note: Cell<string>? }
//!     fun Order.total(self): coins { return self.price * self.count }
//! }
//!
//! proptest!(|(order: Order)| {
//!     let expected = u128::from(order.price) * u128::from(order.count);
//!     prop_assert_eq!(order_total(order).run()?.nano(), expected);
//! });
//! ```
//!
//! Turn the `proptest` feature on under `[dev-dependencies]`. Where it is off, the derive does
//! nothing.
//!
//! - A number of any size is as likely as one of any other, and limits and powers of two are common.
//! - Collections have up to 20 items. Slices, builders and the cells of a tree have up to 64 bits.
//!   A type lies inside itself at most three deep.
//! - A `Cell<T>` and a map hold values that decode. A type with a custom serializer gets values that
//!   it packs without throwing, or else its simplest.
//! - A value that fails a test shrinks towards zeros, nulls, first variants and empty collections.

mod shrink;

use std::fmt;
use std::marker::PhantomData;

use proptest::strategy::{NewTree, Strategy};
use proptest::test_runner::TestRunner;

pub use self::shrink::Shrinking;
use crate::codec::tensor::Tensor;
use crate::{
    Address, AnyAddress, Array, Bits, Builder, Coins, Fix64, Int, LispList, Map, Ref, Set, Shaped,
    Slice, UFix64, Uint, Unknown, Value, VarInt, VarUint,
};

/// The strategy for all values of `T`. It needs no derive, and serves `BigInt` and `Cell` too.
///
/// ```
/// use proptest::prelude::*;
/// use tolk_runtime::prelude::*;
/// use tolk_runtime::random;
///
/// proptest!(|(balances in random::any::<Map<Address, Coins>>())| {
///     prop_assert_eq!(Map::from_cell(&balances.to_cell()?)?, balances);
/// });
/// ```
pub fn any<T: Value>() -> Any<T> {
    Any(PhantomData)
}

/// The strategy that [`any`] gives.
#[must_use = "a strategy does nothing until a test draws from it"]
pub struct Any<T>(PhantomData<fn() -> T>);

impl<T: Value> Strategy for Any<T> {
    type Tree = Shrinking<T>;
    type Value = T;

    fn new_tree(&self, runner: &mut TestRunner) -> NewTree<Self> {
        Shrinking::new(runner)
    }
}

impl<T> Clone for Any<T> {
    fn clone(&self) -> Self {
        Self(PhantomData)
    }
}

impl<T> fmt::Debug for Any<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "any::<{}>()", std::any::type_name::<T>())
    }
}

crate::__arbitrary! {
    [] Coins, [] Fix64, [] UFix64, [] Address, [] AnyAddress, [] Slice, [] Builder, [] Unknown,
    [const N: usize] Int<N>, [const N: usize] Uint<N>, [const N: usize] Bits<N>,
    [const N: usize] VarInt<N>, [const N: usize] VarUint<N>,
    [T: Value] Ref<T>, [T: Value] Array<T>, [T: Value] LispList<T>, [T: Value] Set<T>,
    [K: Value, V: Value] Map<K, V>, [T: Tensor] Shaped<T>
}
