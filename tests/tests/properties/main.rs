//! Seeded properties of the bindings, against our bytecode and against the official compiler's.
//!
//! `PROPERTY_SEED` chooses other values, and `PROPERTY_RUNS` more of them. After a change to the
//! contracts or to `@tolk-rs/fixed-point`, run `contracts/rebuild` for the official bytecode.

mod arbitrary;
mod encodings;
mod errors;
mod fixed_point;
mod json;
mod maps;
mod mutation;
mod random;
mod samples;
mod strategies;

mod bindings {
    tolk_runtime::tolk! {
        contract Ours = "tests/properties/contracts/mirror.tolk";

        #[code = "tests/properties/contracts/mirror.official.boc"]
        contract Official = "tests/properties/contracts/mirror.tolk";
    }
}

use std::sync::LazyLock;

use tolk_runtime::prelude::*;

use self::bindings::{Official, Ours};

/// A handle, and the account that runs its getters.
fn deployed<C: Deployable>() -> (C, Account) {
    let handle = C::from_data(Cell::default());
    let account = Account::new(handle.address(), C::code(), Cell::default());
    (handle, account)
}

static OURS: LazyLock<(Ours, Account)> = LazyLock::new(deployed);
static OFFICIAL: LazyLock<(Official, Account)> = LazyLock::new(deployed);

/// The outcomes of one getter call on both builds, each with the build's name.
macro_rules! on_both {
    ($getter:ident($($argument:expr),*)) => {[
        ("ours", crate::OURS.1.get(crate::OURS.0.$getter($($argument.clone()),*))),
        ("official", crate::OFFICIAL.1.get(crate::OFFICIAL.0.$getter($($argument.clone()),*))),
    ]};
}
use on_both;
