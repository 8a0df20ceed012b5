//! Takes in the message that starts a transaction.

use tycho_types::cell::{CellSlice, Load};
use tycho_types::error::Error as CellError;
use tycho_types::models::{ExtraCurrencyCollection, StateInit};

use super::draft::{Draft, Halt};
use super::wire::{Amount, Content, Money, WireAddress, require};
use crate::sandbox::cells::{CellBudget, Size};
use crate::{Cell, SentMessage};

/// In an external message, the fields that only an internal one has are zero.
pub(super) struct Incoming<'a> {
    pub(super) cell: &'a Cell,
    pub(super) is_external: bool,
    pub(super) bounceable: bool,
    pub(super) bounced: bool,
    pub(super) source: WireAddress<'a>,
    pub(super) destination: WireAddress<'a>,
    pub(super) value: u128,
    pub(super) extra_currencies: ExtraCurrencyCollection,
    /// The flags that choose the format of its bounce.
    pub(super) flags: u128,
    pub(super) forward_fee: u128,
    pub(super) created_lt: u64,
    pub(super) created_at: u32,
    pub(super) content: Content<'a>,
    /// The state that it carries, as a cell and decoded.
    pub(super) state: Option<(Cell, StateInit)>,
}

impl<'a> Incoming<'a> {
    /// Reads the message, and charges for importing an external one.
    pub(super) fn receive(draft: &mut Draft<'_>, message: &'a SentMessage) -> Result<Self, Halt> {
        let incoming = Self::parse(message.cell()).map_err(|error| match message.source() {
            Some(_) => Halt::Impossible(format!("the incoming message is malformed: {error}")),
            None => Halt::Rejected,
        })?;
        if incoming.is_external {
            incoming.import(draft)?;
        } else if !draft.block.rules.is_black_hole(draft.address) {
            draft.incoming_value = incoming.value;
        }
        Ok(incoming)
    }

    pub(super) fn parse(cell: &'a Cell) -> Result<Self, CellError> {
        let (mut slice, budget) = (cell.as_slice()?, &mut CellBudget::new());
        let (is_external, _) = <(bool, bool)>::load_from(&mut slice)?;
        let (bounceable, bounced) = unless_external(is_external, &mut slice)?;
        let source = WireAddress::load(&mut slice)?;
        let destination = WireAddress::load(&mut slice)?;
        // The place of an external message's unused `import_fee`.
        let money = match is_external {
            true => Amount::load_from(&mut slice).map(|_| Money::default())?,
            false => Money::load(&mut slice, budget)?,
        };
        let (flags, forward_fee, created_lt, created_at): (Amount, Amount, _, _) =
            unless_external(is_external, &mut slice)?;
        require(!(money.is_irregular || flags.is_padded || forward_fee.is_padded))?;
        let content = Content::load(slice, budget)?;
        let state_cell = content
            .state
            .as_ref()
            .map(|part| part.to_cell())
            .transpose()?;
        Ok(Self {
            cell,
            is_external,
            bounceable,
            bounced,
            source,
            destination,
            value: money.coins,
            extra_currencies: money.extra,
            flags: flags.value,
            forward_fee: forward_fee.value,
            created_lt,
            created_at,
            state: state_cell.zip(content.checked_state()?),
            content,
        })
    }

    fn import(&self, draft: &mut Draft<'_>) -> Result<(), Halt> {
        let limits = draft.limits();
        let size = Size::of(self.content.children(), limits.message_cells.into());
        let fee = if draft.is_special {
            0
        } else {
            draft.tariff().forward_fee(size)
        };
        let is_admitted = self.destination.is(draft.address)
            && self.cell.repr_depth() <= limits.external_depth
            && size.cells <= limits.message_cells.into()
            && size.bits <= limits.message_bits.into()
            && !size.has_too_deep_proofs()
            && fee <= draft.balance;
        if !is_admitted {
            return Err(Halt::Rejected);
        }
        draft.pay(fee);
        Ok(())
    }
}

fn unless_external<'a, T: Load<'a> + Default>(
    is_external: bool,
    slice: &mut CellSlice<'a>,
) -> Result<T, CellError> {
    match is_external {
        true => Ok(T::default()),
        false => T::load_from(slice),
    }
}
