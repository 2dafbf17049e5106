//! The scale and resolution of a series.

use peakkit_io::Scale;

/// What x stands for, and how finely x and y deserve to be shown to people.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Ruler {
    pub(crate) scale: Scale,
    /// The mean distance between samples, or zero if it is not known.
    pub(crate) step: f64,
    /// The highest value less the lowest, or zero if it is not known.
    pub(crate) range: f64,
}

impl Ruler {
    /// For samples in order of x.
    pub(crate) fn new(scale: Scale, x: &[f64], y: &[f64]) -> Self {
        let step = match x {
            [first, .., last] => (last - first) / (x.len() - 1) as f64,
            _ => 0.0,
        };
        let (low, high) = y.iter().fold((f64::MAX, f64::MIN), |(a, b), &y| (a.min(y), b.max(y)));
        Self { scale, step, range: (high - low).max(0.0) }
    }
}
