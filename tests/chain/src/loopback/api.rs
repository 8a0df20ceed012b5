//! The API's methods, answered from a sandbox.

use std::pin::pin;
use std::task::{Context, Poll, Waker};

use serde_json::{Value as Json, json};
use tolk_runtime::TransactionId;
use tolk_runtime::prelude::*;
use tolk_runtime::sandbox::SharedSandbox;
use tycho_types::cell::{CellBuilder, HashBytes};

use super::node::Node;
use super::{objects, stack};

/// The status and words of a refusal.
type Refusal = (u16, String);

/// Where the Python server's clients find the configuration.
const CONFIG_CONTRACT: Address = Address::new(-1, [0x55; 32]);

/// One request being answered.
pub(super) struct Call<'a> {
    pub(super) chain: &'a SharedSandbox,
    pub(super) node: &'a mut Node,
    /// The state of the node that answers, if it is behind.
    pub(super) behind: Option<Sandbox>,
    pub(super) params: &'a Json,
}

impl Call<'_> {
    pub(super) fn answer(&mut self, method: &str) -> Result<Json, Refusal> {
        let not_found = || Err((404, "Not Found".to_owned()));
        match method {
            "runGetMethodStd" | "getConfigAll" | "getShardAccountCell" if self.node.is_python => {
                not_found()
            }
            "getAddressInformation" => self.address_information(),
            "getShardAccountCell" => {
                let record = self
                    .chain
                    .lock()
                    .shard_account(address(self.params, "address")?);
                Ok(json!({ "@type": "tvm.cell", "bytes": record.unwrap().to_base64() }))
            }
            "runGetMethod" => self.run_legacy(),
            "runGetMethodStd" => self.run(stack::read_typed, stack::write_typed),
            "sendBoc" => self.send_boc(),
            "getTransactions" => self.transactions(),
            "tryLocateResultTx" => self.locate(),
            "getLibraries" => self.libraries(),
            "getConfigAll" => Ok(objects::config(&self.chain.lock().config())),
            "getConfigParam" if number(self.params, "config_id") == Some(0) => {
                let address = CellBuilder::build_from(HashBytes(CONFIG_CONTRACT.hash));
                Ok(objects::config(&address.unwrap()))
            }
            _ => not_found(),
        }
    }

    fn account(&self, address: Address) -> Account {
        match &self.behind {
            Some(state) => state.account(address),
            None => self.chain.lock().account(address),
        }
    }

    fn address_information(&mut self) -> Result<Json, Refusal> {
        self.behind = self.node.stale.pop().or(self.behind.take());
        let mut account = self.account(address(self.params, "address")?);
        if self.node.is_python && account.address() == CONFIG_CONTRACT {
            let (seqno, key, votes) = (0_u32, HashBytes::ZERO, None::<Cell>);
            let data = CellBuilder::build_from((self.chain.lock().config(), seqno, key, votes));
            let (code, now) = (CellBuilder::build_from(0_u8).unwrap(), account.now());
            account = Account::new(CONFIG_CONTRACT, code, data.unwrap()).with_now(now);
        }
        Ok(objects::account(&account))
    }

    fn run_legacy(&self) -> Result<Json, Refusal> {
        let mut result = self.run(stack::read_legacy, stack::write_legacy)?;
        let account = self.account(address(self.params, "address")?);
        result["block_id"] = objects::block_id();
        result["last_transaction_id"] = objects::transaction_id(account.last_transaction());
        Ok(result)
    }

    fn run(
        &self,
        read: fn(&Json) -> Option<Unknown>,
        write: fn(&Unknown) -> Json,
    ) -> Result<Json, Refusal> {
        const NO_CONTRACT: i32 = -13;
        const CELL_UNDERFLOW: i32 = 9;
        const GAS_LIMIT: u64 = 1_000_000;

        let params = self.params;
        let entries = params["stack"].as_array();
        let entries = entries.ok_or_else(|| invalid("Stack should be array"))?;
        let arguments: Option<_> = entries.iter().map(read).collect();
        let arguments = arguments.ok_or((542, "Unsupported stack entry type".to_owned()))?;
        let name = params["method"].as_str().unwrap_or_default();
        let mut getter = Getter::untyped(address(params, "address")?, name, arguments);
        if let Some(id) = params["method"].as_i64() {
            getter = getter.with_method_id(id as i32);
        }
        let account = self.account(getter.address()).with_gas_limit(GAS_LIMIT);
        let run = account.inspect(getter);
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

    /// A node tries a message on its own state, and passes on one that runs there.
    fn send_boc(&mut self) -> Result<Json, Refusal> {
        let message = boc(self.params)?;
        let tried = match &mut self.behind {
            Some(state) => (state.send_raw(message.clone()))
                .inspect(|_| drop(self.chain.lock().send_raw(message))),
            None => self.chain.lock().send_raw(message),
        };
        match tried {
            Ok(_) => Ok(json!({ "@type": "ok" })),
            Err(ChainError::Rejected {
                exit_code: Some(code),
                ..
            }) => Err((500, format!("Exit code {} != 0", code.code()))),
            Err(error) => Err((500, format!("External message was not accepted: {error}"))),
        }
    }

    fn transactions(&self) -> Result<Json, Refusal> {
        let params = self.params;
        let largest = if self.node.is_python { 100 } else { 1_000 };
        let limit = number(params, "limit").unwrap_or(10) as usize;
        if !(1..=largest).contains(&limit) {
            return Err(invalid(&format!("limit should be less or equal {largest}")));
        }
        let account = self.account(address(params, "address")?);
        let first = match (number(params, "lt"), text(params, "hash")) {
            (Some(lt), Some(text)) => hash(&text).map(|hash| Some(TransactionId { lt, hash }))?,
            (None, None) => account.last_transaction(),
            _ => return Err(invalid("lt and hash should be used together")),
        };
        let after_lt = number(params, "to_lt").unwrap_or(0);
        let mut page = history(self.chain, account.address(), first, after_lt, limit);
        let is_archive = text(params, "archival").is_some_and(|it| it == "true");
        if is_archive && self.node.lacks_archive {
            return Err((542, "no workers available".to_owned()));
        }
        let kept = self.node.history_seconds.filter(|_| !is_archive);
        let horizon = kept.map_or(0, |kept| account.now().saturating_sub(kept));
        let is_ahead = self.behind.is_some() && first > account.last_transaction();
        // The real server stops only at a transaction that it has read to be too old.
        let read = history(
            self.chain,
            account.address(),
            first,
            0,
            limit.min(page.len() + 1),
        );
        if is_ahead || read.iter().any(|it| it.now() < horizon) {
            let words = "cannot compute block with specified transaction: lt not in db";
            return Err((500, format!("LITE_SERVER_UNKNOWN: {words}")));
        }
        page.retain(|it| !self.node.lost.contains(&it.id()));
        Ok(page.iter().map(objects::transaction).collect())
    }

    fn locate(&self) -> Result<Json, Refusal> {
        let source = address(self.params, "source")?;
        let destination = address(self.params, "destination")?;
        let lt = number(self.params, "created_lt");
        let lt = lt.ok_or_else(|| invalid("failed to parse created_lt"))?;
        let found = at_once(self.chain.locate(source, destination, lt)).unwrap();
        let found = found.filter(|_| self.behind.is_none());
        let found = found.ok_or((404, "transaction was not found".to_owned()))?;
        Ok(objects::transaction(&found))
    }

    fn libraries(&self) -> Result<Json, Refusal> {
        let hash = hash(&text(self.params, "libraries").unwrap_or_default())?;
        let found = self.chain.lock().library(hash).map(|library| {
            let (hash, data) = (objects::base64(hash), library.to_base64());
            json!({ "@type": "smc.libraryEntry", "hash": hash, "data": data })
        });
        Ok(json!({ "@type": "smc.libraryResult", "result": Vec::from_iter(found) }))
    }
}

/// Up to `limit` transactions from `first` back, as far as the sandbox has them.
pub(super) fn history(
    chain: &SharedSandbox,
    address: Address,
    first: Option<TransactionId>,
    after_lt: u64,
    limit: usize,
) -> Vec<Transaction> {
    let Some(first) = first else {
        return Vec::new();
    };
    let history = chain.transactions_at(address).starting_at(first);
    let mut history = history.after_lt(after_lt).page_size(limit);
    let transactions = std::iter::from_fn(|| at_once(history.next()).ok()?);
    transactions.take(limit).collect()
}

fn at_once<T>(future: impl Future<Output = T>) -> T {
    match pin!(future).poll(&mut Context::from_waker(Waker::noop())) {
        Poll::Ready(result) => result,
        Poll::Pending => panic!("a shared sandbox waits only in `sleep`"),
    }
}

pub(super) fn boc(params: &Json) -> Result<Cell, Refusal> {
    Cell::from_boc(text(params, "boc").unwrap_or_default()).map_err(|_| invalid("empty boc"))
}

fn number(params: &Json, name: &str) -> Option<u64> {
    text(params, name)?.parse().ok()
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

fn address(params: &Json, name: &str) -> Result<Address, Refusal> {
    let text = text(params, name).ok_or_else(|| invalid("empty address"))?;
    text.parse().map_err(|_| invalid("failed to parse address"))
}

fn hash(text: &str) -> Result<[u8; 32], Refusal> {
    let parsed = text.parse().map_err(|_| invalid("failed to parse hash"));
    parsed.map(|hash: HashBytes| hash.0)
}
