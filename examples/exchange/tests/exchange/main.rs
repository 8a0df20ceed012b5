//! Runs the service as a process, and uses it as a front end does.

mod chaos;
mod service;

use serde_json::json;

use crate::service::Service;

#[test]
fn a_user_signs_in_deposits_and_is_paid_on_the_sandbox() {
    let service = Service::start(&[]);
    assert_eq!(service.call("/account", "no token", None).0, 401);
    let payload = service.post("/sign-in/payload", "", json!({}));
    let proof = service.post("/sandbox/proof", "", payload);
    let session = service.post("/sign-in", "", proof.clone());
    let token = session["token"].as_str().unwrap();
    assert_eq!(
        service.call("/sign-in", "", Some(proof)).0,
        401,
        "a proof works once"
    );

    let memo = &service.account(token)["memo"];
    for (amount, jetton) in [("5000000000", false), ("700", true)] {
        let deposit = json!({ "memo": memo, "amount": amount, "jetton": jetton });
        service.post("/sandbox/deposit", "", deposit);
    }
    let balances = || {
        service.account(token)["balances"]
            .as_object()
            .unwrap()
            .clone()
    };
    service::wait_until(|| balances().len() == 2);

    for asset in balances().keys() {
        let payout = |id, amount| json!({ "id": id, "asset": asset, "amount": amount });
        service::wait_until(|| {
            service.post("/payouts", token, payout(&**asset, "200"))["state"] == "paid"
        });
        for refused in [payout(asset, "201"), payout("more", "5000000000")] {
            assert_eq!(service.call("/payouts", token, Some(refused)).0, 409);
        }
    }
    assert!(balances().values().eq(["500", "4999999800"]));
}
