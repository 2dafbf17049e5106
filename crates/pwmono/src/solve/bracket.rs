//! The search for a penalty that gives the number of sections wanted.

use peakkit_core::Direction;

use super::coarse::coarsen;
use super::few::unturned;
use super::{Ends, Path, Series, with_penalty};

/// The optimal path at `penalty` that starts and ends in the same directions as `like`.
pub(super) fn sweep_like(series: &Series, like: &Path, penalty: f64) -> Path {
    with_penalty(series, Ends { first: Some(like.first), last: Some(like.last()) }, penalty)
}

/// Two optimal paths with the same ends, whose counts enclose the one wanted.
pub(super) struct Bracket<'s> {
    series: &'s Series,
    wanted: usize,
    fewer: Path,
    more: Path,
    /// The longest that the next coarse copy may be. It shrinks so fast that all the copies, and
    /// their own copies, come to a fixed multiple of the series.
    copy_limit: usize,
}

/// Where the next penalty to try comes from.
#[derive(Clone, Copy)]
enum Attempt {
    BreakEven,
    /// It is right for a coarse copy.
    Guess(f64),
    /// The guess missed, and this was tried close to it, on the side that is left.
    Neighbour(f64),
}

impl<'s> Bracket<'s> {
    pub(super) fn new(series: &'s Series, first: Direction, wanted: usize) -> Self {
        let fewer = unturned(series, first, 2 - wanted % 2);
        let more = series.exact_path(first, fewer.last());
        Self { series, wanted, fewer, more, copy_limit: series.len() / 3 * 2 }
    }

    /// The optimal path of the count wanted, and a penalty at which it is optimal. `misses` gathers
    /// the penalties that gave another count, here or on a copy.
    ///
    /// A sweep at the break-even penalty either finds a path inside the bracket or proves that
    /// both ends, and so all counts between, tie. Each such sweep divides the product of the
    /// bracket's widths in count and in penalty by four, so few are needed. Fewer still are,
    /// because a coarse copy of the series usually guesses a penalty that hits the count at once.
    pub(super) fn narrow(mut self, misses: &mut Vec<f64>) -> (Path, f64) {
        let mut attempt = Attempt::BreakEven;
        while self.fewer.count() < self.wanted {
            let penalty = match attempt {
                Attempt::BreakEven => self.fewer.break_even(&self.more),
                Attempt::Guess(penalty) | Attempt::Neighbour(penalty) => penalty,
            };
            let path = sweep_like(self.series, &self.fewer, penalty);
            let (count, is_new) = (path.count(), path.lies_between(&self.fewer, &self.more));
            if count == self.wanted {
                return (path, penalty);
            } else if !is_new && matches!(attempt, Attempt::BreakEven) {
                return (self.fewer.splice(&self.more, self.wanted), penalty);
            }
            let too_many = count > self.wanted;
            if is_new {
                *(if too_many { &mut self.more } else { &mut self.fewer }) = path;
            }
            let guess = if is_new && too_many { self.guess(misses) } else { None };
            let neighbour = match attempt {
                Attempt::Guess(_) => neighbour(misses, penalty, too_many),
                _ => None,
            };
            attempt = (guess.map(Attempt::Guess))
                .or(neighbour.map(Attempt::Neighbour))
                .unwrap_or(Attempt::BreakEven);
            misses.push(penalty);
        }
        let penalty = self.fewer.break_even(&self.more);
        (self.fewer, penalty)
    }

    fn guess(&mut self, misses: &mut Vec<f64>) -> Option<f64> {
        let (coarse, first) = (coarsen(self.series, &self.more, self.copy_limit)?, self.more.first);
        self.copy_limit = coarse.len() / 4;
        (self.wanted < coarse.sections_needed(Some(first)))
            .then(|| Bracket::new(&coarse, first, self.wanted).narrow(misses).1)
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
