//! Messages that are yet to be sent.

use std::collections::BTreeMap;
use std::ops::BitOr;

use tycho_types::cell::{CellFamily, Store};
use tycho_types::error::Error as CellError;
use tycho_types::models::{
    CurrencyCollection, ExtInMsgInfo, MsgInfo, RelaxedIntMsgInfo, RelaxedMsgInfo, StdAddr,
};
use tycho_types::num::Tokens;

use super::currencies::set_extra_amount;
use super::envelope::{InitialState, build_message};
use super::{Handle, Interface};
use crate::value::cell::comment::{COMMENT_OPCODE, write_comment};
use crate::value::cell::snake::BYTES_PER_CELL;
use crate::{Address, Cell, ChainError, Coins, VarUint};

/// An internal message, for a wallet to send.
#[derive(Clone, Debug)]
#[must_use = "a message does nothing until a sandbox or a wallet sends it"]
pub struct Message {
    pub(crate) destination: Address,
    pub(crate) value: Coins,
    pub(crate) extra_currencies: BTreeMap<u32, VarUint<32>>,
    pub(crate) bounce: bool,
    pub(crate) mode: SendMode,
    pub(crate) body: Cell,
    pub(crate) initial_state: Option<InitialState>,
    pub(crate) interface: Option<&'static Interface>,
}

impl Message {
    /// A message with no value and an empty body, which bounces if its transaction fails.
    pub fn new(destination: Address) -> Self {
        Self {
            destination,
            value: Coins::ZERO,
            extra_currencies: BTreeMap::new(),
            bounce: true,
            mode: SendMode::PAY_FEES_SEPARATELY | SendMode::IGNORE_ERRORS,
            body: Cell::empty_cell(),
            initial_state: None,
            interface: None,
        }
    }

    /// A payment that does not bounce, so that it stays even at an address with no contract yet.
    pub fn transfer(destination: Address, value: Coins) -> Self {
        Self::new(destination).value(value).bounce(false)
    }

    pub(super) fn to_contract(handle: &Handle) -> Self {
        Self {
            initial_state: handle.initial_state.clone(),
            interface: Some(handle.interface),
            ..Self::new(handle.address)
        }
    }

    /// Sets the coins that the message carries.
    pub fn value(self, value: Coins) -> Self {
        Self { value, ..self }
    }

    /// Sets how much of the extra currency `id` the message carries, besides its coins.
    pub fn extra_currency(mut self, id: u32, amount: VarUint<32>) -> Self {
        self.extra_currencies.insert(id, amount);
        self
    }

    /// Sets whether the coins come back if the destination's transaction fails.
    pub fn bounce(self, bounce: bool) -> Self {
        Self { bounce, ..self }
    }

    /// Sets how the wallet sends it. The default is `PAY_FEES_SEPARATELY | IGNORE_ERRORS`.
    pub fn mode(self, mode: SendMode) -> Self {
        Self { mode, ..self }
    }

    /// Sets the body.
    pub fn body(self, body: Cell) -> Self {
        Self { body, ..self }
    }

    /// Sets the body to a text comment, which wallets and explorers show.
    ///
    /// Fails if the text needs a longer chain of cells than a message may have.
    pub fn comment(self, text: &str) -> Result<Self, ChainError> {
        const MAX_DEPTH: usize = 500;

        if size_of_val(&COMMENT_OPCODE) + text.len() > BYTES_PER_CELL * MAX_DEPTH {
            return Err(ChainError::InvalidInput(format!(
                "a comment of {} bytes does not fit a message",
                text.len()
            )));
        }
        Ok(self.body(write_comment(text.as_bytes())?))
    }

    /// Attaches the code and data that deploy the destination.
    pub fn state_init(self, code: Cell, data: Cell) -> Self {
        Self {
            initial_state: Some(InitialState::new(code, data)),
            ..self
        }
    }

    /// Where the message goes.
    pub fn destination(&self) -> Address {
        self.destination
    }

    /// How the wallet is to send it.
    pub fn send_mode(&self) -> SendMode {
        self.mode
    }

    /// The coins that it carries.
    pub fn amount(&self) -> Coins {
        self.value
    }

    /// The Tolk name of the contract that it goes to, if a handle made it.
    pub fn contract_name(&self) -> Option<&'static str> {
        self.interface.map(|interface| interface.name)
    }

    /// Its body.
    pub fn payload(&self) -> &Cell {
        &self.body
    }

    /// The cell that a wallet hands to `SENDRAWMSG`: a `MessageRelaxed`, laid out as `@ton/core`
    /// lays it out.
    pub fn to_cell(&self) -> Result<Cell, ChainError> {
        Ok(self.with_header(RelaxedMsgInfo::Int(RelaxedIntMsgInfo {
            ihr_disabled: true,
            bounce: self.bounce,
            dst: StdAddr::from(self.destination).into(),
            value: self.currencies()?,
            ..Default::default()
        }))?)
    }

    pub(crate) fn currencies(&self) -> Result<CurrencyCollection, ChainError> {
        let mut currencies = CurrencyCollection::from(Tokens::from(self.value));
        for (id, amount) in &self.extra_currencies {
            set_extra_amount(&mut currencies.other, *id, *amount)?;
        }
        Ok(currencies)
    }

    pub(crate) fn with_header(&self, header: impl Store) -> Result<Cell, CellError> {
        build_message(header, self.initial_state.as_ref(), &self.body, 0)
    }
}

/// How a wallet sends a [`Message`]. Combine the flags with `|`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct SendMode(u8);

impl SendMode {
    /// The forwarding fee comes out of the message's value.
    pub const REGULAR: Self = Self(0);
    /// The sender pays the forwarding fee on top of the value.
    pub const PAY_FEES_SEPARATELY: Self = Self(1);
    /// A message that cannot be sent is skipped, and the transaction goes on.
    pub const IGNORE_ERRORS: Self = Self(2);
    /// The sender is deleted if this leaves it with no coins.
    pub const DESTROY: Self = Self(32);
    /// The message carries the sender's whole balance.
    pub const CARRY_ALL_BALANCE: Self = Self(128);

    /// The mode as `SENDRAWMSG` takes it.
    pub const fn bits(self) -> u8 {
        self.0
    }
}

impl BitOr for SendMode {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

/// A message from outside the chain, which the contract itself pays for if it accepts it.
#[derive(Clone, Debug)]
#[must_use = "a message does nothing until a sandbox or a client sends it"]
pub struct ExternalMessage {
    pub(crate) destination: Address,
    pub(crate) body: Cell,
    pub(crate) initial_state: Option<InitialState>,
    pub(crate) interface: Option<&'static Interface>,
}

impl ExternalMessage {
    /// An external message with any body.
    pub fn new(destination: Address, body: Cell) -> Self {
        Self {
            destination,
            body,
            initial_state: None,
            interface: None,
        }
    }

    pub(super) fn to_contract(handle: &Handle, body: Cell) -> Self {
        Self {
            initial_state: handle.initial_state.clone(),
            interface: Some(handle.interface),
            ..Self::new(handle.address, body)
        }
    }

    /// Attaches the code and data that deploy the destination.
    pub fn state_init(self, code: Cell, data: Cell) -> Self {
        Self {
            initial_state: Some(InitialState::new(code, data)),
            ..self
        }
    }

    /// Where the message goes.
    pub fn destination(&self) -> Address {
        self.destination
    }

    /// The Tolk name of the contract that it goes to, if a handle made it.
    pub fn contract_name(&self) -> Option<&'static str> {
        self.interface.map(|interface| interface.name)
    }

    /// Its body.
    pub fn payload(&self) -> &Cell {
        &self.body
    }

    /// The cell that the network takes, laid out as `@ton/core` lays it out.
    pub fn to_cell(&self) -> Result<Cell, ChainError> {
        let header = MsgInfo::ExtIn(ExtInMsgInfo {
            dst: StdAddr::from(self.destination).into(),
            ..Default::default()
        });
        let state = self.initial_state.as_ref();
        Ok(build_message(
            header,
            state,
            &self.body,
            self.body.bit_len(),
        )?)
    }
}
