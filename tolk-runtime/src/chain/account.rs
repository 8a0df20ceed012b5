//! One account's state, on which getters run locally.

use std::sync::Arc;
use std::time::{SystemTime, UNIX_EPOCH};

use tycho_types::models::{ExtraCurrencyCollection, StateInit};

use crate::contract::{Call, Interface, Recording, Runnable, decoded, extra_amount};
use crate::debug::Profile;
use crate::debug::replay::{Replay, wants_coverage};
use crate::tvm::{self, Config, Context, DebugLog, Environment, Libraries, Observer};
use crate::{Address, Cell, ChainError, Coins, Contract, Getter, TransactionId, Unpack, VarUint};

/// What a contract throws when asked for a getter that it does not have.
const NO_SUCH_METHOD: i32 = 11;

/// An account's address, balance, code and data at one moment, from a sandbox, the network, a
/// database or anywhere else.
///
/// It runs getters on the embedded TVM through `&self`, so one fetch can serve any number of
/// calls from any number of threads.
#[derive(Clone, Debug)]
pub struct Account {
    pub(crate) address: Address,
    pub(crate) balance: Coins,
    pub(crate) extra_currencies: ExtraCurrencyCollection,
    pub(crate) storage_debt: u128,
    pub(crate) state: State,
    /// What an active state holds besides its code and data.
    pub(crate) rest_of_state: StateInit,
    /// A test wallet has none, and its code would return from any call instead of throwing.
    pub(crate) has_getters: bool,
    pub(crate) last_transaction: Option<TransactionId>,
    pub(crate) now: u32,
    pub(crate) random_seed: [u8; 32],
    pub(crate) libraries: Libraries,
    /// Whether it came from the network, which has more libraries than it holds.
    pub(crate) is_fetched: bool,
    pub(crate) config: Arc<Config>,
    /// The number of the newest masterchain block, if the account is a sandbox's.
    pub(crate) latest_block: Option<u32>,
    pub(crate) gas_limit: u64,
    /// The contract whose code it has, if a sandbox knows that. A getter may be another handle's.
    pub(crate) contract: Option<&'static Interface>,
}

#[derive(Clone, Debug)]
pub(crate) enum State {
    Uninitialized,
    Active { code: Cell, data: Cell },
    Frozen { hash: [u8; 32] },
}

/// Whether an account has a contract.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum AccountStatus {
    /// It has no contract, though it may have coins.
    Uninitialized,
    /// It has code and data.
    Active,
    /// It lost its code and data to its storage debt, and keeps only their hash.
    Frozen,
}

/// A getter's result, with what it cost and printed.
#[derive(Debug)]
#[non_exhaustive]
pub struct GetterRun<R> {
    /// What [`Account::get`] would return.
    pub result: Result<R, ChainError>,
    /// The gas that it spent.
    pub gas_used: u64,
    /// What it printed with `debug.print` and its relatives.
    pub debug_output: Vec<String>,
    contract: Option<&'static Interface>,
    recording: Option<Recording>,
}

impl<R> GetterRun<R> {
    /// Its gas by function and by line, which adds up to [`gas_used`](Self::gas_used).
    pub fn profile(&self) -> Profile {
        let replay = self.recording.as_ref().map(Recording::replay);
        let (name, mut profile) = (self.contract.map(|it| it.name), Profile::default());
        replay
            .unwrap_or_default()
            .profile(name, self.gas_used, &mut profile);
        profile
    }
}

impl Account {
    /// An active account with no coins, whose getters see the present time.
    pub fn new(address: Address, code: Cell, data: Cell) -> Self {
        Self::at_present(address, State::Active { code, data })
    }

    /// An account with no contract and no coins.
    pub fn uninitialized(address: Address) -> Self {
        Self::at_present(address, State::Uninitialized)
    }

    /// A frozen account with no coins, which the state with this hash would revive.
    pub fn frozen(address: Address, hash: [u8; 32]) -> Self {
        Self::at_present(address, State::Frozen { hash })
    }

    fn at_present(address: Address, state: State) -> Self {
        Self::with_state(address, state, present_time(), Config::standard())
    }

    pub(crate) fn with_state(
        address: Address,
        state: State,
        now: u32,
        config: Arc<Config>,
    ) -> Self {
        Self {
            address,
            balance: Coins::ZERO,
            extra_currencies: ExtraCurrencyCollection::new(),
            storage_debt: 0,
            state,
            rest_of_state: StateInit::default(),
            has_getters: true,
            is_fetched: false,
            last_transaction: None,
            now,
            random_seed: [0; 32],
            libraries: Libraries::default(),
            config,
            latest_block: None,
            gas_limit: tvm::GAS_LIMIT,
            contract: None,
        }
    }

    /// Sets the balance.
    #[must_use]
    pub fn with_balance(self, balance: Coins) -> Self {
        Self { balance, ..self }
    }

    /// Sets the Unix time that getters see.
    #[must_use]
    pub fn with_now(self, now: u32) -> Self {
        Self { now, ..self }
    }

    /// Sets the gas that each getter may spend. The default is 10,000,000.
    #[must_use]
    pub fn with_gas_limit(self, gas_limit: u64) -> Self {
        Self { gas_limit, ..self }
    }

    /// Adds a cell that the code reaches through a library reference.
    pub fn with_library(mut self, library: Cell) -> Result<Self, ChainError> {
        self.libraries.add(library)?;
        Ok(self)
    }

    /// Sets the chain's configuration, given as the root of its dictionary. Without it, an account
    /// from the network has that of `Sandbox::mainnet`, and one made here that of `Sandbox::new`.
    pub fn with_config(self, config: Cell) -> Result<Self, ChainError> {
        let config = Config::from_root(config).map_err(|error| {
            ChainError::InvalidInput(format!("the cell is not a chain's configuration: {error}"))
        })?;
        Ok(Self { config, ..self })
    }

    /// The address.
    pub fn address(&self) -> Address {
        self.address
    }

    /// The balance.
    pub fn balance(&self) -> Coins {
        self.balance
    }

    /// How much it has of the extra currency `id`.
    pub fn extra_currency(&self, id: u32) -> VarUint<32> {
        extra_amount(&self.extra_currencies, id)
    }

    /// Whether it has a contract.
    pub fn status(&self) -> AccountStatus {
        match self.state {
            State::Uninitialized => AccountStatus::Uninitialized,
            State::Active { .. } => AccountStatus::Active,
            State::Frozen { .. } => AccountStatus::Frozen,
        }
    }

    /// The code, if it is active.
    pub fn code(&self) -> Option<&Cell> {
        self.code_and_data().ok().map(|(code, _)| code)
    }

    /// The data, if it is active.
    pub fn data(&self) -> Option<&Cell> {
        self.code_and_data().ok().map(|(_, data)| data)
    }

    /// The hash of the state that would revive it, if it is frozen.
    pub fn frozen_hash(&self) -> Option<[u8; 32]> {
        match self.state {
            State::Frozen { hash } => Some(hash),
            _ => None,
        }
    }

    /// Its latest transaction, if it has had one and the state came with it.
    pub fn last_transaction(&self) -> Option<TransactionId> {
        self.last_transaction
    }

    /// The Unix time of this state, which getters see.
    pub fn now(&self) -> u32 {
        self.now
    }

    /// Decodes the data as the storage of `contract`.
    pub fn storage<C: Contract>(&self, contract: &C) -> Result<C::Storage, ChainError>
    where
        C::Storage: Unpack,
    {
        self.expect_address(contract.address())?;
        let (_, data) = self.code_and_data()?;
        Ok(C::Storage::from_cell(data)?)
    }

    /// Runs a getter of this account, or an [exported function](crate::export) on its state.
    pub fn get<R>(&self, getter: impl Runnable<R>) -> Result<R, ChainError> {
        self.run(&getter.into_getter(), None, &mut 0)
    }

    /// Runs a getter, and also reports its gas, profile and debug output.
    pub fn inspect<R>(&self, getter: impl Runnable<R>) -> GetterRun<R> {
        let getter = getter.into_getter();
        let mut log = DebugLog::default();
        let mut gas_used = 0;
        GetterRun {
            result: self.run(&getter, Some(&mut log), &mut gas_used),
            gas_used,
            debug_output: log.into_lines(),
            contract: self.contract.or(getter.call.interface),
            recording: Recording::new([getter.call.interface, self.contract], || {
                let (account, call) = (self.clone(), getter.call.clone());
                move |observer: &mut dyn Observer| account.run_watched(&call, observer)
            }),
        }
    }

    fn run<R>(
        &self,
        getter: &Getter<R>,
        log: Option<&mut DebugLog>,
        gas_used: &mut u64,
    ) -> Result<R, ChainError> {
        let call = &getter.call;
        let outcome = self
            .call(call, log, None)
            .map_err(|error| call.blame(error))?;
        *gas_used = outcome.gas_used;
        let run = &|observer: &mut dyn Observer| self.run_watched(call, observer);
        let replay = || Replay {
            maps: Interface::source_maps([call.interface, self.contract]).collect(),
            run,
        };
        if wants_coverage() {
            replay().cover();
        }
        // A getter may handle a library's absence. The network may have that library, though.
        let is_handled = outcome.result.is_ok() && !self.is_fetched;
        match (
            outcome.result,
            outcome.missing_library.filter(|_| !is_handled),
        ) {
            (_, Some(hash)) => Err(call.blame(ChainError::missing_library(self.address, hash))),
            (Ok(stack), None) => getter.decode(&stack).map_err(|error| call.blame(error)),
            (Err(exit_code), None) => Err(call.failure(exit_code, replay().backtrace())),
        }
    }

    fn call(
        &self,
        call: &Call,
        log: Option<&mut DebugLog>,
        observer: Option<&mut dyn Observer>,
    ) -> Result<tvm::Outcome, ChainError> {
        let exported = match call.exports {
            Some(exports) => Some(decoded(exports.code)?),
            None => self.expect_address(call.address).map(|()| None)?,
        };
        let arguments = call.arguments()?;
        if !self.has_getters && exported.is_none() {
            return Err(call.failure(NO_SUCH_METHOD.into(), None));
        }
        Ok(tvm::run(
            self.environment(exported.as_ref())?,
            call.method_id,
            arguments,
            log,
            observer,
        )?)
    }

    /// The first run of the call has reported how it ends.
    fn run_watched(&self, call: &Call, observer: &mut dyn Observer) {
        let _ = self.call(call, None, Some(observer));
    }

    fn environment<'a>(
        &'a self,
        exported: Option<&'a Cell>,
    ) -> Result<Environment<'a>, ChainError> {
        let (code, data) = self.code_and_data()?;
        let lt = self.last_transaction.map_or(0, |last| last.lt);
        Ok(Environment {
            code: exported.unwrap_or(code),
            data,
            context: Context {
                config: &self.config,
                now: self.now,
                block_lt: lt,
                lt,
                random_seed: self.random_seed,
                latest_block: self.latest_block,
                address: self.address,
                code: Some(code),
                balance: self.balance.nano(),
                extra_currencies: &self.extra_currencies,
                storage_fee: 0,
                storage_debt: self.storage_debt,
                precompiled_gas: self.config.precompiled_gas(code),
                message: None,
            },
            libraries: &self.libraries,
            own_libraries: &self.rest_of_state.libraries,
            gas_limit: self.gas_limit,
        })
    }

    pub(crate) fn code_and_data(&self) -> Result<(&Cell, &Cell), ChainError> {
        let (address, getter) = (self.address, None);
        match &self.state {
            State::Active { code, data } => Ok((code, data)),
            State::Uninitialized => Err(ChainError::NotDeployed { address, getter }),
            State::Frozen { .. } => Err(ChainError::Frozen { address, getter }),
        }
    }

    pub(crate) fn expect_address(&self, requested: Address) -> Result<(), ChainError> {
        if requested == self.address {
            return Ok(());
        }
        Err(ChainError::WrongAccount {
            account: self.address,
            requested,
            getter: None,
        })
    }
}

pub(crate) fn present_time() -> u32 {
    let since_epoch = SystemTime::now().duration_since(UNIX_EPOCH);
    since_epoch.map_or(0, |time| time.as_secs().try_into().unwrap_or(u32::MAX))
}
