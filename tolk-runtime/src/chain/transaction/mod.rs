//! A transaction that has happened, in a sandbox or on the network.

mod display;
mod failure;
mod message;

pub(crate) use display::Line;
pub use failure::FailedAction;
pub use message::SentMessage;
#[cfg(feature = "sandbox")]
pub(crate) use message::{load_state, receiving_address};

use std::sync::OnceLock;

use tycho_types::error::Error as CellError;
use tycho_types::models::{self, ActionPhase, ComputePhase, ComputePhaseSkipReason, TxInfo};

use crate::contract::{Interface, Recording};
use crate::debug::Backtrace;
use crate::{Address, Cell, ChainError, Coins, Contract, ExitCode, Unpack};

/// How many actions, and so outgoing messages, a transaction may have.
pub(crate) const MAX_ACTIONS: usize = 255;

/// Names one transaction of an account. Ids sort by logical time, and read and print as
/// `lt:hash`, in JSON too.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct TransactionId {
    /// Its logical time, which grows with each transaction of the account.
    pub lt: u64,
    /// The hash of its cell.
    pub hash: [u8; 32],
}

impl TransactionId {
    /// The chain writes "no transaction" as a logical time of zero.
    pub(crate) fn unless_zero(lt: u64, hash: [u8; 32]) -> Option<Self> {
        (lt != 0).then_some(Self { lt, hash })
    }
}

/// What one account did with one message. It prints as a line that a person can read, and then
/// its [`backtrace`](Self::backtrace) if it has one.
#[derive(Clone)]
pub struct Transaction {
    cell: Cell,
    address: Address,
    lt: u64,
    previous: Option<TransactionId>,
    now: u32,
    incoming: Option<SentMessage>,
    outgoing: Vec<SentMessage>,
    fees: Coins,
    compute: ComputePhase,
    action: Option<ActionPhase>,
    aborted: bool,
    deployed: bool,
    interface: Option<&'static Interface>,
    pub(crate) local: Option<LocalDetails>,
}

/// What only a sandbox knows about a transaction.
#[derive(Clone, Default)]
pub(crate) struct LocalDetails {
    pub(crate) debug_output: Vec<String>,
    pub(crate) missing_library: Option<[u8; 32]>,
    /// The result code that the last skipped message would have failed with.
    #[cfg(feature = "sandbox")]
    pub(crate) skipped_for: Option<i32>,
    /// The configuration's global version, if its rules are not known, and the one used instead.
    pub(crate) substituted_version: Option<(u32, u32)>,
    /// The name of the sandbox wallet whose transaction it is.
    pub(crate) wallet: Option<String>,
    /// Set if the code has a source map.
    pub(crate) recording: Option<Recording>,
    /// What the recording has shown, once it was asked.
    pub(crate) exception: OnceLock<Option<Backtrace>>,
    pub(crate) failed_action: OnceLock<Option<Box<FailedAction>>>,
}

impl Transaction {
    /// Reads a transaction's cell, which does not itself say which workchain it is from.
    pub fn from_cell(workchain: i8, cell: &Cell) -> Result<Self, ChainError> {
        Self::parse(workchain, cell).map_err(|error| {
            ChainError::InvalidInput(format!("the cell is not a transaction: {error}"))
        })
    }

    fn parse(workchain: i8, cell: &Cell) -> Result<Self, CellError> {
        let raw: models::Transaction = cell.parse()?;
        // A few shared cells could otherwise describe 32,768 messages.
        if raw.out_msgs.values().nth(MAX_ACTIONS).is_some() {
            return Err(CellError::InvalidData);
        }
        let outgoing = raw.out_msgs.values().map(|cell| SentMessage::parse(cell?));
        let incoming = raw.in_msg.clone().map(SentMessage::parse).transpose()?;
        let messages = (incoming, outgoing.collect::<Result<_, _>>()?);
        Self::from_parts(workchain, cell.clone(), &raw, raw.load_info()?, messages)
    }

    /// The transaction in `cell`, whose parts the caller has already decoded.
    pub(crate) fn from_parts(
        workchain: i8,
        cell: Cell,
        raw: &models::Transaction,
        info: TxInfo,
        (incoming, outgoing): (Option<SentMessage>, Vec<SentMessage>),
    ) -> Result<Self, CellError> {
        let (compute, action, aborted) = match info {
            TxInfo::Ordinary(info) => (info.compute_phase, info.action_phase, info.aborted),
            TxInfo::TickTock(info) => (info.compute_phase, info.action_phase, info.aborted),
        };
        let active = models::AccountStatus::Active;
        Ok(Self {
            cell,
            address: Address::new(workchain, raw.account.0),
            lt: raw.lt,
            previous: TransactionId::unless_zero(raw.prev_trans_lt, raw.prev_trans_hash.0),
            now: raw.now,
            incoming,
            outgoing,
            fees: message::coins(raw.total_fees.tokens)?,
            compute,
            action,
            aborted,
            deployed: raw.orig_status != active && raw.end_status == active,
            interface: None,
            local: None,
        })
    }

    /// Names its messages and exit code as those of the contract `C`.
    #[must_use]
    pub fn of_contract<C: Contract>(mut self) -> Self {
        self.set_interface(Some(C::interface()));
        self
    }

    pub(crate) fn set_interface(&mut self, interface: Option<&'static Interface>) {
        self.interface = interface;
        if let Some(message) = &mut self.incoming {
            message.receiver = interface;
        }
        for message in &mut self.outgoing {
            message.sender = interface;
        }
    }

    /// Lets each message be named by the contract at its other end too.
    pub(crate) fn set_peers(&mut self, find: impl Fn(Address) -> Option<&'static Interface>) {
        if let Some(message) = &mut self.incoming {
            message.sender = message.source().and_then(&find);
        }
        for message in &mut self.outgoing {
            message.receiver = message.destination().and_then(&find);
        }
    }

    /// The account that ran it.
    pub fn address(&self) -> Address {
        self.address
    }

    /// The Tolk name of the contract that ran it, if that is known.
    pub fn contract_name(&self) -> Option<&'static str> {
        self.interface.map(|interface| interface.name)
    }

    /// Its logical time and hash.
    pub fn id(&self) -> TransactionId {
        TransactionId {
            lt: self.lt,
            hash: self.cell.repr_hash().0,
        }
    }

    /// The account's transaction before it, if any.
    pub fn previous(&self) -> Option<TransactionId> {
        self.previous
    }

    /// Its Unix time.
    pub fn now(&self) -> u32 {
        self.now
    }

    /// The message that caused it. Only the tick-tock transactions of system contracts have none.
    pub fn incoming(&self) -> Option<&SentMessage> {
        self.incoming.as_ref()
    }

    /// The messages and events that it sent, in order.
    pub fn outgoing(&self) -> &[SentMessage] {
        &self.outgoing
    }

    /// The body of the incoming message, if it is a `T` and not a bounce.
    ///
    /// Check [`succeeded`](Self::succeeded) too before acting on it.
    pub fn received<T: Unpack>(&self) -> Option<T> {
        self.incoming.as_ref()?.decode()
    }

    /// The bodies of the outgoing messages and events that are a `T`.
    pub fn sent<T: Unpack>(&self) -> impl Iterator<Item = T> {
        self.outgoing.iter().filter_map(SentMessage::decode)
    }

    /// Whether the contract ran to a normal end and its actions were carried out.
    ///
    /// A plain payment that does not bounce succeeds too where there is no code to run.
    pub fn succeeded(&self) -> bool {
        match &self.compute {
            // A contract that commits and then throws is not aborted, but it did fail.
            ComputePhase::Executed(phase) => !self.aborted && matches!(phase.exit_code, 0 | 1),
            ComputePhase::Skipped(phase) => {
                use ComputePhaseSkipReason::{NoGas, NoState};
                matches!(phase.reason, NoState | NoGas) && self.needed_no_code()
            }
        }
    }

    fn needed_no_code(&self) -> bool {
        self.incoming.as_ref().is_some_and(|message| {
            let is_payment = message.is_plain() || self.wallet_name().is_some();
            is_payment && !message.is_bounceable() && !message.has_state_init()
        })
    }

    fn wallet_name(&self) -> Option<&str> {
        self.local.as_ref()?.wallet.as_deref()
    }

    /// Whether it put a contract at the address.
    pub fn deployed(&self) -> bool {
        self.deployed
    }

    /// How the contract's code ended, if it ran.
    pub fn exit_code(&self) -> Option<ExitCode> {
        let ComputePhase::Executed(phase) = &self.compute else {
            return None;
        };
        let code = match self.local {
            Some(_) => ExitCode::from_embedded_vm(phase.exit_code),
            None => phase.exit_code.into(),
        };
        Some(Interface::name_exit_code(self.interface, code))
    }

    /// The result of the action phase, if there was one: 0, or else 37 for too few coins, say.
    pub fn action_code(&self) -> Option<i32> {
        self.action.as_ref().map(|phase| phase.result_code)
    }

    /// The gas that the contract's code spent.
    pub fn gas_used(&self) -> u64 {
        match &self.compute {
            ComputePhase::Executed(phase) => phase.gas_used.into_inner(),
            ComputePhase::Skipped(_) => 0,
        }
    }

    /// The fees for storage, gas and actions that it paid: the chain's `total_fees`.
    pub fn fees(&self) -> Coins {
        self.fees
    }

    /// What the contract printed with `debug.print` and its relatives. Only a sandbox records it.
    pub fn debug_output(&self) -> &[String] {
        self.local.as_ref().map_or(&[], |local| &local.debug_output)
    }

    /// The transaction as the chain stores it.
    pub fn cell(&self) -> &Cell {
        &self.cell
    }
}
