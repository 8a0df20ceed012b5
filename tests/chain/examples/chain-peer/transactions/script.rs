//! Code for the contract to run: it spends gas, writes down what it was told, and leaves actions.

use tolk_runtime::prelude::*;

use super::actions;
use super::dice::{Dice, Made, OBEY, Writer, library_reference};

const ACCEPT: &[u8] = &[0xf8, 0x00];
const SETGASLIMIT: &[u8] = &[0xf8, 0x01];
const COMMIT: &[u8] = &[0xf8, 0x0f];
const PUSHINT_16: u8 = 0x81;
const PUSHREF: u8 = 0x88;
const NEWC: u8 = 0xc8;

/// Each stores one thing that the contract was told into the builder on top of the stack.
#[rustfmt::skip]
const PROBES: [&[u8]; 28] = [
    &[0xf8, 0x23, 0xfa, 0x02],                   // NOW  STGRAMS
    &[0xf8, 0x24, 0xfa, 0x02],                   // BLOCKLT
    &[0xf8, 0x25, 0xfa, 0x02],                   // LTIME
    &[0xf8, 0x26, 0x01, 0xcb, 0xff],             // RANDSEED  SWAP  256 STU
    &[0xf8, 0x27, 0x6f, 0x10, 0xfa, 0x02],       // BALANCE  FIRST
    &[0xf8, 0x27, 0x6f, 0x11, 0x01, 0xf4, 0x00], // BALANCE  SECOND  SWAP  STDICT
    &[0xf8, 0x28, 0xcf, 0x16],                   // MYADDR  STSLICER
    &[0xf8, 0x2a, 0xf9, 0x00, 0x01, 0xcb, 0xff], // MYCODE  HASHCU
    &[0xf8, 0x2b, 0x6f, 0x10, 0xfa, 0x02],       // INCOMINGVALUE  FIRST
    &[0xf8, 0x2b, 0x6f, 0x11, 0x01, 0xf4, 0x00], // INCOMINGVALUE  SECOND
    &[0xf8, 0x2c, 0xfa, 0x02],                   // STORAGEFEES
    &[0xf8, 0x2e, 0x6f, 0x10, 0xcf, 0x16],       // UNPACKEDCONFIGTUPLE  FIRST: the storage prices
    &[0xf8, 0x2e, 0x6f, 0x15, 0xcf, 0x16],       // UNPACKEDCONFIGTUPLE  5 INDEX
    &[0xf8, 0x2f, 0xfa, 0x02],                   // DUEPAYMENT
    &[0xf8, 0x39, 0x6e, 0xa3, 0xfa, 0x02],       // GETPRECOMPILEDGAS  ISNULL  NEGATE
    &[0xf8, 0x90, 0xa3, 0xfa, 0x02],             // INMSG_BOUNCE  NEGATE
    &[0xf8, 0x91, 0xa3, 0xfa, 0x02],             // INMSG_BOUNCED  NEGATE
    &[0xf8, 0x92, 0xcf, 0x16],                   // INMSG_SRC
    &[0xf8, 0x93, 0xfa, 0x02],                   // INMSG_FWDFEE
    &[0xf8, 0x94, 0xfa, 0x02],                   // INMSG_LT
    &[0xf8, 0x95, 0xfa, 0x02],                   // INMSG_UTIME
    &[0xf8, 0x96, 0xfa, 0x02],                   // INMSG_ORIGVALUE
    &[0xf8, 0x97, 0xfa, 0x02],                   // INMSG_VALUE
    &[0xf8, 0x98, 0x01, 0xf4, 0x00],             // INMSG_VALUEEXTRA
    &[0xf8, 0x99, 0x01, 0xf4, 0x00],             // INMSG_STATEINIT
    &[0x21, 0x01, 0xca, 0x07],                   // the selector, from the stack
    &[0x24, 0x01, 0xcb, 0xff],                   // the message's value, or a tick's balance
    &[0x71, 0xf8, 0x80, 0xfa, 0x06],             // 1 PUSHINT  GETEXTRABALANCE  STVARUINT32
];

/// The code that the tight configurations list as precompiled.
pub fn precompiled_code() -> Made<Cell> {
    Writer::default().bytes(OBEY)?.bytes(&[0])?.end()
}

#[derive(Clone, Copy, PartialEq)]
pub enum Occasion {
    Internal,
    External,
    TickTock,
}

pub fn script(dice: &mut Dice, own: Address, occasion: Occasion) -> Made<Cell> {
    let mut code = Writer::default();
    if dice.one_in(16) {
        code.put((PUSHINT_16, dice.pick([0_u16, 700, 3_000, 30_000])))?
            .bytes(SETGASLIMIT)?;
    } else if dice.one_in(7) != (occasion == Occasion::External) {
        code.bytes(ACCEPT)?;
    }
    if dice.one_in(4) {
        // PUSHCONT { NOP }  REPEAT
        code.put((PUSHINT_16, dice.pick([3_u16, 60, 500])))?
            .bytes(&[0x91, 0x00, 0xe4])?;
    }
    for _ in 0..dice.pick([0, 0, 0, 0, 0, 0, 0, 1, 2]) {
        // CTOS  DROP
        code.put((PUSHREF, library_reference(dice.below(4))?))?
            .bytes(&[0xd0, 0x30])?;
    }
    if !dice.one_in(4) {
        code.put(NEWC)?;
        for _ in 0..dice.below(4) {
            code.bytes(dice.pick(PROBES))?;
        }
        if dice.one_in(3) {
            // STREFR
            code.put((PUSHREF, dice.tree()?))?.bytes(&[0xcf, 0x14])?;
        }
        // ENDC  c4 POP
        code.bytes(&[0xc9, 0xed, 0x54])?;
    }
    // c5 POP
    let actions = dice.retrying(|dice| actions::list(dice, own, occasion != Occasion::TickTock));
    code.put((PUSHREF, actions))?.bytes(&[0xed, 0x55])?;
    if dice.one_in(8) {
        if dice.one_in(2) {
            code.bytes(COMMIT)?;
        }
        // 1 THROW; 77 THROWARG with 5; RETALT
        code.bytes(dice.pick([&[0xf2, 0x01][..], &[0x75, 0xf2, 0xc8, 77], &[0xdb, 0x31]]))?;
    }
    code.end()
}
