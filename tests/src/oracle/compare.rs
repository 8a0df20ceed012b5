//! Builds one file twice, and finds the first difference that is not allowed.

use std::fmt;

use tycho_types::cell::Cell;

use super::compilers::{Goal, Official, Ours, Refusal};
use crate::generator::Node;
use crate::machine::{Behaviour, Call};

const CELL_UNDERFLOW: i32 = 9;
/// How much dearer a call that throws may be, so that the path that does not throw is cheaper: a
/// jump to the throw, and a cell of code that starts earlier than in the official build.
const THROW_ALLOWANCE: u64 = 34 + 100;
/// The grammar puts this comment on each `lazy` read of data that may be too short.
const SHORT_LAZY_READ: &str = "/* may be short */";
/// And this one wherever `asm` turns the optimizer off.
const NOT_OPTIMIZED: &str = "/* not optimized */";

/// Our compiler, and what it is held against.
pub struct Pair {
    /// The compiler under test.
    pub ours: Ours,
    /// Without it, the other build is our own without the optimizer.
    pub official: Option<Official>,
    /// Whether a call that costs more than in the other build is a fault.
    pub never_dearer: bool,
}

/// A call, with what it does and costs in the other build and in ours.
#[derive(Clone)]
pub(super) struct Outcome {
    pub(super) call: Call,
    pub(super) expected: (Behaviour, u64),
    pub(super) got: (Behaviour, u64),
}

pub(super) enum Fault {
    Refused(String),
    Abi(String),
    Behaviour(Box<Outcome>),
    Dearer(Box<Outcome>),
}

pub(super) enum Verdict {
    /// The other build's compiler refuses the file.
    Invalid(Refusal),
    Fault(Fault),
    Agree(Vec<Outcome>),
}

impl Outcome {
    fn new(call: &Call, [theirs, ours]: &[Cell; 2]) -> Outcome {
        Outcome {
            call: call.clone(),
            expected: call.run(theirs),
            got: call.run(ours),
        }
    }

    pub(super) fn is_same(&self) -> bool {
        self.expected.0 == self.got.0
    }

    pub(super) fn is_dearer(&self) -> bool {
        let throws = self.expected.0.exit_code != 0;
        self.got.1 > self.expected.1 + if throws { THROW_ALLOWANCE } else { 0 }
    }

    /// On data too short for a `lazy` read, which of two failures comes first is not promised.
    fn fails_either_way(&self) -> bool {
        let (expected, got) = (&self.expected.0, &self.got.0);
        let codes = [expected.exit_code, got.exit_code];
        (codes.contains(&CELL_UNDERFLOW) && !codes.contains(&0))
            && (expected.accepted, expected.committed) == (got.accepted, got.committed)
    }
}

impl Pair {
    pub(super) fn compare(&mut self, tree: &Node, calls: &[Call]) -> Verdict {
        let source = tree.source();
        let builds = match self.build(&source, Goal::CodeAndAbi) {
            Ok(builds) => builds,
            Err(verdict) => return verdict,
        };
        let mut unfolded = None;
        let mut outcomes = Vec::new();
        for call in calls {
            let outcome = Outcome::new(call, &builds);
            if let Some(fault) = self.judge(tree, &source, &outcome, &mut unfolded) {
                return Verdict::Fault(fault);
            }
            outcomes.push(outcome);
        }
        Verdict::Agree(outcomes)
    }

    /// The other build's code, then ours.
    fn build(&mut self, source: &str, goal: Goal) -> Result<[Cell; 2], Verdict> {
        let refused = |message| Verdict::Fault(Fault::Refused(message));
        let Some(official) = &mut self.official else {
            let goals = [Goal::UnoptimizedCode, Goal::Code];
            return match goals.map(|goal| self.ours.build(source, goal)) {
                [Ok(theirs), Ok(ours)] => Ok([theirs.code, ours.code]),
                // Only the official compiler can say whether an error in the source is one.
                [Err(first), Err(message)] if first == message && !is_late(&message) => {
                    let line = None;
                    Err(Verdict::Invalid(Refusal { message, line }))
                }
                [Err(message), _] | [_, Err(message)] => Err(refused(message)),
            };
        };
        let ours = self.ours.build(source, goal);
        let artifact = match &ours {
            Ok(build) if goal == Goal::CodeAndAbi => &build.artifact,
            _ => "",
        };
        let theirs = official.build(source, artifact).map_err(Verdict::Invalid)?;
        let ours = ours.map_err(refused)?;
        match theirs.abi_difference {
            Some(difference) => Err(Verdict::Fault(Fault::Abi(difference))),
            None => Ok([theirs.code, ours.code]),
        }
    }

    /// The official compiler folds `x * 0` and the like, and so loses an exception of `x`. We keep
    /// it. So a difference counts only if it stays when such operands are hidden from the compilers.
    /// `unfolded` keeps those builds for the file's other calls.
    fn judge(
        &mut self,
        tree: &Node,
        source: &str,
        outcome: &Outcome,
        unfolded: &mut Option<Option<[Cell; 2]>>,
    ) -> Option<Fault> {
        let must_be_cheap = self.never_dearer && !source.contains(NOT_OPTIMIZED);
        let is_dearer = must_be_cheap && outcome.is_same() && outcome.is_dearer();
        let is_allowed = outcome.fails_either_way() && source.contains(SHORT_LAZY_READ);
        if !is_dearer && (outcome.is_same() || is_allowed) {
            return None;
        }
        let builds = unfolded.get_or_insert_with(|| {
            self.official.as_ref()?;
            self.build(&tree.source_without_folding(), Goal::Code).ok()
        });
        let again = (builds.as_ref()).map(|builds| Outcome::new(&outcome.call, builds));
        let boxed = || Box::new(outcome.clone());
        match again {
            Some(again) if is_dearer && !again.is_dearer() => None,
            _ if is_dearer => Some(Fault::Dearer(boxed())),
            Some(again) if again.expected.0 == outcome.got.0 => None,
            _ => Some(Fault::Behaviour(boxed())),
        }
    }

    /// Whether a cut-down program still has that fault.
    pub(super) fn shows_again(&mut self, tree: &Node, fault: &Fault) -> bool {
        // Our compiler is asked first: it is the quicker to turn down a broken cut.
        let ours = self.ours.build(&tree.source(), Goal::Code);
        let calls = fault.calls();
        let is_promising = match (fault, &ours) {
            (Fault::Refused(before), Err(now)) => gist(before) == gist(now),
            (Fault::Abi(_), Ok(_)) => true,
            (Fault::Behaviour(before) | Fault::Dearer(before), Ok(build)) => {
                calls[0].run(&build.code).0.exit_code == before.got.0.exit_code
            }
            _ => false,
        };
        if !is_promising {
            return false;
        }
        let Verdict::Fault(now) = self.compare(tree, calls) else {
            return false;
        };
        match (fault, now) {
            (Fault::Refused(_), Fault::Refused(_)) | (Fault::Dearer(_), Fault::Dearer(_)) => true,
            (Fault::Abi(before), Fault::Abi(now)) => gist(before) == gist(&now),
            (Fault::Behaviour(before), Fault::Behaviour(now)) => {
                before.expected.0.exit_code == now.expected.0.exit_code
            }
            _ => false,
        }
    }
}

/// Whether an error comes from a stage that should refuse nothing.
fn is_late(message: &str) -> bool {
    message.contains("internal compiler fault") || message.contains("cannot assemble")
}

/// The first line of a message, without its places.
fn gist(message: &str) -> String {
    let error = message.lines().find(|line| line.contains("error"));
    let line = error.or(message.lines().next()).unwrap_or_default();
    line.replace(|c: char| c.is_ascii_digit(), "")
}

impl Fault {
    pub(super) fn calls(&self) -> &[Call] {
        match self {
            Fault::Refused(_) | Fault::Abi(_) => &[],
            Fault::Behaviour(outcome) | Fault::Dearer(outcome) => {
                std::slice::from_ref(&outcome.call)
            }
        }
    }
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Fault::Refused(message) => write!(f, "refused: {}", message.trim()),
            Fault::Abi(difference) => write!(f, "another ABI: {difference}"),
            Fault::Behaviour(outcome) => {
                let Outcome {
                    call,
                    expected,
                    got,
                } = &**outcome;
                write!(f, "{call}\n  expected {}\n  got      {}", expected.0, got.0)
            }
            Fault::Dearer(outcome) => {
                let Outcome {
                    call,
                    expected,
                    got,
                } = &**outcome;
                write!(
                    f,
                    "{call}\n  {}\n  gas {}, against {}",
                    got.0, got.1, expected.1
                )
            }
        }
    }
}
