//! The best fit with a given number of sections.

use peakkit_core::Direction;

use super::bracket::{search, sweep_like};
use super::few::unturned;
use super::path::{Path, nth_direction};
use super::series::Series;
use crate::threads::both;

/// The best path of at most `count` sections.
pub(crate) fn with_count(series: &Series, first: Option<Direction>, count: usize) -> Path {
    let Some(first) = first else {
        let solve = |first| with_count(series, Some(first), count);
        let (rising, falling) = both(|| solve(Direction::Rising), || solve(Direction::Falling));
        return better(rising, falling);
    };
    let needed = series.sections_needed(Some(first));
    if count >= needed {
        series.exact_path(first, nth_direction(first, needed - 1))
    } else {
        search(series, first, count)
    }
}

/// The best paths of 1 to `limit` sections, at about one sweep for each.
pub(crate) fn with_every_count(
    series: &Series,
    first: Option<Direction>,
    limit: usize,
) -> Vec<Path> {
    let Some(first) = first else {
        let solve = |first| with_every_count(series, Some(first), limit);
        let (rising, falling) = both(|| solve(Direction::Rising), || solve(Direction::Falling));
        return rising
            .into_iter()
            .zip(falling)
            .map(|(rising, falling)| better(rising, falling))
            .collect();
    };
    // The paths for `least`, `least + 2` and so on.
    let chain = |least: usize| {
        let Some(span) = limit.checked_sub(least) else { return Vec::new() };
        let (fewer, more) =
            (unturned(series, first, least), with_count(series, Some(first), limit - span % 2));
        let mut paths = if more.count() > least && more.count() % 2 == least % 2 {
            [vec![fewer.clone()], between(series, &fewer, &more), vec![more]].concat()
        } else {
            (least..=limit).step_by(2).map(|count| with_count(series, Some(first), count)).collect()
        };
        paths.reverse();
        paths
    };
    let (mut odd, mut even) = both(|| chain(1), || chain(2));
    (1..=limit).filter_map(|count| if count % 2 == 1 { odd.pop() } else { even.pop() }).collect()
}

fn better(rising: Path, falling: Path) -> Path {
    if falling.sse < rising.sse { falling } else { rising }
}

/// The optimal paths for the counts strictly between those of two optimal paths, in steps of two.
fn between(series: &Series, fewer: &Path, more: &Path) -> Vec<Path> {
    let counts = (fewer.count() + 2..more.count()).step_by(2);
    if counts.len() == 0 {
        return Vec::new();
    }
    let middle = sweep_like(series, fewer, fewer.break_even(more));
    if !middle.lies_between(fewer, more) {
        return counts.map(|count| fewer.splice(more, count)).collect();
    }
    let (lower, upper) =
        both(|| between(series, fewer, &middle), || between(series, &middle, more));
    [lower, vec![middle], upper].concat()
}
