//! Accounts, transactions and messages in the API's JSON.

use base64::prelude::{BASE64_STANDARD, Engine};
use serde_json::{Value as Json, json};
use tolk_runtime::prelude::*;
use tolk_runtime::{SentMessage, TransactionId};

/// The result of `getAddressInformation`.
pub fn account(account: &Account) -> Json {
    // The network keeps no record of an account with neither coins nor a contract.
    let exists = account.status() != AccountStatus::Uninitialized || account.balance().nano() > 0;
    json!({
        "@type": "raw.fullAccountState",
        "balance": account.balance().nano().to_string(),
        "extra_currencies": [],
        "last_transaction_id": transaction_id(account.last_transaction().filter(|_| exists)),
        "block_id": block_id(),
        "code": account.code().map(Cell::to_base64).unwrap_or_default(),
        "data": account.data().map(Cell::to_base64).unwrap_or_default(),
        "frozen_hash": account.frozen_hash().map(base64).unwrap_or_default(),
        "sync_utime": account.now(),
        "state": format!("{:?}", account.status()).to_lowercase(),
    })
}

pub(super) fn config(cell: &Cell) -> Json {
    json!({ "@type": "configInfo", "config": { "@type": "tvm.cell", "bytes": cell.to_base64() } })
}

pub(super) fn base64(hash: [u8; 32]) -> String {
    BASE64_STANDARD.encode(hash)
}

pub(super) fn block_id() -> Json {
    json!({
        "@type": "ton.blockIdExt",
        "workchain": -1,
        "shard": i64::MIN.to_string(),
        "seqno": 1,
        "root_hash": base64([1; 32]),
        "file_hash": base64([2; 32]),
    })
}

pub(super) fn transaction_id(id: Option<TransactionId>) -> Json {
    let (lt, hash) = id.map_or((0, [0; 32]), |id| (id.lt, id.hash));
    json!({ "@type": "internal.transactionId", "lt": lt.to_string(), "hash": base64(hash) })
}

/// One item in the result of `getTransactions`.
pub fn transaction(transaction: &Transaction) -> Json {
    let address = transaction.address().to_string();
    let fees = transaction.fees().nano().to_string();
    json!({
        "@type": "ext.transaction",
        "address": { "@type": "accountAddress", "account_address": address },
        "account": address,
        "utime": transaction.now(),
        "data": transaction.cell().to_base64(),
        "transaction_id": transaction_id(Some(transaction.id())),
        "fee": fees,
        "storage_fee": "0",
        "other_fee": fees,
        "in_msg": transaction.incoming().map(message),
        "out_msgs": transaction.outgoing().iter().map(message).collect::<Vec<_>>(),
    })
}

fn message(message: &SentMessage) -> Json {
    let address = |end: Option<Address>| end.map(|it| it.to_string()).unwrap_or_default();
    json!({
        "@type": "ext.message",
        "hash": base64(message.cell().repr_hash().0),
        "source": address(message.source()),
        "destination": address(message.destination()),
        "value": message.value().nano().to_string(),
        "extra_currencies": [],
        "fwd_fee": message.forward_fee().nano().to_string(),
        "ihr_fee": "0",
        "created_lt": message.created_lt().to_string(),
        "body_hash": base64(message.body().repr_hash().0),
        "msg_data": { "@type": "msg.dataRaw", "body": message.body().to_base64(), "init_state": "" },
    })
}
