//! The API's methods, answered from a sandbox.

use std::collections::HashMap;

use base64::prelude::{BASE64_STANDARD, Engine};
use serde_json::{Value as Json, json};
use tolk_runtime::prelude::*;
use tolk_runtime::{SentMessage, TransactionId};
use tycho_types::cell::HashBytes;

use super::stack;

/// The status and words of a refusal.
type Refusal = (u16, String);

/// A sandbox, with the history that a node keeps.
pub struct Chain {
    /// The accounts.
    pub sandbox: Sandbox,
    /// Each account's transactions, oldest first.
    pub history: HashMap<Address, Vec<Transaction>>,
    /// The seconds that pass before each request.
    pub seconds_per_request: u32,
    /// Older states, one for each of the next requests for an account, as a lagging node has.
    pub stale: Vec<Sandbox>,
}

impl Chain {
    pub(super) fn new(sandbox: Sandbox) -> Self {
        Self {
            sandbox,
            history: HashMap::new(),
            seconds_per_request: 0,
            stale: Vec::new(),
        }
    }

    /// Sends a message from a funded wallet, and keeps the transactions.
    pub fn send(&mut self, wallet: &str, message: Message) -> Trace {
        let wallet = self.sandbox.wallet(wallet);
        let trace = self.sandbox.send_as(wallet.address(), message).unwrap();
        self.record(&trace);
        trace
    }

    /// Keeps the transactions of a trace that came from the sandbox.
    pub fn record(&mut self, trace: &Trace) {
        for transaction in trace.transactions() {
            let history = self.history.entry(transaction.address()).or_default();
            history.push(transaction.clone());
        }
    }

    pub(super) fn answer(&mut self, method: &str, params: &Json) -> Result<Json, Refusal> {
        self.sandbox.advance(self.seconds_per_request);
        match method {
            "getAddressInformation" => Ok(self.address_information(address(params)?)),
            "runGetMethod" => self.run_legacy(params),
            "runGetMethodStd" => self.run(params, stack::read_typed, stack::write_typed),
            "sendBoc" => self.send_boc(params),
            "getTransactions" => self.transactions(params),
            "getLibraries" => self.libraries(params),
            "getConfigAll" => Ok(json!({
                "@type": "configInfo",
                "config": { "@type": "tvm.cell", "bytes": self.sandbox.config().to_base64() },
            })),
            _ => Err((404, "Not Found".to_owned())),
        }
    }

    fn address_information(&mut self, address: Address) -> Json {
        let stale = self.stale.pop();
        let account = stale.as_ref().unwrap_or(&self.sandbox).account(address);
        json!({
            "@type": "raw.fullAccountState",
            "balance": account.balance().nano().to_string(),
            "extra_currencies": [],
            "last_transaction_id": transaction_id(account.last_transaction()),
            "block_id": block_id(),
            "code": account.code().map(Cell::to_base64).unwrap_or_default(),
            "data": account.data().map(Cell::to_base64).unwrap_or_default(),
            "frozen_hash": account.frozen_hash().map(base64).unwrap_or_default(),
            "sync_utime": account.now(),
            "state": format!("{:?}", account.status()).to_lowercase(),
        })
    }

    fn run_legacy(&self, params: &Json) -> Result<Json, Refusal> {
        let mut result = self.run(params, stack::read_legacy, stack::write_legacy)?;
        let account = self.sandbox.account(address(params)?);
        result["block_id"] = block_id();
        result["last_transaction_id"] = transaction_id(account.last_transaction());
        Ok(result)
    }

    fn run(
        &self,
        params: &Json,
        read: fn(&Json) -> Option<Unknown>,
        write: fn(&Unknown) -> Json,
    ) -> Result<Json, Refusal> {
        const NO_CONTRACT: i32 = -13;
        const CELL_UNDERFLOW: i32 = 9;

        let entries = params["stack"].as_array();
        let entries = entries.ok_or_else(|| invalid("Stack should be array"))?;
        let arguments: Option<_> = entries.iter().map(read).collect();
        let arguments = arguments.ok_or((542, "Unsupported stack entry type".to_owned()))?;
        let name = params["method"].as_str().unwrap_or_default();
        let mut getter = Getter::untyped(address(params)?, name, arguments);
        if let Some(id) = params["method"].as_i64() {
            getter = getter.with_method_id(id as i32);
        }
        let run = self.sandbox.account(getter.address()).inspect(getter);
        let (exit_code, stack) = match run.result {
            Ok(stack) => (0, stack),
            Err(ChainError::GetterFailed { exit_code, .. }) => (exit_code.code(), Vec::new()),
            Err(ChainError::MissingLibrary { .. }) => (CELL_UNDERFLOW, Vec::new()),
            Err(_) => (NO_CONTRACT, Vec::new()),
        };
        Ok(json!({
            "@type": "smc.runResult",
            "gas_used": run.gas_used,
            "stack": stack.iter().map(write).collect::<Vec<_>>(),
            "exit_code": exit_code,
        }))
    }

    fn send_boc(&mut self, params: &Json) -> Result<Json, Refusal> {
        let message = Cell::from_boc(text(params, "boc").unwrap_or_default());
        match self
            .sandbox
            .send_raw(message.map_err(|_| invalid("empty boc"))?)
        {
            Ok(trace) => self.record(&trace),
            Err(ChainError::Rejected {
                exit_code: Some(code),
                ..
            }) => return Err((500, format!("Exit code {} != 0", code.code()))),
            Err(error) => return Err((500, error.to_string())),
        }
        Ok(json!({ "@type": "ok" }))
    }

    fn transactions(&self, params: &Json) -> Result<Json, Refusal> {
        let number = |name| text(params, name).and_then(|text| text.parse::<u64>().ok());
        let limit = number("limit").unwrap_or(10);
        if !(1..=1000).contains(&limit) {
            return Err(invalid("limit should be less or equal 1000"));
        }
        let first = match (number("lt"), text(params, "hash")) {
            (Some(lt), Some(text)) => Some((lt, hash(&text)?)),
            (None, None) => None,
            _ => return Err(invalid("lt and hash should be used together")),
        };
        let history = self.history.get(&address(params)?).into_iter().flatten();
        let page = (history.rev())
            .skip_while(|it| first.is_some_and(|first| first != (it.id().lt, it.id().hash)))
            .take_while(|it| it.id().lt > number("to_lt").unwrap_or(0));
        Ok(page.take(limit as usize).map(transaction).collect())
    }

    fn libraries(&self, params: &Json) -> Result<Json, Refusal> {
        let hash = hash(&text(params, "libraries").unwrap_or_default())?;
        let found = self.sandbox.library(hash).map(|library| {
            json!({ "@type": "smc.libraryEntry", "hash": base64(hash), "data": library.to_base64() })
        });
        Ok(json!({ "@type": "smc.libraryResult", "result": Vec::from_iter(found) }))
    }
}

fn invalid(reason: &str) -> Refusal {
    (422, reason.to_owned())
}

fn text(params: &Json, name: &str) -> Option<String> {
    match params.get(name)? {
        Json::String(text) => Some(text.clone()),
        other => Some(other.to_string()),
    }
}

fn address(params: &Json) -> Result<Address, Refusal> {
    let text = text(params, "address").ok_or_else(|| invalid("empty address"))?;
    text.parse().map_err(|_| invalid("failed to parse address"))
}

fn hash(text: &str) -> Result<[u8; 32], Refusal> {
    let parsed = text.parse().map_err(|_| invalid("failed to parse hash"));
    parsed.map(|hash: HashBytes| hash.0)
}

fn base64(hash: [u8; 32]) -> String {
    BASE64_STANDARD.encode(hash)
}

fn block_id() -> Json {
    json!({
        "@type": "ton.blockIdExt",
        "workchain": -1,
        "shard": i64::MIN.to_string(),
        "seqno": 1,
        "root_hash": base64([1; 32]),
        "file_hash": base64([2; 32]),
    })
}

fn transaction_id(id: Option<TransactionId>) -> Json {
    let (lt, hash) = id.map_or((0, [0; 32]), |id| (id.lt, id.hash));
    json!({ "@type": "internal.transactionId", "lt": lt.to_string(), "hash": base64(hash) })
}

fn transaction(transaction: &Transaction) -> Json {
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
        "created_lt": "0",
        "body_hash": base64(message.body().repr_hash().0),
        "msg_data": { "@type": "msg.dataRaw", "body": message.body().to_base64(), "init_state": "" },
    })
}
