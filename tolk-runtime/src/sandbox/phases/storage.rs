//! The storage phase: rent since the last transaction, and what becomes of a debtor.

use tycho_types::cell::CellBuilder;
use tycho_types::error::Error as CellError;
use tycho_types::models::{AccountStatusChange, StoragePhase};
use tycho_types::num::Tokens;

use super::draft::{Draft, Status};
use super::wire::unless_zero;

pub(super) fn charge(draft: &mut Draft<'_>) -> Result<StoragePhase, CellError> {
    let owed = rent(draft) + draft.storage_debt;
    let paid = draft.pay(owed);
    let debt = owed - paid;
    let mut status_change = AccountStatusChange::Unchanged;
    // A special account that owes from before is neither punished nor credited with a part payment.
    if debt == 0 || !draft.is_special {
        draft.storage_debt = debt;
        status_change = punish(draft)?;
    }
    Ok(StoragePhase {
        storage_fees_collected: Tokens::new(paid),
        storage_fees_due: unless_zero(debt),
        status_change,
    })
}

fn rent(draft: &Draft<'_>) -> u128 {
    let Some(account) = draft.before.account.as_ref().filter(|_| !draft.is_special) else {
        return 0;
    };
    let (block, storage) = (draft.block, &account.storage_stat);
    match storage.last_paid {
        0 => 0,
        since => (block.rules).storage_fee(draft.is_masterchain(), &storage.used, since, block.now),
    }
}

/// Enough debt freezes a contract, and more of it deletes an account that has none.
fn punish(draft: &mut Draft<'_>) -> Result<AccountStatusChange, CellError> {
    let limits = &draft.tariff().gas;
    if draft.status == Status::Active {
        if draft.storage_debt > limits.freeze_due_limit.into() {
            draft.status = Status::Frozen(*CellBuilder::build_from(&draft.state)?.repr_hash());
            return Ok(AccountStatusChange::Frozen);
        }
    } else if draft.storage_debt > limits.delete_due_limit.into()
        && draft.extra_currencies.is_empty()
    {
        draft.status = Status::Deleted;
        draft.is_destroyed = draft.version >= 13;
        return Ok(AccountStatusChange::Deleted);
    }
    Ok(AccountStatusChange::Unchanged)
}
