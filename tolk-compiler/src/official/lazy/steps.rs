//! From what is needed of a struct to the loads and skips that get it.

use crate::layout::cell::{CellLayout, Encoding};
use crate::types::Ty;

/// What a program needs of one struct's fields.
#[derive(Clone)]
pub(super) struct Needs {
    /// Includes the fields that are only written.
    pub(super) is_used: Vec<bool>,
    pub(super) is_written: Vec<bool>,
    /// `toCell` is called, so the fields that are not used must be kept in some form.
    pub(super) is_packed: bool,
    /// The last field is left unread, for a `match` to look at its prefix.
    pub(super) stops_at_last: bool,
}

impl Needs {
    pub(super) fn nothing(field_count: usize) -> Needs {
        Needs {
            is_used: vec![false; field_count],
            is_written: vec![false; field_count],
            is_packed: false,
            stops_at_last: false,
        }
    }

    pub(super) fn add_field(&mut self, index: usize, is_written: bool) {
        self.is_used[index] = true;
        self.is_written[index] |= is_written;
    }

    pub(super) fn add_all(&mut self, is_written: bool) {
        (0..self.is_used.len()).for_each(|index| self.add_field(index, is_written));
    }

    pub(super) fn add(&mut self, other: &Needs) {
        for index in (0..other.is_used.len()).filter(|&index| other.is_used[index]) {
            self.add_field(index, other.is_written[index]);
        }
        self.is_packed |= other.is_packed;
    }
}

#[derive(Clone, Copy)]
pub(crate) enum Step {
    Read {
        index: usize,
        is_written: bool,
    },
    Skip(Ty),
    SkipBits(u32),
    /// Reads a run of fields as one slice, for `toCell`.
    CopyBits(u32),
    /// Keeps all that is left for `toCell`, and reads on.
    CopyRest,
}

/// The steps for a struct with these fields, after its prefix.
pub(super) fn steps(cells: &CellLayout, fields: &[Ty], needs: &Needs) -> Vec<Step> {
    let last_written = needs.is_written.iter().rposition(|&is_written| is_written);
    let rebuilt = match last_written {
        Some(index) if needs.is_packed => index + 1,
        _ => 0,
    };
    let read = |index| Step::Read {
        index,
        is_written: needs.is_written[index],
    };
    let mut steps = Vec::new();
    for (index, &ty) in fields[..rebuilt].iter().enumerate() {
        match plain_bits(cells, ty).filter(|_| !needs.is_used[index]) {
            Some(bits) => push(&mut steps, Step::CopyBits(bits)),
            None => steps.push(read(index)),
        }
    }
    if needs.is_packed && rebuilt < fields.len() {
        steps.push(Step::CopyRest);
    }
    let is_in_the_way = obstacles(cells, fields, needs);
    let count = fields.len() - usize::from(needs.stops_at_last);
    for (index, &ty) in fields[..count].iter().enumerate().skip(rebuilt) {
        if needs.is_used[index] {
            steps.push(read(index));
        } else if is_in_the_way[index] {
            push(
                &mut steps,
                plain_bits(cells, ty).map_or(Step::Skip(ty), Step::SkipBits),
            );
        }
    }
    steps
}

/// Appends a step, or lengthens the last one if that is of the same kind.
fn push(steps: &mut Vec<Step>, step: Step) {
    match (steps.last_mut(), step) {
        (_, Step::SkipBits(0)) => {}
        (Some(Step::SkipBits(run)), Step::SkipBits(bits))
        | (Some(Step::CopyBits(run)), Step::CopyBits(bits)) => *run += bits,
        _ => steps.push(step),
    }
}

/// Which fields lie before one that is used. Bits and references are read apart, so that neither
/// is in the way of the other.
fn obstacles(cells: &CellLayout, fields: &[Ty], needs: &Needs) -> Vec<bool> {
    let (mut needs_bits, mut needs_refs) = (false, false);
    let mut is_in_the_way = vec![false; fields.len()];
    for (index, &ty) in fields.iter().enumerate().rev() {
        let size = cells.size(ty);
        let (has_bits, has_refs) = (size.max_bits > 0, size.max_refs > 0);
        is_in_the_way[index] = (has_bits && needs_bits) || (has_refs && needs_refs);
        if is_in_the_way[index] || needs.is_used[index] {
            needs_bits |= has_bits;
            needs_refs |= has_refs;
        }
    }
    is_in_the_way
}

/// The width of a field that is passed over as mere bits. An address or a struct's prefix is
/// checked even when nothing uses it.
fn plain_bits(cells: &CellLayout, ty: Ty) -> Option<u32> {
    let bits = cells.size(ty).fixed_bits()?;
    let is_plain = match cells.encoding(ty)? {
        Encoding::Address => false,
        Encoding::Sequence {
            prefix: Some(_), ..
        } => false,
        Encoding::Sequence { parts, .. } | Encoding::Shaped(parts) => {
            bits == 0 || parts.iter().all(|&part| plain_bits(cells, part).is_some())
        }
        _ => true,
    };
    is_plain.then_some(bits)
}
