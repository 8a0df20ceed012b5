//! Prints the same work as BoCs, for TON's native emulator. `native.py` reads it.

mod token;

use tolk_runtime::prelude::*;

fn main() {
    let mut token = token::Token::deployed();
    let before = token.chain.clone();
    println!("{} {}", before.config().to_base64(), before.now());

    let minter = before.account(token.minter.address());
    let (code, data) = (minter.code().unwrap(), minter.data().unwrap());
    // A stack of one slice: its depth, the empty rest, the tag, the cell, and the bits used of it.
    let owner = token.admin.to_cell().unwrap();
    let range = Uint::<26>::try_from(u32::from(owner.bit_len()) << 6).unwrap();
    let stack = (0_u16, 1_u8, Cell::default(), 4_u8, owner, range);
    let id = token.minter.wallet_address(token.admin).method_id();
    let [code, data, stack] = [code, data, &stack.to_cell().unwrap()].map(Cell::to_base64);
    println!("{} {code} {data} {id} {stack}", minter.address().to_raw());

    for transaction in token.mint().transactions() {
        let account = before.shard_account(transaction.address()).unwrap();
        let message = transaction.incoming().unwrap().cell();
        let lt = transaction.id().lt;
        println!("{} {} {lt}", account.to_base64(), message.to_base64());
    }
}
