//! The transfer, written by hand on tycho-types.

use tolk_runtime::tycho_types::error::Error;
use tolk_runtime::tycho_types::models::StdAddr;
use tolk_runtime::tycho_types::num::Tokens;
use tolk_runtime::tycho_types::prelude::*;

use super::{AMOUNT, FORWARD_AMOUNT, Library, OPCODE, QUERY_ID, RECIPIENT, SENDER};

pub struct ByHand {
    query_id: u64,
    amount: Tokens,
    recipient: StdAddr,
    send_excesses_to: Option<StdAddr>,
    custom_payload: Option<Cell>,
    forward_amount: Tokens,
    forward_payload: CellSliceParts,
}

impl ByHand {
    fn write(&self) -> Result<Cell, Error> {
        let context = Cell::empty_context();
        let mut builder = CellBuilder::new();
        builder.store_u32(OPCODE)?;
        builder.store_u64(self.query_id)?;
        self.amount.store_into(&mut builder, context)?;
        self.recipient.store_into(&mut builder, context)?;
        match &self.send_excesses_to {
            Some(address) => address.store_into(&mut builder, context)?,
            None => builder.store_zeros(2)?,
        }
        self.custom_payload.store_into(&mut builder, context)?;
        self.forward_amount.store_into(&mut builder, context)?;
        builder.store_slice(CellSlice::apply_allow_exotic(&self.forward_payload))?;
        builder.build()
    }

    fn read(cell: &Cell) -> Result<Self, Error> {
        let slice = &mut cell.as_slice()?;
        if slice.load_u32()? != OPCODE {
            return Err(Error::InvalidTag);
        }
        Ok(Self {
            query_id: slice.load_u64()?,
            amount: Tokens::load_from(slice)?,
            recipient: StdAddr::load_from(slice)?,
            send_excesses_to: match slice.get_small_uint(0, 2)? {
                0 => slice.skip_first(2, 0).map(|()| None)?,
                _ => Some(StdAddr::load_from(slice)?),
            },
            custom_payload: Option::load_from(slice)?,
            forward_amount: Tokens::load_from(slice)?,
            forward_payload: (slice.range(), cell.clone()),
        })
    }
}

impl Library for ByHand {
    type Cell = Cell;

    fn sample() -> Self {
        Self {
            query_id: QUERY_ID,
            amount: Tokens::new(AMOUNT.into()),
            recipient: StdAddr::new(0, HashBytes(RECIPIENT)),
            send_excesses_to: Some(StdAddr::new(0, HashBytes(SENDER))),
            custom_payload: None,
            forward_amount: Tokens::new(FORWARD_AMOUNT.into()),
            forward_payload: CellBuilder::build_from(false).unwrap().into(),
        }
    }

    fn pack(&self) -> Cell {
        self.write().unwrap()
    }

    fn unpack(cell: &Cell) -> Self {
        Self::read(cell).unwrap()
    }

    fn hash(cell: &Cell) -> [u8; 32] {
        cell.repr_hash().0
    }
}
