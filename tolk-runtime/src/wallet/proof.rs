//! A TON Connect `ton_proof` as a front end sends it, and the bytes that it signs.

use base64::prelude::{BASE64_STANDARD, Engine};
use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};

use super::SecretKey;
use crate::{Address, Cell, CellExt};

/// A claim to own an address. Nothing in it is true until a
/// [`ProofVerifier`](crate::wallet::ProofVerifier) says so.
///
/// With serde, it is the object that a front end makes of TON Connect's `wallet.account` and
/// `wallet.connectItems.tonProof.proof`:
///
/// ```json
/// {
///   "account": { "address": "0:…", "chain": "-239", "publicKey": "…", "walletStateInit": "te6…" },
///   "proof": {
///     "timestamp": 1767225600,
///     "domain": { "lengthBytes": 11, "value": "example.com" },
///     "payload": "…",
///     "signature": "…"
///   }
/// }
/// ```
///
/// `publicKey` may be absent, `timestamp` may be a string, and other fields are ignored.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct TonProof {
    pub(super) account: ClaimedAccount,
    pub(super) proof: Signed,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct ClaimedAccount {
    pub(super) address: String,
    pub(super) chain: String,
    pub(super) public_key: Option<String>,
    pub(super) wallet_state_init: String,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) struct Signed {
    pub(super) timestamp: Timestamp,
    pub(super) domain: Domain,
    pub(super) payload: String,
    pub(super) signature: String,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct Domain {
    pub(super) length_bytes: usize,
    pub(super) value: String,
}

/// The protocol writes a string, and its SDK a number.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(untagged)]
pub(super) enum Timestamp {
    Number(u64),
    Text(String),
}

impl Timestamp {
    pub(super) fn seconds(&self) -> Option<u64> {
        match self {
            Self::Number(seconds) => Some(*seconds),
            Self::Text(text) => text.parse().ok(),
        }
    }
}

impl TonProof {
    /// The payload that it claims to sign, by which to look up the sign-in that it answers.
    pub fn payload(&self) -> &str {
        &self.proof.payload
    }
}

/// What a key signs. The address is big-endian, and the other numbers are little-endian.
pub(super) fn digest(address: Address, domain: &str, timestamp: u64, payload: &str) -> [u8; 32] {
    let message = Sha256::new()
        .chain_update("ton-proof-item-v2/")
        .chain_update(i32::from(address.workchain).to_be_bytes())
        .chain_update(address.hash)
        .chain_update((domain.len() as u32).to_le_bytes())
        .chain_update(domain)
        .chain_update(timestamp.to_le_bytes())
        .chain_update(payload);
    let outer = Sha256::new().chain_update(b"\xff\xffton-connect");
    outer.chain_update(message.finalize()).finalize().into()
}

/// A wallet, as its app shows it to a site.
pub(super) struct Signer<'a> {
    pub(super) address: Address,
    pub(super) global_id: i32,
    pub(super) state: &'a Cell,
    pub(super) key: &'a SecretKey,
}

impl Signer<'_> {
    pub(super) fn prove(&self, domain: &str, payload: &str, timestamp: u32) -> TonProof {
        let digest = digest(self.address, domain, timestamp.into(), payload);
        TonProof {
            account: ClaimedAccount {
                address: self.address.to_raw(),
                chain: self.global_id.to_string(),
                public_key: Some(hex::encode(self.key.public_key())),
                wallet_state_init: self.state.to_base64(),
            },
            proof: Signed {
                timestamp: Timestamp::Number(timestamp.into()),
                domain: Domain {
                    length_bytes: domain.len(),
                    value: domain.to_owned(),
                },
                payload: payload.to_owned(),
                signature: BASE64_STANDARD.encode(self.key.sign(&digest)),
            },
        }
    }
}
