//! How the variance of noise is spread over lengths of time.
//!
//! The detail of an octave is the variance of half the difference between the means of two
//! neighbouring windows of 2^octave samples. A window's mean has the variance of its own detail and
//! all coarser ones. White noise halves from each octave to the next; correlated noise first grows.

/// The ratio of each detail to the one before, in white noise and on a straight slope.
const WHITE: f64 = 0.5;
const SLOPE: f64 = 4.0;

/// In a random walk the ratio is 2. Noise with a higher one than this is smooth.
const SMOOTH: f64 = 2.3;

/// The details of noise, from the finest. Beyond the last they halve.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(transparent))]
#[doc(hidden)]
pub struct Octaves(pub(crate) Vec<f64>);

impl Octaves {
    /// White noise of unit variance.
    pub(crate) fn white() -> Self {
        Self(vec![WHITE])
    }

    pub fn detail(&self, octave: usize) -> f64 {
        let known = octave.min(self.0.len().saturating_sub(1));
        self.0.get(known).map_or(0.0, |detail| detail * WHITE.powi((octave - known) as i32))
    }

    /// The variance of the mean of 2^`octave` samples.
    pub fn variance(&self, octave: usize) -> f64 {
        let known: f64 = self.0.iter().skip(octave).sum();
        known + 2.0 * self.detail(octave.max(self.0.len()))
    }

    /// The detail against which a step is tested. At scales where the noise is smooth, its steps
    /// depend on artefacts of processing, so the detail of the first rough scale is used.
    pub fn step(&self, octave: usize) -> f64 {
        let is_smooth = |&octave: &usize| self.detail(octave + 1) > SMOOTH * self.detail(octave);
        self.detail((octave..).find(|octave| !is_smooth(octave)).unwrap_or(octave))
    }

    /// The noise without any slower component that takes over once its details fall off.
    #[must_use]
    pub fn finest_component(&self) -> Self {
        let mut details = self.0.clone();
        let mut ratio = SLOPE;
        for octave in 2..details.len() {
            ratio = ratio.min(self.0[octave] / self.0[octave - 1]);
            details[octave] = details[octave - 1] * ratio;
        }
        Self(details)
    }

    /// The same noise at 2^`octaves` times as many samples, between which it is smooth.
    pub(crate) fn stretched(&self, octaves: u32) -> Self {
        let finer = (1..=octaves as i32).rev().map(|steps| self.detail(0) * 0.3_f64.powi(steps));
        Self(finer.chain(self.0.iter().copied()).collect())
    }

    /// The details of noise that has these powers at the scales of 1, 2, 4, ... samples.
    pub(crate) fn of_powers(powers: &[f64]) -> Self {
        /// A scale's differences see the faster half of its octave, and correlated noise has more
        /// power in the other.
        const SLOWER_HALF: f64 = 1.12;

        let last = powers.len() - 1;
        let mut details = vec![0.0; powers.len()];
        for (octave, power) in powers.iter().enumerate() {
            let band = WHITE.powi(octave as i32 + 1);
            details[octave] += powers[0] * band;
            // Most of an octave of frequencies shows in its own detail, and the rest as a slope in
            // the finer ones.
            let beyond_white = SLOWER_HALF * (power - powers[0]) * band;
            details[last.min(octave + 1)] += 0.06 * beyond_white;
            details[octave] += 0.6 * beyond_white;
            for (steps, finer) in (1..).zip(details[..octave].iter_mut().rev()) {
                *finer += 1.1 * beyond_white / SLOPE.powi(steps);
            }
        }
        Self(details)
    }
}
