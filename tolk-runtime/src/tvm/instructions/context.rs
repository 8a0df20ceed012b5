//! Instructions that read the context in `c7`: the configuration and its prices. Also `COMMIT`.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive};
use tycho_types::cell::{Cell, CellSlice, Load};
use tycho_types::error::Error as CellError;
use tycho_types::models::{GasLimitsPrices, MsgForwardPrices, StoragePrices};
use tycho_vm::{RcStackValue, SmcInfoBase, SmcInfoTonV4, SmcInfoTonV6, Stack};

use super::dictionary::{only_reference, value_at};
use super::operands::Operands;
use super::state::{Fault, Machine, Status};

/// Prices are in 65,536ths of a nanocoin.
pub(super) const PRICE_SHIFT: u32 = 16;

/// Places in the unpacked configuration. The basechain's prices follow the masterchain's.
const STORAGE_PRICES: usize = 0;
const GAS_PRICES: usize = 2;
pub(super) const FORWARD_PRICES: usize = 4;
pub(super) const SIZE_LIMITS: usize = 6;

pub(super) fn item(tuple: &RcStackValue, index: usize) -> Result<&RcStackValue, Fault> {
    let items = tuple.as_tuple().ok_or(Fault::TYPE)?;
    items.get(index).ok_or(Fault::RANGE)
}

pub(super) fn parameter<'a>(
    machine: &'a Machine<'_, '_>,
    index: usize,
) -> Result<&'a RcStackValue, Fault> {
    let context = machine.vm.cr.c7.as_ref().and_then(|c7| c7.first());
    item(context.ok_or(Fault::RANGE)?, index)
}

/// A part of the unpacked configuration, if it is a slice.
pub(super) fn unpacked<'a>(
    machine: &'a Machine<'_, '_>,
    index: usize,
) -> Result<Option<CellSlice<'a>>, Fault> {
    let all = parameter(machine, SmcInfoTonV6::PARSED_CONFIG_IDX)?;
    Ok(item(all, index)?.as_cell_slice().map(|slice| slice.apply()))
}

fn cell_or_null(value: &RcStackValue) -> Result<Option<Cell>, Fault> {
    match value.as_cell() {
        None if !value.is_null() => Err(Fault::TYPE),
        cell => Ok(cell.cloned()),
    }
}

/// `GETEXTRABALANCE`. The first few calls of a run pay only part of their cell loads.
pub(super) fn extra_balance(machine: &mut Machine<'_, '_>, _: u32) -> Status {
    let id = machine.stack().pop_within(0..=u32::MAX)?;
    let root = cell_or_null(item(parameter(machine, SmcInfoBase::BALANCE_IDX)?, 1)?)?;
    let value = match machine.vm.gas.try_get_extra_balance_consumer() {
        Some(capped) => value_at(root, id, &capped)?,
        None => value_at(root, id, &machine.vm.gas)?,
    };
    let amount = value.map(|value| value.apply().load_var_bigint(5, false));
    machine
        .stack()
        .push(amount.transpose()?.unwrap_or_default())?;
    Ok(0)
}

pub(super) fn commit(machine: &mut Machine<'_, '_>, _: u32) -> Status {
    machine.commit()?;
    Ok(0)
}

/// `PREVMCBLOCKS`, `PREVKEYBLOCK` and `PREVMCBLOCKS_100`.
pub(super) fn previous_blocks(machine: &mut Machine<'_, '_>, bits: u32) -> Status {
    let all = parameter(machine, SmcInfoTonV4::PREV_BLOCKS_IDX)?;
    let blocks = item(all, bits as usize & 3)?.clone();
    machine.stack().push_raw(blocks)?;
    Ok(0)
}

/// `CONFIGPARAM` and `CONFIGOPTPARAM`.
pub(super) fn configuration_parameter(machine: &mut Machine<'_, '_>, bits: u32) -> Status {
    let number = machine.stack().pop_int_or_nan()?.and_then(|it| it.to_i32());
    let root = cell_or_null(parameter(machine, SmcInfoBase::CONFIG_IDX)?)?;
    let value = match number {
        Some(number) => value_at(root, number.cast_unsigned(), &machine.vm.gas)?,
        None => None,
    };
    let found = value.as_ref().map(only_reference).transpose()?;
    let stack = machine.stack();
    let is_found = found.is_some();
    let is_optional = bits & 1 != 0;
    if is_found || is_optional {
        stack.push_opt(found)?;
    }
    if !is_optional {
        stack.push_bool(is_found)?;
    }
    Ok(0)
}

/// Gas prices as TON reads them: after a flat part it takes only the newer form of the rest.
struct GasPrices(GasLimitsPrices);

impl Load<'_> for GasPrices {
    fn load_from(slice: &mut CellSlice<'_>) -> Result<Self, CellError> {
        const FLAT_PART_BITS: u16 = 8 + 2 * 64;

        if slice.get_u8(0)? == 0xd1 && slice.get_u8(FLAT_PART_BITS)? != 0xde {
            return Err(CellError::InvalidTag);
        }
        GasLimitsPrices::load_from(slice).map(Self)
    }
}

/// The amounts to be priced, from the top of the stack down.
fn pop_amounts<const N: usize>(stack: &mut Stack) -> Result<[BigInt; N], Fault> {
    let mut amounts = [BigInt::ZERO; N];
    for amount in &mut amounts {
        *amount = stack.pop_within(0..=i64::MAX)?.into();
    }
    Ok(amounts)
}

fn rounded_up(price: BigInt) -> BigInt {
    (price + ((1_u32 << PRICE_SHIFT) - 1)) >> PRICE_SHIFT
}

/// `GETGASFEE` and the other instructions that compute a fee.
pub(super) fn fee(machine: &mut Machine<'_, '_>, bits: u32) -> Status {
    let count = match bits {
        0xf837 => 4,
        0xf838 | 0xf83c => 3,
        _ => 2,
    };
    let is_masterchain = machine.operands(count)?.pop_bool()?;
    fn prices<'a, T: Load<'a>>(
        machine: &'a Machine<'_, '_>,
        place: usize,
        is_masterchain: bool,
    ) -> Result<T, Fault> {
        let slice = unpacked(machine, place + usize::from(!is_masterchain))?;
        Ok(T::load_from(&mut slice.ok_or(Fault::TYPE)?)?)
    }
    // The simple forms leave out the flat part.
    let is_simple = bits >= 0xf83b;
    let fee = match bits {
        0xf836 | 0xf83b => {
            let [gas] = pop_amounts(machine.stack())?;
            let GasPrices(prices) = prices(machine, GAS_PRICES, is_masterchain)?;
            let (covered, flat) = match is_simple {
                true => (0, 0),
                false => (prices.flat_gas_limit, prices.flat_gas_price),
            };
            rounded_up((gas - covered).max(BigInt::ZERO) * prices.gas_price) + flat
        }
        0xf838 | 0xf83c => {
            let [bits, cells] = pop_amounts(machine.stack())?;
            let prices: MsgForwardPrices = prices(machine, FORWARD_PRICES, is_masterchain)?;
            let flat = if is_simple { 0 } else { prices.lump_price };
            rounded_up(bits * prices.bit_price + cells * prices.cell_price) + flat
        }
        0xf837 => storage_fee(machine, is_masterchain)?,
        _ => {
            let remaining = machine.stack().pop_int()?;
            if remaining.is_negative() {
                return Err(Fault::RANGE);
            }
            let prices: MsgForwardPrices = prices(machine, FORWARD_PRICES, is_masterchain)?;
            let share = (1_u32 << PRICE_SHIFT) - u32::from(prices.first_frac);
            (&*remaining << PRICE_SHIFT).div_floor(&share.into())
        }
    };
    machine.stack().push_number(Some(fee), false)?;
    Ok(0)
}

fn storage_fee(machine: &mut Machine<'_, '_>, is_masterchain: bool) -> Result<BigInt, Fault> {
    let [seconds, bits, cells] = pop_amounts(machine.stack())?;
    let Some(mut slice) = unpacked(machine, STORAGE_PRICES)? else {
        return Ok(BigInt::ZERO);
    };
    let prices = StoragePrices::load_from(&mut slice)?;
    let per_second = match is_masterchain {
        true => bits * prices.mc_bit_price_ps + cells * prices.mc_cell_price_ps,
        false => bits * prices.bit_price_ps + cells * prices.cell_price_ps,
    };
    Ok(rounded_up(per_second * seconds))
}
