//! A wallet's secret key, from bytes or from a mnemonic.

use std::fmt;

use bip39::Language;
use ed25519_dalek::{Signer, SigningKey};
use hmac::{Hmac, Mac};
use sha2::Sha512;
use tycho_types::cell::HashBytes;
use zeroize::Zeroizing;

use super::WalletError;

const WORDS: usize = 24;
const SEED_ROUNDS: u32 = 100_000;

/// An Ed25519 key. It never prints, and is wiped from memory when dropped.
#[derive(Clone)]
pub struct SecretKey(SigningKey);

impl SecretKey {
    /// The key with this 32-byte seed, or 64 bytes of seed and public key as `@ton/crypto` has it.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self, WalletError> {
        if let Ok(seed) = bytes.try_into() {
            return Ok(Self(SigningKey::from_bytes(seed)));
        }
        let pair = bytes.try_into().map_err(|_| {
            WalletError::InvalidKey(format!("a key has 32 or 64 bytes, not {}", bytes.len()))
        })?;
        SigningKey::from_keypair_bytes(pair).map(Self).map_err(|_| {
            WalletError::InvalidKey("its second half is not its own public key".to_owned())
        })
    }

    /// The key of a TON mnemonic: 24 words in any case, with any spacing, and no password.
    ///
    /// A mistake is reported by the word's position, and never quoted.
    pub fn from_mnemonic(mnemonic: &str) -> Result<Self, WalletError> {
        let phrase = normalize(mnemonic)?;
        let mac = Hmac::<Sha512>::new_from_slice(phrase.as_bytes());
        let mac = mac.expect("HMAC takes a key of any length");
        let entropy = Zeroizing::new(<[u8; 64]>::from(mac.finalize().into_bytes()));
        if stretch(&*entropy, "TON seed version", SEED_ROUNDS / 256)[0] != 0 {
            return Err(WalletError::InvalidKey(
                "the words fail their checksum: one is wrong or out of order, or the mnemonic has \
                 a password or is BIP-39's rather than TON's"
                    .to_owned(),
            ));
        }
        let seed = stretch(&*entropy, "TON default seed", SEED_ROUNDS);
        Ok(Self(SigningKey::from_bytes(&seed)))
    }

    /// The public key.
    pub fn public_key(&self) -> [u8; 32] {
        self.0.verifying_key().to_bytes()
    }

    /// Signs bytes, such as the hash of a cell that a contract checks with `isSignatureValid`.
    pub fn sign(&self, bytes: &[u8]) -> [u8; 64] {
        self.0.sign(bytes).to_bytes()
    }
}

/// The words in lower case, one space apart.
fn normalize(mnemonic: &str) -> Result<Zeroizing<String>, WalletError> {
    let count = mnemonic.split_whitespace().count();
    if count != WORDS {
        let reason = format!("a mnemonic has {WORDS} words, not {count}");
        return Err(WalletError::InvalidKey(reason));
    }
    // Sized at once, so that growing leaves no copy behind.
    let mut phrase = Zeroizing::new(String::with_capacity(mnemonic.len()));
    for (index, word) in mnemonic.split_whitespace().enumerate() {
        if index > 0 {
            phrase.push(' ');
        }
        let start = phrase.len();
        phrase.push_str(word);
        phrase[start..].make_ascii_lowercase();
        if Language::English.find_word(&phrase[start..]).is_none() {
            let reason = format!("word {} of the mnemonic is not in the list", index + 1);
            return Err(WalletError::InvalidKey(reason));
        }
    }
    Ok(phrase)
}

fn stretch(entropy: &[u8], salt: &str, rounds: u32) -> Zeroizing<[u8; 32]> {
    let mut output = Zeroizing::new([0; 32]);
    pbkdf2::pbkdf2_hmac::<Sha512>(entropy, salt.as_bytes(), rounds, &mut *output);
    output
}

impl fmt::Debug for SecretKey {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("SecretKey")
            .field("public_key", &HashBytes(self.public_key()))
            .finish_non_exhaustive()
    }
}
