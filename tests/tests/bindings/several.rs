//! Several contracts in one `tolk!`: shared types, ambiguous names and embedded code.

use tolk_runtime::prelude::*;

use crate::{Outcome, deployed};

tolk! {
    #![path_mapping("@shared" = "tests/bindings/contracts/shared")]

    /// Deploys children.
    contract Parent = "tests/bindings/contracts/parent.tolk";
    contract Child = "tests/bindings/contracts/child.tolk";
}

fn type_id(abi: &str, variant: &str) -> u64 {
    let abi: serde_json::Value = serde_json::from_str(abi).unwrap();
    let types = abi["unique_types"].as_array().unwrap();
    let index = types
        .iter()
        .position(|it| it["struct_name"] == variant)
        .unwrap();
    let mut variants = types
        .iter()
        .filter_map(|it| it["variants"].as_array())
        .flatten();
    variants.find(|it| it["variant_ty_idx"] == index).unwrap()["stack_type_id"]
        .as_u64()
        .unwrap()
}

#[test]
fn a_shared_union_has_each_contracts_own_ids() -> Outcome {
    assert_ne!(type_id(Parent::ABI, "Up"), type_id(Child::ABI, "Up"));
    let (parent, parents_account) = deployed::<Parent>();
    let (child, childs_account) = deployed::<Child>();
    let steps: [Move; 2] = [
        parents_account.get(parent.step())?,
        childs_account.get(child.step())?,
    ];
    assert_eq!(steps, [Up { by: 1 }.into(), Up { by: 2 }.into()]);
    Ok(())
}

#[test]
fn each_module_has_all_its_contracts_items() {
    let log: child::Log = parent::Log {
        last: Up { by: 1 }.into(),
        note: LogNote::Bool(true),
    };
    assert_eq!(log.note, child::LogNote::Bool(true));
    assert_eq!([LIMIT, parent::LIMIT, child::LIMIT], [10; 3]);
    assert_eq!(crate::bits(&parent::Storage { children: 2 }), "x{02}");
    assert!(
        Child::from_storage(&child::Storage {
            parent: Address::new(0, [1; 32])
        })
        .is_ok()
    );
}

#[test]
fn a_contract_embeds_its_sibling() -> Outcome {
    let (parent, account) = deployed::<Parent>();
    assert_eq!(account.get(parent.child_code())?, Child::code());
    assert_eq!(Child::code().repr_hash().0, Child::CODE_HASH);
    Ok(())
}

#[test]
fn a_frozen_sibling_is_embedded_as_it_was_deployed() -> Outcome {
    tolk! {
        #[code = "tests/bindings/contracts/deployed/gauge.boc"]
        contract Gauge = "tests/bindings/contracts/gauge.tolk";

        import "@gen/Gauge.code"
        contract Factory {}
        fun onInternalMessage() {}
        get fun gaugeCode(): cell { return gaugeCompiledCode() }
    }
    let (factory, account) = deployed::<Factory>();
    let frozen = Cell::from_boc(include_bytes!("contracts/deployed/gauge.boc"))?;
    assert_eq!(account.get(factory.gauge_code())?, frozen);
    Ok(())
}

#[test]
fn a_file_is_named_by_its_directive_or_else_by_itself() {
    tolk!("tests/bindings/contracts/child.tolk");
    tolk!("tests/bindings/contracts/price-feed.types.tolk");
    assert_eq!(Offspring::CODE, Child::CODE);
    let price: Getter<price_feed::Price> = PriceFeed::at(Address::new(0, [0; 32])).price();
    assert_eq!(price.name(), "price");
}

mod one_file_read_two_ways {
    use tolk_runtime::prelude::*;

    tolk! {
        contract Plain = "tests/bindings/contracts/two-ways/plain.tolk";
        contract Custom = "tests/bindings/contracts/two-ways/custom.tolk";
    }

    #[test]
    fn a_serializer_belongs_to_the_contract_that_imports_it() {
        assert_eq!(plain::Score { points: 1 }.to_cell().unwrap().bit_len(), 8);
        assert_eq!(custom::Score { points: 1 }.to_cell().unwrap().bit_len(), 4);
    }

    #[test]
    fn an_invented_name_keeps_its_own_variants() {
        let plain = plain::Pair {
            both: (1i8.into(), 2i32.into()),
        };
        let custom = custom::Pair {
            both: (1i8.into(), 2i32.into()),
        };
        assert_eq!(plain.to_cell().unwrap().bit_len(), 1 + 8 + 1 + 32);
        assert_eq!(custom.to_cell().unwrap(), plain.to_cell().unwrap());
    }
}
