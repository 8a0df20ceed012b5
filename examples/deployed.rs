//! Bindings to a contract that is already deployed: read its state, and rehearse a message on it.

use tolk_runtime::prelude::*;

tolk! {
    // Frozen: the artifact that `tolkc` wrote at deployment. No later compiler changes the code,
    // and the build fails if the source's types stop agreeing with it.
    #[code = "deployed/Vesting.json"]
    contract Vesting = "contracts/Vesting.tolk";
}

const ADDRESS: &str = "EQB-KfDJUSALwA8YkELTux3pdKgFDoduYTT381l6CvRSe8DH";

/// The account's data, as an explorer shows it. `Toncenter::account` fetches the whole account.
const DATA: &str = "te6cckEBAQEANwAAaYALS0tLS0tLS0tLS0tLS0tLS0tLS0tLS0tLS0tLS0tLS0vRqUogAKLpDt0ADSq3IAAQesAQyqqrVw==";

const DAY: u32 = 24 * 60 * 60;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let vesting = Vesting::at(ADDRESS.parse()?);
    let account = Account::new(vesting.address(), Vesting::code(), Cell::from_boc(DATA)?)
        .with_balance("901".parse()?);

    let grant = account.storage(&vesting)?;
    println!("{grant:#?}");

    // The frozen code still gives the address that the contract was deployed at.
    let at_deployment = Grant {
        claimed: Coins::ZERO,
        ..grant.clone()
    };
    let redeployed = Vesting::from_storage(&at_deployment)?;
    assert_eq!(redeployed.address(), vesting.address());

    // Getters run locally, at any time that we choose.
    let halfway = grant.start + 50 * DAY;
    let claimable = account.clone().with_now(halfway).get(vesting.claimable())?;
    println!("{claimable} can be claimed halfway through");
    assert_eq!(claimable, "400".parse()?);

    // A sandbox can send as anyone, so the claim is rehearsed without the beneficiary's key.
    // A `sandbox::Rehearsal` does the same, and fetches the accounts from the network itself.
    let mut chain = Sandbox::mainnet();
    chain.set_now(halfway);
    chain.set_account(account)?;
    let claim = vesting.message(Claim {})?.value("0.05".parse()?);
    let trace = chain.send_as(grant.beneficiary, claim)?;
    println!("{trace}");
    assert!(trace.succeeded());
    assert!(chain.balance(grant.beneficiary) > claimable);
    assert_eq!(chain.storage(&vesting)?.claimed, "500".parse()?);
    Ok(())
}

#[test]
fn runs() {
    main().unwrap();
}
