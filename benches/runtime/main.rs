//! The runtime's codecs and maps, each beside its peers on the same data.

mod map;
mod transfer;

fn main() {
    transfer::check_that_all_agree();
    map::check_that_all_agree();
    divan::main();
}
