//! The bound on eager walks: a few shared cells can describe 2⁶⁰ entries.

use std::cell::Cell;
use std::sync::atomic::{AtomicUsize, Ordering};

use crate::value::error::{Error, ErrorKind, Result};

const MAX_DEPTH: usize = 256;

static LIMIT: AtomicUsize = AtomicUsize::new(1_000_000);

// The state is the thread's, because serde and `Debug` have no way to pass it down.
thread_local! {
    static SCOPED_LIMIT: Cell<Option<usize>> = const { Cell::new(None) };
    static DEPTH: Cell<usize> = const { Cell::new(0) };
    static VISITED: Cell<usize> = const { Cell::new(0) };
}

/// Sets, for the whole process, how many entries or cells one eager walk may visit.
///
/// The default is 1,000,000. Eager walks are serde, `Debug`, [`Map::len`](crate::Map::len),
/// [`Map::to_btree_map`](crate::Map::to_btree_map) and the decoding of arrays, lists and strings.
/// Lookups and iterators are lazy, and have no limit.
pub fn set_walk_limit(limit: usize) {
    LIMIT.store(limit, Ordering::Relaxed);
}

/// Runs `work` with another [walk limit](set_walk_limit), on this thread alone.
pub fn with_walk_limit<T>(limit: usize, work: impl FnOnce() -> T) -> T {
    struct Restore(Option<usize>);
    impl Drop for Restore {
        fn drop(&mut self) {
            SCOPED_LIMIT.set(self.0);
        }
    }
    let _restore = Restore(SCOPED_LIMIT.replace(Some(limit)));
    work()
}

/// One level of a walk. All the levels inside the outermost share its budget.
pub(crate) struct Walk {
    depth: usize,
    limit: usize,
}

impl Walk {
    pub(crate) fn enter() -> Result<Self> {
        let depth = DEPTH.get();
        if depth == MAX_DEPTH {
            return Err(Error::new(
                ErrorKind::LimitExceeded,
                format_args!("the value nests deeper than the limit of {MAX_DEPTH}"),
            ));
        }
        if depth == 0 {
            VISITED.set(0);
        }
        DEPTH.set(depth + 1);
        let limit = SCOPED_LIMIT
            .get()
            .unwrap_or_else(|| LIMIT.load(Ordering::Relaxed));
        Ok(Self { depth, limit })
    }

    /// Charges for `count` entries or cells.
    pub(crate) fn visit(&self, count: usize) -> Result<()> {
        let visited = VISITED.get().saturating_add(count);
        VISITED.set(visited);
        if visited <= self.limit {
            return Ok(());
        }
        Err(Error::new(
            ErrorKind::LimitExceeded,
            format_args!(
                "more than {} entries or cells, the walk limit (`set_walk_limit` changes it)",
                self.limit
            ),
        ))
    }

    /// How many levels enclose this one.
    pub(crate) fn depth(&self) -> usize {
        self.depth
    }
}

impl Drop for Walk {
    fn drop(&mut self) {
        DEPTH.set(self.depth);
    }
}
