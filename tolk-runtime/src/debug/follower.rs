//! Follows a run through the source: the place of each step, and the calls that led there.

use std::collections::HashMap;

use num_traits::Zero;
use tycho_vm::{OwnedCellSlice, VmState};

use super::actions::Actions;
use super::copies::{Copies, Use};
use super::coverage::Counts;
use super::map::{Event, Events, Map, Place, Row, SourceMap};
use super::position::Position;
use crate::tvm::{Observer, Step};

#[derive(Default)]
pub(super) struct Follower<'a> {
    maps: &'a [&'static SourceMap],
    copies: Copies,
    /// The position from which each call was made. Calls by the same path are one.
    pub(super) calls: Vec<Position>,
    call_rows: HashMap<(*const Map, Row, Row, usize), usize>,
    /// The last position in mapped code. Other code counts as part of what ran it.
    here: Option<Position>,
    /// Where the last step threw, if it did.
    pub(super) thrown: Option<Position>,
    /// Where an exception was thrown whose handler has not been reached.
    unwinding: Option<Position>,
    pub(super) actions: Actions,
    /// Kept for coverage, if it is set.
    pub(super) counts: Option<Counts>,
    /// The gas of each stretch of steps at one position, in order; kept if it is set.
    pub(super) gas: Option<Vec<(Option<Position>, u64)>>,
}

impl<'a> Follower<'a> {
    /// The first of `maps` that fits some code is the one that counts for it.
    pub(super) fn new(maps: &'a [&'static SourceMap]) -> Self {
        Self {
            maps,
            ..Self::default()
        }
    }

    /// The position at which the function of `position` was called.
    pub(super) fn caller(&self, position: Position) -> Option<Position> {
        Some(self.calls[position.call.checked_sub(1)?])
    }

    /// The place of `position`, and then each call that led there, inlined or not.
    pub(super) fn places(&self, position: Position) -> impl Iterator<Item = (&Map, Place)> {
        let calls = std::iter::successors(Some(position), |&it| self.caller(it));
        calls.flat_map(|it| it.map.inlined(it.place).map(move |place| (it.map, place)))
    }

    /// Settles the counts once the run is over.
    pub(super) fn finish(&mut self) {
        self.unwind_to(None);
    }

    /// What the running cell stands for. Puts a copy in its place where it needs one.
    fn identify(&mut self, vm: &mut VmState<'_>) -> Option<(Use, Option<&'static Events>)> {
        let (used, on_entry) = match self.copies.find(vm.code.cell()) {
            Some(known) if known.on_entry.is_none() => return Some((known.used, None)),
            Some(known) => (known.used, known.on_entry),
            None => {
                let map = self.maps.iter().find_map(|map| map.of(vm.code.cell()))?;
                let (cell, call) = (map.cells.len() - 1, 0);
                (Use { map, cell, call }, None)
            }
        };
        self.run_copy(vm, used)?;
        Some((used, on_entry))
    }

    fn run_copy(&mut self, vm: &mut VmState<'_>, used: Use) -> Option<()> {
        let copy = self.copies.ready(vm.code.cell(), used)?;
        vm.code = OwnedCellSlice::from((vm.code.range(), copy));
        Some(())
    }

    fn follow(&mut self, vm: &mut VmState<'_>) -> Option<()> {
        let (mut used, on_entry) = self.identify(vm)?;
        self.unwind_to(Some(used.call));
        let (cell, range) = (&used.map.cells[used.cell], vm.code.range());
        let offset = u32::from(range.offset_bits());
        let events = match (range.is_data_empty(), range.is_refs_empty()) {
            (false, _) => Some(&cell.before),
            (true, true) => Some(&cell.at_end),
            (true, false) => None,
        };
        let on_entry = on_entry.into_iter().flat_map(|events| events.at(0));
        for event in on_entry.chain(events.into_iter().flat_map(|events| events.at(offset))) {
            self.handle(event, &mut used, vm);
        }
        // The implicit jump or return at the end of code belongs with the instruction before it.
        let offset = offset.checked_sub(range.is_data_empty().into())?;
        self.move_to(used, cell.at(offset)?);
        Some(())
    }

    fn handle(&mut self, event: Event, used: &mut Use, vm: &mut VmState<'_>) {
        match event {
            Event::Enters => {
                let Some(caller) = self.here else { return };
                used.call = *self.call_rows.entry(caller.key()).or_insert_with(|| {
                    self.calls.push(caller);
                    self.calls.len()
                });
                self.run_copy(vm, *used);
            }
            Event::Jumps { place, rest } => self.move_to(*used, (place, rest)),
            Event::Passes(trail) => self.count(used.map, trail, 1),
            Event::Decides { depth, trails } => {
                let condition = vm.stack.items.iter().rev().nth(depth);
                if let Some(condition) = condition.and_then(|value| value.as_int()) {
                    self.count(used.map, trails[usize::from(condition.is_zero())], 1);
                }
            }
        }
    }

    fn move_to(&mut self, Use { map, call, .. }: Use, (place, rest): (Row, Row)) {
        self.here = Some(Position {
            map,
            place,
            rest,
            call,
        });
    }

    fn count(&mut self, map: &'static Map, trail: Row, change: i64) {
        if let Some(counts) = &mut self.counts {
            counts.add(map, trail, change);
        }
    }

    /// Takes back what was counted ahead in each call that an exception has cut short.
    fn unwind_to(&mut self, catcher: Option<usize>) {
        while let Some(position) = self.unwinding.take() {
            self.count(position.map, position.rest, -1);
            if Some(position.call) != catcher {
                self.unwinding = self.caller(position);
            }
        }
    }
}

impl Observer for Follower<'_> {
    fn before_step(&mut self, vm: &mut VmState<'_>) {
        // All that a child VM does belongs to the `RUNVM` that started it.
        if vm.parent.is_none() {
            self.actions.watch(vm, self.here);
            self.follow(vm);
        }
    }

    fn step(&mut self, step: &Step) {
        self.thrown = step.exception.and(self.here);
        if step.nesting == 0 {
            self.actions.end_step(step.exception);
            self.unwinding = self.unwinding.or(self.thrown);
        }
        let key = |position: Option<Position>| position.map(Position::key);
        if let Some(stretches) = &mut self.gas {
            match stretches.last_mut() {
                Some((at, gas)) if key(*at) == key(self.here) => *gas += step.gas,
                _ => stretches.push((self.here, step.gas)),
            }
        }
    }
}
