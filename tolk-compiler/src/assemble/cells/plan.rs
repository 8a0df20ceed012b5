//! Searches for the cuts into cells, and the bodies to keep in line, that cost the least gas.
//!
//! It works from the end of the code to its start. The best layout of the code after some place
//! depends on how much room the code before it needs in the same cell, which is not known yet. So
//! the search keeps several layouts for each place, from the cheapest to the smallest:
//!
//! ```text
//! PUSHCONT { a } IFJMP  b      no cell to load, but all of `a` and `b` must fit
//! IFJMPREF { a }  b            100 gas if `a` runs
//! (the next cell)              110 gas always, and it takes no bits here
//! ```

use std::ops::Range;

use super::block::{Block, Node};
use super::flow::Flow;
use super::frontier::{Frontier, Layout};
use crate::tvm::Opcode;
use crate::tvm::encode::{CELL_BITS, CELL_REFS, Chunk, INSTRUCTION_GAS};
use crate::tvm::marks::CodeCell;

const LOAD_GAS: f64 = super::LOAD_GAS as f64;
const IMPLICIT_JUMP_GAS: f64 = 10.0;
/// The gas, on every run, that we would pay to make the code one bit smaller.
const BIT_PRICE: f64 = 0.02;
/// Forwarding a cell costs as much as a hundred bits.
const CELL_PRICE: f64 = 100.0 * BIT_PRICE;

/// An index into [`Plan::steps`]. A step refers only to steps with a lower index.
pub(super) type StepId = usize;

/// Where an instruction finds a continuation.
#[derive(Clone, Copy)]
pub(super) enum Place {
    /// In a `PUSHCONT` before it.
    Inline(StepId),
    /// In a reference.
    Cell(StepId),
}

/// What comes next in a cell.
#[derive(Clone, Copy)]
pub(super) enum Step {
    /// The end of a block, with a chunk that holds only its marks.
    End(usize),
    /// The instructions `from..to` of [`Plan::chunks`].
    Run {
        from: usize,
        to: usize,
        next: StepId,
    },
    /// The continuations, then the instruction that takes them.
    Control {
        /// A chunk that holds only its marks.
        marks: usize,
        opcode: Option<Opcode>,
        bodies: [Option<Place>; 2],
        next: StepId,
    },
    /// The code goes on in another cell.
    Cut(StepId),
    /// The whole cell is one of [`Plan::built`].
    Built(usize),
}

/// The layouts of some code that are worth keeping.
#[derive(Default)]
pub(super) struct Plan {
    pub(super) chunks: Vec<Chunk>,
    /// Each layout is a linked list of these, and layouts share their common ends.
    pub(super) steps: Vec<Step>,
    /// The cells of procedures that the code jumps to.
    pub(super) built: Vec<CodeCell>,
    pub(super) layouts: Vec<Layout<StepId>>,
}

/// The ways to lay out the code from some place to the end of its block.
struct Suffix {
    /// The cheapest first. One is a bare cut, which fits nearly anywhere.
    layouts: Vec<Layout<StepId>>,
    /// The cheapest way to give it a cell of its own, and its cost without the load.
    cell: (StepId, f64),
}

/// One way to hand a body to an instruction. The layout's cost includes reaching the body.
type Operand = Layout<Option<Place>>;

const NO_OPERAND: Operand = Layout {
    bits: 0,
    refs: 0,
    cost: 0.0,
    start: None,
};

impl Plan {
    pub(super) fn new(flow: Flow) -> Plan {
        let mut plan = Plan {
            chunks: flow.chunks,
            ..Plan::default()
        };
        plan.layouts = plan.block(&flow.body, 1.0).layouts;
        plan
    }

    /// `weight` is how often the block runs.
    fn block(&mut self, block: &Block, mut weight: f64) -> Suffix {
        let mut weights = Vec::with_capacity(block.nodes.len());
        for node in &block.nodes {
            weights.push(weight);
            if let Node::Exit { chance, .. } = node {
                weight *= 1.0 - chance;
            }
        }
        let mut suffix = self.end(block, weight);
        let mut marks = block.marks.iter().rev();
        for (node, &weight) in block.nodes.iter().zip(&weights).rev() {
            let mut found = Frontier::new();
            let marks = match node {
                Node::Run(_) | Node::Slice(_) => None,
                _ => marks.next().copied(),
            };
            self.node(node, marks.unwrap_or(0), weight, &suffix, &mut found);
            suffix = self.suffix(found, weight);
        }
        suffix
    }

    fn end(&mut self, block: &Block, weight: f64) -> Suffix {
        let Some(tail) = &block.tail else {
            self.chunks.push(block.marker.end());
            let start = self.step(Step::End(self.chunks.len() - 1));
            let layouts = vec![Layout {
                bits: 0,
                refs: 0,
                cost: 0.0,
                start,
            }];
            return Suffix {
                layouts,
                cell: (start, CELL_PRICE),
            };
        };
        self.built.push(tail.clone());
        let cell = (self.step(Step::Built(self.built.len() - 1)), 0.0);
        Suffix {
            layouts: vec![self.cut(cell, weight)],
            cell,
        }
    }

    /// Keeps the best of `found`, and adds the choice of starting a new cell here.
    fn suffix(&mut self, found: Frontier<Step>, weight: f64) -> Suffix {
        let keep = |Layout {
                        bits,
                        refs,
                        cost,
                        start,
                    }| Layout {
            bits,
            refs,
            cost,
            start: self.step(start),
        };
        let mut layouts: Vec<_> = found.finish().into_iter().map(keep).collect();
        let cell = (layouts[0].start, layouts[0].cost + CELL_PRICE);
        let cut = self.cut(cell, weight);
        layouts.retain(|layout| layout.cost < cut.cost || layout.refs == 0);
        layouts.insert(
            layouts.partition_point(|layout| layout.cost < cut.cost),
            cut,
        );
        Suffix { layouts, cell }
    }

    fn cut(&mut self, (start, cost): (StepId, f64), weight: f64) -> Layout<StepId> {
        let cost = cost + weight * (IMPLICIT_JUMP_GAS + LOAD_GAS);
        Layout {
            bits: 0,
            refs: 1,
            cost,
            start: self.step(Step::Cut(start)),
        }
    }

    fn step(&mut self, step: Step) -> StepId {
        self.steps.push(step);
        self.steps.len() - 1
    }

    /// Offers each way to put `node` in front of each layout of the `rest` of its block.
    fn node(
        &mut self,
        node: &Node,
        marks: usize,
        weight: f64,
        rest: &Suffix,
        found: &mut Frontier<Step>,
    ) {
        use Opcode::*;
        let mut control = Control {
            marks,
            weight,
            found,
        };
        match node {
            Node::Run(run) => self.run(run, 0.0, weight, rest, found),
            &Node::Slice(at) => {
                let gas = |at: usize| f64::from(self.chunks[at].gas);
                let extra = weight * (LOAD_GAS + gas(at + 1) - gas(at)) + CELL_PRICE;
                self.run(&(at..at + 1), 0.0, weight, rest, found);
                self.run(&(at + 1..at + 2), extra, weight, rest, found);
            }
            Node::Call { body } => {
                let body = self.block(body, weight);
                control.offer_branch([EXECUTE, CALLREF], &body, 1.0, rest);
            }
            Node::Cont { body, chance } => {
                let body = self.block(body, weight * chance);
                control.offer(None, &body.inline(weight), &[NO_OPERAND], rest);
                control.offer(
                    Some(PUSHREFCONT),
                    &body.in_cell(weight),
                    &[NO_OPERAND],
                    rest,
                );
            }
            Node::If {
                negated,
                body,
                chance,
            } => {
                let body = self.block(body, weight * chance);
                let opcodes = if *negated {
                    [IFNOT, IFNOTREF]
                } else {
                    [IF, IFREF]
                };
                control.offer_branch(opcodes, &body, *chance, rest);
            }
            Node::Exit {
                negated,
                body,
                chance,
            } => {
                // Neither side returns here, so either may be the one that is jumped to.
                let body = self.block(body, weight * chance);
                let opcodes = [[IFJMP, IFJMPREF], [IFNOTJMP, IFNOTJMPREF]];
                control.offer_branch(opcodes[usize::from(*negated)], &body, *chance, rest);
                control.offer_branch(opcodes[usize::from(!negated)], rest, 1.0 - chance, &body);
            }
            Node::IfElse {
                then,
                otherwise,
                chance,
            } => {
                let (first, second) = (weight * chance, weight * (1.0 - chance));
                let (then, otherwise) = (self.block(then, first), self.block(otherwise, second));
                let inline = (then.inline(weight), otherwise.inline(weight));
                let in_cell = (then.in_cell(first), otherwise.in_cell(second));
                control.offer(Some(IFELSE), &inline.0, &inline.1, rest);
                control.offer(Some(IFREFELSE), &in_cell.0, &inline.1, rest);
                control.offer(Some(IFELSEREF), &inline.0, &in_cell.1, rest);
                control.offer(Some(IFREFELSEREF), &in_cell.0, &in_cell.1, rest);
            }
        }
    }

    /// A cut costs the same anywhere in a straight run, so each cell is filled to the brim.
    /// `extra` is what the run costs beyond another that does the same.
    fn run(
        &mut self,
        run: &Range<usize>,
        extra: f64,
        weight: f64,
        rest: &Suffix,
        found: &mut Frontier<Step>,
    ) {
        for mut layout in rest.layouts.iter().copied() {
            let mut to = run.end;
            layout.cost += extra;
            for at in run.clone().rev() {
                let (bits, refs) = (self.chunks[at].bits.len(), self.chunks[at].refs.len());
                if layout.bits + bits > CELL_BITS || layout.refs + refs > CELL_REFS {
                    let start = self.step(Step::Run {
                        from: at + 1,
                        to,
                        next: layout.start,
                    });
                    layout = self.cut((start, layout.cost + CELL_PRICE), weight);
                    to = at + 1;
                }
                layout.bits += bits;
                layout.refs += refs;
            }
            let Layout {
                bits,
                refs,
                cost,
                start: next,
            } = layout;
            found.offer(Layout {
                bits,
                refs,
                cost,
                start: Step::Run {
                    from: run.start,
                    to,
                    next,
                },
            });
        }
    }
}

impl Suffix {
    /// The ways to push it with `PUSHCONT`, `weight` times.
    fn inline(&self, weight: f64) -> Vec<Operand> {
        let fits = |layout: &&Layout<_>| layout.bits.is_multiple_of(8) && layout.refs < CELL_REFS;
        let push = |&Layout {
                        bits,
                        refs,
                        cost,
                        start,
                    }: &Layout<StepId>| {
            let header = if is_short_continuation(bits, refs) {
                8
            } else {
                16
            };
            let cost = cost + price(header, weight);
            Layout {
                bits: bits + header,
                refs,
                cost,
                start: Some(Place::Inline(start)),
            }
        };
        self.layouts.iter().filter(fits).map(push).collect()
    }

    /// The way to put it in a reference, which is loaded `weight` times.
    fn in_cell(&self, weight: f64) -> [Operand; 1] {
        let (start, cost) = self.cell;
        [Layout {
            bits: 0,
            refs: 1,
            cost: cost + weight * LOAD_GAS,
            start: Some(Place::Cell(start)),
        }]
    }
}

/// Whether the one-byte `PUSHCONT` can hold a body.
pub(super) fn is_short_continuation(bits: usize, refs: usize) -> bool {
    refs == 0 && bits < 128
}

/// The cost of an instruction that runs `weight` times.
fn price(bits: usize, weight: f64) -> f64 {
    weight * (f64::from(INSTRUCTION_GAS) + bits as f64) + bits as f64 * BIT_PRICE
}

/// Offers the layouts that start with one control instruction.
struct Control<'a> {
    marks: usize,
    weight: f64,
    found: &'a mut Frontier<Step>,
}

impl Control<'_> {
    /// For an instruction with one body, which is either in a `PUSHCONT` or in a reference.
    fn offer_branch(
        &mut self,
        [inline, in_cell]: [Opcode; 2],
        body: &Suffix,
        chance: f64,
        rest: &Suffix,
    ) {
        self.offer(Some(inline), &body.inline(self.weight), &[NO_OPERAND], rest);
        self.offer(
            Some(in_cell),
            &body.in_cell(self.weight * chance),
            &[NO_OPERAND],
            rest,
        );
    }

    fn offer(
        &mut self,
        opcode: Option<Opcode>,
        firsts: &[Operand],
        seconds: &[Operand],
        rest: &Suffix,
    ) {
        let own_bits = opcode.map_or(0, |opcode| opcode.forms()[0].prefix_bits);
        let own_cost = opcode.map_or(0.0, |_| price(own_bits, self.weight));
        for first in firsts {
            for second in seconds {
                let (bits, refs) = (
                    own_bits + first.bits + second.bits,
                    first.refs + second.refs,
                );
                if bits > CELL_BITS || refs > CELL_REFS {
                    continue;
                }
                for next in &rest.layouts {
                    self.found.offer(Layout {
                        bits: bits + next.bits,
                        refs: refs + next.refs,
                        cost: own_cost + first.cost + second.cost + next.cost,
                        start: Step::Control {
                            marks: self.marks,
                            opcode,
                            bodies: [first.start, second.start],
                            next: next.start,
                        },
                    });
                }
            }
        }
    }
}
