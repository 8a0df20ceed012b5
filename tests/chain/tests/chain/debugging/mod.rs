//! Backtraces, profiles and coverage.

mod backtraces;
mod coverage;
mod frozen;
mod profiles;

use tolk_runtime::Trace;
use tolk_runtime::prelude::*;

use crate::coins;

tolk! {
    contract Vault = "contracts/Vault.tolk";

    contract Successor {}

    fun onInternalMessage(in: InMessage) {}

    @method_id(1700)
    fun afterUpgrade() {
        throw 702; // inline throw
    }
}

const VAULT_FILE: &str = "tests/chain/contracts/Vault.tolk";

/// The line of the vault's source that ends with this comment.
fn line(comment: &str) -> u32 {
    line_in(include_str!("../../../contracts/Vault.tolk"), comment)
}

fn line_in(text: &str, comment: &str) -> u32 {
    let is_it = |line: &str| line.ends_with(&format!("// {comment}"));
    text.lines().position(is_it).expect(comment) as u32 + 1
}

fn vault() -> Vault {
    Vault::from_data(Cell::default())
}

/// Sends a new vault a message with one coin.
fn send<B: Pack>(body: B) -> Trace
where
    Vault: Accepts<B>,
{
    let mut chain = Sandbox::mainnet();
    let (alice, message) = (chain.wallet("alice"), vault().message(body).unwrap());
    chain.send(&alice, message.value(coins("1"))).unwrap()
}

fn split(total: u64, parts: u8) -> Split {
    let total = Coins::from_nano(total);
    Split { total, parts }
}

fn account() -> Account {
    Account::new(vault().address(), Vault::code(), Cell::default())
}
