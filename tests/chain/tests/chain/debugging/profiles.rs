//! Where the gas went.

use tolk_runtime::debug::Profile;

use super::*;

fn assert_adds_up(profile: &Profile, gas_used: u64) {
    let by_function: u64 = profile.by_function().iter().map(|row| row.own).sum();
    let by_line: u64 = profile.by_line().iter().map(|row| row.own).sum();
    assert_eq!([profile.gas_used(), by_function, by_line], [gas_used; 3]);
    assert!(
        profile
            .by_function()
            .iter()
            .all(|row| row.total <= gas_used)
    );
}

/// The gas that no function of the vault has spent.
fn outside_functions(profile: &Profile) -> u64 {
    let rows = profile.by_function();
    rows.iter().find(|row| row.function == "Vault").unwrap().own
}

#[test]
fn a_profile_adds_up_however_the_transaction_ends() {
    let (first, second, code) = (coins("0.1"), coins("0.2"), Successor::code());
    let traces = [
        send(split(100, 2)),
        send(split(100, 0)),
        send(PayOut { first, second }),
        send(Spin {}),
        send(Upgrade { code }),
    ];
    for trace in traces {
        assert_adds_up(&trace.profile(), trace.gas_used());
        for transaction in trace.transactions() {
            assert_adds_up(&transaction.profile(), transaction.gas_used());
        }
        // Only the way to the handler is left over, and the same in each.
        let entry = outside_functions(&send(split(100, 2)).profile());
        assert_eq!(outside_functions(&trace.profile()), entry);
        assert!(entry < 700, "{entry}");
    }
}

#[test]
fn a_line_has_the_gas_of_its_instructions() {
    let (first, second) = (coins("0.1"), coins("0.2"));
    let profile = send(PayOut { first, second }).profile();
    let rows = profile.by_line();
    let sending = rows.iter().find(|row| row.line == line("send")).unwrap();
    // Twice `SENDRAWMSG`, at 526, with its mode and perhaps a move.
    assert!((2 * 526..2 * 700).contains(&sending.own), "{profile}");
    let caller = rows.iter().find(|row| row.line == line("second payment"));
    assert!(caller.unwrap().total > 526, "{profile}");
    let row = format!("{VAULT_FILE}:{}, in pay\n", line("send"));
    assert!(profile.to_string().contains(&row), "{profile}");
}

#[test]
fn a_getter_s_recursion_counts_once_in_its_total() {
    let run = account().inspect(vault().count_down(200.into()));
    let profile = run.profile();
    assert_adds_up(&profile, run.gas_used);
    let rows = profile.by_function();
    let descend = rows.iter().find(|row| row.function == "descend").unwrap();
    assert_eq!(descend.total, descend.own);
    assert!(descend.own > run.gas_used * 9 / 10, "{profile}");
    assert!(profile.flame_graph().contains("<title>descend ("));
}

#[test]
fn a_flame_graph_escapes_names() {
    mod odd {
        tolk_runtime::tolk!("contracts/OddNames.tolk");
    }
    let contract = odd::OddNames::from_data(Cell::default());
    let account = Account::new(contract.address(), odd::OddNames::code(), Cell::default());
    let run = account.inspect(contract.run(3.into()));
    let svg = run.profile().flame_graph();
    assert!(svg.contains("<title>&lt;/svg&gt; &amp; co；ltd ("), "{svg}");
    assert!(svg.contains("<title>step\u{a0}2 ("), "{svg}");
    assert!(svg.contains(&format!("<title>all ({} gas, 100%)", run.gas_used)));
    assert_eq!(svg.matches("</svg>").count(), svg.matches("<svg ").count());
}
