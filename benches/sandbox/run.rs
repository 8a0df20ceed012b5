//! Does one kind of work a number of times, for `compare` to measure.

mod token;

use std::hint::black_box;

fn main() {
    let arguments: Vec<_> = std::env::args().skip(1).collect();
    let [work, count] = &arguments[..] else {
        panic!("usage: sandbox transaction|getter COUNT");
    };
    let count: usize = count.parse().unwrap();
    let mut token = token::Token::deployed();
    match work.as_str() {
        "transaction" => (0..count / 3).for_each(|_| drop(black_box(token.mint()))),
        "getter" => (0..count).for_each(|_| {
            let getter = token.minter.wallet_address(black_box(token.admin));
            black_box(token.chain.get(getter).unwrap());
        }),
        _ => panic!("no such work: {work}"),
    }
}
