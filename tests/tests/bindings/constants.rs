//! Constants, enums and field defaults.

use tolk_runtime::prelude::*;

use crate::{Outcome, bits};

tolk! {
    const SMALL = -5
    const LARGE = 1 << 100
    const HUGE = 1 << 200
    const maxSupply: uint32 = 1000
    const OUT_OF_RANGE: uint8 = 300
    const FEE = grams("0.05")
    const NAME = "a \"name\""
    const FLAG = 1 > 2
    const OWNER = address("-1:00112233445566778899aabbccddeeff00112233445566778899aabbccddeeff")
    const MAGIC = "ABC".hexToSlice()
    const ORIGIN: Point = { x: 1 }
    const PRIMES: array<int8> = [2, 3, 5]
    const USUAL = Role.Guest
    const CHOICE: int8 | bool = 5

    struct Point { x: int32, y: int32 = 7 }

    enum Role { Admin, Guest = 5, Visitor = 5 }
    enum Wide: uint256 { One = 1, Top = 1 << 255 }
    enum Nothing {}

    struct Settings {
        role: Role = Role.Visitor
        limit: int = 1 << 70
        fee: coins = FEE
        corner: Point? = { x: -1 }
        title: string = NAME
        tag: bits12 = MAGIC as bits12
        seen: map<int8, bool> = []
        pair: [int8, bool] = [1, true]
        to: any_address = OWNER as any_address
        raw: dict = null
    }
}

#[test]
fn an_int_has_the_narrowest_type() {
    let (small, large, huge): (i64, i128, Int<257>) = (SMALL, LARGE, HUGE);
    assert_eq!((small, large), (-5, 1 << 100));
    assert_eq!(BigInt::from(huge), BigInt::from(1) << 200);
    assert_eq!((MAX_SUPPLY, OUT_OF_RANGE), (1000_u32, 300_i64));
}

#[test]
fn what_needs_no_heap_is_a_const() -> Outcome {
    const ALL: (Coins, &str, bool, Address, Point, Role) = (FEE, NAME, FLAG, OWNER, ORIGIN, USUAL);
    let owner = "-1:00112233445566778899aabbccddeeff00112233445566778899aabbccddeeff".parse()?;
    let point = Point { x: 1, y: 7 };
    assert_eq!(
        ALL,
        (
            "0.05".parse()?,
            "a \"name\"",
            false,
            owner,
            point,
            Role::Guest
        )
    );
    assert_eq!(CHOICE, ChoiceValue::Int8(5));
    assert_eq!(*MAGIC, "x{ABC}".parse()?);
    assert_eq!(PRIMES.as_slice(), [2, 3, 5]);
    Ok(())
}

#[test]
fn a_repeated_enum_value_is_a_constant() -> Outcome {
    assert_eq!(Role::Visitor, Role::Guest);
    assert_eq!(Role::Guest as i32, 5);
    assert_eq!(bits(&Role::Guest), "x{B_}");
    assert!(Role::from_slice(&"x{3_}".parse()?).is_err());
    assert_eq!(bits(&Wide::Top), format!("x{{8{}}}", "0".repeat(63)));
    Ok(())
}

#[test]
fn defaults_fill_the_fields_that_have_them() -> Outcome {
    assert_eq!(Point::new(3), Point { x: 3, y: 7 });
    let expected = Settings {
        role: Role::Guest,
        limit: BigInt::from(1) << 70,
        fee: FEE,
        corner: Some(Point { x: -1, y: 7 }),
        title: NAME.to_owned(),
        tag: "x{ABC}".parse()?,
        seen: Map::new(),
        pair: Shaped((1, true)),
        to: OWNER.into(),
        raw: None,
    };
    assert_eq!(Settings::default(), expected);
    Ok(())
}
