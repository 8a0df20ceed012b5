//! Makes a run again, watched, to learn what it did in the source.

use tycho_vm::VmState;

use super::coverage::{self, Counts};
use super::follower::Follower;
use super::map::SourceMap;
use super::{Action, Backtrace, Profile};
use crate::tvm::{Observer, run_observed_to_end};

/// A run that can be made again, and the maps of the code that it may reach.
pub(crate) struct Replay<'a> {
    pub(crate) maps: Vec<&'static SourceMap>,
    pub(crate) run: &'a dyn Fn(&mut dyn Observer),
}

/// A run of which nothing is known.
impl Default for Replay<'_> {
    fn default() -> Self {
        let maps = Vec::new();
        Self { maps, run: &|_| {} }
    }
}

impl Replay<'_> {
    /// Where the run ended with an exception.
    pub(crate) fn backtrace(&self) -> Option<Backtrace> {
        let follower = self.watch(Follower::new(&self.maps));
        Backtrace::of(follower.thrown?, &follower)
    }

    /// The action with this index, and where it was made.
    pub(crate) fn action(&self, index: usize) -> Option<(Action, Backtrace)> {
        let follower = self.watch(Follower::new(&self.maps));
        let (action, position) = follower.actions.find(index)?;
        Some((action, Backtrace::of(position, &follower)?))
    }

    /// Adds the run to a profile, under the name of its contract. It was charged `gas_used`.
    pub(crate) fn profile(
        &self,
        contract: Option<&'static str>,
        gas_used: u64,
        profile: &mut Profile,
    ) {
        let mut follower = Follower::new(&self.maps);
        follower.gas = Some(Vec::new());
        let contract = contract.unwrap_or("unknown contract");
        profile.add(contract, &self.watch(follower), gas_used);
    }

    /// Adds the run to the coverage of this process.
    pub(crate) fn cover(&self) {
        let mut follower = Follower::new(&self.maps);
        follower.counts = Some(Counts::default());
        coverage::record(self.watch(follower).counts.unwrap_or_default());
    }

    fn watch<'a>(&self, mut follower: Follower<'a>) -> Follower<'a> {
        if !self.maps.is_empty() {
            (self.run)(&mut follower);
            follower.finish();
        }
        follower
    }
}

/// Whether every run must be handed to [`Replay::cover`].
pub(crate) fn wants_coverage() -> bool {
    coverage::folder().is_some()
}

/// All that one watched run shows, for tests of the compiler.
pub struct Watched {
    /// How the run ended.
    pub exit_code: i32,
    /// Where it threw.
    pub backtrace: Option<Backtrace>,
    /// The gas of each of its steps.
    pub profile: Profile,
    /// The coverage of this run alone.
    pub lcov: String,
}

/// Runs a VM whose code has this map to its end.
pub fn watch_vm(vm: &mut VmState<'_>, map: &'static SourceMap) -> Watched {
    let maps = [map];
    let mut follower = Follower::new(&maps);
    (follower.gas, follower.counts) = (Some(Vec::new()), Some(Counts::default()));
    let exit_code = run_observed_to_end(vm, &mut follower);
    follower.finish();
    let mut profile = Profile::default();
    let gas = follower.gas.iter().flatten().map(|(_, gas)| gas).sum();
    profile.add("contract", &follower, gas);
    Watched {
        exit_code,
        backtrace: follower.thrown.and_then(|at| Backtrace::of(at, &follower)),
        profile,
        lcov: follower.counts.unwrap_or_default().to_lcov(),
    }
}
