//! `tolk!` from end to end: source in, typed Rust out, run on the embedded TVM.

mod abi;
mod acceptance;
mod cache;
mod constants;
mod counter;
mod derives;
mod exports;
mod frozen;
mod generics;
mod inferred;
mod inline_text;
mod messages;
mod misuse;
mod names;
mod places;
mod serializers;
mod several;
mod unions;

use tolk_runtime::prelude::*;

type Outcome = Result<(), Box<dyn std::error::Error>>;

/// A handle, and an account that has the contract's code and no data.
fn deployed<C: Deployable>() -> (C, Account) {
    let contract = C::from_data(Cell::default());
    let account = Account::new(contract.address(), C::code(), Cell::default());
    (contract, account)
}

/// The bits of a value's cell, as `x{…}`.
fn bits(value: &impl Pack) -> String {
    format!("{:?}", Slice::from(value.to_cell().unwrap()))
}
