//! The optimizer changes nothing but cost: random programs behave the same with it and without.

use tolk_tests::oracle::{Finding, Ours, Pair, Run};

const PROGRAMS: u64 = 200;

#[test]
fn optimized_programs_behave_as_unoptimized_ones() {
    let mut faults = String::new();
    let mut run = Run {
        pair: Pair {
            ours: Ours::Linked,
            official: None,
            never_dearer: false,
        },
        shrinks: false,
        report: &mut |finding| {
            if let Finding::Failed { seeds, fault, .. } = finding {
                let seed = seeds[0];
                faults += &format!("`generate --seed {seed} --count 1 --shrink`: {fault}\n");
            }
        },
    };
    let tally = run.seeds(0..PROGRAMS);
    assert_eq!(tally.agreed as u64, PROGRAMS, "{faults}");
    assert!(
        tally.succeeded > tally.calls / 3,
        "too few calls reach the end of their program: {tally}"
    );
}
