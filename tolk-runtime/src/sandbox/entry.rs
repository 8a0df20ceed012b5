//! One account as the sandbox keeps it.

use std::sync::LazyLock;

use tycho_types::cell::{HashBytes, Lazy};
use tycho_types::error::Error as CellError;
use tycho_types::models::{
    Account, AccountState, OptionalAccount, ShardAccount, StateInit, StorageExtra, StorageUsed,
};
use tycho_types::num::VarUint56;

use super::cells::CellIndex;
use crate::chain::transaction::receiving_address;
use crate::tvm::SizeLimits;
use crate::{Address, Cell, Coins};

/// An account as the chain stores it, and decoded, so that reading it cannot fail.
#[derive(Clone, Debug)]
pub(super) struct Entry {
    pub(super) stored: ShardAccount,
    pub(super) account: Option<Account>,
    /// The cells of this or an earlier state. It is brought up to date when a count is needed.
    pub(super) index: CellIndex,
}

impl Entry {
    pub(super) fn new(stored: ShardAccount) -> Result<Self, CellError> {
        let account = stored.load_account()?;
        // No chain gets this far, and transactions count on from it.
        let end_lt = account.as_ref().map_or(0, |account| account.last_trans_lt);
        if i64::try_from(end_lt.max(stored.last_trans_lt)).is_err() {
            return Err(CellError::InvalidData);
        }
        let index = CellIndex::default();
        Ok(Self {
            stored,
            account,
            index,
        })
    }

    /// An address that nothing has happened to.
    pub(super) fn vacant<'a>() -> &'a Self {
        static VACANT: LazyLock<Entry> = LazyLock::new(|| Entry {
            stored: ShardAccount {
                account: Lazy::new(&OptionalAccount::EMPTY).expect("one bit fits a cell"),
                last_trans_hash: HashBytes::ZERO,
                last_trans_lt: 0,
            },
            account: None,
            index: CellIndex::default(),
        });
        &VACANT
    }

    /// This entry with another account in it.
    pub(super) fn with_account(
        &self,
        account: Option<Account>,
        index: CellIndex,
    ) -> Result<Self, CellError> {
        let account = OptionalAccount(account);
        let stored = ShardAccount {
            account: Lazy::new(&account)?,
            ..self.stored
        };
        let account = account.0;
        Ok(Self {
            stored,
            account,
            index,
        })
    }

    /// The address that the account itself states.
    pub(super) fn address(&self) -> Result<Option<Address>, CellError> {
        self.account
            .as_ref()
            .map(|it| receiving_address(&it.address))
            .transpose()
    }

    pub(super) fn balance(&self) -> Coins {
        let coins = self.account.as_ref().map(|it| it.balance.tokens);
        // Both types hold exactly 120 bits.
        Coins::try_from(coins.unwrap_or_default()).unwrap_or_default()
    }

    /// The logical time at which its last transaction ended.
    pub(super) fn end_lt(&self) -> u64 {
        let end_lt = self.account.as_ref().map_or(0, |it| it.last_trans_lt);
        end_lt.max(self.stored.last_trans_lt)
    }

    /// The code and data, if the account is active.
    pub(super) fn state(&self) -> Option<&StateInit> {
        active_state(self.account.as_ref()?)
    }

    pub(super) fn code_hash(&self) -> Option<[u8; 32]> {
        let code = self.state()?.code.as_ref()?;
        Some(crate::tvm::library_hash(code).unwrap_or(code.repr_hash().0))
    }
}

fn active_state(account: &Account) -> Option<&StateInit> {
    match &account.state {
        AccountState::Active(state) => Some(state),
        _ => None,
    }
}

/// The trees that the account pays storage for. Extra currencies are not among them.
pub(super) fn paid_trees(account: &Account) -> impl Iterator<Item = &Cell> {
    let roots = active_state(account).map(|it| [&it.code, &it.data, it.libraries.root()]);
    roots.into_iter().flatten().flatten()
}

/// The bits of the cell that holds the logical time, the balance and the state.
pub(super) fn root_bits(account: &Account) -> u64 {
    let state = match &account.state {
        AccountState::Uninit => 2,
        AccountState::Frozen(_) => 2 + 256,
        AccountState::Active(state) => 1 + state.bit_len(),
    };
    (64 + account.balance.bit_len() + state).into()
}

/// Records the account's size anew and, for a large one outside the masterchain, its index's hash.
pub(super) fn recount(
    account: &mut Account,
    index: &mut CellIndex,
    limits: &SizeLimits,
) -> Result<(), CellError> {
    index.update(active_state(account).unwrap_or(&StateInit::default()));
    let (cells, bits) = (index.cells + 1, index.bits + root_bits(account));
    let is_indexed =
        !account.address.is_masterchain() && cells >= limits.indexed_account_cells.into();
    account.storage_stat.used = StorageUsed {
        cells: VarUint56::new(cells),
        bits: VarUint56::new(bits),
    };
    account.storage_stat.storage_extra = match is_indexed {
        true => StorageExtra::DictHash(index.hash()?),
        false => StorageExtra::None,
    };
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_logical_time_that_would_overflow_is_refused() {
        let with_lt = |last_trans_lt| {
            let account = Account {
                address: Default::default(),
                storage_stat: Default::default(),
                last_trans_lt,
                balance: Default::default(),
                state: AccountState::Uninit,
            };
            let entry = Entry::vacant().with_account(Some(account), CellIndex::default())?;
            Entry::new(entry.stored)
        };
        assert!(with_lt(1 << 62).is_ok() && with_lt(u64::MAX).is_err());
    }
}
