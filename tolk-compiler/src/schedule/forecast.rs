//! Looks ahead for the operands that could be put in place early, under those of earlier steps.
//!
//! ```text
//! NEWC  x PUSH  SWAP  STU   →   x PUSH  NEWC  STU
//! ```

use super::arrange::Want;
use super::estimate::OUT_OF_PLACE;
use super::moves::{Cost, GARBAGE, cost};
use super::plan::{Step, StepKind};
use super::select::Form;
use crate::ir::Value;

const LONGEST_FORECAST: usize = 16;

/// The operands wanted on top before a step: its own, and under them those of later steps.
pub(super) struct Forecast {
    pub form: usize,
    pub wanted: Vec<Want>,
}

pub(super) fn wants_of(step: &Step, form: &Form) -> Vec<Want> {
    let want = |&value: &Value| Want {
        value,
        keep: !value.is_const() && !step.last_uses.contains(&value),
    };
    form.inputs.iter().map(want).collect()
}

/// A value wanted twice must outlast the steps only if it outlasts its later, deeper use.
pub(super) fn agree_on_keeping(wanted: &[Want]) -> Vec<Want> {
    let deepest = |want: &Want| {
        *wanted
            .iter()
            .find(|other| other.value == want.value)
            .unwrap_or(want)
    };
    wanted.iter().map(deepest).collect()
}

/// One forecast for each step, and a last one for the end.
pub(super) fn forecasts(steps: &[Step], at_end: &[Value]) -> Vec<Forecast> {
    let wanted = at_end.iter().map(|&value| Want { value, keep: false });
    let wanted = wanted
        .skip(at_end.len().saturating_sub(LONGEST_FORECAST))
        .collect();
    let mut forecasts = vec![Forecast { form: 0, wanted }];
    for (index, step) in steps.iter().enumerate().rev() {
        let later = &forecasts[forecasts.len() - 1].wanted;
        let previous = index.checked_sub(1).map(|index| &steps[index]);
        let form = likely_form(step, previous, later);
        let mut wanted = match step.kind {
            StepKind::Plain => left_under(later, &step.forms[form].outputs)
                .unwrap_or(&[])
                .to_vec(),
            _ => Vec::new(),
        };
        let own = wants_of(step, &step.forms[form]);
        let room = LONGEST_FORECAST.saturating_sub(own.len());
        wanted.drain(..wanted.len().saturating_sub(room));
        wanted.extend(own);
        forecasts.push(Forecast { form, wanted });
    }
    forecasts.reverse();
    forecasts
}

/// What `later` wants under these outputs, if it wants them on top and nowhere else.
fn left_under<'a>(later: &'a [Want], outputs: &[Value]) -> Option<&'a [Want]> {
    let (under, top) = later.split_at(later.len().checked_sub(outputs.len())?);
    let is_output = |(want, &output): (&Want, &Value)| want.value == output && !want.keep;
    let undefined = under.iter().rposition(|want| outputs.contains(&want.value));
    top.iter()
        .zip(outputs)
        .all(is_output)
        .then(|| &under[undefined.map_or(0, |index| index + 1)..])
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
