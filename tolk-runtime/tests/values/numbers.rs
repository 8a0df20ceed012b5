//! Numbers: ranges, arithmetic, bytes and text.

use tolk_runtime::ErrorKind::{OutOfRange, Syntax};
use tolk_runtime::prelude::*;

use crate::assert_fails;

#[test]
fn limits_follow_the_width() {
    let power = |exponent: u32| BigInt::from(2).pow(exponent);
    assert_eq!(BigInt::from(Int::<257>::MIN), -power(256));
    assert_eq!(BigInt::from(Int::<257>::MAX), power(256) - 1);
    assert_eq!(BigInt::from(Uint::<256>::MAX), power(256) - 1);
    assert_eq!(BigInt::from(VarInt::<16>::MIN), -power(119));
    assert_eq!(BigInt::from(VarUint::<32>::MAX), power(248) - 1);
    assert_eq!(BigInt::from(Coins::MAX), power(120) - 1);
    assert_eq!(
        (Int::<1>::MIN.to_string(), Int::<1>::MAX.to_string()),
        ("-1".into(), "0".into())
    );
    assert_fails(Int::<257>::try_from(power(256)), OutOfRange, "257 bits");
    assert_fails(Int::<257>::try_from(power(4000)), OutOfRange, "257 bits");
    assert_fails(
        Uint::<5>::try_from(32),
        OutOfRange,
        "32 does not fit `uint5`",
    );
    assert_fails(
        Uint::<5>::try_from(-1),
        OutOfRange,
        "-1 does not fit `uint5`",
    );
    assert_fails(u64::try_from(Coins::MAX), OutOfRange, "`uint64`");
    assert_fails(
        Uint::<9>::MAX.resize::<7>(),
        OutOfRange,
        "511 does not fit `uint7`",
    );
}

/// Compares every operation on every pair of values with the primitive of the same width.
macro_rules! agrees_with_primitive {
    ($test:ident, $sized:ty, $primitive:ty) => {
        #[test]
        fn $test() {
            let sized = |value: $primitive| <$sized>::try_from(value).unwrap();
            let values = || (<$primitive>::MIN..=<$primitive>::MAX);
            for (a, b) in values().flat_map(|a| values().map(move |b| (a, b))) {
                let (x, y) = (sized(a), sized(b));
                assert_eq!(x.cmp(&y), a.cmp(&b));
                assert_eq!(x.checked_add(y), a.checked_add(b).map(sized));
                assert_eq!(x.checked_sub(y), a.checked_sub(b).map(sized));
                assert_eq!(x.checked_mul(y), a.checked_mul(b).map(sized));
                assert_eq!(x.checked_div(y), a.checked_div(b).map(sized));
                assert_eq!(x.saturating_add(y), sized(a.saturating_add(b)));
                assert_eq!(x.saturating_sub(y), sized(a.saturating_sub(b)));
                assert_eq!(x.saturating_mul(y), sized(a.saturating_mul(b)));
                assert_eq!(x.wrapping_add(y), sized(a.wrapping_add(b)));
                assert_eq!(x.wrapping_sub(y), sized(a.wrapping_sub(b)));
                assert_eq!(x.wrapping_mul(y), sized(a.wrapping_mul(b)));
            }
        }
    };
}

agrees_with_primitive!(signed_arithmetic_agrees_with_i8, Int<8>, i8);
agrees_with_primitive!(unsigned_arithmetic_agrees_with_u8, Uint<8>, u8);

#[test]
fn products_past_the_backing_width_are_right() {
    let (least, most) = (Int::<257>::MIN, Int::<257>::MAX);
    assert_eq!(most.checked_mul(most), None);
    assert_eq!(most.saturating_mul(least), least);
    assert_eq!(least.saturating_mul(least), most);
    assert_eq!(Uint::<256>::MAX.wrapping_mul(Uint::MAX), Uint::ONE);
    assert_eq!(least.checked_div(-Int::ONE), None);
    assert_eq!(Coins::MAX.saturating_mul(u128::MAX), Coins::MAX);
}

#[test]
fn division_rounds_either_way() {
    let int = |value: i32| Int::<24>::try_from(value).unwrap();
    assert_eq!((int(-7) / int(2), int(-7) % int(2)), (int(-3), int(-1)));
    assert_eq!(int(-7).checked_div_floor(int(2)), Some(int(-4)));
    assert_eq!(int(7).checked_div_floor(int(-2)), Some(int(-4)));
    assert_eq!(int(-7).checked_div_floor(int(-2)), Some(int(3)));
    assert_eq!(int(7).checked_div_floor(Int::ZERO), None);
}

#[test]
#[should_panic = "`sub` has no result in range"]
fn operators_never_wrap() {
    let _ = Coins::ZERO - Coins::from_nano(1);
}

#[test]
fn bytes_are_big_endian() {
    let negative = Int::<20>::try_from(-2).unwrap();
    assert_eq!(negative.to_be_bytes(), [0xff, 0xff, 0xfe]);
    assert_eq!(Int::from_be_bytes(&[0xfe]), Ok(negative));
    assert_eq!(
        Int::from_be_bytes(&[[0xff; 99].as_slice(), &[0xfe]].concat()),
        Ok(negative)
    );
    assert_eq!(Uint::<9>::from_be_bytes(&[0, 0, 1, 0xff]), Ok(Uint::MAX));
    assert_fails(Uint::<9>::from_be_bytes(&[2, 0]), OutOfRange, "512");
    assert_fails(
        Uint::<256>::from_be_bytes(&[0x80; 40]),
        OutOfRange,
        "257 bits",
    );
    assert_eq!(Coins::from_nano(0x0102).to_be_bytes()[12..], [0, 1, 2]);
    let word = std::array::from_fn(|index| 0xff - index as u8);
    assert_eq!(<[u8; 32]>::from(Uint::<256>::from(word)), word);
    assert!(format!("{:#x}", Uint::<256>::from(word)).starts_with("0xfffefd"));
}

#[test]
fn integers_parse_in_four_bases() {
    for text in [
        "-255",
        " -2_55\n",
        "-0xFf",
        "-0o377",
        "-0b1111_1111",
        "−255",
    ] {
        assert_eq!(text.parse::<Int<9>>(), Int::try_from(-255), "{text}");
    }
    assert_eq!(Coins::parse_nano("0x10"), Ok(Coins::from_nano(16)));
    for text in ["", "-", "0x", "_", "1.0", "0b2", "--1", "1 000", "１"] {
        assert_fails(text.parse::<Int<64>>(), Syntax, "cannot read the number");
    }
    assert_fails(
        "9".repeat(100_000).parse::<Int<257>>(),
        OutOfRange,
        "257 bits",
    );
    assert_eq!(Int::<257>::MIN.to_string().parse(), Ok(Int::<257>::MIN));
}

#[test]
fn amounts_are_read_as_pasted() {
    for text in [
        "1.5",
        "+1.50",
        "\u{feff} 1.5\r\n",
        "1.5\u{a0}TON",
        "1.5ton",
        "1.5000000000000",
    ] {
        assert_eq!(text.parse(), Ok(Coins::from_nano(1_500_000_000)), "{text}");
    }
    assert_eq!(".000000001".parse(), Ok(Coins::from_nano(1)));
    assert_eq!("1_000".parse(), Ok(Coins::from_whole(1000)));
}

#[test]
fn doubtful_amounts_are_refused_with_the_reason() {
    for (text, kind, reason) in [
        (
            "1,5",
            Syntax,
            "a comma could be a decimal point or could group thousands",
        ),
        ("1,000.5", Syntax, "comma"),
        ("1.000.000", Syntax, "a point"),
        ("1 000", Syntax, "a space"),
        ("5 USDT", Syntax, "write the number alone"),
        ("1e9", Syntax, "exponent"),
        ("0x10", Syntax, "base 10"),
        ("$5", Syntax, "`$` is not a digit"),
        ("TON", Syntax, "no digits"),
        (".", Syntax, "no digits"),
        ("0.0000000001", OutOfRange, "more than 9 decimals"),
        (
            "-1",
            OutOfRange,
            "`-1` is not between 0 and 1329227995784915872903807060.280344575",
        ),
    ] {
        assert_fails(text.parse::<Coins>(), kind, reason);
    }
}

#[test]
fn amounts_print_exactly() {
    assert_eq!(Coins::from_nano(1).to_string(), "0.000000001");
    assert_eq!(Coins::ZERO.to_string(), "0");
    assert_eq!(
        format!(
            "{:>7.2}|{:.1}",
            Coins::from_whole(3),
            Coins::from_nano(250_000_000)
        ),
        "   3.00|0.25"
    );
    assert_eq!(Coins::from_nano(1_234_500).format_units(6), "1.2345");
    assert_eq!(Coins::from_nano(1200).format_units(0), "1200");
    let tiny = Coins::from_nano(7);
    assert_eq!(Coins::parse_units(&tiny.format_units(255), 255), Ok(tiny));
    assert_eq!(
        Int::<24>::parse_units("-0.5", 2).unwrap().format_units(3),
        "-0.05"
    );
}

#[test]
fn fixed_point_rounds_down() {
    let fix = |text: &str| text.parse::<Fix64>().unwrap();
    assert_eq!(fix("-0.00000001") * fix("0.5"), fix("-0.00000001"));
    assert_eq!(fix("0.00000001") * fix("0.5"), Fix64::ZERO);
    assert_eq!(fix("1") / fix("3"), fix("0.33333333"));
    assert_eq!(Fix64::MIN.to_string(), "-92233720368.54775808");
    assert_eq!(UFix64::MAX.to_string(), "184467440737.09551615");
    assert_eq!(
        [fix("-2.5").floor(), fix("-2.5").ceil(), fix("-2.5").round()],
        [-3, -2, -2]
    );
    assert_fails(
        "0.000000001".parse::<Fix64>(),
        OutOfRange,
        "more than 8 decimals",
    );
    assert_fails(UFix64::try_from(fix("-1")), OutOfRange, "UFix64");
}
