//! The two schemes that turn words into a key's seed: TON's own, and BIP-39.
//!
//! They share a list of words and nothing else. An error is a reason that never quotes a word.

use bip39::{Language, Mnemonic};
use hmac::{Hmac, Mac};
use sha2::Sha512;
use zeroize::Zeroizing;

const TON_WORDS: usize = 24;
const SEED_ROUNDS: u32 = 100_000;

/// Purpose, TON's coin type, and the first account.
const BIP39_PATH: [u32; 3] = [44, 607, 0];
const HARDENED: u32 = 1 << 31;

type Seed = Zeroizing<[u8; 32]>;

/// Words of the list, in lower case and one space apart.
pub(super) struct Phrase {
    text: Zeroizing<String>,
    words: usize,
}

impl Phrase {
    pub(super) fn read(mnemonic: &str) -> Result<Self, String> {
        // Sized at once, so that growing leaves no copy behind.
        let mut text = Zeroizing::new(String::with_capacity(mnemonic.len()));
        let mut words = 0;
        for word in mnemonic.split_whitespace() {
            if words > 0 {
                text.push(' ');
            }
            words += 1;
            let start = text.len();
            text.push_str(word);
            text[start..].make_ascii_lowercase();
            if Language::English.find_word(&text[start..]).is_none() {
                return Err(format!("word {words} of the mnemonic is not in the list"));
            }
        }
        Ok(Self { text, words })
    }

    pub(super) fn ton_seed(&self, password: &str) -> Result<Seed, String> {
        if self.is_ton(password) {
            let entropy = self.entropy(password);
            return Ok(stretch(&*entropy, "TON default seed", SEED_ROUNDS));
        }
        let fault = match (self.words, password.is_empty()) {
            (TON_WORDS, true) if self.needs_password() => {
                "the words fail their checksum without a password: see \
                 `SecretKey::from_mnemonic_with_password`"
            }
            (TON_WORDS, false) if self.needs_password() => "the password does not fit the words",
            (TON_WORDS, false) if self.is_ton("") => "the mnemonic was made without a password",
            (TON_WORDS, _) => "the words fail their checksum: one is wrong or out of order",
            (words, _) => &format!("a mnemonic has {TON_WORDS} words, not {words}"),
        };
        Err(match self.as_bip39() {
            Some(_) => {
                format!("{fault}; they are a valid BIP-39 mnemonic, for `SecretKey::from_bip39`")
            }
            None => fault.to_owned(),
        })
    }

    pub(super) fn bip39_seed(&self) -> Result<Seed, String> {
        let Some(mnemonic) = self.as_bip39() else {
            return Err(match self.words {
                _ if self.is_ton("") => "the words fail BIP-39's checksum; they are a valid TON \
                    mnemonic, for `SecretKey::from_mnemonic`"
                    .to_owned(),
                12 | 24 => "the words fail their checksum: one is wrong or out of order".to_owned(),
                words => format!("a BIP-39 mnemonic has 12 or 24 words, not {words}"),
            });
        };
        // SLIP-10: each node is a key followed by the code that derives its children.
        let master = Zeroizing::new(mnemonic.to_seed_normalized(""));
        let mut node = hmac(b"ed25519 seed", &[&*master]);
        for index in BIP39_PATH {
            let (key, code) = node.split_at(32);
            node = hmac(code, &[&[0], key, &(index | HARDENED).to_be_bytes()]);
        }
        let mut seed = Seed::default();
        seed.copy_from_slice(&node[..32]);
        Ok(seed)
    }

    fn as_bip39(&self) -> Option<Mnemonic> {
        let parsed = Mnemonic::parse_in_normalized(Language::English, &self.text);
        parsed.ok().filter(|_| matches!(self.words, 12 | 24))
    }

    fn is_ton(&self, password: &str) -> bool {
        self.words == TON_WORDS
            && (password.is_empty() || self.needs_password())
            && stretch(
                &*self.entropy(password),
                "TON seed version",
                SEED_ROUNDS / 256,
            )[0] == 0
    }

    /// Words that were made with a password carry a mark, and fail the checksum without it.
    fn needs_password(&self) -> bool {
        stretch(&*self.entropy(""), "TON fast seed version", 1)[0] == 1 && !self.is_ton("")
    }

    fn entropy(&self, password: &str) -> Zeroizing<[u8; 64]> {
        hmac(self.text.as_bytes(), &[password.as_bytes()])
    }
}

fn hmac(key: &[u8], parts: &[&[u8]]) -> Zeroizing<[u8; 64]> {
    let mut mac = Hmac::<Sha512>::new_from_slice(key).expect("HMAC takes a key of any length");
    parts.iter().for_each(|part| mac.update(part));
    Zeroizing::new(mac.finalize().into_bytes().into())
}

fn stretch(entropy: &[u8], salt: &str, rounds: u32) -> Seed {
    let mut output = Seed::default();
    pbkdf2::pbkdf2_hmac::<Sha512>(entropy, salt.as_bytes(), rounds, &mut *output);
    output
}
