//! Measures blocks, and moves and copies operations between them.

use rustc_hash::FxHashMap;

use super::{Block, Exit, Function, Op, Probe, Value, Values};
use crate::source::Site;

/// Values, and those that replace them.
pub(crate) type Renaming = FxHashMap<Value, Value>;

impl Block {
    /// Removes the probes that come after one site, up to and including another or to the end.
    pub fn take_probes(&mut self, after: Site, until: Option<Site>) -> Vec<Probe> {
        let orders = after.order + 1..=until.map_or(u32::MAX, |site| site.order);
        let is_taken = |probe: &mut Probe| orders.contains(&probe.site.order);
        self.probes.extract_if(.., is_taken).collect()
    }

    /// The number of operations at any depth.
    pub fn size(&self) -> usize {
        let mut size = 0;
        self.walk(&mut |_| size += 1);
        size
    }

    /// How often each of the function's values is used in this block.
    pub fn use_counts(&self, value_count: u32) -> Vec<u32> {
        let mut counts = vec![0; value_count as usize];
        self.for_each_use(&mut |value| {
            if !value.is_const() {
                counts[value.index()] += 1;
            }
        });
        counts
    }

    pub fn for_each_return(&mut self, visit: &mut impl FnMut(&mut Vec<Value>)) {
        for inner in self.ops.iter_mut().flat_map(|op| &mut op.blocks) {
            inner.for_each_return(visit);
        }
        if self.exit == Exit::Return {
            visit(&mut self.exit_args);
        }
    }

    pub fn replace_uses(&mut self, renaming: &Renaming) {
        let rename = |value: &mut Value| *value = renaming.get(value).copied().unwrap_or(*value);
        for op in &mut self.ops {
            op.args.iter_mut().for_each(rename);
            op.blocks
                .iter_mut()
                .for_each(|block| block.replace_uses(renaming));
        }
        self.exit_args.iter_mut().for_each(rename);
        for probe in &mut self.probes {
            rename(&mut probe.condition);
        }
    }

    /// Gives each value that the block defines a fresh name, which only `renaming` knows so far.
    pub fn rename_definitions(&mut self, renaming: &mut Renaming, function: &mut Function) {
        let mut define = |value: &mut Value| {
            let fresh = function.fresh();
            renaming.insert(std::mem::replace(value, fresh), fresh);
        };
        self.params.iter_mut().for_each(&mut define);
        self.ops
            .iter_mut()
            .flat_map(|op| &mut op.results)
            .for_each(define);
        for block in self.ops.iter_mut().flat_map(|op| &mut op.blocks) {
            block.rename_definitions(renaming, function);
        }
    }
}

impl Op {
    /// Keeps the marked results of an operation with blocks, with all that is yielded or carried
    /// for them.
    pub fn retain_slots(&mut self, kept: &[bool]) {
        let retain = |values: &mut Vec<Value>| {
            let mut marks = kept.iter();
            values.retain(|_| marks.next() != Some(&false));
        };
        retain(&mut self.results);
        if self.is_loop() {
            retain(&mut self.args);
            self.blocks
                .iter_mut()
                .for_each(|block| retain(&mut block.params));
        }
        for block in self
            .blocks
            .iter_mut()
            .filter(|block| block.exit == Exit::Yield)
        {
            retain(&mut block.exit_args);
        }
    }

    /// Drops the slots that no turn of a loop changes. Returns its results as they were, with the
    /// first value of each such slot in its place.
    pub fn drop_unchanged_slots(&mut self) -> Values {
        let is_unchanged = |slot: usize| {
            let keeps = |block: &Block| {
                block.exit != Exit::Yield
                    || [block.params[slot], self.args[slot]].contains(&block.exit_args[slot])
            };
            self.blocks.iter().all(keeps)
        };
        let changes: Vec<bool> = (0..self.results.len())
            .map(|slot| !is_unchanged(slot))
            .collect();
        let (mut values, mut renaming) = (self.results.clone(), Renaming::default());
        for slot in (0..values.len()).filter(|&slot| !changes[slot]) {
            values[slot] = self.args[slot];
            renaming.extend(
                self.blocks
                    .iter()
                    .map(|block| (block.params[slot], self.args[slot])),
            );
        }
        if !renaming.is_empty() {
            self.retain_slots(&changes);
            self.blocks
                .iter_mut()
                .for_each(|block| block.replace_uses(&renaming));
        }
        values
    }

    /// Ends each yielding arm of an `If` with its own copy of `rest`, the code after the `If`.
    /// The caller gives the `If` the results that `rest` yields.
    pub fn absorb(&mut self, mut rest: Block, function: &mut Function) {
        let mut arms = self
            .blocks
            .iter_mut()
            .filter(|arm| arm.exit == Exit::Yield)
            .peekable();
        while let Some(arm) = arms.next() {
            let mut renaming: Renaming = self
                .results
                .iter()
                .copied()
                .zip(arm.exit_args.drain(..))
                .collect();
            let mut copy = if arms.peek().is_some() {
                let mut copy = rest.clone();
                copy.rename_definitions(&mut renaming, function);
                copy
            } else {
                std::mem::take(&mut rest)
            };
            if !renaming.is_empty() {
                copy.replace_uses(&renaming);
            }
            arm.ops.append(&mut copy.ops);
            arm.probes.append(&mut copy.probes);
            (arm.exit, arm.exit_args, arm.exit_site) = (copy.exit, copy.exit_args, copy.exit_site);
        }
    }
}
