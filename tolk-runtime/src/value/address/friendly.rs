//! The friendly form of an address: flags, workchain, hash and checksum, in 48 characters of base64.

use std::fmt;
use std::str::FromStr;

use base64::Engine;
use base64::engine::general_purpose::{STANDARD, URL_SAFE};
use tycho_types::crc::crc_16;

use super::{Address, not_an_address};
use crate::value::pasted;
use crate::{Error, Result};

const CHARACTERS: usize = 48;
const BOUNCEABLE: u8 = 0x11;
const NON_BOUNCEABLE: u8 = 0x51;
const TESTNET: u8 = 0x80;

/// An [`Address`] with the flags of its friendly form. It prints and parses that form alone.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct FriendlyAddress {
    address: Address,
    bounceable: bool,
    testnet: bool,
    url_safe: bool,
}

impl FriendlyAddress {
    pub(super) fn new(address: Address) -> Self {
        Self {
            address,
            bounceable: true,
            testnet: false,
            url_safe: true,
        }
    }

    /// Sets whether wallets should send bounceable messages here (`EQ…`) or not (`UQ…`).
    #[must_use]
    pub fn bounceable(self, bounceable: bool) -> Self {
        Self { bounceable, ..self }
    }

    /// Sets whether the address is for the test network only.
    #[must_use]
    pub fn testnet(self, testnet: bool) -> Self {
        Self { testnet, ..self }
    }

    /// Chooses between the alphabets with `-` and `_`, and with `+` and `/`.
    #[must_use]
    pub fn url_safe(self, url_safe: bool) -> Self {
        Self { url_safe, ..self }
    }

    /// The address without the flags.
    pub fn address(&self) -> Address {
        self.address
    }

    /// Whether wallets should send bounceable messages here.
    pub fn is_bounceable(&self) -> bool {
        self.bounceable
    }

    /// Whether the address is for the test network only.
    pub fn is_testnet(&self) -> bool {
        self.testnet
    }

    fn parse(text: &str) -> Result<Self, String> {
        let is_digit = |c: &char| c.is_ascii_alphanumeric() || "+/-_".contains(*c);
        if let Some(stray) = text.chars().find(|c| !is_digit(c)) {
            return Err(format!("`{}` has no place in it", stray.escape_default()));
        }
        if text.len() == 64 && text.bytes().all(|digit| digit.is_ascii_hexdigit()) {
            return Err("a raw address begins with its workchain, such as `0:`".to_owned());
        }
        let standard = text.replace('-', "+").replace('_', "/");
        let bytes = STANDARD
            .decode(standard)
            .ok()
            .and_then(|bytes| bytes.try_into().ok());
        let Some::<[u8; 36]>([checked @ .., high, low]) = bytes else {
            return Err(format!(
                "expected {CHARACTERS} characters, found {}",
                text.len()
            ));
        };
        if crc_16(&checked) != u16::from_be_bytes([high, low]) {
            return Err("the checksum is wrong, so a character is mistyped".to_owned());
        }
        let [flags, address @ ..] = checked;
        if ![BOUNCEABLE, NON_BOUNCEABLE].contains(&(flags & !TESTNET)) {
            return Err(format!(
                "its flags, {flags:#04x}, are not those of an address"
            ));
        }
        Ok(Self {
            address: Address::from_bytes(address),
            bounceable: flags & !TESTNET == BOUNCEABLE,
            testnet: flags & TESTNET != 0,
            url_safe: !text.contains(['+', '/']),
        })
    }
}

impl FromStr for FriendlyAddress {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Self::parse(pasted::trim(text)).map_err(|reason| not_an_address(text, reason))
    }
}

impl fmt::Display for FriendlyAddress {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let kind = if self.bounceable {
            BOUNCEABLE
        } else {
            NON_BOUNCEABLE
        };
        let mut bytes = vec![if self.testnet { kind | TESTNET } else { kind }];
        bytes.extend(self.address.to_bytes());
        bytes.extend(crc_16(&bytes).to_be_bytes());
        f.pad(&if self.url_safe {
            URL_SAFE.encode(bytes)
        } else {
            STANDARD.encode(bytes)
        })
    }
}

impl From<FriendlyAddress> for Address {
    fn from(friendly: FriendlyAddress) -> Self {
        friendly.address
    }
}
