//! `#![derive(…)]`.

use std::collections::{BTreeSet, HashSet};
use std::hash::Hash;
use std::marker::PhantomData;

use tolk_runtime::prelude::*;

use crate::Outcome;

tolk! {
    #![derive(Hash, Ord, Copy, Clone)]

    contract Shop {}

    struct (0x01) Price { amount: coins, to: any_address?, flags: [bits3, bool] }
    struct Named { name: string, count: int, items: array<Price> }
    struct Lazy { price: Cell<Price>, prices: map<uint8, cell>, rest: RemainingBitsAndRefs }
    struct Raw { payload: cell }
    struct Holder<T> { held: T? }
    struct Inner { raw: Holder<Raw> }
    struct Tree { children: array<Tree>, leaf: Price | Side }
    struct Deploy { mode: BounceMode }
    struct State { state: ContractState }
    enum Side { Buy, Sell }
    type Long = (int8, int8, int8, int8, int8, int8, int8, int8, int8, int8, int8, int8, int8)
}

/// Whether a type has a trait. The inherent constant exists only where its bound holds.
macro_rules! has {
    ($type:ty: $trait:path) => {{
        struct Probe<T>(PhantomData<T>);
        #[allow(dead_code)]
        trait Otherwise {
            const HAS: bool = false;
        }
        impl<T> Otherwise for Probe<T> {}
        #[allow(dead_code)]
        impl<T: $trait> Probe<T> {
            const HAS: bool = true;
        }
        Probe::<$type>::HAS
    }};
}

macro_rules! traits_of {
    ($type:ty) => {
        [has!($type: Eq), has!($type: Hash), has!($type: Ord), has!($type: Copy)].map(u8::from)
    };
}

#[test]
fn each_type_gets_the_traits_that_it_can_have() {
    // Eq, Hash, Ord, Copy.
    assert_eq!(traits_of!(Price), [1, 1, 1, 1]);
    assert_eq!(traits_of!(Holder<Price>), [1, 1, 1, 1]);
    assert_eq!(traits_of!(TreeLeaf), [1, 1, 1, 1]);
    assert_eq!(traits_of!(Long), [1, 1, 1, 1]);
    assert_eq!(traits_of!(Deploy), [1, 1, 1, 1]);
    assert_eq!(traits_of!(Named), [1, 1, 1, 0]);
    assert_eq!(traits_of!(Tree), [1, 1, 1, 0]);
    assert_eq!(traits_of!(Shop), [1, 1, 1, 0]);
    assert_eq!(traits_of!(Lazy), [1, 1, 0, 0]);
    assert_eq!(traits_of!(Raw), [1, 0, 0, 0]);
    assert_eq!(traits_of!(Inner), [1, 0, 0, 0]);
    assert_eq!(traits_of!(State), [1, 0, 0, 0]);
}

#[test]
fn nothing_is_derived_unasked() {
    tolk! { struct (0x01) Plain { amount: coins } }
    assert_eq!(traits_of!(Plain), [0, 0, 0, 0]);
}

#[test]
#[allow(clippy::mutable_key_type)]
fn equal_values_hash_alike() -> Outcome {
    let price = Price {
        amount: Coins::ONE,
        to: None,
        flags: Shaped::default(),
    };
    let made = Lazy {
        price: Ref::new(&price)?,
        prices: Map::new(),
        rest: "x{AB4_}".parse()?,
    };
    let read = Lazy::from_cell(&made.to_cell()?)?;
    let other = Lazy {
        rest: Slice::new(),
        ..made.clone()
    };
    assert_eq!(HashSet::from([made, read, other]).len(), 2);

    let free = Price {
        amount: Coins::ZERO,
        ..price
    };
    assert_eq!(BTreeSet::from([price, free]).first(), Some(&free));
    Ok(())
}

/// Rust's own derives under other names stand in for those of another crate.
mod own {
    use std::hash::Hash as Imported;

    mod nested {
        pub use std::cmp::Eq as ByPath;
    }
    use std::cmp::PartialOrd as FromSelf;

    tolk_runtime::tolk! {
        #![derive(Imported, nested::ByPath, self::FromSelf, crate::derives::own::Absolute)]
        struct (0x01) Point { x: int8 }
    }
    use std::marker::Copy as Absolute;

    #[test]
    fn the_users_derives_are_looked_up_where_they_are_written() {
        use super::{Hash, PhantomData};
        assert_eq!(traits_of!(Point), [1, 1, 0, 1]);
        assert!(Point { x: 1 } < Point { x: 2 });
    }
}
