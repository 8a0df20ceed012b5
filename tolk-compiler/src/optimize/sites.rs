//! Carries sites and probes through the rewriter. Rules need not think of them: whatever is written
//! while an operation is being copied gets that operation's site.

use super::rewrite::{Frame, Rewriter};
use crate::ir::{Probe, Value};
use crate::source::{PlaceId, Site};

impl Rewriter<'_> {
    /// The next site, for a place of the function being copied from.
    pub fn copy_site(&mut self, place: PlaceId, frame: &Frame) -> Site {
        self.cursor.last_order += 1;
        Site {
            place: self.places.inlined(place, frame.call),
            order: self.cursor.last_order,
        }
    }

    /// Gives the current site to the operations that were written last and have none.
    pub fn stamp(&mut self) {
        let fresh = self.ops.iter_mut().rev().take_while(|op| op.site.is_none());
        fresh.for_each(|op| op.site = self.cursor.site);
    }

    /// Copies the first of `probes`, up to those that come after `order`.
    pub fn copy_probes(&mut self, probes: &mut &[Probe], order: u32, frame: &Frame) {
        while let Some((probe, rest)) = probes.split_first()
            && probe.site.order <= order
        {
            *probes = rest;
            let site = self.copy_site(probe.site.place, frame);
            let mut copy = Probe::always(site);
            if probe.condition == Value::NULL || frame.copy_of(probe.condition) == Value::NULL {
                copy.condition = Value::NULL;
            } else if probe.condition != Value::TRUE {
                let (condition, same) = self.condition(frame.copy_of(probe.condition));
                let truth = probe.truth == same;
                match self.fact(condition).truth() {
                    Some(known) if known != truth => continue,
                    Some(_) => {}
                    None => (copy.condition, copy.truth) = (condition, truth),
                }
            }
            self.cursor.probes.push(copy);
        }
    }

    /// Keeps the probes of an arm that is no longer a block, and ran if `condition` was `truth`.
    pub fn keep_probes(&mut self, probes: &[Probe], condition: Value, truth: bool) {
        let branch = self.cursor.site;
        let kept = probes.iter().map(|it| it.under(condition, truth, branch));
        self.cursor.probes.extend(kept);
    }
}
