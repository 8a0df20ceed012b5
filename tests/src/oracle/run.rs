//! Goes through a range of seeds, and narrows each fault down to one small program.

use std::fmt;
use std::ops::Range;

use super::compare::{Fault, Outcome, Pair, Verdict};
use crate::generator::{Node, PROGRAMS_PER_FILE, Program, shrink};
use crate::machine::Input;

/// A comparison of many programs.
pub struct Run<'a> {
    /// The two builds.
    pub pair: Pair,
    /// Whether a failing program is cut down before it is reported.
    pub shrinks: bool,
    /// Is told of each finding as it is made.
    pub report: &'a mut dyn FnMut(Finding),
}

/// What is worth telling of some programs.
pub enum Finding {
    /// The other build's compiler refuses the program, for a constant division by zero, say.
    #[allow(missing_docs)]
    Skipped { seed: u64, reason: String },
    /// The builds differ.
    Failed {
        /// There are several only if the programs fail together, and none of them alone.
        seeds: Vec<u64>,
        /// What differs.
        fault: String,
        /// The source, and after it the fault in a comment.
        file: String,
    },
}

/// The totals of a run.
#[derive(Default)]
pub struct Tally {
    /// The programs on which the builds agree.
    pub agreed: usize,
    /// Those on which they do not.
    pub failed: usize,
    /// Those that the other build's compiler refuses.
    pub skipped: usize,
    /// The calls of the programs that agree.
    pub calls: usize,
    /// The calls that end with exit code 0 in both builds.
    pub succeeded: usize,
    excused: usize,
    dearer: usize,
    log_gas_ratio: f64,
}

impl Run<'_> {
    /// Compares the programs of these seeds.
    pub fn seeds(&mut self, seeds: Range<u64>) -> Tally {
        let mut tally = Tally::default();
        let mut start = seeds.start;
        while start < seeds.end {
            let end = (start + 1)
                .next_multiple_of(PROGRAMS_PER_FILE)
                .min(seeds.end);
            let programs: Vec<_> = (start..end).map(Program::new).collect();
            self.file(&programs.iter().collect::<Vec<_>>(), &mut tally);
            start = end;
        }
        tally
    }

    fn file(&mut self, programs: &[&Program], tally: &mut Tally) {
        let tree = Node::of(
            programs
                .iter()
                .map(|program| program.tree.clone())
                .collect(),
        );
        let calls = programs.iter().flat_map(|program| program.calls.clone());
        match self.pair.compare(&tree, &calls.collect::<Vec<_>>()) {
            Verdict::Agree(outcomes) => {
                tally.agreed += programs.len();
                outcomes.iter().for_each(|outcome| tally.count(outcome));
            }
            Verdict::Invalid(refusal) => {
                let at_fault = match programs {
                    [only] => Some(only.seed),
                    _ => (refusal.line).and_then(|line| seed_at(&tree.source(), line)),
                };
                let Some(seed) = at_fault else {
                    return self.halves(programs, tally);
                };
                tally.skipped += 1;
                let reason = refusal.message.lines().next().unwrap_or_default().into();
                (self.report)(Finding::Skipped { seed, reason });
                let mut others = programs.to_vec();
                others.retain(|program| program.seed != seed);
                if !others.is_empty() {
                    self.file(&others, tally);
                }
            }
            Verdict::Fault(fault) => {
                let failed_before = tally.failed;
                if programs.len() > 1 {
                    self.halves(programs, tally);
                }
                if tally.failed == failed_before {
                    tally.agreed -= usize::from(programs.len() > 1).min(tally.agreed);
                    tally.failed += 1;
                    self.fail(programs, tree, fault);
                }
            }
        }
    }

    fn halves(&mut self, programs: &[&Program], tally: &mut Tally) {
        let (first, second) = programs.split_at(programs.len() / 2);
        self.file(first, tally);
        self.file(second, tally);
    }

    fn fail(&mut self, programs: &[&Program], mut tree: Node, mut fault: Fault) {
        // A refusal by our own unoptimized build does not tell a valid cut from a broken one.
        let can_shrink = self.pair.official.is_some() || !matches!(fault, Fault::Refused(_));
        if self.shrinks && can_shrink {
            shrink(&mut tree, &mut |tree| self.pair.shows_again(tree, &fault));
            if let Verdict::Fault(smaller) = self.pair.compare(&tree, fault.calls()) {
                fault = smaller;
            }
        }
        let mut file = format!("{}\n/**\n{fault}\n", tree.source());
        if let Fault::Behaviour(outcome) | Fault::Dearer(outcome) = &fault
            && let Input::Method { id, arguments } = &outcome.call.input
        {
            let (arguments, expected) = (arguments.join(" "), &outcome.expected.0.printed);
            file += &format!("@testcase | {id} | {arguments} | {expected}\n");
        }
        (self.report)(Finding::Failed {
            seeds: programs.iter().map(|program| program.seed).collect(),
            fault: fault.to_string(),
            file: file + "*/\n",
        });
    }
}

/// The seed of the program that has this line, by the comment with which each starts.
fn seed_at(source: &str, line: usize) -> Option<u64> {
    let before = source.lines().take(line);
    let seeds = before.filter_map(|line| line.strip_prefix("// seed "));
    seeds.last()?.parse().ok()
}

impl Tally {
    fn count(&mut self, outcome: &Outcome) {
        self.calls += 1;
        if !outcome.is_same() {
            self.excused += 1;
            return;
        }
        self.dearer += usize::from(outcome.is_dearer());
        if outcome.expected.0.exit_code == 0 {
            self.succeeded += 1;
            self.log_gas_ratio += (outcome.got.1 as f64 / outcome.expected.1 as f64).ln();
        }
    }
}

impl fmt::Display for Tally {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Tally {
            agreed,
            skipped,
            calls,
            succeeded,
            excused,
            dearer,
            ..
        } = self;
        let compared = agreed + self.failed;
        let gas_ratio = (self.log_gas_ratio / *succeeded as f64).exp();
        write!(
            f,
            "same behaviour {agreed}/{compared} ({skipped} skipped; {calls} calls, {succeeded} with \
             exit code 0, {excused} with an allowed difference); gas x{gas_ratio:.3} ({dearer} dearer)"
        )
    }
}
