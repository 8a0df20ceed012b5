//! Runs transactions on a ledger, so that either all of them take effect or none.

use super::TestWallet;
use super::delivery::{Delivery, Parcel};
use super::directory::Directory;
use super::entry::Entry;
use super::journal::Journal;
use super::ledger::Ledger;
use super::phases::{self, Cause, Halt, Observations};
use super::recording;
use crate::chain::transaction::LocalDetails;
use crate::contract::{Interface, Recording};
use crate::debug::replay::wants_coverage;
use crate::{Address, Cell, ChainError, ExitCode, SentMessage, Transaction};

pub(super) struct Courier<'a> {
    pub(super) ledger: &'a mut Ledger,
    pub(super) directory: &'a Directory,
    pub(super) journal: &'a mut Journal,
    pub(super) transaction_limit: usize,
    /// Each account as it was before a transaction changed it, oldest first.
    pub(super) undo: Vec<(Address, Option<Entry>)>,
}

impl Courier<'_> {
    /// Runs `work`. An error puts the ledger back as it was.
    pub(super) fn atomically<T>(
        mut self,
        work: impl FnOnce(&mut Self) -> Result<T, ChainError>,
    ) -> Result<T, ChainError> {
        let before = (self.ledger.lt, self.ledger.libraries.clone());
        let result = work(&mut self);
        if result.is_err() {
            (self.ledger.lt, self.ledger.libraries) = before;
            for (address, entry) in self.undo.into_iter().rev() {
                match entry {
                    Some(entry) => self.ledger.accounts.insert(address, entry),
                    None => self.ledger.accounts.remove(&address),
                };
            }
        }
        result
    }

    /// A delivery of `message` alone.
    pub(super) fn post(&self, message: SentMessage) -> Delivery {
        let mut delivery = Delivery::default();
        let sender = message.source().and_then(|at| self.directory.wallet(at));
        delivery.trace.sender = sender.cloned();
        let parent = None;
        delivery.queue.push_back(Parcel { message, parent });
        delivery
    }

    /// Has the wallet obey `order`, and gives the delivery of what it sent.
    pub(super) fn post_from(
        &mut self,
        wallet: &TestWallet,
        order: Cell,
    ) -> Result<Delivery, ChainError> {
        let (address, order) = (wallet.address(), SentMessage::parse(order)?);
        let balance = self.ledger.entry(address).balance();
        let (sent, fault) = match self.transact(address, Cause::Message(&order)) {
            Ok(transaction) => {
                let skipped_for = transaction.local.as_ref().and_then(|it| it.skipped_for);
                let fault = skipped_for.or(transaction.action_code());
                (transaction.outgoing().first().cloned(), fault)
            }
            Err(ChainError::Rejected { .. }) => (None, None),
            Err(error) => return Err(error),
        };
        let sent = sent.ok_or_else(|| ChainError::NotSent {
            wallet: wallet.name().to_owned(),
            reason: match fault {
                Some(38) => "it has too little of an extra currency".to_owned(),
                Some(44) => format!(
                    "parameter 43 of the configuration lets a message carry {} extra currencies",
                    self.ledger.rules.config.limits.extra_currencies
                ),
                _ => format!(
                    "its balance of {balance} does not cover the value and fees, or no such \
                     message can be sent"
                ),
            },
        })?;
        Ok(self.post(sent))
    }

    /// Delivers messages while there are any and `goes_on` holds.
    pub(super) fn deliver(
        &mut self,
        delivery: &mut Delivery,
        mut goes_on: impl FnMut(&Delivery) -> bool,
    ) -> Result<(), ChainError> {
        while goes_on(delivery)
            && let Some(Parcel { message, parent }) = delivery.queue.pop_front()
        {
            let limit = self.transaction_limit;
            if delivery.trace.transactions().len() >= limit {
                let last = delivery.trace.last_lines(4);
                return Err(ChainError::TooManyTransactions { limit, last });
            }
            let address = message.destination().ok_or_else(|| {
                ChainError::InvalidInput("an event has no destination to deliver it to".to_owned())
            })?;
            delivery.record(self.transact(address, Cause::Message(&message))?, parent);
        }
        // Last, since a message's receiver may have been deployed only along the way.
        let find = |address| self.directory.interface(self.ledger, address);
        for transaction in delivery.trace.transactions_mut() {
            transaction.set_peers(find);
        }
        Ok(())
    }

    pub(super) fn transact(
        &mut self,
        address: Address,
        cause: Cause<'_>,
    ) -> Result<Transaction, ChainError> {
        let interface_before = self.directory.interface(self.ledger, address);
        let created_lt = match cause {
            Cause::Message(message) => message.created_lt(),
            Cause::TickTock(_) => 0,
        };
        self.ledger
            .open_block(created_lt.max(self.ledger.entry(address).end_lt()));

        let recording = recording::record(self.ledger, self.directory, address, cause);
        if let Some(recording) = recording.as_ref().filter(|_| wants_coverage()) {
            recording.replay().cover();
        }
        if self.ledger.lt > i64::MAX.cast_unsigned() {
            return Err(ChainError::Execution("logical time has run out".to_owned()));
        }

        let mut seen = Observations::default();
        let result = phases::run(
            &self.ledger.block(),
            address,
            self.ledger.entry(address),
            cause,
            &mut seen,
        );
        let (mut transaction, entry) =
            result.map_err(|halt| match (halt, seen.missing_library) {
                (Halt::Impossible(reason), _) => ChainError::Execution(reason),
                (Halt::Rejected, Some(hash)) => ChainError::missing_library(address, hash),
                (Halt::Rejected, None) => rejected(
                    address,
                    interface_before,
                    seen.exit_code,
                    recording.as_ref(),
                ),
            })?;
        self.undo
            .push((address, self.ledger.replace(address, entry)?));

        transaction.set_interface(
            interface_before.or_else(|| self.directory.interface(self.ledger, address)),
        );
        let config = &self.ledger.rules.config;
        let versions = (config.stated_version(), config.version());
        transaction.local = Some(LocalDetails {
            debug_output: seen.log.into_lines(),
            missing_library: seen.missing_library,
            skipped_for: seen.skipped_for,
            substituted_version: (versions.0 != versions.1).then_some(versions),
            wallet: self.directory.wallet(address).cloned(),
            recording,
            ..LocalDetails::default()
        });
        self.journal.record(&transaction);
        Ok(transaction)
    }
}

fn rejected(
    address: Address,
    interface: Option<&Interface>,
    code: Option<i32>,
    recording: Option<&Recording>,
) -> ChainError {
    let code = code.map(ExitCode::from_embedded_vm);
    let failed = recording.filter(|_| code.is_some_and(|code| !code.is_success()));
    ChainError::Rejected {
        address,
        exit_code: code.map(|code| Interface::name_exit_code(interface, code)),
        backtrace: failed.and_then(|it| it.replay().backtrace()).map(Box::new),
    }
}
