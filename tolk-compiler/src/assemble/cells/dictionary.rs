//! The method dictionary, whose leaves hold the start of each method's code.

use super::{MethodCell, build};
use crate::assemble::AssembleError;
use crate::tvm::encode::Chunk;
use crate::tvm::marks::CodeCell;

pub(super) const KEY_BITS: usize = 19;

/// A set of method ids.
pub(super) struct Dictionary {
    /// In the order of their keys, in which the negative ones come last.
    ids: Vec<i32>,
}

impl Dictionary {
    pub(super) fn new(ids: impl Iterator<Item = i32>) -> Dictionary {
        let mut ids: Vec<i32> = ids.collect();
        ids.sort_unstable_by_key(|&id| id as u32);
        Dictionary { ids }
    }

    pub(super) fn is_empty(&self) -> bool {
        self.ids.is_empty()
    }

    /// The number of cells that a lookup of `id`, which is in the set, loads.
    pub(super) fn depth(&self, id: i32) -> u32 {
        let (mut ids, mut depth) = (&self.ids[..], 1);
        while let Some((bit, halves)) = fork(ids) {
            ids = halves[(id >> bit & 1) as usize];
            depth += 1;
        }
        depth
    }

    /// The root of a dictionary that is not empty.
    pub(super) fn build(&self, method: MethodCell) -> Result<CodeCell, AssembleError> {
        node(&self.ids, KEY_BITS, method)
    }
}

/// The highest bit in which the keys differ, and the keys that have it clear and set.
fn fork(ids: &[i32]) -> Option<(usize, [&[i32]; 2])> {
    let different = (ids.first()? ^ ids.last()?) as u32 & ((1 << KEY_BITS) - 1);
    let bit = different.checked_ilog2()? as usize;
    let (clear, set) = ids.split_at(ids.partition_point(|id| id >> bit & 1 == 0));
    Some((bit, [clear, set]))
}

/// The subtree for keys of which the low `remaining` bits are still to be read.
fn node(ids: &[i32], remaining: usize, method: MethodCell) -> Result<CodeCell, AssembleError> {
    let key = ids[0] as u64;
    let Some((bit, halves)) = fork(ids) else {
        return method(ids[0], label(key, remaining, remaining));
    };
    let mut chunk = label(key >> (bit + 1), remaining - bit - 1, remaining);
    for half in halves {
        chunk.refer_to(node(half, bit, method)?);
    }
    build(&chunk)
}

/// The shortest edge label for the low `length` bits of `key`, out of at most `max`.
fn label(key: u64, length: usize, max: usize) -> Chunk {
    let length_bits = (usize::BITS - max.leading_zeros()) as usize;
    let all_ones = (1 << length) - 1;
    let uniform = key & all_ones == 0 || key & all_ones == all_ones;
    let mut chunk = Chunk::default();
    if uniform && length > 1 && length_bits < 2 * length - 1 {
        chunk.bits.push(0b110 | key & 1, 3);
        chunk.bits.push(length as u64, length_bits);
        return chunk;
    }
    if length_bits < length {
        chunk.bits.push(0b10, 2);
        chunk.bits.push(length as u64, length_bits);
    } else {
        chunk.bits.push(all_ones << 1, length + 2);
    }
    chunk.bits.push(key, length);
    chunk
}
