//! What the actions so far have done, and the ways in which one can fail.

use tycho_types::models::ExtraCurrencyCollection;

use crate::Cell;
use crate::sandbox::cells::Size;
use crate::sandbox::phases::draft::Draft;

/// The flag, in the mode of any action, that makes its failure bounce the incoming message.
pub(super) const BOUNCE_ON_FAILURE: u8 = 16;

/// Each is the phase's result code.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Fault {
    InvalidList = 32,
    TooManyActions = 33,
    InvalidAction = 34,
    InvalidSource = 35,
    InvalidDestination = 36,
    NotEnoughCoins = 37,
    NotEnoughExtraCurrency = 38,
    DoesNotFitCell = 39,
    /// Too large for the limits, or for its funds to pay the fine.
    MessageTooLarge = 40,
    UnknownLibrary = 41,
    BrokenLibraries = 42,
    LibraryTooLarge = 43,
    TooManyCurrencies = 44,
    InvalidFlags = 45,
    LibraryForbidden = 46,
    MessagesTooLargeTogether = 47,
    StateTooLarge = 50,
}

/// Where and why the phase stopped.
#[derive(Clone, Copy)]
pub(super) struct Stop {
    pub(super) fault: Fault,
    pub(super) position: usize,
    pub(super) bounces: bool,
}

/// Coins are in nanocoins throughout.
#[derive(Default)]
pub(super) struct Progress {
    pub(super) original_balance: u128,
    pub(super) gas_fee: u128,
    /// The balance that is neither sent nor reserved.
    pub(super) available: u128,
    pub(super) reserved: u128,
    pub(super) extra_currencies: ExtraCurrencyCollection,
    pub(super) incoming_value: u128,
    pub(super) sent: Vec<Cell>,
    pub(super) sent_size: Size,
    pub(super) forward_fees: u128,
    /// The part of the forwarding fees that this transaction collects.
    pub(super) collected_fees: u128,
    /// For the messages that were examined and not sent.
    pub(super) fines: u128,
    /// For the messages that were sent, should a later action fail.
    pub(super) fines_if_undone: u128,
    pub(super) special_actions: u16,
    pub(super) skipped_actions: u16,
    pub(super) skipped_for: Option<Fault>,
    pub(super) has_lacked_funds: bool,
    pub(super) deletes_account: bool,
}

impl Progress {
    pub(super) fn new(draft: &Draft<'_>, original_balance: u128, gas_fee: u128) -> Self {
        Self {
            original_balance,
            gas_fee,
            available: draft.balance,
            extra_currencies: draft.extra_currencies.clone(),
            incoming_value: draft.incoming_value,
            ..Self::default()
        }
    }

    /// Passes over a message that has `IGNORE_ERRORS`.
    pub(super) fn skip(&mut self, fault: Fault) {
        self.skipped_actions += 1;
        self.skipped_for = Some(fault);
    }
}
