//! A property test finds a bug in a pool's formula, by calling the contract's own functions.

use proptest::prelude::*;
use proptest::test_runner::{Config, TestError, TestRng, TestRunner};
use tolk_runtime::export::Function;
use tolk_runtime::prelude::*;

tolk! {
    #![derive(Copy, Arbitrary)]

    #[export(Reserves.quote, Reserves.mendedQuote, Reserves.swap)]
    contract Pool = "contracts/Pool.tolk";
}

type Quote = fn(Reserves, Coins) -> Function<Coins>;

/// Every swap that the pool can hold has a price, and none lowers the product of the reserves.
fn check(quote: Quote) -> Result<(), TestError<(Reserves, Coins)>> {
    let swaps = any::<(Reserves, Coins)>().prop_filter("the pool holds it", |(pool, amount)| {
        !pool.sold.is_zero() && pool.sold.checked_add(*amount).is_some()
    });
    let config = Config {
        failure_persistence: None,
        ..Config::default()
    };
    let seeded = TestRng::deterministic_rng(config.rng_algorithm);
    TestRunner::new_with_rng(config, seeded).run(&swaps, |(pool, amount)| {
        let paid = quote(pool, amount).run()?;
        let product = |sold: Coins, bought: Coins| BigInt::from(sold) * BigInt::from(bought);
        prop_assert!(
            product(pool.sold + amount, pool.bought - paid) >= product(pool.sold, pool.bought)
        );
        Ok(())
    })
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    // A swap of an everyday size shows nothing wrong. `mutate self` comes back before the result.
    let pool = Reserves {
        sold: Coins::from_whole(1_000),
        bought: Coins::from_whole(5_000),
    };
    let (after, paid) = pool::reserves_swap(pool, Coins::from_whole(10)).run()?;
    println!("10 coins buy {paid}, and leave {after:?}");
    assert_eq!(paid, "49.357901719".parse()?);

    let Err(TestError::Fail(reason, (pool, amount))) = check(pool::reserves_quote) else {
        return Err("the planted bug was not found".into());
    };
    println!("selling {amount} to {pool:?}:\n{reason}");
    // The error names the line of the formula, whose product needs more than TVM's 257 bits.
    let mut lines = include_str!("contracts/Pool.tolk").lines();
    let formula = lines
        .position(|line| line.contains("net * self.bought"))
        .ok_or("no formula")?;
    assert!(
        reason
            .message()
            .contains(&format!("Pool.tolk:{}:", formula + 1))
    );

    check(pool::reserves_mended_quote)?;
    Ok(())
}

#[test]
fn runs() {
    main().unwrap();
}
