//! Random histories of one account, as TON's emulator ran them. `recorded/README.md` has the format.

use tolk_runtime::prelude::*;
use tolk_runtime::tycho_types::cell::CellBuilder;

/// Each message holds the cell `c0de` in place of the code, which is written only once.
fn with_code(cell: &Cell, code: &Cell) -> Cell {
    if cell.data() == [0xc0, 0xde] {
        return code.clone();
    }
    let mut copy = CellBuilder::from_raw_data(cell.data(), cell.bit_len()).unwrap();
    for child in cell.references().cloned() {
        copy.store_reference(with_code(&child, code)).unwrap();
    }
    copy.build().unwrap()
}

fn outcome(chain: &mut Sandbox, message: Cell) -> String {
    let trace = match chain.send_raw(message) {
        Ok(trace) => trace,
        Err(ChainError::Rejected { .. }) => return "rejected".into(),
        Err(error) => return error.to_string(),
    };
    let transaction = &trace.transactions()[0];
    let account = chain.account(transaction.address());
    let short = |cell: &Cell| cell.repr_hash().to_string()[..8].to_owned();
    let or_dash = |code: Option<i32>| code.map_or("-".into(), |code| code.to_string());
    let sent = transaction.outgoing().iter();
    let sent: Vec<_> = sent
        .map(|it| {
            format!(
                "{}/{}/{}",
                it.value().nano(),
                it.forward_fee().nano(),
                short(it.body())
            )
        })
        .collect();
    let state = match account.status() {
        AccountStatus::Active => short(account.data().unwrap()),
        AccountStatus::Frozen => "frozen".into(),
        _ => "none".into(),
    };
    format!(
        "exit {} action {} gas {} fees {} sent [{}] balance {} state {state}",
        or_dash(transaction.exit_code().map(ExitCode::code)),
        or_dash(transaction.action_code()),
        transaction.gas_used(),
        transaction.fees().nano(),
        sent.join(" "),
        account.balance().nano(),
    )
}

fn replay(recorded: &str, new_chain: fn() -> Sandbox) {
    let mut lines = recorded.lines();
    let code = Cell::from_boc(lines.next().unwrap()).unwrap();
    assert_eq!(lines.clone().count(), 150);
    for (line, history) in (2..).zip(lines) {
        let mut chain = new_chain();
        for step in history.split(';') {
            let [now, message, expected] = Vec::from_iter(step.split('|'))[..] else {
                panic!("line {line} has a malformed step: {step}");
            };
            chain.set_now(now.parse().unwrap());
            let message = with_code(&Cell::from_boc(message).unwrap(), &code);
            assert_eq!(outcome(&mut chain, message), expected, "line {line}");
        }
    }
}

#[test]
fn version_12() {
    replay(
        include_str!("../../../recorded/version-12.txt"),
        Sandbox::new,
    );
}

#[test]
fn mainnet() {
    replay(
        include_str!("../../../recorded/mainnet.txt"),
        Sandbox::mainnet,
    );
}
