//! Holds the backtraces and the coverage of generated programs against a model's.
//!
//! `TOLK_PLACES=100..2000` picks other seeds.

use num_bigint::BigInt;
use tolk_compiler::{Input, compile};
use tolk_runtime::__private::Watched;
use tycho_vm::SafeRc;

use super::model::{self, Counts, Thrown};
use super::program::{self, METHOD, Program};
use super::{both_builds, source_map, watch};

const RUNS: usize = 10;

/// What the runs have shown, so that a generator gone idle fails the test.
#[derive(Debug, Default)]
struct Tally {
    backtraces: usize,
    with_three_frames: usize,
    counts: usize,
    /// Counts under the model's, as where one copy of a branch has become arithmetic.
    low_counts: usize,
    /// Lines that ran and are not in the report, for the same reason.
    unreported: usize,
}

#[test]
fn generated_programs_report_the_places_that_a_model_does() {
    let seeds = std::env::var("TOLK_PLACES").unwrap_or_else(|_| "0..40".into());
    let (first, end) = seeds.split_once("..").expect("a range of seeds");
    let mut tally = Tally::default();
    for seed in first.parse().unwrap()..end.parse().unwrap() {
        let program = program::generate(seed);
        if let Err(fault) = check(&program, seed, &mut tally) {
            let lines = program.text.lines().zip(1..);
            let listing: String = lines
                .map(|(text, line)| format!("{line:4} {text}\n"))
                .collect();
            panic!("{listing}\nseed {seed}: {fault}");
        }
    }
    println!("{tally:?}");
    assert!(tally.with_three_frames > 0, "{tally:?}");
    assert!(
        (tally.low_counts + tally.unreported) * 50 < tally.counts,
        "{tally:?}"
    );
}

fn check(program: &Program, seed: u64, tally: &mut Tally) -> Result<(), String> {
    let input = Input::inline("generated.tolk", &program.text);
    for (build, options) in both_builds(Default::default()) {
        let compiled = compile(&input, &options).map_err(|report| report.to_string())?;
        let (map, mut random) = (source_map(&compiled), fastrand::Rng::with_seed(seed));
        for _ in 0..RUNS {
            let arguments = [random.i32(0..8), random.i32(0..8)];
            let stack = arguments.map(|it| SafeRc::new_dyn_value(BigInt::from(it)));
            let watched = watch(&compiled, map, METHOD, stack.into());
            let (result, counts) = model::run(program, arguments);
            check_backtrace(result.err(), &watched, tally)
                .and_then(|()| check_counts(&counts, &watched.lcov, tally))
                .map_err(|fault| format!("{build}, on {arguments:?}: {fault}"))?;
        }
    }
    Ok(())
}

fn check_backtrace(due: Option<Thrown>, run: &Watched, tally: &mut Tally) -> Result<(), String> {
    let due = due.map_or((0, Vec::new()), |thrown| (thrown.code, thrown.frames));
    let frames = run
        .backtrace
        .iter()
        .flat_map(|backtrace| backtrace.frames());
    let frames = frames.map(|frame| (frame.function.to_owned(), frame.line));
    let found = (run.exit_code, frames.collect::<Vec<_>>());
    tally.backtraces += usize::from(due.0 != 0);
    tally.with_three_frames += usize::from(due.1.len() >= 3);
    match found == due {
        true => Ok(()),
        false => Err(format!("expected {due:?}, found {found:?}")),
    }
}

fn check_counts(due: &Counts, lcov: &str, tally: &mut Tally) -> Result<(), String> {
    tally.unreported += due.lines.len();
    for record in lcov.lines() {
        let (kind, fields) = record.split_once(':').unwrap_or_default();
        let numbers: Vec<u32> = fields
            .split(',')
            .map(|it| it.parse().unwrap_or(0))
            .collect();
        let (due, found) = match (kind, &numbers[..]) {
            ("DA", &[line, count]) => (due.lines.get(&line), u64::from(count)),
            ("BRDA", &[line, _, side, count]) => (due.sides.get(&(line, side)), u64::from(count)),
            _ => continue,
        };
        tally.unreported -= usize::from(kind == "DA" && due.is_some());
        let due = due.copied().unwrap_or(0);
        if found > due || (found == 0 && due > 0) {
            return Err(format!("`{record}`, where the model counts {due}"));
        }
        tally.counts += usize::from(due > 0);
        tally.low_counts += usize::from(found < due);
    }
    Ok(())
}
