//! The action that sets coins aside, out of reach of later messages.

use super::progress::{BOUNCE_ON_FAILURE, Fault, Progress};
use crate::sandbox::phases::wire::Money;

const ALL_BUT: u8 = 1;
const AT_MOST: u8 = 2;
const FROM_ORIGINAL_BALANCE: u8 = 4;
const NEGATED: u8 = 8;

pub(super) fn run(progress: &mut Progress, mode: u8, amount: &Money) -> Result<(), Fault> {
    if amount.is_irregular || amount.currency_count > 0 {
        return Err(Fault::InvalidAction);
    }
    let asked = match mode & !(ALL_BUT | AT_MOST | BOUNCE_ON_FAILURE) {
        0 => Some(amount.coins),
        FROM_ORIGINAL_BALANCE => Some(progress.original_balance + amount.coins),
        base if base == FROM_ORIGINAL_BALANCE | NEGATED => {
            progress.original_balance.checked_sub(amount.coins)
        }
        _ => None,
    };
    let asked = asked.ok_or(Fault::InvalidAction)?;
    if asked > progress.available && mode & AT_MOST == 0 {
        return Err(Fault::NotEnoughCoins);
    }
    let reserved = match mode & ALL_BUT {
        0 => asked.min(progress.available),
        _ => progress.available.saturating_sub(asked),
    };
    progress.available -= reserved;
    progress.reserved += reserved;
    Ok(())
}
