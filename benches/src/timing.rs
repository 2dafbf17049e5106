//! The one way in which every side, in any language, is timed.

use std::hint::black_box;
use std::sync::Arc;
use std::time::Instant;

use anyhow::Result;

use crate::input::Data;

/// Runs shorter than this are timed in batches, far above the resolution of any side's clock.
const BATCH_SECONDS: f64 = 1e-3;

/// One side of a contest, loaded with its data.
pub(crate) trait Side: Send {
    /// Runs once. Only the run is timed, not the conversion of its result.
    fn answer(&mut self) -> Result<Answer>;
    /// Returns the seconds that so many runs take, with the freeing of their results.
    fn time(&mut self, runs: u64) -> Result<f64>;
}

pub(crate) struct Answer {
    pub(crate) numbers: Vec<f64>,
    pub(crate) seconds: f64,
}

/// Loads a side that is written in Rust.
pub(crate) type Load = Box<dyn Fn(&'static Data) -> Box<dyn Side>>;

pub(crate) fn load<T, R: FnMut() -> T + Send + 'static>(
    prepare: impl Fn(&'static Data) -> R + 'static,
    answer: impl Fn(T, &Data) -> Vec<f64> + Send + Sync + 'static,
) -> Load {
    let answer = Arc::new(answer);
    Box::new(move |data| {
        let answer = Arc::clone(&answer);
        Box::new(Closures { run: prepare(data), answer: move |result| answer(result, data) })
    })
}

/// Gives `run` the form of a side that has nothing to prepare.
pub(crate) fn unprepared<T: 'static>(
    run: impl Fn(&'static Data) -> T + Send + Sync + 'static,
) -> impl Fn(&'static Data) -> Box<dyn FnMut() -> T + Send> + 'static {
    let run = Arc::new(run);
    move |data| {
        let run = Arc::clone(&run);
        Box::new(move || run(black_box(data)))
    }
}

struct Closures<R, A> {
    run: R,
    answer: A,
}

impl<T, R: FnMut() -> T + Send, A: Fn(T) -> Vec<f64> + Send> Side for Closures<R, A> {
    fn answer(&mut self) -> Result<Answer> {
        let start = Instant::now();
        let result = black_box((self.run)());
        let seconds = start.elapsed().as_secs_f64();
        Ok(Answer { numbers: (self.answer)(result), seconds })
    }

    fn time(&mut self, runs: u64) -> Result<f64> {
        let start = Instant::now();
        for _ in 0..runs {
            black_box(black_box(&mut self.run)());
        }
        Ok(start.elapsed().as_secs_f64())
    }
}

/// How long each side is timed after its first run.
#[derive(Clone, Copy)]
pub(crate) struct Effort {
    turn_seconds: f64,
    /// For each round, the seconds that a side may have used, its first run included, to take part.
    limits: &'static [f64],
}

impl Effort {
    pub(crate) const FULL: Self =
        Self { turn_seconds: 0.05, limits: &[2.0, 2.0, 2.0, 0.5, 0.5, 0.5] };
    pub(crate) const QUICK: Self = Self { turn_seconds: 0.02, limits: &[0.3, 0.3] };

    /// Lets the sides take turns, so that a slow spell of the machine does not hit one alone.
    pub(crate) fn race(self, watches: &mut [Stopwatch<'_>]) -> Result<()> {
        for &limit in self.limits {
            for watch in watches.iter_mut().filter(|watch| watch.spent < limit) {
                watch.take_turn(self.turn_seconds)?;
            }
        }
        Ok(())
    }
}

/// Keeps the shortest time of a side: disturbances only ever add to it.
pub(crate) struct Stopwatch<'a> {
    side: &'a mut dyn Side,
    pub(crate) best: f64,
    spent: f64,
}

impl<'a> Stopwatch<'a> {
    pub(crate) fn new(side: &'a mut dyn Side, first_run_seconds: f64) -> Self {
        Self { side, best: first_run_seconds, spent: first_run_seconds }
    }

    fn take_turn(&mut self, seconds: f64) -> Result<()> {
        let end = self.spent + seconds;
        while self.spent < end {
            let runs = (BATCH_SECONDS / self.best).clamp(1.0, 1e5).ceil();
            let batch = self.side.time(runs as u64)?;
            self.best = self.best.min(batch / runs);
            self.spent += batch;
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    struct Fake {
        seconds: f64,
        runs: u64,
    }

    impl Side for Fake {
        fn answer(&mut self) -> Result<Answer> {
            Ok(Answer { numbers: Vec::new(), seconds: 1.5 * self.seconds })
        }

        fn time(&mut self, runs: u64) -> Result<f64> {
            self.runs += runs;
            Ok(self.seconds * runs as f64)
        }
    }

    fn best_and_runs(seconds: f64) -> (f64, u64) {
        let mut side = Fake { seconds, runs: 0 };
        let first = side.answer().unwrap().seconds;
        let mut watches = [Stopwatch::new(&mut side, first)];
        Effort::FULL.race(&mut watches).unwrap();
        (watches[0].best, side.runs)
    }

    #[test]
    fn slow_sides_run_few_times() {
        assert_eq!(best_and_runs(2.0), (3.0, 0));
        assert_eq!(best_and_runs(1.0), (1.0, 1));
        assert_eq!(best_and_runs(0.25), (0.25, 3));
        let (best, runs) = best_and_runs(1.0 / 65536.0);
        assert_eq!(best, 1.0 / 65536.0);
        assert!((19_000..21_000).contains(&runs));
    }
}
