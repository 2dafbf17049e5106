//! The best fit with a given number of sections.

use std::ops::Range;

use peakkit_core::Direction;

use super::coarse::coarsen;
use super::{Ends, Path, Series, both, nth_direction, with_penalty};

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
        Bracket::new(series, first, count).narrow_to(count).0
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

/// The best path of one or two sections, in linear time.
fn unturned(series: &Series, first: Direction, count: usize) -> Path {
    let len = series.len();
    if count == 1 {
        return Path { first, cuts: vec![0, len], sse: series.monotonic_sse(first, 0..len) };
    }
    let (cut, sse) = single_turn(series, first, 0..len);
    Path { first, cuts: vec![0, cut, len], sse }
}

/// Where the best two sections on `span` meet, and their error.
pub(crate) fn single_turn(series: &Series, first: Direction, span: Range<usize>) -> (usize, f64) {
    let values = &series.values[span.clone()];
    let prefix =
        series.isotonic(first, span.clone()).prefix_sse(values).expect("the series is in range");
    let suffix = series
        .isotonic(first.opposite(), span.clone())
        .suffix_sse(values)
        .expect("the series is in range");
    let totals =
        (span.start..).zip(prefix.iter().zip(&suffix).map(|(before, after)| before + after));
    totals.fold((span.start, f64::INFINITY), |best, next| if next.1 < best.1 { next } else { best })
}

/// The optimal path at `penalty`, if its count lies strictly between those of the two others.
fn sweep_between(series: &Series, fewer: &Path, more: &Path, penalty: f64) -> Option<Path> {
    let path =
        with_penalty(series, Ends { first: Some(fewer.first), last: Some(fewer.last()) }, penalty);
    (fewer.count() < path.count() && path.count() < more.count()).then_some(path)
}

/// The optimal paths for the counts strictly between those of two optimal paths, in steps of two.
fn between(series: &Series, fewer: &Path, more: &Path) -> Vec<Path> {
    let counts = (fewer.count() + 2..more.count()).step_by(2);
    if counts.len() == 0 {
        return Vec::new();
    }
    match sweep_between(series, fewer, more, fewer.break_even(more)) {
        Some(middle) => {
            let (lower, upper) =
                both(|| between(series, fewer, &middle), || between(series, &middle, more));
            [lower, vec![middle], upper].concat()
        }
        None => counts.map(|count| fewer.splice(more, count)).collect(),
    }
}

/// Two optimal paths with the same ends, whose counts enclose the one wanted.
struct Bracket<'s> {
    series: &'s Series,
    fewer: Path,
    more: Path,
    /// The longest that the next coarse copy may be. It shrinks so fast that all the copies, and
    /// their own copies, come to a fixed multiple of the series.
    copy_limit: usize,
}

impl<'s> Bracket<'s> {
    fn new(series: &'s Series, first: Direction, count: usize) -> Self {
        let fewer = unturned(series, first, 2 - count % 2);
        let more = series.exact_path(first, fewer.last());
        Self { series, fewer, more, copy_limit: series.len() / 3 * 2 }
    }

    /// The optimal path of `count` sections, and a penalty at which it is optimal.
    ///
    /// A sweep at the break-even penalty either finds a path inside the bracket or proves that
    /// both ends, and so all counts between, tie. Each such sweep divides the product of the
    /// bracket's widths in count and in penalty by four, so few are needed. Fewer still are,
    /// because a coarse copy of the series usually guesses a penalty that hits `count` at once.
    fn narrow_to(mut self, count: usize) -> (Path, f64) {
        let mut guess = None;
        loop {
            let break_even = self.fewer.break_even(&self.more);
            if self.fewer.count() == count {
                return (self.fewer, break_even);
            }
            let penalty = guess.unwrap_or(break_even);
            match sweep_between(self.series, &self.fewer, &self.more, penalty) {
                Some(path) if path.count() == count => return (path, penalty),
                Some(path) if path.count() < count => (self.fewer, guess) = (path, None),
                Some(path) => {
                    self.more = path;
                    guess = self.guess_penalty(count);
                }
                None if guess.is_some() => guess = None,
                None => return (self.fewer.splice(&self.more, count), penalty),
            }
        }
    }

    fn guess_penalty(&mut self, count: usize) -> Option<f64> {
        let (coarse, first) = (coarsen(self.series, &self.more, self.copy_limit)?, self.more.first);
        self.copy_limit = coarse.len() / 4;
        (count < coarse.sections_needed(Some(first)))
            .then(|| Bracket::new(&coarse, first, count).narrow_to(count).1)
    }
}
