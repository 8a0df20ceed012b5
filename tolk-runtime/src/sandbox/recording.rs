//! Keeps what a transaction started from, so that it can be run again for a backtrace or a profile.

use tycho_types::models::TickTock;

use super::directory::Directory;
use super::entry::Entry;
use super::ledger::Ledger;
use super::phases::{self, Block, Cause, Observations};
use crate::contract::Recording;
use crate::tvm::Observer;
use crate::{Address, SentMessage};

enum OwnedCause {
    Message(Box<SentMessage>),
    TickTock(TickTock),
}

/// The transaction that is about to run, if its code may have a source map.
pub(super) fn record(
    ledger: &Ledger,
    directory: &Directory,
    address: Address,
    cause: Cause<'_>,
) -> Option<Recording> {
    let entry = ledger.entry(address);
    let carried = || match cause {
        Cause::Message(message) => message.carried_code_hash(),
        Cause::TickTock(_) => None,
    };
    let by_code = entry.code_hash().or_else(carried);
    let contracts = [
        directory.interface(ledger, address),
        by_code.and_then(|hash| directory.with_code(&hash)),
    ];
    Recording::new(contracts, || {
        let (rules, libraries) = (ledger.rules.clone(), ledger.libraries.clone());
        let Block {
            now,
            lt,
            random_seed,
            latest_masterchain_block,
            ..
        } = ledger.block();
        let stored = entry.stored.clone();
        let cause = match cause {
            Cause::Message(message) => OwnedCause::Message(Box::new(message.clone())),
            Cause::TickTock(kind) => OwnedCause::TickTock(kind),
        };
        move |observer: &mut dyn Observer| {
            let block = Block {
                rules: &rules,
                libraries: &libraries,
                now,
                lt,
                random_seed,
                latest_masterchain_block,
            };
            let cause = match &cause {
                OwnedCause::Message(message) => Cause::Message(message),
                OwnedCause::TickTock(kind) => Cause::TickTock(*kind),
            };
            let mut seen = Observations {
                observer: Some(observer),
                ..Observations::default()
            };
            // The first run has reported how all this ends.
            if let Ok(entry) = Entry::new(stored.clone()) {
                let _ = phases::run(&block, address, &entry, cause, &mut seen);
            }
        }
    })
}
