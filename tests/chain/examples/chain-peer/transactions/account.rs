//! The account that a history starts from: absent, uninitialized, frozen or active.

use tolk_runtime::prelude::*;
use tycho_types::cell::HashBytes;
use tycho_types::num::{Tokens, VarUint56};

use super::dice::{COIN, Dice, Made, OBEY, Writer, library_reference};
use super::script::{Occasion, precompiled_code, script};

/// The elector and the configuration contract, which are special; the black hole; and an address
/// that mainnet has suspended.
const SET_APART: [Address; 4] = [
    Address::new(-1, [0x33; 32]),
    Address::new(-1, [0x55; 32]),
    Address::new(-1, [0xff; 32]),
    Address::new(0, [0; 32]),
];

pub struct Subject {
    pub address: Address,
    /// The state that deploys or revives it, if any does.
    pub state: Cell,
    /// Its `ShardAccount`.
    pub account: Cell,
}

impl Subject {
    pub fn new(dice: &mut Dice, now: u32) -> Made<Self> {
        let status = dice.pick([
            "absent",
            "absent",
            "uninitialized",
            "frozen",
            "active",
            "active",
            "active",
            "active",
        ]);
        // The chain never stores a prefix length of 0 or 31, though a message may have one.
        let prefix = dice.one_in(7).then(|| match status {
            "active" => 8,
            _ => dice.pick([0, 1, 4, 5, 8, 8, 9, 31]),
        });
        let state = state(dice, prefix)?;
        let mut address = Address::new(if dice.one_in(4) { -1 } else { 0 }, state.repr_hash().0);
        if prefix.is_some() {
            address.hash[0] ^= dice.pick([0, 0x80, 0x10, 0x08, 0x01]);
        }
        if dice.one_in(7) {
            address = dice.pick(SET_APART);
        } else if status == "frozen" || (status == "active" && dice.one_in(2)) {
            address.hash[31] ^= 1;
        }

        let mut account = Writer::default();
        let last_lt: u64 = if status == "absent" { 0 } else { 5_000_000 };
        account.put(status != "absent")?;
        if status != "absent" {
            // A wrong size stands for one that was counted by older rules.
            let size = (
                VarUint56::new(dice.pick([1, 9, 25, 26, 700])),
                VarUint56::new(dice.pick([700, 30_000])),
            );
            account.address(address)?.put(size)?.bits(0, 3)?;
            account.put(dice.pick([0, now, now, now - 86_400, now - 200_000_000]))?;
            let debt = dice.pick([1, COIN / 10, COIN / 10 + 1, COIN, COIN + 1]);
            account.put((dice.one_in(6).then_some(Tokens::new(debt)), last_lt + 1))?;
            let balance = if dice.one_in(2) {
                3 * COIN
            } else {
                dice.amount()
            };
            account
                .coins(balance)?
                .put(dice.currencies(4, [1, 100, 9_000])?)?;
            match status {
                "active" => account.put((true, state.as_slice()?))?,
                "frozen" => account.bits(0b01, 2)?.put(state.repr_hash())?,
                _ => account.bits(0b00, 2)?,
            };
        }
        let last_hash = HashBytes([u8::from(last_lt > 0); 32]);
        let account = Writer::default()
            .put((account.end()?, last_hash, last_lt))?
            .end()?;
        Ok(Self {
            address,
            state,
            account,
        })
    }
}

pub fn state(dice: &mut Dice, prefix: Option<u64>) -> Made<Cell> {
    let mut state = Writer::default();
    match prefix {
        Some(length) => state.put(true)?.bits(length, 5)?,
        None => state.put(false)?,
    };
    let code = match dice.below(40) {
        0 => None,
        1..3 => Some(library_reference(0)?),
        3..6 => Some(precompiled_code()?),
        6..16 => Some(Writer::default().bytes(OBEY)?.put(dice.tree()?)?.end()?),
        _ => Some(Writer::default().bytes(OBEY)?.end()?),
    };
    let data = match dice.below(10) {
        0 => None,
        1..4 => {
            let script = script(dice, SET_APART[0], Occasion::TickTock)?;
            Some(Writer::default().put(script)?.end()?)
        }
        _ => Some(Cell::default()),
    };
    let tick_tock = dice.one_in(8).then_some((true, dice.one_in(2)));
    state
        .put((tick_tock, code, data, dice.libraries(9)?))?
        .end()
}
