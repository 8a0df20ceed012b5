//! `any_address`: an internal address, an external one, or none.

use std::fmt;
use std::str::FromStr;

use bitvec::prelude::*;

use super::Address;
use crate::value::cell::{format_bits, parse_bits};
use crate::value::pasted;
use crate::{Error, ErrorKind, Result};

pub(crate) const MAX_EXTERNAL_BITS: usize = 511;

/// Any address that TVM reads. As text it is `none`, an [`Address`], or `external:` and hex.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum AnyAddress {
    /// No address (`addr_none`).
    #[default]
    None,
    /// An account.
    Internal(Address),
    /// The source or destination of an external message.
    External(ExternalAddress),
}

/// Up to 511 bits that name something outside the chain, such as a log's topic.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ExternalAddress {
    /// Zero past `length`, so the derived comparisons are right.
    pub(crate) bytes: [u8; 64],
    pub(crate) length: u16,
}

impl ExternalAddress {
    /// The address that is these bits.
    pub fn new(bits: &BitSlice<u8, Msb0>) -> Result<Self> {
        if bits.len() > MAX_EXTERNAL_BITS {
            let expected = format_args!("at most {MAX_EXTERNAL_BITS} bits");
            return Err(Error::expected(
                ErrorKind::WrongLength,
                expected,
                bits.len(),
            ));
        }
        let mut bytes = [0; 64];
        bytes.view_bits_mut()[..bits.len()].copy_from_bitslice(bits);
        Ok(Self {
            bytes,
            length: bits.len() as u16,
        })
    }

    /// Its bits.
    pub fn bits(&self) -> &BitSlice<u8, Msb0> {
        &self.bytes.view_bits()[..self.length.into()]
    }
}

impl fmt::Display for ExternalAddress {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "external:{}", format_bits(self.bits()))
    }
}

impl fmt::Debug for ExternalAddress {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl AnyAddress {
    /// The account, if this is one.
    pub fn internal(&self) -> Option<Address> {
        match self {
            Self::Internal(address) => Some(*address),
            _ => None,
        }
    }
}

impl From<Address> for AnyAddress {
    fn from(address: Address) -> Self {
        Self::Internal(address)
    }
}

impl From<Option<Address>> for AnyAddress {
    fn from(address: Option<Address>) -> Self {
        address.map_or(Self::None, Self::Internal)
    }
}

impl From<ExternalAddress> for AnyAddress {
    fn from(address: ExternalAddress) -> Self {
        Self::External(address)
    }
}

impl FromStr for AnyAddress {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let text = pasted::trim(text);
        match text.strip_prefix("external:") {
            Some(digits) => ExternalAddress::new(&parse_bits(digits)?).map(Self::External),
            None if text == "none" => Ok(Self::None),
            None => text.parse().map(Self::Internal),
        }
    }
}

impl fmt::Display for AnyAddress {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::None => f.pad("none"),
            Self::Internal(address) => fmt::Display::fmt(address, f),
            Self::External(address) => fmt::Display::fmt(address, f),
        }
    }
}

impl fmt::Debug for AnyAddress {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
