//! Tolk names that Rust refuses, or that mean something else around the macro.

use tolk_runtime::prelude::*;

use crate::{Outcome, bits, deployed};

tolk!("tests/bindings/contracts/names.tolk");

#[test]
fn fields_are_legal_snake_case() {
    let message = Message {
        r#type: 1,
        processed: true,
        utils_check: false,
        crate_: false,
        owner_nft_address: false,
        _compile_error_a_name_became_code: true,
    };
    assert_eq!(bits(&message), "x{018C_}");
}

#[test]
fn a_getter_wins_over_a_method_of_the_traits() -> Outcome {
    let (names, account) = deployed::<Names>();
    assert_eq!(account.get(names.deploy())?, 1);
    assert_eq!(account.get(names.handle())?, 2);
    assert_eq!(Deployable::deploy(&names)?.destination(), names.address());
    assert_eq!(
        account.get(names.processed(5, usize_ { value: true.into() }))?,
        5
    );
    assert!(Names::ABI.contains("processed?"));
    Ok(())
}

#[test]
fn types_may_be_named_like_rusts_own() {
    assert_eq!(
        bits(&Result {
            value: Option { value: None }
        }),
        "x{4_}"
    );
    assert_eq!(
        bits(&(Self_ {}, u8_ { value: 255 }, Keywords::r#move)),
        "x{FF6_}"
    );
    assert_eq!(bits(&Value(3.into())), "x{3}");
    assert_eq!([LAYOUTS, INTERFACE, SERIALIZER, STACK], [1, 2, 3, 4]);
}
