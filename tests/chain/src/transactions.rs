//! One transaction with all that it depends on, in the form in which TON's emulator is given it.

use serde::{Deserialize, Serialize};
use tolk_runtime::prelude::*;
use tycho_types::cell::{CellBuilder, HashBytes};
use tycho_types::dict::Dict;

/// The emulator replaces a seed of zero with a random one.
pub const RANDOM_SEED: [u8; 32] = [7; 32];

/// A configuration.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(untagged)]
pub enum Network {
    /// That of `Sandbox::new` at version 12 and of `Sandbox::mainnet` at any other.
    BuiltIn {
        /// The global version.
        version: u32,
        /// With limits that a few cells reach, and with this code precompiled.
        #[serde(with = "tolk_runtime::json")]
        tight: Option<Cell>,
        /// Leaves out the limit on library loads, which `@ton/sandbox` refuses and TON now needs.
        #[serde(default, skip_serializing_if = "std::ops::Not::not")]
        has_older_limits: bool,
    },
    /// Any other, as a BoC in base64.
    Given(String),
}

/// An account, and what happens to it.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Case {
    /// The configuration.
    pub network: Network,
    /// The Unix time.
    pub now: u32,
    /// The published libraries, as a dictionary by their hashes.
    #[serde(with = "tolk_runtime::json")]
    pub libraries: Cell,
    /// The account's address.
    pub address: Address,
    /// Its `ShardAccount`.
    #[serde(with = "tolk_runtime::json")]
    pub account: Cell,
    /// The message, or none for a tick-tock transaction.
    #[serde(with = "tolk_runtime::json")]
    pub message: Option<Cell>,
    /// Which of the two a tick-tock transaction is.
    pub is_tock: bool,
}

impl Network {
    /// An empty chain with this configuration.
    pub fn sandbox(&self) -> Result<Sandbox, ChainError> {
        let (version, tight, has_older_limits) = match self {
            Self::BuiltIn {
                version,
                tight,
                has_older_limits,
            } => (*version, tight, *has_older_limits),
            Self::Given(config) => return Sandbox::with_config(Cell::from_boc(config)?),
        };
        let mut chain = match version {
            12 => Sandbox::new(),
            _ => Sandbox::mainnet(),
        };
        chain.set_config_param(8, (0xc4_u8, version, 494_u64).to_cell()?)?;
        if let Some(code) = tight {
            let (message_bits, message_cells, library_cells) = (1_500_u32, 24_u32, 6_u32);
            let (data_depth, external_bytes, external_depth) = (30_u16, 65_535_u32, 22_u16);
            let (account_cells, masterchain_cells, public_libraries) = (44_u32, 30_u32, 1_u32);
            let (queue, currencies, prefix, indexed_cells) = (256_u32, 2_u32, 4_u8, 26_u32);
            let (library_loads, outgoing_bits, outgoing_cells) = (Some(1_u32), 2_500_u32, 26_u32);
            let form: u8 = if version < 15 { 2 } else { 3 };
            let mut limits = CellBuilder::new();
            limits.store_slice(
                CellBuilder::build_from((
                    (form, message_bits, message_cells, library_cells),
                    (data_depth, external_bytes, external_depth),
                    (account_cells, masterchain_cells, public_libraries),
                    (queue, currencies, prefix, indexed_cells),
                ))?
                .as_slice()?,
            )?;
            if !has_older_limits {
                limits.store_slice(library_loads.to_cell()?.as_slice()?)?;
            }
            if form == 3 {
                limits.store_u32(outgoing_bits)?;
                limits.store_u32(outgoing_cells)?;
            }
            chain.set_config_param(43, limits.build()?)?;
            let mut precompiled = Dict::<HashBytes, (u8, u64)>::new();
            precompiled.set(*code.repr_hash(), (0xb0_u8, 1_200_u64))?;
            chain.set_config_param(45, CellBuilder::build_from((0xc0_u8, precompiled))?)?;
        }
        Ok(chain)
    }
}

impl Case {
    /// A chain with the account and the libraries on it, given an empty one of its network.
    pub fn set_up(&self, mut chain: Sandbox) -> Result<Sandbox, ChainError> {
        chain.set_random_seed(RANDOM_SEED);
        for library in Dict::<HashBytes, Cell>::from_raw(Some(self.libraries.clone())).values() {
            chain.add_library(library?)?;
        }
        chain.set_shard_account(self.address, &self.account)?;
        Ok(chain)
    }

    /// Runs the transaction on a chain that has the account.
    pub fn run(&self, chain: &mut Sandbox) -> Result<Transaction, ChainError> {
        chain.set_now(self.now);
        let Some(message) = &self.message else {
            let trace = match self.is_tock {
                true => chain.tock(self.address)?,
                false => chain.tick(self.address)?,
            };
            return Ok(trace.transactions()[0].clone());
        };
        let mut delivery = chain.begin_raw(message.clone())?;
        Ok(chain.step(&mut delivery)?.expect("a message is pending"))
    }
}

/// The transaction's hash, which covers every fee and message and the account after it. With no
/// transaction, the exit code of a contract that did not accept the message, or else `none`.
pub fn outcome(result: &Result<Transaction, ChainError>) -> String {
    match result {
        Ok(transaction) => transaction.cell().repr_hash().to_string(),
        Err(ChainError::Rejected {
            exit_code: Some(code),
            ..
        }) => code.code().to_string(),
        Err(_) => "none".to_owned(),
    }
}
