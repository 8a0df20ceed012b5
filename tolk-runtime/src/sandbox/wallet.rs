//! The funded wallets that tests send messages from.

use sha2::{Digest, Sha256};
use tycho_types::cell::{CellBuilder, HashBytes};

use crate::contract::InitialState;
use crate::{Account, Address, Cell, ChainError, Coins, ExternalMessage, Message};

const BALANCE: Coins = Coins::from_nano(1_000_000 * 1_000_000_000);

/// Takes any internal message, and sends on whatever an external one holds.
#[rustfmt::skip]
const CODE: &[u8] = &[
    0xa4,       // INC          the selector of an external message, -1, becomes 0
    0xdc,       // IFRET
    0xf8, 0x00, // ACCEPT
    0xd3, 0x07, // 8 LDU        the mode
    0xd7, 0x4c, // PLDREF       the message
    0x01,       // SWAP
    0xfb, 0x00, // SENDRAWMSG
];

/// A funded wallet in a [`Sandbox`](crate::Sandbox): a real contract that needs no key.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TestWallet {
    name: String,
    address: Address,
}

impl TestWallet {
    pub(super) fn create(name: &str) -> (Self, Account) {
        let state = InitialState::new(
            cell_of(CODE),
            cell_of(HashBytes(Sha256::digest(name).into()).as_slice()),
        );
        let address = Address::new(0, state.hash());
        let account = Account::new(address, state.code, state.data).with_balance(BALANCE);
        let name = name.to_owned();
        (Self { name, address }, account)
    }

    /// The wallet's address.
    pub fn address(&self) -> Address {
        self.address
    }

    /// The name that it has in traces.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The external message that has the wallet send `message`.
    pub(super) fn order(&self, message: &Message) -> Result<Cell, ChainError> {
        let body = CellBuilder::build_from((message.mode.bits(), message.to_cell()?))?;
        ExternalMessage::new(self.address, body).to_cell()
    }
}

/// Whether it is the wallets' code, which has no getters and, unlike real code, does not say so.
pub(super) fn is_code(code: &Cell) -> bool {
    code.data() == CODE && code.reference_count() == 0
}

fn cell_of(bytes: &[u8]) -> Cell {
    CellBuilder::from_raw_data(bytes, bytes.len() as u16 * 8)
        .and_then(CellBuilder::build)
        .expect("a few bytes fit a cell")
}
