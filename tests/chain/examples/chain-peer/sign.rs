//! Signs the requests that it is given, and offers each to a new wallet in a sandbox.

use base64::prelude::{BASE64_STANDARD, Engine};
use serde_json::{Value as Json, from_value, json};
use tolk_runtime::prelude::*;

use crate::Result;

pub(crate) fn all(cases: &Json) -> Result<Json> {
    cases.as_array().into_iter().flatten().map(sign).collect()
}

fn sign(case: &Json) -> Result<Json> {
    let wallet = wallet(case)?;
    let modes = [
        SendMode::REGULAR,
        SendMode::PAY_FEES_SEPARATELY,
        SendMode::IGNORE_ERRORS,
        SendMode::PAY_FEES_SEPARATELY | SendMode::IGNORE_ERRORS,
    ];
    let mode = modes[from_value::<usize>(case["sendMode"].clone())?];
    let messages = case["messages"].as_array().into_iter().flatten();
    let messages = messages.map(|json| Ok(message(json)?.mode(mode)));
    let (seqno, valid_until) = from_value(json!([case["seqno"], case["validUntil"]]))?;
    let request = wallet.sign(seqno, valid_until, &messages.collect::<Result<Vec<_>>>()?)?;
    let hash = request.to_cell()?.repr_hash().to_string();

    let mut chain = Sandbox::new();
    chain.set_balance(wallet.address(), Coins::from_whole(10_000))?;
    let trace = chain.send_external(request).ok();
    let sent = trace.map(|trace| trace.transactions()[0].outgoing().len());
    Ok(json!({ "address": wallet.address().to_raw(), "hash": hash, "sent": sent }))
}

fn wallet(case: &Json) -> Result<Wallet> {
    let key = match case["mnemonic"].as_str() {
        Some(mnemonic) => SecretKey::from_mnemonic(mnemonic)?,
        None => SecretKey::from_bytes(&BASE64_STANDARD.decode(text(&case["key"]))?)?,
    };
    let version = match text(&case["version"]) {
        "v4r2" => WalletVersion::V4R2,
        _ => WalletVersion::V5R1,
    };
    let wallet = Wallet::new(version, key)
        .in_workchain(from_value(case["workchain"].clone())?)
        .with_code(cell(&case["code"])?)?;
    Ok(match case["testnet"] == true {
        true => wallet.on_testnet(),
        false => wallet,
    })
}

fn message(json: &Json) -> Result<Message> {
    let mut message = Message::new(text(&json["to"]).parse()?)
        .value(Coins::from_nano(from_value(json["value"].clone())?))
        .bounce(json["bounce"] == true);
    if json["init"].is_array() {
        message = message.state_init(cell(&json["init"][0])?, cell(&json["init"][1])?);
    }
    Ok(match json["comment"].as_str() {
        Some(comment) => message.comment(comment)?,
        None => message.body(cell(&json["body"])?),
    })
}

fn text(json: &Json) -> &str {
    json.as_str().unwrap_or_default()
}

fn cell(json: &Json) -> Result<Cell> {
    Ok(Cell::from_boc(text(json))?)
}
