//! Builds the cells of a chosen layout.

use super::build;
use super::plan::{Place, Plan, Step, StepId, is_short_continuation};
use crate::assemble::AssembleError;
use crate::source::Site;
use crate::tvm::encode::{CELL_BITS, CELL_REFS, Chunk};
use crate::tvm::marks::{CodeCell, Mark};
use rustc_hash::FxHashMap;

/// The finished cells, by the step at which each starts.
type Cells = FxHashMap<StepId, CodeCell>;

impl Plan {
    /// The cell that holds `prefix` and then the code. The prefix leaves a reference free.
    pub(super) fn cell_after(&self, mut prefix: Chunk) -> Result<CodeCell, AssembleError> {
        let (bits, refs) = (CELL_BITS - prefix.bits.len(), CELL_REFS - prefix.refs.len());
        let mut fitting = self
            .layouts
            .iter()
            .filter(|layout| layout.bits <= bits && layout.refs <= refs);
        let start = fitting
            .next()
            .expect("a bare cut fits after any prefix")
            .start;
        let mut cells = Cells::default();
        for start in self.cells_under(start) {
            let cell = match self.steps[start] {
                Step::Built(index) => self.built[index].clone(),
                _ => {
                    let mut chunk = Chunk::default();
                    self.write(start, &cells, &mut chunk);
                    build(&chunk)?
                }
            };
            cells.insert(start, cell);
        }
        self.write(start, &cells, &mut prefix);
        build(&prefix)
    }

    /// The steps at which the cells below `start` begin, each after those that it refers to.
    fn cells_under(&self, start: StepId) -> Vec<StepId> {
        let (mut starts, mut pending) = (Vec::new(), vec![start]);
        while let Some(step) = pending.pop() {
            let places = match self.steps[step] {
                Step::End(_) | Step::Built(_) => continue,
                Step::Run { next, .. } => [Some(Place::Inline(next)), None, None],
                Step::Control {
                    bodies: [first, second],
                    next,
                    ..
                } => [first, second, Some(Place::Inline(next))],
                Step::Cut(next) => [Some(Place::Cell(next)), None, None],
            };
            for place in places.into_iter().flatten() {
                match place {
                    Place::Inline(step) => pending.push(step),
                    Place::Cell(step) => {
                        starts.push(step);
                        pending.push(step);
                    }
                }
            }
        }
        starts.sort_unstable();
        starts
    }

    fn write(&self, mut step: StepId, cells: &Cells, out: &mut Chunk) {
        loop {
            step = match self.steps[step] {
                Step::End(marks) => return out.append(&self.chunks[marks]),
                Step::Built(_) => return,
                Step::Cut(next) => return out.refer_to(cells[&next].clone()),
                Step::Run { from, to, next } => {
                    self.chunks[from..to]
                        .iter()
                        .for_each(|chunk| out.append(chunk));
                    next
                }
                Step::Control {
                    marks,
                    opcode,
                    bodies,
                    next,
                } => {
                    out.append(&self.chunks[marks]);
                    self.write_bodies(bodies, cells, out);
                    if let Some(form) = opcode.map(|opcode| &opcode.forms()[0]) {
                        out.bits.push(form.prefix, form.prefix_bits);
                    }
                    next
                }
            }
        }
    }

    /// References are taken in the order in which instructions run, so pushes come first.
    fn write_bodies(&self, bodies: [Option<Place>; 2], cells: &Cells, out: &mut Chunk) {
        for body in bodies {
            if let Some(Place::Inline(start)) = body {
                let mut body = Chunk::default();
                self.write(start, cells, &mut body);
                push_continuation(&body, out);
            }
        }
        for body in bodies {
            if let Some(Place::Cell(start)) = body {
                out.refer_to(cells[&start].clone());
            }
        }
    }
}

/// Appends `PUSHCONT`, for a body of whole bytes.
pub(super) fn push_continuation(body: &Chunk, out: &mut Chunk) {
    let (bits, refs) = (body.bits.len(), body.refs.len());
    if is_short_continuation(bits, refs) {
        out.bits.push(0x90 | (bits as u64 / 8), 8);
    } else {
        out.bits
            .push(0x8E00 | (refs as u64) << 7 | (bits as u64 / 8), 16);
    }
    let site = out.marks.last_site();
    if bits == 0 {
        // The end of code counts with the bit before it, which here is not the body's own.
        out.marks
            .before
            .push((out.bits.len() - 1, Mark::At(Site::NONE)));
    }
    out.append(body);
    out.mark(Mark::At(site));
}
