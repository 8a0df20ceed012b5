//! The transfer on ston-fi's `ton_core`.

use ton_core::TLB;
use ton_core::cell::{TonCell, TonHash};
use ton_core::traits::tlb::TLB;
use ton_core::types::TonAddress;
use ton_core::types::tlb_core::TLBCoins;
use ton_core::types::tlb_core::adapters::{InternalAddress, NullableAddress};

use super::{AMOUNT, FORWARD_AMOUNT, Library, QUERY_ID, RECIPIENT, SENDER};

#[derive(TLB)]
#[tlb(prefix = 0x0f8a7ea5, bits_len = 32)]
pub struct TonCore {
    query_id: u64,
    amount: TLBCoins,
    #[tlb(adapter = "InternalAddress")]
    recipient: TonAddress,
    #[tlb(adapter = "NullableAddress")]
    send_excesses_to: Option<TonAddress>,
    custom_payload: Option<ton_core::types::tlb_core::TLBRef<TonCell>>,
    forward_amount: TLBCoins,
    forward_payload: TonCell,
}

impl Library for TonCore {
    type Cell = TonCell;

    fn sample() -> Self {
        let address = |hash| TonAddress::new(0, TonHash::from_slice_sized(hash));
        Self {
            query_id: QUERY_ID,
            amount: TLBCoins::new(AMOUNT.into()),
            recipient: address(&RECIPIENT),
            send_excesses_to: Some(address(&SENDER)),
            custom_payload: None,
            forward_amount: TLBCoins::new(FORWARD_AMOUNT.into()),
            forward_payload: false.to_cell().unwrap(),
        }
    }

    fn pack(&self) -> TonCell {
        self.to_cell().unwrap()
    }

    fn unpack(cell: &TonCell) -> Self {
        Self::from_cell(cell).unwrap()
    }

    fn hash(cell: &TonCell) -> [u8; 32] {
        *cell.hash().unwrap().as_slice_sized()
    }
}
