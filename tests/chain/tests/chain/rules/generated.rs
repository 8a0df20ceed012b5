//! Generated transactions, one for each path through the phases, as TON's emulator ran them.

use std::collections::HashMap;

use tolk_chain_tests::transactions::{Case, outcome};

#[test]
fn each_has_the_hash_that_the_emulator_gave() {
    let (mut empty_chains, mut count) = (HashMap::new(), 0);
    for line in include_str!("../../../recorded/generated.jsonl").lines() {
        count += 1;
        let fields: serde_json::Value = serde_json::from_str(line).unwrap();
        let case: Case = serde_json::from_str(line).unwrap();
        let empty = (empty_chains.entry(fields["network"].to_string()))
            .or_insert_with(|| case.network.sandbox().unwrap());
        let result = case.run(&mut case.set_up(empty.clone()).unwrap());
        assert_eq!(
            outcome(&result),
            fields["outcome"],
            "line {count}: {result:?}"
        );
    }
    assert!(count > 100);
}
