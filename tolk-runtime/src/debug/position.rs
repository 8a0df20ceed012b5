//! Where in the source a run is.

use super::map::{Map, Row};

/// A place in one call of a function.
#[derive(Clone, Copy)]
pub(super) struct Position {
    pub(super) map: &'static Map,
    pub(super) place: Row,
    /// The probes that have been counted, and are not passed if an exception comes through here.
    pub(super) rest: Row,
    /// A row of the follower's `calls`, from 1; 0 in the method that the run started with.
    pub(super) call: usize,
}

impl Position {
    pub(super) fn key(self) -> (*const Map, Row, Row, usize) {
        (self.map, self.place, self.rest, self.call)
    }
}
