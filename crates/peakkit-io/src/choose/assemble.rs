//! Reads the chosen columns of a block, and checks on all their rows what the first rows suggested.

use super::columns::Choice;
use super::draft::Draft;
use super::meaning::is_marker;
use crate::formats::{Block, Candidate, Frame};
use crate::model::number::setting;
use crate::model::steps::CONVINCING_ROWS;
use crate::model::{Context, Error, Options, Table};

pub(crate) fn assemble(block: Box<dyn Block + '_>, mut context: Context) -> Result<Table, Error> {
    let mut all = block.candidates().to_vec();
    let first = all.iter().position(Candidate::holds_numbers);
    let marked = first.filter(|&i| all.len() > 2 && starts_with_marker(&all[i].sample));
    if let Some(times) = marked.map(|i| all[i].sample.clone()) {
        for candidate in &mut all {
            let mut times = times.iter();
            candidate.sample.retain(|_| times.next().is_none_or(|&time| !is_marker(time)));
        }
    }
    let choice = Choice::new(&all, &context.options)?;
    context.account.columns = Choice::describe(&all);
    let mut picked = choice.picked();
    picked.values.extend(choice.copies_of_x.iter().copied().chain(marked));
    let Frame { mut columns, lines } = block.read(&picked, &mut context)?;
    if columns[0].is_empty() {
        return Err(Error::no_data("the table has no rows"));
    }

    let markers = marked.and_then(|_| columns.pop());
    let copies = columns.split_off(columns.len() - choice.copies_of_x.len());
    let x = choice.x.map(|_| columns.remove(0));
    let sentinels = sentinels(&context.options);
    for value in columns.iter_mut().filter(|_| !sentinels.is_empty()).flatten() {
        *value = if is_sentinel(*value, &sentinels) { f64::NAN } else { *value };
    }
    let weights = choice.weights.and_then(|_| columns.pop());
    let mut draft = Draft { all, choice, x, ys: columns, weights, lines, context };
    draft.check_copies(&copies)?;
    draft.drop_markers(&markers.unwrap_or_default());
    draft.trim_rows_without_x();
    draft.settle_y();
    draft.check_x()?;
    draft.finish()
}

/// The numbers that stand for "no value".
pub(crate) fn sentinels(options: &Options) -> Vec<f64> {
    options.missing.iter().filter_map(|text| setting(text)).collect()
}

pub(crate) fn is_sentinel(value: f64, sentinels: &[f64]) -> bool {
    // A value such as -999.9 is not the same number in single precision.
    sentinels
        .iter()
        .any(|&sentinel| value == sentinel || value == f64::from(sentinel as f32) && value != 0.0)
}

/// Whether a column of times begins with a negative whole number, as a code for the start.
fn starts_with_marker(times: &[f64]) -> bool {
    matches!(times, [first, rest @ ..] if is_marker(*first) && rest.len() >= CONVINCING_ROWS && rest[0] >= 0.0 && rest[..CONVINCING_ROWS].is_sorted())
}
