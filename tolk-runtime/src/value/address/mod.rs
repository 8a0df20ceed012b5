//! `address`: a standard internal address.

mod any;
mod friendly;

use std::fmt;
use std::str::FromStr;

use tycho_types::cell::HashBytes;
use tycho_types::models::{IntAddr, StdAddr};

pub(crate) use self::any::MAX_EXTERNAL_BITS;
pub use self::any::{AnyAddress, ExternalAddress};
pub use self::friendly::FriendlyAddress;
use crate::value::error::excerpt;
use crate::value::pasted;
use crate::{Error, ErrorKind, Result};

/// The address of an account: a workchain and a 256-bit hash.
///
/// It parses from the raw form and from every friendly form, and prints in the bounceable,
/// URL-safe friendly form. [`FriendlyAddress`] has the other forms, and keeps their flags.
///
/// ```
/// use tolk_runtime::Address;
///
/// let elector: Address = "Ef8zMzMzMzMzMzMzMzMzMzMzMzMzMzMzMzMzMzMzMzMzM0vF".parse()?;
/// assert_eq!(elector, Address::new(-1, [0x33; 32]));
/// assert_eq!(elector.to_raw().parse::<Address>()?, elector);
/// assert!(elector.friendly().bounceable(false).to_string().starts_with("Uf8"));
/// # Ok::<(), tolk_runtime::Error>(())
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Address {
    /// 0 for the basechain, -1 for the masterchain.
    pub workchain: i8,
    /// The account within the workchain.
    pub hash: [u8; 32],
}

impl Address {
    /// The address of `hash` in `workchain`.
    pub const fn new(workchain: i8, hash: [u8; 32]) -> Self {
        Self { workchain, hash }
    }

    /// The raw form: `0:` and 64 hex digits.
    pub fn to_raw(&self) -> String {
        format!("{}:{}", self.workchain, hex::encode(self.hash))
    }

    /// The friendly form, bounceable and URL-safe until told otherwise.
    pub fn friendly(&self) -> FriendlyAddress {
        FriendlyAddress::new(*self)
    }

    /// The workchain, then the hash.
    pub fn to_bytes(&self) -> [u8; 33] {
        let mut bytes = [self.workchain as u8; 33];
        bytes[1..].copy_from_slice(&self.hash);
        bytes
    }

    /// The reverse of [`to_bytes`](Self::to_bytes).
    pub const fn from_bytes(bytes: [u8; 33]) -> Self {
        let [workchain, hash @ ..] = bytes;
        Self::new(workchain as i8, hash)
    }

    fn parse_raw(workchain: &str, hash: &str) -> Result<Self, String> {
        let workchain = workchain
            .parse()
            .map_err(|_| "the workchain is not a number from -128 to 127")?;
        if let Some(stray) = hash.chars().find(|c| !c.is_ascii_hexdigit()) {
            return Err(format!("`{}` is not a hex digit", stray.escape_debug()));
        }
        let mut address = Self::new(workchain, [0; 32]);
        hex::decode_to_slice(hash, &mut address.hash).map_err(|_| {
            format!(
                "expected 64 hex digits after the colon, found {}",
                hash.len()
            )
        })?;
        Ok(address)
    }
}

fn not_an_address(text: &str, reason: impl fmt::Display) -> Error {
    Error::new(
        ErrorKind::Syntax,
        format_args!("cannot read the address {}: {reason}", excerpt(text)),
    )
}

impl FromStr for Address {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let trimmed = pasted::trim(text);
        if trimmed.contains("://") {
            return Err(not_an_address(text, "it is a link; give the address alone"));
        }
        match trimmed.split_once(':') {
            Some((workchain, hash)) => {
                Self::parse_raw(workchain, hash).map_err(|reason| not_an_address(text, reason))
            }
            None => text
                .parse()
                .map(|friendly: FriendlyAddress| friendly.address()),
        }
    }
}

impl fmt::Display for Address {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.friendly().fmt(f)
    }
}

impl fmt::Debug for Address {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

/// TVM's order of keys, in which the masterchain comes last.
impl Ord for Address {
    fn cmp(&self, other: &Self) -> std::cmp::Ordering {
        (self.workchain as u8, &self.hash).cmp(&(other.workchain as u8, &other.hash))
    }
}

impl PartialOrd for Address {
    fn partial_cmp(&self, other: &Self) -> Option<std::cmp::Ordering> {
        Some(self.cmp(other))
    }
}

impl From<Address> for StdAddr {
    fn from(address: Address) -> Self {
        Self::new(address.workchain, HashBytes(address.hash))
    }
}

impl From<Address> for IntAddr {
    fn from(address: Address) -> Self {
        Self::Std(address.into())
    }
}

/// Leaves out anycast, which the chain no longer has.
impl From<StdAddr> for Address {
    fn from(address: StdAddr) -> Self {
        Self::new(address.workchain, address.address.0)
    }
}
