//! `Fix64` and `UFix64` give the same results in Rust as `@tolk-rs/fixed-point` does on chain.

use tolk_runtime::prelude::*;

use crate::bindings::Arithmetic;
use crate::on_both;
use crate::random::for_seeds;

macro_rules! agrees_with_tolk {
    ($test:ident, $type:ident, $getter:ident) => {
        #[test]
        fn $test() {
            for_seeds(400, |random| {
                let (mut a, b): ($type, $type) = random.any();
                if random.one_in(4) {
                    // A multiple of a half, where the roundings differ.
                    a = $type::from_raw(a.raw() - a.raw() % ($type::ONE.raw() / 2));
                }
                let checked = [
                    a.checked_add(b),
                    a.checked_sub(b),
                    a.checked_mul(b),
                    a.checked_div(b),
                ];
                let expected = Arithmetic {
                    checked: checked.into(),
                    throwing: checked.into(),
                    saturating: [
                        a.saturating_add(b),
                        a.saturating_sub(b),
                        a.saturating_mul(b),
                    ]
                    .into(),
                    wrapping: [a.wrapping_add(b), a.wrapping_sub(b), a.wrapping_mul(b)].into(),
                    whole: [a.floor(), a.ceil(), a.round()].map(BigInt::from).into(),
                    order: (a.cmp(&b) as i8).into(),
                };
                for (build, results) in on_both!($getter(a, b)) {
                    assert_eq!(results.unwrap(), expected, "{build}: {a} and {b}");
                }
                assert_eq!(a.to_string().parse(), Ok(a));
            });
        }
    };
}

agrees_with_tolk!(signed_arithmetic_agrees, Fix64, signed_arithmetic);
agrees_with_tolk!(unsigned_arithmetic_agrees, UFix64, unsigned_arithmetic);

#[test]
fn whole_numbers_convert_alike() {
    for_seeds(200, |random| {
        let whole = BigInt::from(random.any::<Int<40>>());
        for (build, negated) in on_both!(signed_from_int(whole)) {
            assert_eq!(
                negated.ok(),
                Fix64::try_from(&whole).ok().map(|value| -value),
                "{build}"
            );
        }
        for (build, value) in on_both!(unsigned_from_int(whole)) {
            assert_eq!(value.ok(), UFix64::try_from(&whole).ok(), "{build}");
        }
    });
}
