//! Reads the server's replies, trusting nothing in them that can be checked.

use serde::Deserialize;
use serde::de::DeserializeOwned;
use serde_json::Value as Json;
use serde_json::error::Category;
use tycho_types::models::ExtraCurrencyCollection;
use tycho_types::num::VarUint248;

use super::fields::{Bytes, Integer, cell, hash, malformed};
use super::stack::{self, Entry};
use crate::chain::account::State;
use crate::chain::history::LARGEST_PAGE;
use crate::tvm::Config;
use crate::{Account, Address, Cell, ChainError, Coins, Transaction, TransactionId, Unknown};

/// Names only the place of a fault, because serde's own message quotes the reply.
fn parse<T: DeserializeOwned>(body: &[u8]) -> Result<T, ChainError> {
    serde_json::from_slice(body).map_err(|error| {
        let place = format!("line {}, column {}", error.line(), error.column());
        let text = error.to_string();
        match error.classify() {
            Category::Eof => ChainError::Connection("the reply was cut short".to_owned()),
            Category::Data if text.starts_with("missing field") => malformed(text),
            Category::Data => malformed(format!("a value has the wrong type at {place}")),
            Category::Syntax | Category::Io => malformed(format!("it is not JSON: {text}")),
        }
    })
}

fn result<T: DeserializeOwned>(body: &[u8]) -> Result<T, ChainError> {
    #[derive(Deserialize)]
    struct Success<T> {
        result: T,
    }

    parse(body).map(|success: Success<T>| success.result)
}

/// The code and words of a reply that is not a success.
pub(super) fn refusal(status: u16, body: &[u8]) -> Result<Option<(u16, String)>, ChainError> {
    #[derive(Deserialize)]
    struct Envelope {
        ok: bool,
    }

    match parse::<Envelope>(body) {
        Ok(Envelope { ok: true }) if status == 200 => return Ok(None),
        Err(error) if status == 200 => return Err(error),
        _ => {}
    }
    let json: Json = serde_json::from_slice(body).unwrap_or_default();
    let code = json["code"].as_u64().and_then(|code| code.try_into().ok());
    let code = code.filter(|_| status == 200).unwrap_or(status);
    // The gateway that limits the rate puts its words in `result`.
    let words = json["error"].as_str().or(json["result"].as_str());
    let message = words.map_or_else(|| String::from_utf8_lossy(body), Into::into);
    Ok(Some((code, message.into_owned())))
}

#[derive(Deserialize)]
struct RawTransactionId {
    lt: Integer,
    hash: String,
}

impl RawTransactionId {
    fn read(&self) -> Result<Option<TransactionId>, ChainError> {
        match self.lt.read("lt")? {
            0 => Ok(None),
            lt => Ok(TransactionId::unless_zero(lt, hash(&self.hash, "hash")?)),
        }
    }
}

#[derive(Deserialize)]
struct AddressInformation {
    balance: Integer,
    #[serde(default)]
    extra_currencies: Vec<ExtraCurrency>,
    last_transaction_id: RawTransactionId,
    code: String,
    data: String,
    #[serde(default)]
    frozen_hash: String,
    sync_utime: u32,
    state: String,
}

#[derive(Deserialize)]
struct ExtraCurrency {
    id: i64,
    amount: String,
}

pub(super) fn account(body: &[u8], address: Address) -> Result<Account, ChainError> {
    let raw: AddressInformation = result(body)?;
    let cell_or_empty = |text: &str, field| match text {
        "" => Ok(Cell::default()),
        text => cell(text, field),
    };
    let state = match raw.state.as_str() {
        "uninitialized" | "uninit" => State::Uninitialized,
        "active" => State::Active {
            code: cell_or_empty(&raw.code, "code")?,
            data: cell_or_empty(&raw.data, "data")?,
        },
        "frozen" => State::Frozen {
            hash: hash(&raw.frozen_hash, "frozen_hash")?,
        },
        _ => return Err(malformed("`state` is none of the three that exist")),
    };
    // A node says -1 for an account that does not exist.
    let balance = match (raw.balance.read::<i128>("balance")?, &state) {
        (-1, State::Uninitialized) => Some(0),
        (nano, _) => u128::try_from(nano).ok(),
    };
    let balance = balance.and_then(|nano| Coins::try_from(nano).ok());
    Ok(Account {
        balance: balance.ok_or_else(|| malformed("`balance` is not an amount of coins"))?,
        extra_currencies: extra_currencies(&raw.extra_currencies)
            .ok_or_else(|| malformed("`extra_currencies` has an id or amount out of range"))?,
        last_transaction: raw.last_transaction_id.read()?,
        is_fetched: true,
        ..Account::with_state(address, state, raw.sync_utime, Config::mainnet())
    })
}

fn extra_currencies(raw: &[ExtraCurrency]) -> Option<ExtraCurrencyCollection> {
    let mut collection = ExtraCurrencyCollection::new();
    for ExtraCurrency { id, amount } in raw {
        let signed = i32::try_from(*id).map(i32::cast_unsigned);
        let id = signed.or(u32::try_from(*id)).ok()?;
        let amount: VarUint248 = amount.is_ascii().then_some(amount)?.parse().ok()?;
        collection.as_dict_mut().set(id, amount).ok()?;
    }
    Some(collection)
}

pub(super) enum MethodResult {
    Returned(Vec<Unknown>),
    /// The method returned something that the API has no form for.
    NotCarried,
    Threw(i32),
}

pub(super) fn method_result(body: &[u8]) -> Result<MethodResult, ChainError> {
    #[derive(Deserialize)]
    struct Ending {
        exit_code: i32,
    }

    #[derive(Deserialize)]
    struct Run {
        stack: Vec<Entry>,
    }

    Ok(match result::<Ending>(body)?.exit_code {
        0 | 1 => match result::<Run>(body) {
            Ok(run) => {
                stack::decode(&run.stack)?.map_or(MethodResult::NotCarried, MethodResult::Returned)
            }
            Err(ChainError::MalformedReply(text)) if text.contains("recursion limit") => {
                MethodResult::NotCarried
            }
            Err(error) => return Err(error),
        },
        code => MethodResult::Threw(code),
    })
}

pub(super) fn library(body: &[u8], hash: [u8; 32]) -> Result<Option<Cell>, ChainError> {
    #[derive(Deserialize)]
    struct Libraries {
        result: Vec<Library>,
    }

    #[derive(Deserialize)]
    struct Library {
        data: String,
    }

    let Some(found) = result::<Libraries>(body)?.result.pop() else {
        return Ok(None);
    };
    let library = cell(&found.data, "data")?;
    if library.repr_hash().0 != hash {
        return Err(malformed("the library is not the one that was asked for"));
    }
    Ok(Some(library))
}

pub(super) fn config(body: &[u8]) -> Result<Cell, ChainError> {
    #[derive(Deserialize)]
    struct ConfigInfo {
        config: Bytes,
    }

    cell(&result::<ConfigInfo>(body)?.config.bytes, "config")
}

pub(super) fn shard_account(body: &[u8]) -> Result<Cell, ChainError> {
    cell(&result::<Bytes>(body)?.bytes, "bytes")
}

pub(super) fn sent(body: &[u8]) -> Result<(), ChainError> {
    result(body).map(|_: serde::de::IgnoredAny| ())
}

#[derive(Deserialize)]
struct RawTransaction {
    data: String,
}

impl RawTransaction {
    /// Reads it from its cell alone, which its hash vouches for.
    fn read(&self, workchain: i8) -> Result<Transaction, ChainError> {
        Transaction::from_cell(workchain, &cell(&self.data, "data")?)
            .map_err(|error| malformed(error.to_string()))
    }
}

pub(super) fn transaction(body: &[u8], workchain: i8) -> Result<Transaction, ChainError> {
    result::<RawTransaction>(body)?.read(workchain)
}

pub(super) fn transactions(body: &[u8], workchain: i8) -> Result<Vec<Transaction>, ChainError> {
    let page: Vec<RawTransaction> = result(body)?;
    if page.len() > LARGEST_PAGE {
        return Err(malformed(
            "a page has more transactions than the API allows",
        ));
    }
    page.iter().map(|raw| raw.read(workchain)).collect()
}

/// Gives `body` to every reader of replies, and counts those that take it: the entry point for
/// fuzzing.
pub fn parse_any_reply(body: &[u8]) -> usize {
    let printed = |page: Vec<Transaction>| page.iter().map(ToString::to_string).collect::<String>();
    let taken = [
        matches!(
            (refusal(200, body), refusal(500, body)),
            (Ok(None), Ok(Some(_)))
        ),
        account(body, Address::new(0, [0; 32])).is_ok(),
        method_result(body).is_ok(),
        library(body, [0; 32]).is_ok(),
        config(body).is_ok(),
        shard_account(body).is_ok(),
        transaction(body, 0).is_ok(),
        transactions(body, 0).map(printed).is_ok(),
    ];
    taken.into_iter().filter(|taken| *taken).count()
}
