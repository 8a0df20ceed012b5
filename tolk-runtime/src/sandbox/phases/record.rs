//! Writes down a finished draft: the account after the transaction, and the transaction.

use tycho_types::cell::{CellBuilder, CellFamily, Lazy};
use tycho_types::dict::{Dict, build_dict_from_sorted_iter};
use tycho_types::error::Error as CellError;
use tycho_types::models::{
    self, Account, AccountState, AccountStatus, CurrencyCollection, HashUpdate, StorageExtra,
    StorageInfo, TxInfo,
};
use tycho_types::num::{Uint15, VarUint56};

use super::draft::{Draft, Status};
use super::wire::{currencies, unless_zero};
use crate::sandbox::entry::{Entry, paid_trees, recount, root_bits};
use crate::{Cell, SentMessage, Transaction};

/// An account from before version 11 that has more cells than this gets its index at its next
/// transaction.
const UNINDEXED_CELLS: u64 = 25;

pub(super) fn finish(
    mut draft: Draft<'_>,
    message: Option<&SentMessage>,
    info: TxInfo,
) -> Result<(Transaction, Entry), CellError> {
    let (before, block) = (draft.before, draft.block);
    let account = account(&mut draft)?;
    let end_status = match (draft.status, &account) {
        // Version 12 calls it frozen even where it is stored as uninitialized.
        (Status::Frozen(_), _) if draft.version < 13 => AccountStatus::Frozen,
        (_, account) => status(account.as_ref()),
    };
    let mut after = before.with_account(account, draft.index)?;
    let numbered = (0..).map(Uint15::new).zip(&draft.sent);
    let raw = models::Transaction {
        account: draft.address.hash.into(),
        lt: block.lt,
        prev_trans_hash: before.stored.last_trans_hash,
        prev_trans_lt: before.stored.last_trans_lt,
        now: block.now,
        out_msg_count: Uint15::new(draft.sent.len() as u16),
        orig_status: status(before.account.as_ref()),
        end_status,
        in_msg: message.map(|message| message.cell().clone()),
        out_msgs: Dict::from_raw(build_dict_from_sorted_iter(
            numbered,
            Cell::empty_context(),
        )?),
        total_fees: CurrencyCollection::new(draft.fees),
        state_update: Lazy::new(&HashUpdate {
            old: *before.stored.account.repr_hash(),
            new: *after.stored.account.repr_hash(),
        })?,
        info: Lazy::new(&info)?,
    };
    let cell = CellBuilder::build_from(&raw)?;
    (after.stored.last_trans_hash, after.stored.last_trans_lt) = (*cell.repr_hash(), block.lt);
    let outgoing = draft
        .sent
        .into_iter()
        .map(SentMessage::parse)
        .collect::<Result<_, _>>()?;
    let messages = (message.cloned(), outgoing);
    let transaction = Transaction::from_parts(draft.address.workchain, cell, &raw, info, messages)?;
    Ok((transaction, after))
}

fn status(account: Option<&Account>) -> AccountStatus {
    account.map_or(AccountStatus::NotExists, |account| account.state.status())
}

fn account(draft: &mut Draft<'_>) -> Result<Option<Account>, CellError> {
    let state = match draft.status {
        Status::Active => AccountState::Active(std::mem::take(&mut draft.state)),
        // The address itself says which state would revive it.
        Status::Frozen(hash) if hash == draft.stored_address.address => AccountState::Uninit,
        Status::Frozen(hash) => AccountState::Frozen(hash),
        _ if draft.balance == 0 && draft.extra_currencies.is_empty() => {
            draft.index = Default::default();
            return Ok(None);
        }
        Status::Uninitialized | Status::Deleted => AccountState::Uninit,
    };
    let mut account = Account {
        address: draft.stored_address.clone().into(),
        storage_stat: StorageInfo {
            last_paid: if draft.is_special { 0 } else { draft.block.now },
            due_payment: unless_zero(draft.storage_debt),
            ..Default::default()
        },
        last_trans_lt: draft.next_lt(),
        balance: currencies(draft.balance, &draft.extra_currencies),
        state,
    };
    match draft
        .before
        .account
        .as_ref()
        .filter(|old| keeps_its_count(old, &account))
    {
        Some(old) => carry_count_over(old, &mut account),
        None => {
            let limits = draft.limits();
            recount(&mut account, &mut draft.index, limits)?;
        }
    }
    Ok(Some(account))
}

/// TON trusts the recorded size of trees that have not changed, even one counted by older rules.
fn keeps_its_count(old: &Account, new: &Account) -> bool {
    let lacks_index = !new.address.is_masterchain()
        && old.storage_stat.storage_extra == StorageExtra::None
        && old.storage_stat.used.cells.into_inner() > UNINDEXED_CELLS;
    !lacks_index && paid_trees(old).eq(paid_trees(new))
}

fn carry_count_over(old: &Account, new: &mut Account) {
    let (used, extra) = (&old.storage_stat.used, old.storage_stat.storage_extra);
    let bits = (used.bits.into_inner() + root_bits(new)).saturating_sub(root_bits(old));
    new.storage_stat.used.cells = used.cells;
    new.storage_stat.used.bits = VarUint56::new(bits);
    if !new.address.is_masterchain() {
        new.storage_stat.storage_extra = extra;
    }
}
