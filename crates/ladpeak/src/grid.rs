//! The locations that the peak may take.

use peakkit_core::order::nth;

/// The largest x allowed. It leaves room for the farthest horizon and the widest bell.
pub(crate) const LARGEST_X: f64 = 1e250;

/// The sampling grid: the samples, with gaps filled and the end continued at the usual step.
///
/// It is never stored, since a gap or the horizon may be any number of steps long.
#[derive(Clone, Copy)]
pub(crate) struct Grid<'a> {
    x: &'a [f64],
    step: f64,
    horizon: f64,
    continuous: bool,
}

/// The fraction of a step put down to rounding in x.
pub(crate) const STEP_SLACK: f64 = 1e-3;

impl<'a> Grid<'a> {
    pub(crate) fn new(x: &'a [f64], horizon: f64) -> Self {
        let mut gaps: Vec<f64> = x.windows(2).map(|pair| pair[1] - pair[0]).collect();
        let middle = (gaps.len() - 1) / 2;
        let median = nth(&mut gaps, middle);
        // The mean gap has less rounding error, which would add up over the steps ahead.
        let even = gaps.iter().all(|gap| (gap - median).abs() <= STEP_SLACK * median);
        let step = if even { (x[x.len() - 1] - x[0]) / gaps.len() as f64 } else { median };
        Self { x, step: step.max(f64::MIN_POSITIVE), horizon, continuous: false }
    }

    /// The same range with every location allowed.
    pub(crate) fn continuous(self) -> Self {
        Self { continuous: true, ..self }
    }

    pub(crate) fn is_continuous(&self) -> bool {
        self.continuous
    }

    pub(crate) fn x(&self) -> &'a [f64] {
        self.x
    }

    pub(crate) fn step(&self) -> f64 {
        self.step
    }

    /// The last location.
    pub(crate) fn end(&self) -> f64 {
        self.snap(self.horizon)
    }

    /// The nearest location to `target`.
    pub(crate) fn snap(&self, target: f64) -> f64 {
        let target = target.clamp(self.x[0], self.horizon);
        if self.continuous {
            return target;
        }
        let stretch = self.stretch(self.x.partition_point(|&x| x <= target) - 1);
        self.point(&stretch, ((target - stretch.start) / stretch.step).round())
    }

    /// A location strictly between `from` and `to`, near the given fraction (up to half) of the way.
    pub(crate) fn between(&self, from: f64, to: f64, fraction: f64) -> Option<f64> {
        [fraction, 0.5]
            .into_iter()
            .map(|fraction| self.snap(from + fraction * (to - from)))
            .find(|&location| from.min(to) < location && location < from.max(to))
    }

    /// The next location from `from` in the direction of `step`, unless that is the end.
    pub(crate) fn beside(&self, from: f64, step: f64) -> Option<f64> {
        let steps = [0.125, 0.25, 0.5, 1.0].into_iter();
        steps.map(|share| self.snap(from + share * step)).find(|&location| location != from)
    }

    /// Every point of the grid, unless there are more than `limit`.
    pub(crate) fn all(&self, limit: usize) -> Option<Vec<f64>> {
        let mut locations = Vec::new();
        for sample in 0..self.x.partition_point(|&x| x <= self.horizon) {
            let stretch = self.stretch(sample);
            if locations.len() as f64 + stretch.steps > limit as f64 {
                return None;
            }
            locations.extend((0..=stretch.steps as usize).map(|i| self.point(&stretch, i as f64)));
        }
        locations.dedup();
        Some(locations)
    }

    /// About `count` locations among the samples, and ever sparser ones from there to the horizon.
    pub(crate) fn coarse(&self, count: usize) -> Vec<f64> {
        let (first, last) = (self.x[0], self.x[self.x.len() - 1]);
        let fractions = (0..=count).map(|i| i as f64 / count as f64);
        let by_rank = fractions.clone().map(|f| self.at_rank(f * (self.x.len() - 1) as f64));
        let by_distance = fractions.map(|f| first + f * (last - first));
        let spacing = (last - first) / count as f64;
        let mut locations: Vec<f64> = by_rank.collect();
        let crowded = |at: f64| locations.iter().any(|other| (other - at).abs() < spacing / 2.0);
        let in_gaps: Vec<f64> = by_distance.filter(|&at| !crowded(at)).collect();
        locations.extend(in_gaps);

        let growth = 1.0 + (8.0 / count as f64).min(1.0);
        let leads = std::iter::successors(Some(spacing), |lead| {
            Some(f64::max(lead + spacing, lead * if *lead > last - first { 2.0 } else { growth }))
        });
        locations.extend(leads.map(|lead| last + lead).take_while(|&at| at < self.horizon));
        locations.push(self.horizon);
        locations.iter().map(|&at| self.snap(at)).collect()
    }

    /// The x of a fractional sample number, which is clamped to the samples.
    pub(crate) fn at_rank(&self, rank: f64) -> f64 {
        let rank = rank.clamp(0.0, (self.x.len() - 1) as f64);
        let sample = (rank as usize).min(self.x.len() - 2);
        self.x[sample] + (rank - sample as f64) * (self.x[sample + 1] - self.x[sample])
    }

    fn stretch(&self, sample: usize) -> Stretch {
        let start = self.x[sample];
        let (step, steps, end) = match self.x.get(sample + 1) {
            Some(&end) => {
                let steps = ((end - start) / self.step).round().clamp(1.0, 1e18);
                ((end - start) / steps, steps, end)
            }
            None => (self.step.max((self.horizon - start) / 1e18), f64::INFINITY, f64::INFINITY),
        };
        let allowed = ((self.horizon - start) / step + STEP_SLACK).floor();
        let end = if allowed < steps { start + allowed * step } else { end };
        Stretch { start, step, steps: steps.min(allowed), end }
    }

    fn point(&self, stretch: &Stretch, steps: f64) -> f64 {
        let inside = steps < stretch.steps;
        if inside { stretch.start + steps * stretch.step } else { stretch.end }.min(self.horizon)
    }
}

/// The index of the nearest of two or more samples: the earlier, if two are as near.
pub(crate) fn nearest(x: &[f64], location: f64) -> usize {
    let above = x.partition_point(|&x| x < location).clamp(1, x.len() - 1);
    above - usize::from(location - x[above - 1] <= x[above] - location)
}

/// The even steps from one sample to the next, or to the horizon if that comes first.
struct Stretch {
    start: f64,
    step: f64,
    steps: f64,
    end: f64,
}
