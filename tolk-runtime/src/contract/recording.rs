//! A run that is over, kept so that it can be made again with someone watching.

use std::fmt;
use std::panic::AssertUnwindSafe;
use std::sync::Arc;

use super::Interface;
use crate::debug::replay::Replay;
use crate::tvm::Observer;

type Run = dyn Fn(&mut dyn Observer) + Send + Sync;

#[derive(Clone)]
pub(crate) struct Recording {
    /// The contracts whose code it may have run, the likeliest first.
    contracts: [Option<&'static Interface>; 2],
    /// It changes nothing that it holds, so a panic cannot leave that broken.
    run: Arc<AssertUnwindSafe<Box<Run>>>,
}

impl Recording {
    /// `None` if the contracts have no source map, so that there is nothing to learn.
    pub(crate) fn new<F: Fn(&mut dyn Observer) + Send + Sync + 'static>(
        contracts: [Option<&'static Interface>; 2],
        keep: impl FnOnce() -> F,
    ) -> Option<Self> {
        Interface::source_maps(contracts).next()?;
        let run = Arc::new(AssertUnwindSafe(Box::new(keep()) as Box<Run>));
        Some(Self { contracts, run })
    }

    pub(crate) fn replay(&self) -> Replay<'_> {
        Replay {
            maps: Interface::source_maps(self.contracts).collect(),
            run: &*self.run.0,
        }
    }
}

impl fmt::Debug for Recording {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Recording").finish_non_exhaustive()
    }
}
