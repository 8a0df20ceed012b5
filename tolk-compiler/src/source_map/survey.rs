//! Gives each operation of the final IR a site of its own, and strings the probes into trails.
//!
//! Probes leave no instructions, so a run cannot be seen to pass them. But it can be seen to take a
//! branch. A *trail* lists the probes from one such event to the next, and all are counted at its
//! start. If an operation throws on the way, the rest of the trail is taken back.

use std::collections::BTreeSet;
use std::mem;

use super::numbers::Table;
use super::places::Numbering;
use crate::ir::{Block, Exit, Op, OpKind, Prim, Probe, Program, Value};
use crate::source::{PlaceId, Places, Site};

/// A row of [`Survey::trails`]; 0 is the empty trail.
type Trail = u32;

/// What the map needs to know of a site.
#[derive(Clone, Copy, Default)]
pub(super) struct Spot {
    pub place: u32,
    /// What has been counted, and is not passed if the operation throws.
    pub rest: Trail,
    /// What starts with a block, or after a loop.
    pub next: Trail,
    /// What starts if the condition is true, and if it is false.
    pub sides: [Trail; 2],
    /// How many values lie above that condition on the stack.
    pub depth: u32,
}

pub(crate) struct Survey {
    pub(super) numbering: Numbering,
    /// A probe, and the trail that follows it.
    pub(super) trails: Table<[u32; 2]>,
    /// The probes that some path passes unseen, because no instruction tests its condition.
    pub(super) unseen: BTreeSet<u32>,
    /// By the order of their sites.
    spots: Vec<Spot>,
    places: Places,
}

pub(crate) fn survey(program: &mut Program) -> Survey {
    let places = mem::take(&mut program.places);
    let mut survey = Survey {
        numbering: Numbering::new(&places),
        trails: Table::default(),
        unseen: BTreeSet::new(),
        spots: vec![Spot::default()],
        places,
    };
    for function in &mut program.functions {
        survey.block(&mut function.body, 0);
    }
    survey
}

impl Survey {
    pub(super) fn spot(&self, site: Site) -> Spot {
        self.spots[site.order as usize]
    }

    fn site(&mut self, place: PlaceId, spot: Spot) -> Site {
        let number = self.numbering.place(place, 0, &self.places);
        self.spots.push(Spot {
            place: number,
            ..spot
        });
        let order = self.spots.len() as u32 - 1;
        Site { place, order }
    }

    /// Gives the trail that starts with the block. `after` is the one that follows its yield.
    fn block(&mut self, block: &mut Block, after: Trail) -> Trail {
        let mut layout = Layout::of(block);
        self.lose(&layout.unseen);
        let mut rest = if block.exit == Exit::Yield { after } else { 0 };
        for (index, op) in block.ops.iter_mut().enumerate().rev() {
            rest = self.trail(&layout.before[index + 1], rest);
            let spot = self.op(op, &mem::take(&mut layout.decided[index]), rest);
            op.site = self.site(op.site.place, spot);
            rest = spot.rest;
        }
        let next = self.trail(&layout.before[0], rest);
        let place = block.exit_site.place;
        block.exit_site = self.site(place, Spot::default());
        let start = Spot {
            next,
            ..Spot::default()
        };
        block.site = self.site(place, start);
        next
    }

    fn op(&mut self, op: &mut Op, decided: &[Probe], after: Trail) -> Spot {
        let mut spot = Spot::default();
        if op.blocks.is_empty() {
            spot.rest = after;
            spot.depth = if op.prim() == Some(Prim::Select) {
                2
            } else {
                0
            };
        } else if op.is_loop() {
            spot.next = after;
        }
        let after = if op.is_loop() { 0 } else { after };
        for (index, block) in op.blocks.iter_mut().enumerate() {
            let trail = self.block(block, after);
            if matches!(op.kind, OpKind::If) {
                spot.sides[index] = trail;
            }
        }
        for probe in decided {
            let side = &mut spot.sides[usize::from(!probe.truth)];
            *side = self.trail(&[*probe], *side);
        }
        spot
    }

    fn trail(&mut self, probes: &[Probe], rest: Trail) -> Trail {
        probes.iter().rfold(rest, |rest, probe| {
            let number = self.numbering.probe(probe.site.place);
            number.map_or(rest, |number| self.trails.number([number, rest]))
        })
    }

    fn lose(&mut self, probes: &[Probe]) {
        for probe in probes {
            let number = self.numbering.probe(probe.site.place);
            self.unseen.extend(number);
        }
    }
}

/// A block's probes, sorted by the operations that show them.
struct Layout {
    /// Those that are always passed before each operation, and then before the exit.
    before: Vec<Vec<Probe>>,
    /// Those whose condition each operation tests.
    decided: Vec<Vec<Probe>>,
    unseen: Vec<Probe>,
}

impl Layout {
    fn of(block: &Block) -> Layout {
        let ops = &block.ops;
        let mut layout = Layout {
            before: vec![Vec::new(); ops.len() + 1],
            decided: vec![Vec::new(); ops.len()],
            unseen: Vec::new(),
        };
        let mut index = 0;
        for &probe in &block.probes {
            let comes_first = |op: &&Op| op.site.order < probe.site.order;
            index += ops[index..].iter().take_while(comes_first).count();
            match probe.condition {
                Value::TRUE => layout.before[index].push(probe),
                condition => match next_test(&ops[index..], condition) {
                    Some(distance) => layout.decided[index + distance].push(probe),
                    None => layout.unseen.push(probe),
                },
            }
        }
        layout
    }
}

/// The operation that tests `condition`, if control cannot leave before it.
fn next_test(ops: &[Op], condition: Value) -> Option<usize> {
    let tested = |op: &Op| match op.kind {
        OpKind::If | OpKind::Prim(Prim::Select) => Some(op.args[0]),
        OpKind::Prim(Prim::ThrowIf | Prim::ThrowIfNot) => Some(op.args[1]),
        _ => None,
    };
    let stops = |op: &Op| tested(op) == Some(condition) || op.pinned || !op.blocks.is_empty();
    let index = ops.iter().position(stops)?;
    (tested(&ops[index]) == Some(condition)).then_some(index)
}
