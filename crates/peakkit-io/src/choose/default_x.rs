//! Chooses x where neither the caller nor the format names it.

use super::meaning::{is_idle, is_stepwise};
use super::pattern::Pattern;
use crate::formats::{Candidate, Content, Role};
use crate::model::steps::{CONVINCING_ROWS, is_even, is_ordered, is_strictly_ordered};
use crate::model::{Error, numbered};

/// The first of the `usable` columns that can be x, or none for the row index. `ys` are the columns
/// that were asked for as y.
pub(super) fn default_x(
    all: &[Candidate],
    usable: &[usize],
    ys: &[usize],
) -> Result<Option<usize>, Error> {
    let is_free = |i: &usize| !ys.contains(i) && all[*i].role == Role::Open;
    let could_be_y = |i: usize| all[i].holds_numbers() && (ys.is_empty() || ys.contains(&i));
    let y_for = |x: usize| {
        let others = || usable.iter().copied().filter(move |&i| i != x && could_be_y(i));
        others().find(|&i| !is_idle(&all[i].sample)).or_else(|| others().next())
    };
    let moments = usable.iter().copied().filter(is_free).find(|&i| all[i].holds_moments());

    let mut rest = usable;
    if let [first, second, _, ..] = *rest
        && all[first].counts_rows(all[second].name.is_some())
        && is_free(&second)
        && (all[second].holds_moments()
            || is_strictly_ordered(&all[second].sample)
                && (all[first].name.is_none() || all[second].is_called_position()))
    {
        rest = &rest[1..];
    }
    let idle = rest
        .iter()
        .take_while(|&&i| all[i].holds_numbers() && is_idle(&all[i].sample) && !is_named_x(all, i))
        .count();
    let Some((&first, later)) = rest[idle..].split_first() else { return Ok(moments) };
    let (x, Some(y), true) = (&all[first], y_for(first), is_free(&first)) else {
        return Ok(moments.or_else(|| {
            later.iter().copied().find(|i| {
                is_free(i)
                    && y_for(*i).is_some()
                    && all[*i].is_called_position()
                    && is_plain_axis(&all[*i])
            })
        }));
    };
    if x.holds_moments() {
        return Ok(Some(first));
    }

    let is_after_labels = idle > 0 || all[..first].iter().any(|c| c.content == Content::Labels);
    let is_named = is_named_x(all, first);
    let is_called_y = x.title().eq_ignore_ascii_case("y");
    let has_y_after = |i: usize| later.iter().any(|&j| j > i && could_be_y(j));
    let mut others = later.iter().copied().filter(is_free);
    // A year before the decimal year, or the number or place of each scan before its x.
    let restarts = |i: usize| matches!(Pattern::of(&all[i].sample, &[]), Pattern::Traces(_));
    let mut finer = others.clone().filter(|&i| has_y_after(i) && !is_stepwise(&all[i].sample));
    if is_stepwise(&x.sample)
        && let Some(finer) = finer
            .next()
            .filter(|&i| restarts(i))
            .or_else(|| others.clone().find(|&i| has_y_after(i) && is_plain_axis(&all[i])))
    {
        return Ok(Some(finer));
    }
    let is_lone_signal = idle > 0 && is_idle(&all[y].sample);
    Ok(match Pattern::of(&x.sample, &all[y].sample) {
        _ if is_lone_signal => moments,
        Pattern::Ordered | Pattern::Counter | Pattern::Traces(_) => Some(first),
        Pattern::Drifting if !is_after_labels || is_named => Some(first),
        Pattern::Repeating | Pattern::Levels(_) => Some(first),
        _ if is_named => Some(first),
        pattern => match others
            .find(|&i| is_plain_axis(&all[i]) || is_called_y && all[i].is_called_position())
        {
            Some(other) => Some(other),
            None if matches!(pattern, Pattern::Signal { .. })
                || is_after_labels
                || x.is_sibling_of(&all[y]) =>
            {
                None
            }
            None if later.len() == 1 || x.sample.len() < CONVINCING_ROWS => Some(first),
            None if pattern == Pattern::Scattered => None,
            None => {
                let (column, number) = (numbered(first, x.title()), first + 1);
                return Err(Error::unclear(format!(
                    "column {column} is out of order, and may be x or a signal: Options::x({number}) \
                     sorts the rows by it; Options::no_x keeps their order"
                )));
            }
        },
    })
}

/// Whether its name makes a column x, whatever its order. `x, y, z` are three signals, and so may
/// be a temperature and its neighbours.
pub(super) fn is_named_x(all: &[Candidate], column: usize) -> bool {
    let has_z = all.iter().any(|c| c.title().eq_ignore_ascii_case("z"));
    let (x, name) = (&all[column], all[column].title().to_lowercase());
    x.is_called_time()
        || x.is_called_position()
            && !has_z
            && !["temp", "channel"].iter().any(|word| name.contains(word))
}

/// Whether a column is so plainly an axis that it is x though it does not come first.
fn is_plain_axis(column: &Candidate) -> bool {
    let sample = &column.sample;
    if column.holds_moments() {
        return is_ordered(sample);
    }
    is_strictly_ordered(sample)
        && (column.title().eq_ignore_ascii_case("x")
            || sample.len() >= CONVINCING_ROWS
                && (column.is_called_position() || is_even(sample, 0.5)))
}
