//! The values that are packed and stored, here and in the `runtime` benchmark.

use tolk_runtime::prelude::*;

pub const QUERY_ID: u64 = 0x0123_4567_89ab_cdef;
pub const AMOUNT: u64 = 1_500_000_000_000;
pub const FORWARD_AMOUNT: u64 = 50_000_000;
pub const RECIPIENT: [u8; 32] = [0xa7; 32];
pub const SENDER: [u8; 32] = [0x3c; 32];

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

pub fn transfer() -> Transfer {
    Transfer {
        query_id: QUERY_ID,
        amount: Coins::from_nano(AMOUNT),
        recipient: Address::new(0, RECIPIENT),
        send_excesses_to: Some(Address::new(0, SENDER)),
        custom_payload: None,
        forward_amount: Coins::from_nano(FORWARD_AMOUNT),
        forward_payload: false.to_cell().unwrap().into(),
    }
}

/// Keys that are spread evenly, in no order.
pub fn entries(count: u64) -> impl Iterator<Item = (u64, u32)> {
    (0..count).map(|index| (index.wrapping_mul(0x9e37_79b9_7f4a_7c15), index as u32))
}
