//! What a generated contract handle holds.

use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};

use super::{InitialState, Interface};
use crate::Address;

/// An address, the interface of the contract there, and the state that deploys it if known.
#[derive(Clone)]
pub struct Handle {
    pub(crate) interface: &'static Interface,
    pub(crate) address: Address,
    pub(crate) initial_state: Option<InitialState>,
}

impl Handle {
    pub(super) fn at(interface: &'static Interface, address: Address) -> Self {
        Self {
            interface,
            address,
            initial_state: None,
        }
    }

    pub(super) fn deploying(interface: &'static Interface, state: InitialState) -> Self {
        Self {
            interface,
            address: Address::new(0, state.hash()),
            initial_state: Some(state),
        }
    }
}

impl PartialEq for Handle {
    fn eq(&self, other: &Self) -> bool {
        self.address == other.address
    }
}

impl Eq for Handle {}

impl PartialOrd for Handle {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Ord for Handle {
    fn cmp(&self, other: &Self) -> Ordering {
        self.address.cmp(&other.address)
    }
}

impl Hash for Handle {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.address.hash(state);
    }
}

impl fmt::Debug for Handle {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.address, f)
    }
}
