//! The transfer as `tolk!` generates it.

use tolk_runtime::prelude::*;

use super::{AMOUNT, FORWARD_AMOUNT, Library, QUERY_ID, RECIPIENT, SENDER};

tolk! {
    struct (0x0f8a7ea5) Transfer {
        queryId: uint64
        amount: coins
        recipient: address
        sendExcessesTo: address?
        customPayload: cell?
        forwardAmount: coins
        forwardPayload: RemainingBitsAndRefs
    }
}

pub struct Tolk(Transfer);

impl Library for Tolk {
    type Cell = Cell;

    fn sample() -> Self {
        Self(Transfer {
            query_id: QUERY_ID,
            amount: Coins::from_nano(AMOUNT),
            recipient: Address::new(0, RECIPIENT),
            send_excesses_to: Some(Address::new(0, SENDER)),
            custom_payload: None,
            forward_amount: Coins::from_nano(FORWARD_AMOUNT),
            forward_payload: false.to_cell().unwrap().into(),
        })
    }

    fn pack(&self) -> Cell {
        self.0.to_cell().unwrap()
    }

    fn unpack(cell: &Cell) -> Self {
        Self(Transfer::from_cell(cell).unwrap())
    }

    fn hash(cell: &Cell) -> [u8; 32] {
        cell.repr_hash().0
    }
}
