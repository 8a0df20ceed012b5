//! Delivers one message, and all that it causes, through the executor.

use std::collections::{HashMap, VecDeque};

use tycho_executor::{
    Executor, ExecutorInspector, ExecutorOutput, ExecutorParams, PublicLibraryChange, TxError,
    UncommittedTransaction,
};
use tycho_types::cell::HashBytes;

use super::compute::Observations;
use super::directory::Directory;
use super::journal::Journal;
use super::ledger::{Entry, Ledger};
use super::phases::run_transaction;
use super::{TestWallet, Trace};
use crate::chain::transaction::{LocalDetails, SentMessage};
use crate::contract::Interface;

use crate::{Address, Cell, ChainError, ExitCode, Transaction};

/// The distance between the logical times of two blocks.
const LT_STEP: u64 = 1_000_000;

/// One send in progress.
pub(super) struct Delivery<'a> {
    ledger: &'a mut Ledger,
    directory: &'a Directory,
    journal: &'a mut Journal,
    /// Messages on their way, oldest first, each with the transaction that sent it.
    queue: VecDeque<(SentMessage, Option<usize>)>,
    trace: Trace,
    /// Each changed account as it was before.
    undo: HashMap<Address, Option<Entry>>,
}

impl<'a> Delivery<'a> {
    pub(super) fn new(
        ledger: &'a mut Ledger,
        directory: &'a Directory,
        journal: &'a mut Journal,
    ) -> Self {
        Self {
            ledger,
            directory,
            journal,
            queue: VecDeque::new(),
            trace: Trace::default(),
            undo: HashMap::new(),
        }
    }

    /// Runs `start` and then empties the queue. An error puts the ledger back as it was.
    pub(super) fn run(
        mut self,
        limit: usize,
        start: impl FnOnce(&mut Self) -> Result<(), ChainError>,
    ) -> Result<Trace, ChainError> {
        let before = (self.ledger.lt, self.ledger.libraries.clone());
        let Err(error) = start(&mut self).and_then(|()| self.drain(limit)) else {
            return Ok(self.finish());
        };
        (self.ledger.lt, self.ledger.libraries) = before;
        for (address, entry) in self.undo {
            match entry {
                Some(entry) => self.ledger.accounts.insert(address, entry),
                None => self.ledger.accounts.remove(&address),
            };
        }
        Err(error)
    }

    pub(super) fn start_from(&mut self, message: SentMessage) -> Result<(), ChainError> {
        let sender = message.source().and_then(|at| self.directory.wallet(at));
        self.trace.sender = sender.cloned();
        self.queue.push_back((message, None));
        Ok(())
    }

    pub(super) fn start_from_wallet(
        &mut self,
        wallet: &TestWallet,
        order: Cell,
    ) -> Result<(), ChainError> {
        let balance = self.ledger.account(wallet.address()).balance();
        let sent = match self.execute(&SentMessage::parse(order)?) {
            Ok(transaction) => transaction.outgoing().first().cloned(),
            Err(ChainError::Rejected { .. }) => None,
            Err(error) => return Err(error),
        };
        self.start_from(sent.ok_or_else(|| ChainError::NotSent {
            wallet: wallet.name().to_owned(),
            reason: format!(
                "its balance of {balance} does not cover the value and fees, or no such \
                 message can be sent"
            ),
        })?)
    }

    fn drain(&mut self, limit: usize) -> Result<(), ChainError> {
        while let Some((message, parent)) = self.queue.pop_front() {
            let index = self.trace.transactions().len();
            if index >= limit {
                let last = self.trace.last_lines(4);
                return Err(ChainError::TooManyTransactions { limit, last });
            }
            let transaction = self.execute(&message)?;
            let internal = (transaction.outgoing().iter()).filter(|m| m.destination().is_some());
            self.queue
                .extend(internal.map(|sent| (sent.clone(), Some(index))));
            self.trace.push(transaction, parent);
        }
        Ok(())
    }

    /// Names messages last, since their receivers may have been deployed only along the way.
    fn finish(mut self) -> Trace {
        for transaction in self.trace.transactions_mut() {
            transaction.set_peers(|address| self.directory.interface(self.ledger, address));
        }
        self.trace
    }

    fn execute(&mut self, message: &SentMessage) -> Result<Transaction, ChainError> {
        let address = message.destination().ok_or_else(|| {
            ChainError::InvalidInput("an event has no destination to deliver it to".to_owned())
        })?;
        let interface_before = self.directory.interface(self.ledger, address);
        let mut seen = Observations::default();
        let mut inspector = ExecutorInspector::default();
        let result = self.run_executor(address, message, &mut inspector, &mut seen);
        let output = result.map_err(|error| match (error, seen.missing_library) {
            (TxError::Fatal(error), _) => ChainError::Execution(format!("{error:#}")),
            (TxError::Skipped, Some(hash)) => ChainError::MissingLibrary { hash },
            (TxError::Skipped, None) => rejected(address, interface_before, seen.exit_code),
        })?;
        self.apply_library_changes(inspector.public_libs_diff)?;
        let previous = self
            .ledger
            .accounts
            .insert(address, Entry::new(output.new_state)?);
        self.undo.entry(address).or_insert(previous);

        let mut transaction =
            Transaction::from_cell(address.workchain, output.transaction.inner())?;
        transaction.set_interface(
            interface_before.or_else(|| self.directory.interface(self.ledger, address)),
        );
        transaction.local = Some(LocalDetails {
            debug_output: seen.log.into_lines(),
            missing_library: seen.missing_library,
            wallet: self.directory.wallet(address).cloned(),
        });
        self.journal.record(&transaction);
        Ok(transaction)
    }

    fn run_executor(
        &mut self,
        address: Address,
        message: &SentMessage,
        inspector: &mut ExecutorInspector<'_>,
        observations: &mut Observations,
    ) -> Result<ExecutorOutput, TxError> {
        self.ledger.lt += LT_STEP;
        let params = ExecutorParams {
            libraries: self.ledger.libraries.0.clone(),
            rand_seed: HashBytes(self.ledger.random_seed),
            block_unixtime: self.ledger.now,
            block_lt: self.ledger.lt,
            // TON always does these two; on Tycho's own chains they are options.
            charge_action_fees_on_fail: true,
            strict_extra_currency: true,
            ..Default::default()
        };
        let stored = self.ledger.stored(address)?;
        let executor = Executor::new(&params, &self.ledger.rules).with_min_lt(self.ledger.lt);
        let mut account = executor.begin(&address.into(), stored.load_account()?)?;
        // A test may set the clock back, which the executor takes for a fault.
        account.storage_stat.last_paid = account.storage_stat.last_paid.min(self.ledger.now);
        let info = run_transaction(&mut account, message, inspector, observations)?;
        let message = Some(message.cell().clone());
        Ok(UncommittedTransaction::with_info(account, &stored, message, info)?.commit()?)
    }

    /// A withdrawn library stays, since the sandbox does not track who else publishes it.
    fn apply_library_changes(
        &mut self,
        changes: impl IntoIterator<Item = (HashBytes, PublicLibraryChange)>,
    ) -> Result<(), ChainError> {
        for (_, change) in changes {
            if let PublicLibraryChange::Add(library) = change {
                self.ledger.libraries.add(library)?;
            }
        }
        Ok(())
    }
}

fn rejected(address: Address, interface: Option<&Interface>, code: Option<i32>) -> ChainError {
    let code = code.map(ExitCode::from_embedded_vm);
    ChainError::Rejected {
        address,
        exit_code: code.map(|code| Interface::name_exit_code(interface, code)),
    }
}
