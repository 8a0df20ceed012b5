//! Looks ahead for the operands that could be put in place early, under those of earlier steps.
//!
//! ```text
//! NEWC  x PUSH  SWAP  STU   →   x PUSH  NEWC  STU
//! ```

use std::ops::Range;

use super::arrange::Want;
use super::buffer::Buffer;
use super::estimate::OUT_OF_PLACE;
use super::moves::{Cost, cost};
use super::plan::{Step, StepKind};
use super::select::Form;
use super::stack::{GARBAGE, holds_over};
use crate::ir::Value;

const LONGEST_FORECAST: usize = 16;

/// For each step, the operands wanted on top before it: its own, and under them those of later
/// steps. One more is for the end.
#[derive(Default)]
pub(super) struct Forecasts {
    /// The last comes first.
    entries: Buffer<Entry>,
    wants: Buffer<Want>,
}

#[derive(Clone, Copy)]
struct Entry {
    form: usize,
    start: usize,
    end: usize,
}

#[derive(Clone, Copy)]
pub(super) struct Forecast<'a> {
    pub form: usize,
    pub wanted: &'a [Want],
}

/// Appends the operands of one form of the step.
pub(super) fn wants_of(step: &Step, form: &Form, wants: &mut Buffer<Want>) {
    let (mut inputs, last_uses) = (form.inputs.as_slice(), step.last_uses.as_slice());
    while let &[value, ref rest @ ..] = inputs {
        let keep = !value.is_const() && !holds_over(last_uses, 0, value);
        wants.push(Want { value, keep });
        inputs = rest;
    }
}

/// A value wanted twice must outlast the steps only if it outlasts its later, deeper use.
pub(super) fn agree_on_keeping(wanted: &[Want], agreed: &mut Buffer<Want>) {
    let mut rest = wanted;
    while let [want, later @ ..] = rest {
        let mut deepest = 0;
        while !wanted[deepest].value.is(want.value) {
            deepest += 1;
        }
        agreed.push(wanted[deepest]);
        rest = later;
    }
}

impl Forecasts {
    pub fn make(&mut self, steps: &[Step], at_end: &[Value]) {
        self.entries.truncate(0);
        self.wants.truncate(0);
        for &value in &at_end[at_end.len().saturating_sub(LONGEST_FORECAST)..] {
            self.wants.push(Want { value, keep: false });
        }
        let (mut start, mut end) = (0, self.wants.len());
        self.entries.push(Entry {
            form: 0,
            start,
            end,
        });
        let mut rest = steps;
        while let [earlier @ .., step] = rest {
            let later = &(*self.wants)[start..end];
            let form = likely_form(step, earlier.last(), later);
            let chosen = &step.forms[form];
            if let StepKind::Plain = step.kind
                && let Some(under) = left_under(later, &chosen.outputs)
            {
                let room = LONGEST_FORECAST.saturating_sub(chosen.inputs.len());
                let mut index = under.start.max(under.end.saturating_sub(room));
                while index < under.end {
                    self.wants.push(self.wants[start + index]);
                    index += 1;
                }
            }
            wants_of(step, chosen, &mut self.wants);
            (start, end) = (end, self.wants.len());
            self.entries.push(Entry { form, start, end });
            rest = earlier;
        }
    }

    pub fn before(&self, step: usize) -> Forecast<'_> {
        let Entry { form, start, end } = self.entries[self.entries.len() - 1 - step];
        let wanted = &(*self.wants)[start..end];
        Forecast { form, wanted }
    }
}

/// What `later` wants under these outputs, if it wants them together. What it wants above them can
/// be fetched afterwards.
fn left_under(later: &[Want], outputs: &[Value]) -> Option<Range<usize>> {
    let (mut under, mut unmatched) = (later, outputs);
    while let ([rest @ .., want], [_, ..]) = (under, outputs)
        && !holds_over(outputs, 0, want.value)
    {
        under = rest;
    }
    while let [lower @ .., output] = unmatched {
        match under {
            [rest @ .., want] if want.value.is(*output) && !want.keep => under = rest,
            _ => return None,
        }
        unmatched = lower;
    }
    let mut start = under.len();
    while start > 0 && !holds_over(outputs, 0, under[start - 1].value) {
        start -= 1;
    }
    Some(start..under.len())
}

/// The form that best takes up the previous step's result and feeds the next step.
fn likely_form(step: &Step, previous: Option<&Step>, later: &[Want]) -> usize {
    if step.forms.len() == 1 {
        return 0;
    }
    let on_top = previous.and_then(|step| {
        step.forms[0]
            .outputs
            .iter()
            .rfind(|&&value| value != GARBAGE)
    });
    let price = |&index: &usize| {
        let form = &step.forms[index];
        let takes_up = form.inputs.last() == on_top;
        let feeds = left_under(later, &form.outputs).is_some();
        form.full_cost() + Cost::from(!takes_up) * cost(6, 0) + Cost::from(!feeds) * OUT_OF_PLACE
    };
    (0..step.forms.len()).min_by_key(price).unwrap_or(0)
}
