//! The fee that `SENDMSG` expects the action phase to charge for a message.

use num_bigint::BigInt;
use tycho_types::cell::{CellContext, CellSlice, Load, LoadMode, MAX_BIT_LEN, MAX_REF_COUNT, Size};
use tycho_types::error::Error as CellError;
use tycho_types::models::MsgForwardPrices;
use tycho_vm::{SmcInfoBase, SmcInfoTonV4};

use super::context::{FORWARD_PRICES, PRICE_SHIFT, SIZE_LIMITS, item, parameter, unpacked};
use super::data_size::measure;
use super::state::{Fault, Machine};
use crate::Cell;

/// What decides a message's fee.
#[derive(Default)]
struct Outline {
    /// `None` for a message that leaves the chain.
    internal: Option<Internal>,
    destination_bits: u16,
    /// The state and the body, each with its size if it lies in the root cell.
    parts: Vec<Option<Size>>,
}

struct Internal {
    workchain: i32,
    value: u128,
    has_currencies: bool,
    flags_bits: u16,
    claimed_fee: u128,
}

pub(super) fn forward_fee(machine: &Machine<'_, '_>, root: &Cell, mode: u8) -> Result<u128, Fault> {
    let gas = &machine.vm.gas;
    let load = || gas.load_dyn_cell(root.as_ref(), LoadMode::Full);
    let outline = load()?.as_slice().and_then(outline);
    let outline = outline.map_err(|_| Fault::UNKNOWN)?;
    let internal = outline.internal.as_ref();

    let source = parameter(machine, SmcInfoBase::MYADDR_IDX)?.as_cell_slice();
    let source = source.ok_or(Fault::TYPE)?.apply();
    let workchain = skip_address(&mut { source }).ok().flatten();
    let is_masterchain =
        workchain.ok_or(Fault::RANGE)? == -1 || internal.is_some_and(|it| it.workchain == -1);
    let prices = unpacked(machine, FORWARD_PRICES + usize::from(!is_masterchain))?;
    let prices = MsgForwardPrices::load_from(&mut prices.ok_or(Fault::UNKNOWN)?)?;
    let max_cells = match unpacked(machine, SIZE_LIMITS)? {
        // It follows the tag and the limit on bits.
        Some(limits) if matches!(limits.get_u8(0)?, 1 | 2) => limits.get_u32(8 + 32)?,
        Some(_) => return Err(Fault::CELL_UNDERFLOW),
        None => 1 << 13,
    };

    let has_currencies = internal.is_some_and(|it| it.has_currencies);
    let below = load()?.references().skip(has_currencies.into());
    let size = measure(below, max_cells.into(), gas)?;
    let (mut cells, mut bits) = (size.cells, size.bits);
    let fee_of = |cells: u64, bits: u64| {
        let price = u128::from(prices.bit_price) * u128::from(bits)
            + u128::from(prices.cell_price) * u128::from(cells);
        let fee = price.div_ceil(1 << PRICE_SHIFT) as u64;
        let claimed = internal.filter(|_| machine.version < 14);
        let claimed = claimed.map_or(0, |it| it.claimed_fee);
        claimed.max(fee.wrapping_add(prices.lump_price).into())
    };

    // The header, with all but the fee filled in as the action phase will: the tag, the addresses
    // and the two times, and then the flags and the value.
    let mut header = 2 + u64::from(source.size_bits() + outline.destination_bits) + 96;
    if let Some(internal) = internal {
        let value = carried_value(machine, internal.value, mode)?;
        header += 2 + coins_bits(value.bits()) + 1 + u64::from(internal.flags_bits);
    }
    // Each part moves to a cell of its own if the root has no room, the state first.
    let mut parts = outline.parts;
    for index in 0..parts.len() {
        let fee = BigInt::from(fee_of(cells, bits));
        let remaining = &fee - ((&fee * prices.first_frac) >> PRICE_SHIFT);
        let mut root_bits = header + internal.map_or(0, |_| coins_bits(remaining.bits())) + 1;
        let mut references = usize::from(has_currencies);
        for part in &parts {
            root_bits += 1 + part.map_or(0, |size| u64::from(size.bits));
            references += part.map_or(1, |size| usize::from(size.refs));
        }
        let overflows = root_bits > MAX_BIT_LEN.into() || references > MAX_REF_COUNT;
        if let Some(moved) = parts[index].take_if(|_| overflows) {
            cells += 1;
            bits += u64::from(moved.bits);
        }
    }
    Ok(fee_of(cells, bits))
}

/// The bits that coins take, given the bits of their number.
fn coins_bits(number_bits: u64) -> u64 {
    4 + number_bits.next_multiple_of(8)
}

fn carried_value(machine: &Machine<'_, '_>, value: u128, mode: u8) -> Result<BigInt, Fault> {
    let coins = |index| {
        let coins = item(parameter(machine, index)?, 0)?.as_int();
        coins.cloned().ok_or(Fault::TYPE)
    };
    Ok(match mode {
        128.. => coins(SmcInfoBase::BALANCE_IDX)?,
        64.. => coins(SmcInfoTonV4::IN_MSG_VALUE_IDX)? + value,
        _ => value.into(),
    })
}

/// Reads a `MessageRelaxed` for its shape alone, so more is accepted than can be sent.
fn outline(mut slice: CellSlice<'_>) -> Result<Outline, CellError> {
    let is_internal = !slice.load_bit()?;
    if is_internal {
        slice.skip_first(3, 0)?;
    } else if !slice.load_bit()? {
        return Err(CellError::InvalidTag);
    }
    skip_address(&mut slice)?;
    let before = slice.size_bits();
    let mut workchain = None;
    if is_internal {
        workchain = Some(skip_address(&mut slice)?.ok_or(CellError::InvalidTag)?);
    } else if slice.load_small_uint(2)? != 0 {
        // TON takes any tag but that of `addr_none` for an external address here.
        let length = slice.load_uint(9)?;
        slice.skip_first(length as u16, 0)?;
    }
    let mut outline = Outline {
        destination_bits: before - slice.size_bits(),
        ..Outline::default()
    };
    if let Some(workchain) = workchain {
        let (value, _) = load_coins(&mut slice)?;
        let has_currencies = Option::<Cell>::load_from(&mut slice)?.is_some();
        let (_, flags_bits) = load_coins(&mut slice)?;
        let (claimed_fee, _) = load_coins(&mut slice)?;
        outline.internal = Some(Internal {
            workchain,
            value: value.ok_or(CellError::InvalidData)?,
            has_currencies,
            flags_bits,
            claimed_fee: claimed_fee.unwrap_or(0),
        });
    }
    slice.skip_first(64 + 32, 0)?;

    if slice.load_bit()? {
        let is_inline = !slice.load_bit()?;
        let before = slice.size();
        match is_inline {
            true => skip_state(&mut slice)?,
            false => slice.skip_first(0, 1)?,
        }
        outline.parts.push(is_inline.then(|| before - slice.size()));
    }
    let is_inline = !slice.load_bit()?;
    if !is_inline && (slice.size_bits(), slice.size_refs()) != (0, 1) {
        return Err(CellError::InvalidData);
    }
    outline.parts.push(is_inline.then(|| slice.size()));
    Ok(outline)
}

/// The number, unless it has a leading zero byte, and the bits that it took.
fn load_coins(slice: &mut CellSlice<'_>) -> Result<(Option<u128>, u16), CellError> {
    let bits = u16::from(slice.load_small_uint(4)?) * 8;
    let number = slice.load_biguint(bits)?;
    let is_shortest = number.bits().next_multiple_of(8) == u64::from(bits);
    Ok((number.try_into().ok().filter(|_| is_shortest), 4 + bits))
}

/// Skips an address of any form, and gives its workchain if it is internal.
fn skip_address(slice: &mut CellSlice<'_>) -> Result<Option<i32>, CellError> {
    let tag = slice.load_small_uint(2)?;
    if tag >= 0b10 && slice.load_bit()? {
        match slice.load_small_uint(5)? {
            depth @ 1..=30 => slice.skip_first(depth.into(), 0)?,
            _ => return Err(CellError::InvalidData),
        }
    }
    let (length, workchain) = match tag {
        0b00 => (0, None),
        0b01 => (slice.load_uint(9)?, None),
        0b10 => (256, Some(slice.load_u8()?.cast_signed().into())),
        _ => (slice.load_uint(9)?, Some(slice.load_u32()?.cast_signed())),
    };
    slice.skip_first(length as u16, 0)?;
    Ok(workchain)
}

/// A `StateInit` is five optional fields: the prefix length, tick-tock, code, data and libraries.
fn skip_state(slice: &mut CellSlice<'_>) -> Result<(), CellError> {
    for (bits, references) in [(5, 0), (2, 0), (0, 1), (0, 1), (0, 1)] {
        if slice.load_bit()? {
            slice.skip_first(bits, references)?;
        }
    }
    Ok(())
}
