//! Lists of actions, and the messages in them, well-formed and not.

use tolk_runtime::prelude::*;
use tycho_types::cell::HashBytes;

use super::dice::{COIN, Dice, Made, OBEY, Writer, library, library_reference};

const SEND: u32 = 0x0ec3_c86d;
const SET_CODE: u32 = 0xad4d_e08e;
const RESERVE: u32 = 0x36e6_b809;
const CHANGE_LIBRARY: u32 = 0x26fa_1dd4;

pub fn list(dice: &mut Dice, own: Address, has_message: bool) -> Made<Cell> {
    let mut list = match dice.below(120) {
        0 => Writer::default().bits(1, 1)?.end()?,
        1 => library_reference(1)?,
        _ => Cell::default(),
    };
    if dice.one_in(150) {
        for _ in 0..dice.pick([252, 254, 256]) {
            list = Writer::default()
                .put((list, RESERVE, 0_u8))?
                .bits(0, 5)?
                .end()?;
        }
    }
    for _ in 0..dice.pick([0, 1, 1, 1, 2, 2, 3, 5]) {
        let mut action = Writer::default();
        action.put(list)?;
        let bounces = if dice.one_in(3) { 16 } else { 0 };
        match dice.below(60) {
            0..10 => reserve(dice, &mut action, bounces)?,
            10..16 => change_library(dice, &mut action, bounces)?,
            16..18 => {
                let code = Writer::default().bytes(OBEY)?.put(dice.tree()?)?.end()?;
                action.put((SET_CODE, code))?;
            }
            18 => drop(action.put((
                dice.pick([SEND, SET_CODE, 0xdead_beef]),
                dice.pick([0_u8, 2, 16]),
            ))?),
            _ => {
                let carry = match dice.one_in(25) {
                    true => dice.pick([192, 4, 8, 32, 96]),
                    false => dice.pick([0, 0, 0, 0, 0, 64, 64, 128, 160]),
                };
                // TON's emulator aborts if a tick-tock transaction carries on an incoming value.
                let carry = if has_message { carry } else { carry & !64 };
                let mode = carry + dice.below(4) as u8 + bounces;
                action.put((SEND, mode, dice.retrying(|dice| outgoing(dice, own))))?;
            }
        }
        if dice.one_in(100) {
            action.put(true)?;
        }
        list = action.end()?;
    }
    Ok(list)
}

fn reserve(dice: &mut Dice, action: &mut Writer, bounces: u8) -> Made<()> {
    let mode = match dice.one_in(15) {
        true => dice.pick([8, 9, 32, 128]),
        false => dice.pick([0, 0, 1, 2, 2, 3, 4, 5, 6, 7, 12, 13, 14, 15]),
    };
    action.put((RESERVE, mode + bounces))?;
    money(dice, action, 25)
}

fn change_library(dice: &mut Dice, action: &mut Writer, bounces: u8) -> Made<()> {
    let mode = dice.pick([0, 1, 1, 2, 2, 2, 2, 3]) + bounces;
    action.put(CHANGE_LIBRARY)?.bits(mode.into(), 7)?;
    let cell = if dice.one_in(6) {
        dice.tree()?
    } else {
        library(dice.below(4))?
    };
    match dice.one_in(4) {
        true => action.put((false, cell.repr_hash())).map(drop),
        false => action.put((true, cell)).map(drop),
    }
}

/// Coins, perhaps with a leading zero byte, and extra currencies one time in `rarity`.
fn money(dice: &mut Dice, cell: &mut Writer, rarity: u64) -> Made<()> {
    match dice.one_in(70) {
        true => cell.bits(4, 4)?.bits(1_000_000, 32)?,
        false => cell.coins(dice.amount())?,
    };
    match dice.one_in(100) {
        true => cell.put(Some(dice.tree()?)).map(drop),
        false => {
            let least = u128::from(!dice.one_in(4));
            cell.put(dice.currencies(rarity, [least, 100, 5_000])?)
                .map(drop)
        }
    }
}

fn outgoing(dice: &mut Dice, own: Address) -> Made<Cell> {
    let mut message = Writer::default();
    if dice.one_in(50) {
        return match dice.below(3) {
            0 => library_reference(1),
            1 => message.bits(0x42, 8)?.end(),
            _ => message.bits(0b1000, 4)?.address(own)?.bits(0, 6)?.end(),
        };
    }
    let is_event = dice.one_in(7);
    match is_event {
        true => message.bits(0b11, 2)?,
        false => message.bits(dice.below(8), 4)?,
    };
    match dice.below(40) {
        0 => message.address(dice.stranger())?,
        1 => odd_address(dice, &mut message, own)?,
        2..5 => message.address(own)?,
        _ => message.bits(0, 2)?,
    };
    match (is_event, dice.below(16)) {
        (_, 0) => odd_address(dice, &mut message, Address::new(0, [0x90; 32]))?,
        (true, 1..8) => external_address(dice, &mut message)?,
        (true, _) => message.bits(0, 2)?,
        (false, _) => message.address(dice.stranger())?,
    };
    if !is_event {
        money(dice, &mut message, 7)?;
        match dice.below(50) {
            0 => message.bits(0x100, 12)?,
            1..6 => message.coins(dice.pick([1, 2, 3, 4, COIN]))?,
            _ => message.coins(0)?,
        };
        message.coins(if dice.one_in(10) { COIN } else { 0 })?;
    }
    message.put((dice.below(2), 0_u32))?;
    match dice.one_in(5) {
        true => message
            .put(true)?
            .either(outgoing_state(dice)?, dice.one_in(2))?,
        false => message.put(false)?,
    };
    body(dice, &mut message)?;
    message.end()
}

pub fn external_address<'a>(dice: &mut Dice, cell: &'a mut Writer) -> Made<&'a mut Writer> {
    let length = dice.pick([0, 8, 256, 511]);
    cell.bits(0b01, 2)?
        .bits(length.into(), 9)?
        .0
        .store_ones(length)?;
    Ok(cell)
}

/// Any form but the standard one, or that with a workchain that does not exist.
fn odd_address<'a>(dice: &mut Dice, cell: &'a mut Writer, like: Address) -> Made<&'a mut Writer> {
    let hash = HashBytes(like.hash);
    match dice.below(7) {
        0 => cell.bits(0, 2),
        1 => external_address(dice, cell),
        2 => cell.address(Address::new(5, like.hash)),
        3 => {
            let depth = dice.pick([0, 3, 31]);
            cell.bits(0b101, 3)?
                .bits(depth.into(), 5)?
                .bits(0, depth)?
                .put((like.workchain, hash))
        }
        4 => cell
            .bits(0b110, 3)?
            .bits(64, 9)?
            .put((dice.pick([0_i32, -1]), 7_u64)),
        _ => cell
            .bits(0b110, 3)?
            .bits(256, 9)?
            .put((dice.pick([0_i32, -1, 300]), hash)),
    }
}

fn outgoing_state(dice: &mut Dice) -> Made<Cell> {
    let mut state = Writer::default();
    match dice.one_in(4) {
        true => state.put(true)?.bits(dice.pick([0, 8, 31]), 5)?,
        false => state.put(false)?,
    };
    state.put(dice.one_in(8).then_some((true, false)))?;
    for _ in 0..2 {
        state.put((!dice.one_in(4)).then(|| dice.tree()).transpose()?)?;
    }
    match dice.one_in(10) {
        true => state.put(Some(dice.tree()?))?,
        false => state.put(dice.libraries(6)?)?,
    };
    if dice.one_in(30) {
        state.put(true)?;
    }
    state.end()
}

/// Often so long that it no longer fits once the header is filled in.
fn body(dice: &mut Dice, message: &mut Writer) -> Made<()> {
    if dice.one_in(3) {
        let cell = if dice.one_in(25) {
            library_reference(1)?
        } else {
            dice.tree()?
        };
        return message.put((true, cell)).map(drop);
    }
    message.put(false)?;
    let room = message.0.spare_capacity_bits();
    let nearly_full = room.saturating_sub(270 + dice.below(70) as u16);
    message
        .0
        .store_ones(dice.pick([0, 32, 32, 100, room, nearly_full]).min(room))?;
    for _ in 0..dice.pick([0, 0, 0, 1, 2, 4]) {
        message.put(dice.tree()?)?;
    }
    Ok(())
}
