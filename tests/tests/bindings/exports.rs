//! Tolk functions called from Rust.

use tolk_runtime::prelude::*;

use crate::Outcome;

tolk! {
    #[export(feeOf, Order.digest, Order.free, Order.raise, Order.check, Pair<int8, int8>.sum)]
    #[export(divide, settle, increment, byNumber, seven, "utils::count", spin)]
    #[export(surroundings, stateOf, orders)]
    contract Exchange = "tests/bindings/contracts/exchange.tolk";
}

mod plain {
    tolk_runtime::tolk!("tests/bindings/contracts/exchange.tolk");
}

const ORDER: Order = Order {
    id: 7,
    price: Coins::from_nano(50),
};

#[test]
fn the_contract_is_the_same_without_its_exports() {
    assert_eq!(Exchange::CODE_HASH, plain::Exchange::CODE_HASH);
    assert_eq!(Exchange::ABI, plain::Exchange::ABI);
}

#[test]
fn functions_and_methods_run() -> Outcome {
    assert_eq!(
        exchange::fee_of(Coins::ONE).run()?,
        Coins::from_nano(3_000_000)
    );
    assert_eq!(
        exchange::order_digest(ORDER).run()?,
        (*ORDER.to_cell()?.repr_hash()).into()
    );
    assert_eq!(
        order_free(3).run()?,
        Order {
            id: 3,
            price: Coins::ZERO
        }
    );
    assert_eq!(pair_int8_int8_sum(Pair { a: 100, b: 100 }).run()?, 200);
    assert_eq!(increment(4).run()?, 5);
    assert_eq!((by_number().run()?, seven().run()?), (7, 7.into()));
    assert_eq!(utils_count().run()?, 5);
    Ok(())
}

#[test]
fn mutated_parameters_come_before_the_result() -> Outcome {
    let raised: Order = order_raise(ORDER, Coins::from_nano(1)).run()?;
    assert_eq!(raised.price.nano(), 51);
    let () = order_check(ORDER).run()?;
    let three = Order {
        id: 3,
        price: Coins::ZERO,
    };
    assert_eq!(divide(17, 5, None).run()?, (2, Some(three), 3));
    assert_eq!(divide(4, 5, Some(ORDER)).run()?, (4, None, 0));
    Ok(())
}

#[test]
fn unions_go_in_and_come_out() -> Outcome {
    let filled = |paid| Filled {
        paid: Coins::from_nano(paid),
    };
    assert_eq!(
        settle(filled(5).into()).run()?,
        Some(Refused { code: 1 }.into())
    );
    assert_eq!(
        settle(Refused { code: 4 }.into()).run()?,
        Some(filled(4).into())
    );
    assert_eq!(settle(Refused { code: 0 }.into()).run()?, None);
    Ok(())
}

#[test]
fn a_throw_is_an_error_with_its_name() {
    let dear = Order {
        price: Coins::ONE,
        ..ORDER
    };
    let error = order_check(dear).run().unwrap_err();
    let text = "the function `Order.check` failed with exit code 401 (Fault.TooDear)";
    assert!(error.to_string().starts_with(text), "{error}");
    assert!(matches!(error, ChainError::FunctionFailed { exit_code, .. } if exit_code == 401));
}

#[test]
fn a_throw_has_its_backtrace() {
    let line_of_formula = line!() + 4;
    tolk! {
        #![export(average)]
        fun share(total: int, parts: int): int {
            return total / parts;
        }
        fun average(a: int8, count: int8): int { return share(a, count) + 1 }
    }
    let error = average(1, 0).run().unwrap_err();
    let text = error.backtrace().unwrap().to_string();
    let places: Vec<&str> = text
        .lines()
        .filter(|it| it.contains("exports.rs:"))
        .collect();
    let [inner, outer] = places[..] else {
        panic!("{text}")
    };
    assert!(
        inner.contains(&format!(":{line_of_formula}:")) && inner.contains("share"),
        "{text}"
    );
    assert!(
        outer.contains(&format!(":{}:", line_of_formula + 2)) && outer.contains("average"),
        "{text}"
    );
}

#[test]
fn a_result_out_of_its_range_is_an_error() {
    let error = increment(127).run().unwrap_err();
    assert!(
        error.to_string().contains("128 does not fit `int8`"),
        "{error}"
    );
}

#[test]
fn gas_is_bounded() {
    for outcome in [spin().run(), spin().run_with_gas_limit(1_000)] {
        let out_of_gas = matches!(outcome, Err(ChainError::FunctionFailed { exit_code, .. }) if exit_code == -14);
        assert!(out_of_gas, "{outcome:?}");
    }
    let account = crate::deployed::<Exchange>().1.with_gas_limit(1_000);
    assert!((1_000..1_200).contains(&account.inspect(spin()).gas_used));
}

#[test]
fn an_account_lends_its_state() -> Outcome {
    let address = Address::new(-1, [5; 32]);
    let data = Book {
        owner: address,
        orders: 12,
    }
    .to_cell()?;
    let code = 1u8.to_cell()?;
    let account = Account::new(address, code.clone(), data.clone());
    let account = account.with_balance(Coins::ONE).with_now(1_234);
    assert_eq!(
        account.get(surroundings())?,
        (address, code.clone(), Coins::ONE, 1_234)
    );
    assert_eq!(account.get(orders())?, 12);
    assert_eq!(account.get(state_of(code))?.data, data);

    let (address, code, balance, _) = surroundings().run()?;
    assert_eq!(
        (address, code, balance),
        (Address::new(0, [0; 32]), Exchange::code(), Coins::ZERO)
    );
    Ok(())
}

#[test]
fn inline_source_needs_no_contract() -> Outcome {
    tolk! {
        #![export(twice)]
        fun twice(x: int8): int16 { return 2 * x }
    }
    tolk! {
        #![export(half)]
        fun half(x: int8): int8 { return x / 2 }
    }
    assert_eq!((twice(100).run()?, half(-3).run()?), (200, -2));
    Ok(())
}

#[test]
fn frozen_code_stays_as_it_is() -> Outcome {
    tolk! {
        #[code = "tests/bindings/contracts/deployed/gauge.boc"]
        #[export(one)]
        contract Frozen {}

        fun one(): int8 { return 1 }
    }
    assert_eq!(frozen::one().run()?, 1);
    assert_eq!(
        Frozen::code(),
        Cell::from_boc(include_bytes!("contracts/deployed/gauge.boc"))?
    );
    Ok(())
}
