//! Checks a `ton_proof`: what it was made for, and that its key belongs to its address.

use std::time::Duration;

use base64::prelude::{BASE64_STANDARD, Engine};
use ed25519_dalek::{Signature, VerifyingKey};
use tycho_types::models::StateInit;

use super::proof::{TonProof, digest};
use super::published;
use super::version::{MAINNET, TESTNET};
use crate::chain::account::present_time;
use crate::{Account, Address, Cell, CellExt, ChainError, Getter, Uint};

/// How many seconds the clock of a user's phone may be ahead of ours.
const CLOCK_SKEW: u64 = 60;

/// What a site demands of a [`TonProof`], to sign a user in with TON Connect.
///
/// 1. Give the front end a random payload, and remember it for a few minutes.
/// 2. The user's wallet signs it, with your domain and the time. The front end sends that back,
///    and serde reads it as a [`TonProof`].
/// 3. Forget the payload, so that it works only once, and call [`verify`](Self::verify).
///
/// ```
/// use tolk_runtime::prelude::*;
/// use tolk_runtime::wallet::{ProofError, ProofVerifier};
///
/// let now = 1_767_225_600;
/// let verifier = ProofVerifier::new("example.com").with_now(now);
///
/// // In a test, a `Wallet` stands in for the user's app.
/// let user = Wallet::new(WalletVersion::V5R1, SecretKey::from_bytes(&[7; 32])?);
/// let proof = user.prove("example.com", "a random payload", now)?;
/// assert_eq!(verifier.verify(&proof, "a random payload")?, user.address());
///
/// let stolen = user.prove("example.net", "a random payload", now)?;
/// let refusal = verifier.verify(&stolen, "a random payload");
/// assert!(matches!(refusal, Err(ProofError::WrongDomain)));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct ProofVerifier {
    domains: Vec<String>,
    global_id: i32,
    max_age: Duration,
    now: Option<u32>,
}

/// Why a [`TonProof`] was refused.
#[derive(Clone, Debug, thiserror::Error)]
#[non_exhaustive]
pub enum ProofError {
    /// The named field cannot be read.
    #[error("the proof's `{0}` is malformed")]
    Malformed(&'static str),

    /// It was made for another site.
    #[error("the proof is for another domain")]
    WrongDomain,

    /// The wallet is on another network.
    #[error("the proof is from a wallet on another network")]
    WrongNetwork,

    /// It answers another sign-in.
    #[error("the proof signs another payload")]
    WrongPayload,

    /// It is older than the verifier allows.
    #[error("the proof is too old")]
    Expired,

    /// Its time is more than a minute ahead.
    #[error("the proof is dated in the future")]
    FromTheFuture,

    /// The wallet's state or the claimed key is not that of the address.
    #[error("the proof's key does not belong to its address")]
    WrongKey,

    /// The wallet's key did not sign this.
    #[error("the proof's signature is wrong")]
    WrongSignature,

    /// Only the contract itself can tell its key: fetch this account, and call
    /// [`verify_with_account`](ProofVerifier::verify_with_account).
    #[error("{0} is not a standard wallet, so its key must come from its account")]
    UnknownWallet(Address),

    /// The account's `get_public_key` gave no key.
    #[error("the wallet does not tell its key: {0}")]
    NoKey(ChainError),
}

impl ProofVerifier {
    /// Takes proofs from mainnet wallets that were made in the last 15 minutes for `domain`: a
    /// host such as `example.com` or `localhost:5173`, with no scheme.
    pub fn new(domain: &str) -> Self {
        Self {
            domains: vec![domain.to_owned()],
            global_id: MAINNET,
            max_age: Duration::from_secs(15 * 60),
            now: None,
        }
    }

    /// Takes proofs for this domain too.
    #[must_use]
    pub fn with_domain(mut self, domain: &str) -> Self {
        self.domains.push(domain.to_owned());
        self
    }

    /// Takes testnet wallets in place of mainnet's.
    ///
    /// The signature does not cover the network, so this catches a user's mistake and proves
    /// nothing.
    #[must_use]
    pub fn on_testnet(self) -> Self {
        let global_id = TESTNET;
        Self { global_id, ..self }
    }

    /// Sets how old a proof may be.
    #[must_use]
    pub fn with_max_age(self, max_age: Duration) -> Self {
        Self { max_age, ..self }
    }

    /// Judges a proof's age at this Unix time, and not by the system's clock.
    #[must_use]
    pub fn with_now(self, now: u32) -> Self {
        let now = Some(now);
        Self { now, ..self }
    }

    /// The address whose owner signed `payload`, which must be one that you issued and that no
    /// proof has used yet.
    ///
    /// It needs no network for the standard wallets, from v1r1 to v5r1, deployed or not.
    pub fn verify(&self, proof: &TonProof, payload: &str) -> Result<Address, ProofError> {
        self.check(proof, payload, |address| {
            Err(ProofError::UnknownWallet(address))
        })
    }

    /// As [`verify`](Self::verify), but a wallet of another kind is asked for its key, with the
    /// getter `get_public_key` of its `account`.
    pub fn verify_with_account(
        &self,
        proof: &TonProof,
        payload: &str,
        account: &Account,
    ) -> Result<Address, ProofError> {
        self.check(proof, payload, |address| {
            let getter = Getter::untyped(address, "get_public_key", Vec::new());
            let key: Uint<256> = account.get(getter.returning()).map_err(ProofError::NoKey)?;
            key.to_be_bytes().try_into().or(Err(ProofError::WrongKey))
        })
    }

    fn check(
        &self,
        TonProof { account, proof }: &TonProof,
        payload: &str,
        ask_for_key: impl FnOnce(Address) -> Result<[u8; 32], ProofError>,
    ) -> Result<Address, ProofError> {
        use ProofError::{Malformed, WrongKey, WrongSignature};

        let domain = &proof.domain.value;
        require(self.domains.contains(domain), ProofError::WrongDomain)?;
        require(
            proof.domain.length_bytes == domain.len(),
            Malformed("lengthBytes"),
        )?;
        require(
            account.chain == self.global_id.to_string(),
            ProofError::WrongNetwork,
        )?;
        require(proof.payload == payload, ProofError::WrongPayload)?;
        let timestamp = proof.timestamp.seconds().ok_or(Malformed("timestamp"))?;
        self.check_age(timestamp)?;

        let address: Address = account.address.parse().or(Err(Malformed("address")))?;
        let key = match key_in_state(address, &account.wallet_state_init)? {
            Some(key) => key,
            None => ask_for_key(address)?,
        };
        if let Some(claimed) = &account.public_key {
            require(claimed.eq_ignore_ascii_case(&hex::encode(key)), WrongKey)?;
        }

        let signature = BASE64_STANDARD.decode(&proof.signature).ok();
        let signature = signature.and_then(|bytes| Signature::from_slice(&bytes).ok());
        let signature = signature.ok_or(Malformed("signature"))?;
        let digest = digest(address, domain, timestamp, payload);
        // Strictly, or anyone could sign for a wallet whose key is a point of small order.
        VerifyingKey::from_bytes(&key)
            .and_then(|key| key.verify_strict(&digest, &signature))
            .map_or(Err(WrongSignature), |()| Ok(address))
    }

    fn check_age(&self, timestamp: u64) -> Result<(), ProofError> {
        let now = u64::from(self.now.unwrap_or_else(present_time));
        require(timestamp <= now + CLOCK_SKEW, ProofError::FromTheFuture)?;
        let age = now.saturating_sub(timestamp);
        require(age <= self.max_age.as_secs(), ProofError::Expired)
    }
}

/// An address is the hash of its first state, so a key found there is proved to belong to it.
fn key_in_state(address: Address, boc: &str) -> Result<Option<[u8; 32]>, ProofError> {
    let malformed = || ProofError::Malformed("walletStateInit");
    let cell = Cell::from_boc(boc).map_err(|_| malformed())?;
    require(cell.repr_hash().0 == address.hash, ProofError::WrongKey)?;
    let state: StateInit = cell.parse().map_err(|_| malformed())?;
    let parts = state.code.zip(state.data);
    Ok(parts.and_then(|(code, data)| published::public_key(&code, &data)))
}

fn require(holds: bool, error: ProofError) -> Result<(), ProofError> {
    if holds { Ok(()) } else { Err(error) }
}
