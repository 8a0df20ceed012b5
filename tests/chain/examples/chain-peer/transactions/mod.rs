//! Makes up accounts and messages that lean towards every edge of the transaction phases, and runs
//! them. A seed decides a whole history: one account, and up to four things that happen to it.

mod account;
mod actions;
mod dice;
mod message;
mod script;

use serde::Deserialize;
use serde_json::{Value as Json, json};
use tolk_chain_tests::transactions::{Case, Network, RANDOM_SEED, outcome};
use tolk_runtime::prelude::*;
use tycho_types::cell::HashBytes;
use tycho_types::dict::Dict;
use tycho_types::models::{BouncePhase, ComputePhase, TxInfo};

use self::account::Subject;
use self::dice::{Dice, Made, library};
use crate::Result;

const YEAR: u32 = 31_536_000;

#[derive(Deserialize)]
struct Request {
    seed: u64,
    histories: u64,
    versions: Vec<u32>,
    has_older_limits: bool,
}

/// The configurations, and each case with what the sandbox makes of it.
pub fn generate(request: Json) -> Result<Json> {
    let Request {
        seed,
        histories,
        versions,
        has_older_limits,
    } = serde_json::from_value(request)?;
    let mut networks = Vec::new();
    for version in versions {
        for tight in [None, Some(script::precompiled_code()?)] {
            let network = Network::BuiltIn {
                version,
                tight,
                has_older_limits,
            };
            networks.push((network.sandbox()?, network));
        }
    }
    let mut runs = Vec::new();
    for seed in seed..seed + histories {
        let dice = &mut Dice::new(seed);
        let config = dice.below(networks.len() as u64) as usize;
        for (case, result) in history(dice, &networks[config])? {
            runs.push(report(seed, config, &case, &result)?);
        }
    }
    Ok(batch(&networks, runs))
}

/// Like [`generate`], for cases that are given. It also gives each whole transaction.
pub fn replay(cases: Json) -> Result<Json> {
    let (mut networks, mut runs) = (Vec::<(Sandbox, Network)>::new(), Vec::new());
    for (number, case) in (0..).zip(serde_json::from_value::<Vec<Case>>(cases)?) {
        let known = networks
            .iter()
            .position(|(_, network)| *network == case.network);
        let config = known.unwrap_or(networks.len());
        if known.is_none() {
            networks.push((case.network.sandbox()?, case.network.clone()));
        }
        let mut chain = case.set_up(networks[config].0.clone())?;
        let result = case.run(&mut chain);
        let mut run = report(number, config, &case, &result)?;
        run["transaction"] = json!(result.ok().map(|it| it.cell().to_base64()));
        runs.push(run);
    }
    Ok(batch(&networks, runs))
}

fn batch(networks: &[(Sandbox, Network)], runs: Vec<Json>) -> Json {
    let configs = Vec::from_iter(networks.iter().map(|(chain, _)| chain.config().to_base64()));
    json!({ "configs": configs, "randomSeed": HashBytes(RANDOM_SEED).to_string(), "runs": runs })
}

type Ran = std::result::Result<Transaction, ChainError>;

fn history(dice: &mut Dice, (empty, network): &(Sandbox, Network)) -> Result<Vec<(Case, Ran)>> {
    // Mainnet's storage prices change a month later, and its suspensions end within a year.
    let now = 1_775_000_000;
    let subject = dice.retrying(|dice| Subject::new(dice, now));
    let mut case = Case {
        network: network.clone(),
        now,
        libraries: libraries(
            (0..3)
                .filter(|number| *number == 2 || !dice.one_in(4))
                .map(library),
        )?,
        address: subject.address,
        account: subject.account.clone(),
        message: None,
        is_tock: dice.one_in(2),
    };
    let mut chain = case.set_up(empty.clone())?;
    let mut steps = Vec::new();
    for step in 0..4 {
        case.now += dice.pick([0, 0, 5, 86_400, YEAR / 6, YEAR, 12 * YEAR]);
        case.account = chain.shard_account(case.address)?;
        let published =
            (0..4).filter_map(|number| chain.library(library(number).ok()?.repr_hash().0));
        case.libraries = libraries(published.map(Ok))?;
        let is_active = chain.account(case.address).code().is_some();
        let is_tick_tock = step == 0 && is_active && dice.one_in(8);
        case.message = (!is_tick_tock)
            .then(|| dice.retrying(|dice| message::incoming(dice, &subject, is_active)));
        steps.push((case.clone(), case.run(&mut chain)));
        // All that a tick causes has run too, and may have changed the account.
        if is_tick_tock {
            break;
        }
    }
    Ok(steps)
}

fn libraries(cells: impl Iterator<Item = Made<Cell>>) -> Made<Cell> {
    let mut dictionary = Dict::<HashBytes, Cell>::new();
    for cell in cells {
        let cell = cell?;
        dictionary.set(*cell.repr_hash(), cell)?;
    }
    Ok(dictionary
        .into_root()
        .expect("one library is always published"))
}

fn report(seed: u64, config: usize, case: &Case, result: &Ran) -> Result<Json> {
    let transaction = result.as_ref().ok();
    Ok(json!({
        "seed": seed,
        "config": config,
        "case": case,
        "lt": transaction.map_or(1 << 50, |it| it.id().lt),
        "outcome": outcome(result),
        "error": result.as_ref().err().map(ToString::to_string),
        "features": transaction.map(features).transpose()?.unwrap_or_else(|| vec!["no transaction".to_owned()]),
    }))
}

/// The paths through the phases that a transaction took.
fn features(transaction: &Transaction) -> Result<Vec<String>> {
    let raw: tycho_types::models::Transaction = transaction.cell().parse()?;
    let (kind, storage, compute, action, bounce) = match raw.load_info()? {
        TxInfo::Ordinary(it) => (
            "ordinary",
            it.storage_phase,
            it.compute_phase,
            it.action_phase,
            it.bounce_phase,
        ),
        TxInfo::TickTock(it) => (
            "tick-tock",
            Some(it.storage_phase),
            it.compute_phase,
            it.action_phase,
            None,
        ),
    };
    let bounce = match bounce {
        Some(BouncePhase::Executed(_)) => "bounced",
        Some(_) => "too poor to bounce",
        None => "no bounce",
    };
    let change = storage.map(|phase| (phase.status_change, phase.storage_fees_due.is_some()));
    let mut features = vec![format!(
        "{:?} to {:?}, storage {change:?}",
        raw.orig_status, raw.end_status
    )];
    features.push(match compute {
        ComputePhase::Skipped(phase) => {
            format!("{:?} for {:?}, {bounce}", phase.reason, raw.orig_status)
        }
        ComputePhase::Executed(phase) => {
            let (code, has_steps) = (phase.exit_code, phase.vm_steps > 0);
            format!(
                "{kind} exit {code}, steps {has_steps}, commit {}, {bounce}",
                phase.success
            )
        }
    });
    features.extend(action.map(|phase| {
        let (code, has_sent, has_skipped) = (
            phase.result_code,
            phase.messages_created > 0,
            phase.skipped_actions > 0,
        );
        format!("action {code}, sent {has_sent}, skipped {has_skipped}, {bounce}")
    }));
    Ok(features)
}
