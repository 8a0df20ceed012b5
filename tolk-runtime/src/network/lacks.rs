//! The parts of the API that a server has turned out not to have.

use std::sync::atomic::{AtomicBool, Ordering};

/// Shared by a client's clones, so that each part is asked for in vain only once.
#[derive(Default)]
pub(super) struct Lacks {
    pub(super) large_pages: Lack,
    pub(super) shard_accounts: Lack,
    pub(super) typed_getters: Lack,
}

#[derive(Default)]
pub(super) struct Lack(AtomicBool);

impl Lack {
    pub(super) fn is_known(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }

    pub(super) fn learn(&self) {
        self.0.store(true, Ordering::Relaxed);
    }
}
