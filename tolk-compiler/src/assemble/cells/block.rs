//! A block of encoded code, and how likely each of its branches is.
//!
//! Each way out of a block gets a weight: 1 if it does real work, less if it does little, and next
//! to nothing if it throws. A branch's chance is its share of the weights of the ways still open.
//!
//! ```text
//! IFJMP:<{ transfer… }>     weight 1      chance 1 / 2.01
//! IFJMP:<{ burn… }>         weight 1      chance 1 / 1.01
//! 65535 THROW               weight 0.01
//! ```

use std::ops::Range;

use super::marker::Marker;
use crate::tvm::encode::Chunk;
use crate::tvm::marks::CodeCell;

/// The weight of a path that ends in an exception.
pub(super) const RARE: f64 = 0.01;
/// The weight of a way out that does next to nothing, such as an early return.
const IDLE: f64 = 0.7;
/// The weight of passing over an `if` that has no `else`.
pub(super) const SKIPPED: f64 = 0.35;
/// The size of code that counts as real work.
const WORKING_BITS: f64 = 300.0;

#[derive(Default)]
pub(super) struct Block {
    pub(super) nodes: Vec<Node>,
    /// For each node that has a body, a chunk that holds only its marks.
    pub(super) marks: Vec<usize>,
    /// What it has pending at last are the marks of its end.
    pub(super) marker: Marker,
    /// The cell to which it jumps at its end.
    pub(super) tail: Option<CodeCell>,
    /// The sum of the weights of its ways out.
    pub(super) mass: f64,
    /// It has a conditional return, so a throw at its end does not make it rare.
    pub(super) returns_early: bool,
    /// Its size, nested blocks included, by which we judge how much work it does.
    bits: usize,
}

/// Each `chance` is that of running the body, once the node is reached.
pub(super) enum Node {
    /// Instructions without a branch, as indices into the flow's chunks.
    Run(Range<usize>),
    /// Pushes a long slice. The chunk at this index holds it in line, and the next in a reference.
    Slice(usize),
    /// A call of a procedure that is laid out with its caller.
    Call { body: Block },
    /// Pushes a continuation, for a loop or a `TRY`.
    Cont { body: Block, chance: f64 },
    /// A branch whose body does not come back: `IFJMP`.
    Exit {
        negated: bool,
        body: Block,
        chance: f64,
    },
    If {
        negated: bool,
        body: Block,
        chance: f64,
    },
    IfElse {
        then: Block,
        otherwise: Block,
        chance: f64,
    },
}

impl Block {
    pub(super) fn new(marker: Marker) -> Block {
        Block {
            marker,
            ..Block::default()
        }
    }

    /// Works out the weight of the block, and the chance of each of its exits, from the last one up.
    /// An exit keeps a higher chance that it was given.
    pub(super) fn weigh(&mut self, chunks: &[Chunk], throws: bool) {
        let mut bits = if self.tail.is_some() {
            WORKING_BITS as usize
        } else {
            0
        };
        let mut exits = 0.0;
        // The weight of running off the block's end. It depends on the code after the last exit.
        let mut last = None;
        let work = |bits| {
            if throws {
                RARE
            } else {
                (IDLE + bits as f64 / WORKING_BITS).min(1.0)
            }
        };
        for node in self.nodes.iter_mut().rev() {
            bits += match node {
                Node::Run(run) => chunks[run.clone()].iter().map(size_with_callees).sum(),
                Node::Slice(at) => size_with_callees(&chunks[*at]),
                Node::Call { body } | Node::Cont { body, .. } | Node::If { body, .. } => body.bits,
                Node::IfElse {
                    then, otherwise, ..
                } => then.bits + otherwise.bits,
                Node::Exit { body, chance, .. } => {
                    exits += body.mass;
                    let share = body.mass / (exits + *last.get_or_insert(work(bits)));
                    *chance = chance.max(share);
                    body.bits
                }
            };
        }
        self.bits = bits;
        self.mass = (exits + last.unwrap_or(0.0)).max(work(bits));
    }

    /// Its weight as one arm of a branch, where many ways out make it no likelier than one does.
    pub(super) fn share(&self) -> f64 {
        if self.mass <= RARE {
            RARE
        } else {
            self.mass.clamp(SKIPPED, 1.0)
        }
    }
}

/// A reference leads to code or data that we cannot see, so it counts as real work.
fn size_with_callees(chunk: &Chunk) -> usize {
    chunk.bits.len() + chunk.refs.len() * WORKING_BITS as usize
}
