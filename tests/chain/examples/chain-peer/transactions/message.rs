//! A message to the account, whose body has a script for it to run.

use tolk_runtime::prelude::*;

use super::account::{Subject, state};
use super::actions::external_address;
use super::dice::{COIN, Dice, Made, Writer};
use super::script::{Occasion, script};

pub fn incoming(dice: &mut Dice, to: &Subject, is_active: bool) -> Made<Cell> {
    let mut message = Writer::default();
    let is_external = dice.one_in(6);
    if is_external {
        message.bits(0b10, 2)?;
        match dice.one_in(4) {
            true => external_address(dice, &mut message)?,
            false => message.bits(0, 2)?,
        };
        message
            .address(to.address)?
            .coins(dice.pick([0, 0, COIN]))?;
    } else {
        let (bounceable, bounced) = (!dice.one_in(3), dice.one_in(10));
        message.put((false, true, bounceable, bounced))?;
        let value = if dice.one_in(3) {
            dice.amount()
        } else {
            dice.pick([COIN / 10, COIN, 20 * COIN])
        };
        message
            .address(dice.stranger())?
            .address(to.address)?
            .coins(value)?;
        message.put(dice.currencies(8, [1, 100, 1 << 100])?)?;
        message
            .coins(dice.pick([0, 0, 0, 1, 2, 3, 3, 7]))?
            .coins(dice.pick([0, 40_000]))?;
        message.put((dice.pick([0_u64, 1, 77_000_000]), 1_700_000_000_u32))?;
    }
    if dice.one_in(6) == is_active {
        let state = if dice.one_in(8) {
            state(dice, None)?
        } else {
            to.state.clone()
        };
        message.put(true)?.either(state, dice.one_in(3))?;
    } else {
        message.put(false)?;
    }
    let mut body = Writer::default();
    body.0.store_ones(dice.pick([0, 32, 255, 300, 1_023]))?;
    if !dice.one_in(40) {
        let occasion = if is_external {
            Occasion::External
        } else {
            Occasion::Internal
        };
        body.put(script(dice, to.address, occasion)?)?;
    }
    if body.0.size_refs() == 1 && dice.one_in(8) {
        body.put(dice.tree()?)?;
    }
    let is_inline = body.0.size_bits() < 300 && dice.one_in(2);
    message.either(body.end()?, is_inline)?.end()
}
