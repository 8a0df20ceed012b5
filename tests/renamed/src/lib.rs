//! A library that exports its bindings, with `tolk-runtime` renamed and its features off.
//!
//! Being public, the generated items must have documentation, and no comment of the contract may
//! become a doctest.

my_ton::tolk!("../tests/bindings/contracts/names.tolk");

#[test]
fn the_bindings_work() {
    use my_ton::{Account, Cell, Contract, Deployable};

    let names = Names::from_data(Cell::default());
    let account = Account::new(names.address(), Names::code(), Cell::default());
    assert_eq!(account.get(names.deploy()).unwrap(), 1);
}
