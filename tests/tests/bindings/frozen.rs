//! `#[code]`: bindings from a source, for code that was deployed earlier.

use tolk_runtime::prelude::*;

use crate::Outcome;

tolk! {
    #[code = "tests/bindings/contracts/deployed/official.json"]
    contract Official = "tests/bindings/contracts/gauge.tolk";

    #[code = "tests/bindings/contracts/deployed/tolkc.json"]
    contract FirstRelease = "tests/bindings/contracts/gauge.tolk";
}

#[test]
fn the_code_is_the_artifacts() -> Outcome {
    for (artifact, hash) in [
        (
            include_str!("contracts/deployed/official.json"),
            Official::CODE_HASH,
        ),
        (
            include_str!("contracts/deployed/tolkc.json"),
            FirstRelease::CODE_HASH,
        ),
    ] {
        let artifact: serde_json::Value = serde_json::from_str(artifact)?;
        assert_eq!(
            artifact["codeHashHex"],
            hash.map(|byte| format!("{byte:02X}")).concat()
        );
    }
    Ok(())
}

#[test]
fn type_ids_and_error_names_are_the_artifacts() -> Outcome {
    let mut chain = Sandbox::new();
    let alice = chain.wallet("alice");
    let gauge = Official::from_storage(&Storage { level: 0 })?;
    let mut reset = |level| -> Result<Trace, Box<dyn std::error::Error>> {
        Ok(chain.send(
            &alice,
            gauge.message(Reset { level })?.value("0.1".parse()?),
        )?)
    };
    assert!(reset(50)?.succeeded());
    assert_eq!(
        reset(5000)?.exit_code().and_then(ExitCode::name),
        Some("Errors.TooHigh")
    );
    assert_eq!(
        chain.get(gauge.reading(10.into()))?,
        High { level: 50 }.into()
    );
    assert_eq!(
        chain.get(gauge.reading(90.into()))?,
        Low { level: 50 }.into()
    );
    Ok(())
}

#[test]
fn inline_source_takes_a_bare_boc() -> Outcome {
    tolk! {
        #[code = "tests/bindings/contracts/deployed/gauge.boc"]
        contract Meter { storage: Level }

        struct Level { value: uint16 }
    }
    let meter = Meter::from_storage(&Level { value: 4 })?;
    assert_eq!(
        meter.address(),
        Official::from_storage(&Storage { level: 4 })?.address()
    );
    Ok(())
}

#[test]
fn the_abi_may_have_a_file_of_its_own() -> Outcome {
    tolk! {
        #[code = "tests/bindings/contracts/deployed/acton.json"]
        #[abi = "tests/bindings/contracts/deployed/official.json"]
        contract FromActon = "tests/bindings/contracts/gauge.tolk";
    }
    assert_eq!(FromActon::ABI, Official::ABI);
    let mut chain = Sandbox::new();
    let alice = chain.wallet("alice");
    let gauge = FromActon::from_storage(&from_acton::Storage { level: 0 })?;
    let reset = gauge.message(from_acton::Reset { level: 50 })?;
    chain.send(&alice, reset.value("0.1".parse()?))?;
    let high = from_acton::High { level: 50 };
    assert_eq!(chain.get(gauge.reading(10.into()))?, high.into());
    Ok(())
}

#[test]
fn an_artifact_of_the_first_release_keeps_its_ids_and_messages() -> Outcome {
    tolk! {
        #[code = "tests/bindings/contracts/deployed/reread.json"]
        contract Then = "tests/bindings/contracts/reread.tolk";

        contract Now = "tests/bindings/contracts/reread.tolk";
    }
    let mut chain = Sandbox::new();
    let alice = chain.wallet("alice");
    let (then, now) = (
        Then::from_storage(&Memory {})?,
        Now::from_storage(&Memory {})?,
    );
    let both = || (Ping {}, Pong {});
    chain.send(&alice, then.message(both())?.value("0.1".parse()?))?;
    chain.send(&alice, now.message(both())?.value("0.1".parse()?))?;
    assert!(
        chain
            .send(&alice, now.message(Pong {})?.value("0.1".parse()?))?
            .succeeded()
    );
    assert_eq!(chain.get(then.answer(0.into()))?, No {}.into());
    assert_eq!(chain.get(now.answer(0.into()))?, No {}.into());
    Ok(())
}
