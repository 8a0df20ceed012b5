//! Extra currencies, between the amounts that users hold and the chain's dictionary of them.

use tycho_types::models::ExtraCurrencyCollection;
use tycho_types::num::VarUint248;

use crate::{Cell, Pack, Result, Unpack, VarUint};

/// The amount of currency `id`, which is zero if it is not listed or cannot be read.
pub(crate) fn extra_amount(currencies: &ExtraCurrencyCollection, id: u32) -> VarUint<32> {
    let listed = || {
        let bits = currencies.as_dict().get_raw(id).ok()??;
        let cell: Cell = tycho_types::cell::CellBuilder::build_from(bits).ok()?;
        VarUint::from_cell(&cell).ok()
    };
    listed().unwrap_or_default()
}

/// The chain lists no currency with an amount of zero.
pub(crate) fn set_extra_amount(
    currencies: &mut ExtraCurrencyCollection,
    id: u32,
    amount: VarUint<32>,
) -> Result<()> {
    let currencies = currencies.as_dict_mut();
    if amount.is_zero() {
        currencies.remove(id)?;
    } else {
        currencies.set(id, amount.to_cell()?.parse::<VarUint248>()?)?;
    }
    Ok(())
}
