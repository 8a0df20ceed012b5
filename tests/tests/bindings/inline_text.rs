//! Inline source means what the same text means in a file, although Rust lexes it first.

use tolk_runtime::prelude::*;

use crate::{Outcome, deployed};

mod from_file {
    tolk_runtime::tolk!("tests/bindings/contracts/tricky.tolk");
}

#[rustfmt::skip]
tolk! {
contract Tricky {}

fun onInternalMessage() {}

/* Tolk ends this comment here: /* */
get fun afterComment(): int { return 1 } // */

/** A plain comment to Tolk. */
/// A doc comment.
get fun nested(): int {
    val a$b = ((1, 2), 3);
    val maybe: int? = a$b.0.1;
    return (maybe !is null) ? maybe : 0x1e+1;
}

get fun text(): string { return """say "hi"
twice""" }
}

#[test]
fn inline_source_and_a_file_give_the_same_code() -> Outcome {
    assert_eq!(Tricky::CODE_HASH, from_file::Tricky::CODE_HASH);
    assert_eq!(Tricky::ABI, from_file::Tricky::ABI);
    let (tricky, account) = deployed::<Tricky>();
    assert_eq!(account.get(tricky.after_comment())?, 1.into());
    assert_eq!(account.get(tricky.nested())?, 2.into());
    assert_eq!(account.get(tricky.text())?, "say \"hi\"\ntwice");
    Ok(())
}

#[test]
fn another_macro_may_assemble_the_source() -> Outcome {
    macro_rules! constant_getter {
        ($name:ident, $value:literal) => {
            tolk! {
                contract $name {}
                fun onInternalMessage() {}
                /// The value.
                @pure
                get fun value(): int8 {
                    val pair: ((int?, int), int) = (($value, 0), 0);
                    val first = pair.0.0;
                    return (first !is null) && first >= 0 ? first : -1;
                }
            }
        };
    }
    constant_getter!(Seven, 7);
    let (seven, account) = deployed::<Seven>();
    assert_eq!(account.get(seven.value())?, 7);
    assert!(Seven::ABI.contains(r#""description":"The value.""#));
    Ok(())
}
