//! The search for a penalty that gives the number of sections wanted.

use peakkit_core::Direction;

use super::coarse::{block_means, coarsen};
use super::few::{turned_at_extreme, unturned};
use super::path::Path;
use super::penalty::{Ends, with_penalty};
use super::series::Series;

/// The optimal path at `penalty` that starts and ends in the same directions as `like`.
pub(super) fn sweep_like(series: &Series, like: &Path, penalty: f64) -> Path {
    with_penalty(series, Ends { first: Some(like.first), last: Some(like.last()) }, penalty)
}

/// The best path of `wanted` sections, which must be fewer than fit without error.
pub(super) fn search(series: &Series, first: Direction, wanted: usize) -> Path {
    if wanted <= 2 {
        return unturned(series, first, wanted);
    }
    let bracket = Bracket::new(series, first, wanted);
    // Block means miss narrow peaks. A guess below the break-even penalty shows that those matter.
    let guess = penalty_for(&block_means(series), first, wanted, &mut Vec::new())
        .filter(|&guess| guess > bracket.fewer.break_even(&bracket.more));
    bracket.narrow(guess.map_or(Attempt::BreakEven, Attempt::Guess), &mut Vec::new()).0
}

/// A penalty at which the best path of a coarse `copy` has `wanted` sections, if it can have more.
fn penalty_for(
    copy: &Series,
    first: Direction,
    wanted: usize,
    misses: &mut Vec<f64>,
) -> Option<f64> {
    (wanted < copy.sections_needed(Some(first)))
        .then(|| Bracket::new(copy, first, wanted).narrow(Attempt::BreakEven, misses).1)
}

/// Two paths with the same ends, whose counts enclose the one wanted.
struct Bracket<'s> {
    series: &'s Series,
    wanted: usize,
    fewer: Path,
    /// `more` is always optimal. `fewer` starts as a quick estimate, since it is seldom needed.
    fewer_is_optimal: bool,
    more: Path,
    /// The longest that the next coarse copy may be. It shrinks so fast that all the copies, and
    /// their own copies, come to a fixed multiple of the series.
    copy_limit: usize,
}

/// Where the next penalty to try comes from.
#[derive(Clone, Copy)]
enum Attempt {
    BreakEven,
    /// The penalty that gives the count wanted on a coarse copy.
    Guess(f64),
    /// The guess missed. This earlier trial lies close to it, on the side where the answer must be.
    Neighbour(f64),
    /// A count was just too high while `fewer` is far off. This aims to land just under it.
    Overshoot(f64),
}

impl<'s> Bracket<'s> {
    fn new(series: &'s Series, first: Direction, wanted: usize) -> Self {
        let fewer = turned_at_extreme(series, first, 2 - wanted % 2);
        let more = series.exact_path(first, fewer.last());
        let fewer_is_optimal = fewer.count() == 1;
        Self { series, wanted, fewer, fewer_is_optimal, more, copy_limit: series.len() / 3 * 2 }
    }

    /// The optimal path of the count wanted, and a penalty at which it is optimal. `misses` gathers
    /// the penalties that gave another count, here or on a copy.
    ///
    /// A sweep at the break-even penalty either finds a path inside the bracket or proves that
    /// both ends, and so all counts between, tie. Each such sweep divides the product of the
    /// bracket's widths in count and in penalty by four, so few are needed. Fewer still are,
    /// because a coarse copy of the series usually guesses a penalty that hits the count at once.
    fn narrow(mut self, mut attempt: Attempt, misses: &mut Vec<f64>) -> (Path, f64) {
        loop {
            let penalty = match attempt {
                Attempt::BreakEven => self.fewer.break_even(&self.more),
                Attempt::Guess(penalty)
                | Attempt::Neighbour(penalty)
                | Attempt::Overshoot(penalty) => penalty,
            };
            let path = sweep_like(self.series, &self.fewer, penalty);
            let (count, is_new) = (path.count(), path.lies_between(&self.fewer, &self.more));
            if count == self.wanted {
                return (path, penalty);
            } else if !is_new && matches!(attempt, Attempt::BreakEven) {
                if self.fewer_is_optimal {
                    return (self.fewer.splice(&self.more, self.wanted), penalty);
                }
                self.fewer = unturned(self.series, self.fewer.first, self.fewer.count());
                self.fewer_is_optimal = true;
                continue;
            }
            let too_many = count > self.wanted;
            if is_new && too_many {
                self.more = path;
            } else if is_new {
                (self.fewer, self.fewer_is_optimal) = (path, true);
            }
            let guess = if is_new && too_many { self.guess(misses) } else { None };
            let guess = guess.filter(|&guess| guess > penalty);
            let overshoot = match attempt {
                Attempt::Overshoot(_) => None,
                _ => self.overshoot(penalty, count),
            };
            let neighbour = match attempt {
                Attempt::Guess(_) => neighbour(misses, penalty, too_many),
                _ => None,
            };
            attempt = (guess.map(Attempt::Guess))
                .or(neighbour.map(Attempt::Neighbour))
                .or(overshoot.map(Attempt::Overshoot))
                .unwrap_or(Attempt::BreakEven);
            misses.push(penalty);
        }
    }

    /// A penalty a little above the one that gave `count`, if the bracket is lopsided. Break-even
    /// penalties would only halve its long side again and again.
    fn overshoot(&self, penalty: f64, count: usize) -> Option<f64> {
        let is_lopsided =
            count > self.wanted && 8 * (count - self.wanted) < self.wanted - self.fewer.count();
        is_lopsided.then(|| penalty * count as f64 / self.wanted as f64)
    }

    fn guess(&mut self, misses: &mut Vec<f64>) -> Option<f64> {
        let (coarse, first) = (coarsen(self.series, &self.more, self.copy_limit)?, self.more.first);
        self.copy_limit = coarse.len() / 4;
        penalty_for(&coarse, first, self.wanted, misses)
    }
}

/// The second nearest of `misses` above or below `penalty`. The nearest often lies just as close to
/// a tie, and would miss in the same way.
fn neighbour(misses: &[f64], penalty: f64, above: bool) -> Option<f64> {
    let on_side = |&&miss: &&f64| if above { miss > penalty } else { miss < penalty };
    let mut side: Vec<f64> = misses.iter().filter(on_side).copied().collect();
    side.sort_by(|a, b| (a - penalty).abs().total_cmp(&(b - penalty).abs()));
    side.dedup();
    side.get(1).copied()
}
