//! A token of two contracts: deploy, mint, transfer, and an overdraft refused by name.
//!
//! The contracts are in `contracts/token/`, and the `tolk!` that binds them is in `src/lib.rs`.

use tolk_examples::{Credit, Mint, TokenWallet, Transfer, minter_of};
use tolk_runtime::prelude::*;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut chain = Sandbox::mainnet();
    let [admin, alice, bob] = ["admin", "alice", "bob"].map(|name| chain.wallet(name));
    let fee: Coins = "0.05".parse()?;

    let minter = minter_of(admin.address())?;
    let trace = chain.send(&admin, minter.deploy()?.value(fee))?;
    println!("{trace}\n");
    assert!(trace.succeeded());

    let mint = Mint {
        to: alice.address(),
        amount: "100".parse()?,
    };
    let trace = chain.send(&admin, minter.message(mint)?.value(fee))?;
    println!("{trace}\n");
    assert!(trace.succeeded());

    let alices = TokenWallet::at(chain.get(minter.wallet_address(alice.address()))?);
    let bobs = TokenWallet::at(chain.get(minter.wallet_address(bob.address()))?);
    let to_bob = |amount| Transfer {
        to: bob.address(),
        amount,
    };

    let trace = chain.send(&alice, alices.message(to_bob("30".parse()?))?.value(fee))?;
    println!("{trace}\n");
    let (transaction, credit) = trace.find::<Credit>().ok_or("nothing was credited")?;
    assert!(transaction.succeeded());
    assert_eq!(transaction.address(), bobs.address());
    assert_eq!(credit.from, Some(alice.address()));

    let trace = chain.send(&alice, alices.message(to_bob("71".parse()?))?.value(fee))?;
    println!("{trace}\n");
    let refusal = trace.exit_code().ok_or("the overdraft went through")?;
    assert_eq!(refusal.to_string(), "103 (TokenError.InsufficientBalance)");

    let balances = [chain.get(alices.balance())?, chain.get(bobs.balance())?];
    println!("alice has {}, and bob has {}", balances[0], balances[1]);
    assert_eq!(balances, ["70".parse()?, "30".parse()?]);
    assert_eq!(chain.get(minter.total_supply())?, "100".parse()?);
    Ok(())
}

#[test]
fn runs() {
    main().unwrap();
}
