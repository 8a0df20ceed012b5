//! Which contract or wallet is at which address, so that traces can use names.

use std::collections::HashMap;

use super::TestWallet;
use super::ledger::Ledger;
use crate::Address;
use crate::contract::Interface;

#[derive(Clone, Debug, Default)]
pub(super) struct Directory {
    by_address: HashMap<Address, &'static Interface>,
    by_code: HashMap<[u8; 32], &'static Interface>,
    wallets: HashMap<Address, String>,
}

impl Directory {
    pub(super) fn add_wallet(&mut self, wallet: &TestWallet) {
        self.wallets
            .insert(wallet.address(), wallet.name().to_owned());
    }

    pub(super) fn add_at(&mut self, address: Address, interface: Option<&'static Interface>) {
        let Some(interface) = interface else { return };
        self.by_address.insert(address, interface);
        let siblings = interface.siblings.iter().map(|sibling| sibling());
        for known in siblings.chain([interface]) {
            self.by_code
                .extend(known.code_hash.map(|hash| (hash, known)));
        }
    }

    pub(super) fn wallet(&self, address: Address) -> Option<&String> {
        self.wallets.get(&address)
    }

    pub(super) fn with_code(&self, hash: &[u8; 32]) -> Option<&'static Interface> {
        self.by_code.get(hash).copied()
    }

    pub(super) fn interface(&self, ledger: &Ledger, at: Address) -> Option<&'static Interface> {
        let by_code = || self.by_code.get(&ledger.accounts.get(&at)?.code_hash()?);
        self.by_address.get(&at).or_else(by_code).copied()
    }
}
