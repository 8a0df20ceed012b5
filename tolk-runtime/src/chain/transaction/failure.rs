//! What a sandbox's transaction did in the Tolk source: where it failed, and where its gas went.

use std::fmt::{self, Formatter};
use std::ops::RangeInclusive;

use super::display::abbreviate;
use super::{SentMessage, Transaction};
use crate::contract::Recording;
use crate::debug::{Action, Backtrace, Profile};

/// The codes of the action phase that blame one action.
const ACTION_CODES: RangeInclusive<i32> = 34..=47;

/// The action that made a transaction's action phase fail. It prints as a phrase, such as
/// `action 2, a message to EQAi…HM8L: Payout, value 5`.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct FailedAction {
    /// Its index among the transaction's actions, from 0.
    pub index: usize,
    /// The message as the contract wrote it, if the action sends one.
    pub message: Option<SentMessage>,
    /// Where the contract made it.
    pub backtrace: Backtrace,
    kind: &'static str,
}

impl Transaction {
    /// Where the contract's code threw, or else where it made the action that failed.
    ///
    /// Only a sandbox's transaction has one, and only if the code has a source map.
    pub fn backtrace(&self) -> Option<&Backtrace> {
        let made = || Some(&self.failed_action()?.backtrace);
        self.exception().or_else(made)
    }

    pub(super) fn exception(&self) -> Option<&Backtrace> {
        self.exit_code().filter(|code| !code.is_success())?;
        let find = || self.recording()?.replay().backtrace();
        self.local.as_ref()?.exception.get_or_init(find).as_ref()
    }

    /// The action that failed, with its message and the place that sent it.
    ///
    /// Only a sandbox's transaction has one, and only if the code has a source map.
    pub fn failed_action(&self) -> Option<&FailedAction> {
        let phase = self.action.as_ref().filter(|phase| !phase.success)?;
        ACTION_CODES.contains(&phase.result_code).then_some(())?;
        let index = phase.result_arg.unwrap_or(0).try_into().ok()?;
        let find = || self.find_action(index).map(Box::new);
        let found = self.local.as_ref()?.failed_action.get_or_init(find);
        found.as_deref()
    }

    fn find_action(&self, index: usize) -> Option<FailedAction> {
        let (action, backtrace) = self.recording()?.replay().action(index)?;
        let (kind, message) = match action {
            Action::Send(message) => {
                match SentMessage::unsent(message, self.address, self.interface) {
                    Ok(message) => ("a message", Some(message)),
                    Err(_) => ("a malformed message", None),
                }
            }
            Action::Other(kind) => (kind, None),
        };
        Some(FailedAction {
            index,
            message,
            backtrace,
            kind,
        })
    }

    /// Its gas by function and by line, which adds up to [`gas_used`](Self::gas_used).
    ///
    /// All of it is in one row for a transaction of the network, or of code without a source map.
    pub fn profile(&self) -> Profile {
        let mut profile = Profile::default();
        self.add_to_profile(&mut profile);
        profile
    }

    pub(crate) fn add_to_profile(&self, profile: &mut Profile) {
        let wallet = self.wallet_name().map(|_| "test wallet");
        let contract = wallet.or(self.contract_name());
        let replay = self.recording().map(Recording::replay).unwrap_or_default();
        replay.profile(contract, self.gas_used(), profile);
    }

    fn recording(&self) -> Option<&Recording> {
        self.local.as_ref()?.recording.as_ref()
    }
}

impl fmt::Display for FailedAction {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "action {}, {}", self.index + 1, self.kind)?;
        let Some(message) = &self.message else {
            return Ok(());
        };
        if let Some(destination) = message.destination().map(abbreviate) {
            write!(f, " to {destination}")?;
        }
        write!(f, ": {message}")
    }
}
