//! The runtime's codecs, maps and getters, each beside its peers on the same data.

mod getter;
mod map;
mod transfer;
#[path = "../sandbox/values.rs"]
mod values;

fn main() {
    transfer::check_that_all_agree();
    map::check_that_all_agree();
    divan::main();
}
