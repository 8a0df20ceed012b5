//! A wallet's secret key, from bytes or from a mnemonic.

use std::fmt;

use ed25519_dalek::{Signer, SigningKey};
use tycho_types::cell::HashBytes;

use super::WalletError;
use super::mnemonic::Phrase;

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
        Self::from_mnemonic_with_password(mnemonic, "")
    }

    /// The key of a TON mnemonic that was made with `password`. An empty password is none.
    ///
    /// The checksum has eight bits, so one wrong password in 256 gives another key and no error.
    /// Compare the wallet's address with the one that you expect.
    pub fn from_mnemonic_with_password(
        mnemonic: &str,
        password: &str,
    ) -> Result<Self, WalletError> {
        let seed = Phrase::read(mnemonic).and_then(|phrase| phrase.ton_seed(password));
        Self::from_bytes(&*seed.map_err(WalletError::InvalidKey)?)
    }

    /// The key of a BIP-39 mnemonic of 12 or 24 words, as multichain wallets derive it: by
    /// SLIP-10, at `m/44'/607'/0'`, with no passphrase.
    ///
    /// The same words give another key than [`from_mnemonic`](Self::from_mnemonic) would, and a
    /// few pass both checksums. So neither function tries the other's scheme.
    ///
    /// ```
    /// use tolk_runtime::prelude::*;
    ///
    /// let key = SecretKey::from_bip39(&("abandon ".repeat(11) + "about"))?;
    /// println!("{}", Wallet::new(WalletVersion::V5R1, key).address());
    /// # Ok::<(), WalletError>(())
    /// ```
    pub fn from_bip39(mnemonic: &str) -> Result<Self, WalletError> {
        let seed = Phrase::read(mnemonic).and_then(|phrase| phrase.bip39_seed());
        Self::from_bytes(&*seed.map_err(WalletError::InvalidKey)?)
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

impl fmt::Debug for SecretKey {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("SecretKey")
            .field("public_key", &HashBytes(self.public_key()))
            .finish_non_exhaustive()
    }
}
