//! Getters keep the Rust signatures of release 0.1.0, where the ABI has come to say other things.

use tolk_runtime::prelude::*;

use crate::{Outcome, deployed};

tolk! {
    contract Inferred {}

    struct Pair { x: int8, y: int8 }
    type Item = Pair | int8 | bool
    struct Holder<T> { item: T }

    fun fail(): never { throw 77 }

    get fun pair(item: Item?) { if (item! is Pair) { return item } throw 40 }
    get fun notPair(item: Item) { if (item! is Pair) { throw 40 } return item }
    get fun amongOthers(item: Item) {
        if (item! !is bool) { throw 40 }
        return (1, Holder { item }, 2);
    }
    get fun present(pair: Pair?, n: int8?) {
        val stop = fail;
        if (pair == null || n == null) { stop() }
        return (pair, n);
    }

    fun main(in: InMessage) { return in.body.remainingBitsCount() }
}

const PAIR: Pair = Pair { x: 1, y: 2 };

#[test]
fn a_result_that_is_narrower_now_keeps_its_variants() -> Outcome {
    let (inferred, account) = deployed::<Inferred>();
    let pair: Option<Item> = account.get(inferred.pair(Some(PAIR.into())))?;
    assert_eq!(pair, Some(Item::Pair(PAIR)));
    for item in [Item::Int8(5), Item::Bool(true)] {
        assert_eq!(account.get(inferred.not_pair(item.clone()))?, item);
    }
    let item = Item::Bool(true);
    let among_others = account.get(inferred.among_others(item.clone()))?;
    assert_eq!(among_others, (1.into(), Holder { item }, 2.into()));
    Ok(())
}

#[test]
fn a_result_that_is_wider_now_gains_no_null() -> Outcome {
    let (inferred, account) = deployed::<Inferred>();
    let present: (Pair, i8) = account.get(inferred.present(Some(PAIR), Some(3)))?;
    assert_eq!(present, (PAIR, 3));
    assert!(account.get(inferred.present(None, Some(3))).is_err());
    Ok(())
}

#[test]
fn main_takes_the_whole_message() -> Outcome {
    let (inferred, account) = deployed::<Inferred>();
    let message = InMessage {
        sender_address: inferred.address(),
        value_coins: Coins::ZERO,
        value_extra: Default::default(),
        original_forward_fee: Coins::ZERO,
        created_lt: 0,
        created_at: 0,
        body: "x{ABC}".parse()?,
    };
    assert_eq!(account.get(inferred.main(message))?, 12.into());
    Ok(())
}
