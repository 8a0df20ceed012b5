//! The standard wallets: their addresses, and requests signed for them.
//!
//! A [`Wallet`] signs, and sends through any [`Chain`](crate::chain::Chain). To pay exactly once
//! across a restart, [prepare](Wallet::prepare_on) a [`SignedTransfer`], store it, and only then
//! [submit](SignedTransfer::submit_on) it.
//!
//! ```
//! # #[cfg(feature = "sandbox")]
//! # #[tokio::main(flavor = "current_thread")]
//! # async fn main() -> Result<(), Box<dyn std::error::Error>> {
//! use tolk_runtime::prelude::*;
//! use tolk_runtime::wallet::SignedTransfer;
//!
//! let (chain, payee) = (Sandbox::mainnet().into_shared(), Address::new(0, [1; 32]));
//! let wallet = Wallet::new(WalletVersion::V5R1, SecretKey::from_bytes(&[7; 32])?);
//! chain.lock().set_balance(wallet.address(), "10".parse()?)?;
//!
//! let payment = [Message::transfer(payee, Coins::ONE)];
//! println!("it will cost {}", wallet.rehearse(&chain, &payment).await?.fees());
//! let stored = wallet.prepare_on(&chain, &payment).await?.to_bytes()?;
//!
//! // However often the stored transfer is submitted, it pays once.
//! for _ in 0..2 {
//!     SignedTransfer::from_bytes(&stored)?.submit_on(&chain).await?;
//! }
//! assert_eq!(chain.lock().balance(payee), Coins::ONE);
//! # Ok(())
//! # }
//! # #[cfg(not(feature = "sandbox"))] fn main() {}
//! ```
//!
//! To sign a user in with TON Connect, start from [`ProofVerifier`].

mod error;
mod key;
mod mnemonic;
mod proof;
mod published;
mod sending;
mod status;
mod submitting;
mod transfer;
mod verifier;
mod version;

pub use error::WalletError;
pub use key::SecretKey;
pub use proof::TonProof;
pub use status::TransferStatus;
pub use transfer::SignedTransfer;
pub use verifier::{ProofError, ProofVerifier};
pub use version::WalletVersion;

use std::fmt;

use tycho_types::cell::CellBuilder;
use tycho_types::models::StateInit;

use self::proof::Signer;
use self::version::{MAINNET, Request, TESTNET};
use crate::contract::address_hash;
use crate::{Account, AccountStatus, Address, Cell, ChainError, ExternalMessage, Getter, Message};

/// A v4r2 or v5r1 wallet with its key. It signs the same [`Message`]s that a sandbox takes.
///
/// By default it is the wallet that a wallet app shows for the key: the first, in the basechain of
/// mainnet. Share one value among all the tasks that send from it, in an `Arc` say, so that they
/// take turns.
pub struct Wallet {
    version: WalletVersion,
    key: SecretKey,
    workchain: i8,
    global_id: i32,
    wallet_id: Option<u32>,
    code: Option<Cell>,
    lifetime: u32,
    progress: tokio::sync::Mutex<sending::Progress>,
}

impl Wallet {
    /// The wallet of this version that `key` controls.
    pub fn new(version: WalletVersion, key: SecretKey) -> Self {
        Self {
            version,
            key,
            workchain: 0,
            global_id: MAINNET,
            wallet_id: None,
            code: None,
            lifetime: 60,
            progress: Default::default(),
        }
    }

    /// The key's wallet on testnet, where a v5r1 wallet has another address.
    #[must_use]
    pub fn on_testnet(self) -> Self {
        let global_id = TESTNET;
        Self { global_id, ..self }
    }

    /// The key's wallet in another workchain: -1 is the masterchain.
    #[must_use]
    pub fn in_workchain(self, workchain: i8) -> Self {
        Self { workchain, ..self }
    }

    /// Another wallet of the same key, by the id that its data holds.
    #[must_use]
    pub fn with_wallet_id(self, id: u32) -> Self {
        let wallet_id = Some(id);
        Self { wallet_id, ..self }
    }

    /// Gives the wallet the code that its first transfer deploys, in place of the copy that the
    /// `tonlib-core` crate publishes.
    ///
    /// Fails unless the code has the version's [hash](WalletVersion::code_hash).
    pub fn with_code(self, code: Cell) -> Result<Self, WalletError> {
        self.check_code(&code)?;
        let code = Some(code);
        Ok(Self { code, ..self })
    }

    /// Sets for how many seconds a transfer over the network stays valid. The default is 60.
    #[must_use]
    pub fn with_transfer_lifetime(self, seconds: u32) -> Self {
        let lifetime = seconds;
        Self { lifetime, ..self }
    }

    /// The wallet's address.
    pub fn address(&self) -> Address {
        let (hash, depth) = (self.version.code_hash(), self.version.code_depth());
        let hash = address_hash(&hash, depth, &self.initial_data());
        Address::new(self.workchain, hash)
    }

    /// The id that its data holds, and that each request names.
    pub fn wallet_id(&self) -> u32 {
        let default = || self.version.default_id(self.workchain, self.global_id);
        self.wallet_id.unwrap_or_else(default)
    }

    /// The getter of a deployed wallet's `seqno`: the number of its next request.
    pub fn seqno(&self) -> Getter<u32> {
        Getter::untyped(self.address(), "seqno", Vec::new()).returning()
    }

    /// Signs request number `seqno`, which sends `messages` if it arrives before the Unix time
    /// `valid_until`. Request 0 also deploys the wallet.
    pub fn sign(
        &self,
        seqno: u32,
        valid_until: u32,
        messages: &[Message],
    ) -> Result<ExternalMessage, WalletError> {
        if messages.len() > self.version.max_messages() {
            return Err(WalletError::TooManyMessages(self.version));
        }
        let request = Request {
            wallet_id: self.wallet_id(),
            valid_until,
            seqno,
            messages,
        };
        let body = self.version.sign(&request, |hash| self.key.sign(hash))?;
        let message = ExternalMessage::new(self.address(), body);
        Ok(match seqno {
            0 => message.state_init(self.code()?, self.initial_data()),
            _ => message,
        })
    }

    /// Signs the next request of the wallet as `account` shows it, valid from that state's time.
    pub fn sign_next(
        &self,
        account: &Account,
        messages: &[Message],
    ) -> Result<ExternalMessage, WalletError> {
        self.sign(self.next_seqno(account)?, self.expiry(account), messages)
    }

    /// The `ton_proof` that a wallet app would give the site `domain` for `payload`, at the Unix
    /// time `timestamp`. With it, a test signs in without an app.
    pub fn prove(
        &self,
        domain: &str,
        payload: &str,
        timestamp: u32,
    ) -> Result<TonProof, WalletError> {
        let state = StateInit {
            code: Some(self.code()?),
            data: Some(self.initial_data()),
            ..StateInit::default()
        };
        let state = CellBuilder::build_from(state).map_err(ChainError::from)?;
        let signer = Signer {
            address: self.address(),
            global_id: self.global_id,
            state: &state,
            key: &self.key,
        };
        Ok(signer.prove(domain, payload, timestamp))
    }

    fn expiry(&self, account: &Account) -> u32 {
        account.now().saturating_add(self.lifetime)
    }

    fn next_seqno(&self, account: &Account) -> Result<u32, WalletError> {
        account.expect_address(self.address())?;
        if account.status() == AccountStatus::Uninitialized {
            return Ok(0);
        }
        let (code, data) = account.code_and_data()?;
        self.check_code(code)?;
        Ok(self.version.read_seqno(data).map_err(ChainError::from)?)
    }

    fn code(&self) -> Result<Cell, WalletError> {
        let code = self.code.clone().or_else(|| published::code(self.version));
        let code = code.ok_or(WalletError::NeedsCode)?;
        self.check_code(&code)?;
        Ok(code)
    }

    fn check_code(&self, code: &Cell) -> Result<(), WalletError> {
        if code.repr_hash().0 != self.version.code_hash() {
            return Err(WalletError::WrongCode(self.version));
        }
        Ok(())
    }

    fn initial_data(&self) -> Cell {
        let public_key = self.key.public_key();
        self.version.initial_data(self.wallet_id(), public_key)
    }
}

impl fmt::Debug for Wallet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Wallet")
            .field("version", &self.version)
            .field("address", &self.address())
            .finish_non_exhaustive()
    }
}
