//! The peaks of a series whose baseline has been taken away.

use crate::Error;
use crate::noise::{Noise, Source};

/// A peak with a maximum of its own.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Top {
    pub(crate) position: f64,
    pub(crate) height: f64,
    /// The full width at half maximum.
    pub(crate) width: f64,
}

/// The tops of `corrected` from left to right, and the noise that they stand out of.
pub(crate) fn find(
    x: &[f64],
    corrected: &[f64],
    raw: &Noise,
    source: Source,
) -> Result<(Vec<Top>, Noise), Error> {
    let (peaks, noise) = raw.after_baseline(x, corrected, source)?;
    let curve = peaks.fitted().unwrap_or(corrected);
    let top = |peak: &peakfind::Peak| {
        let (height, position) = (curve[peak.index()], peak.position());
        let reach = |flank: &mut dyn Iterator<Item = usize>| {
            let mut inner = peak.index();
            for outer in flank {
                if curve[outer] <= height / 2.0 {
                    let along = (curve[inner] - height / 2.0) / (curve[inner] - curve[outer]);
                    return Some((x[inner] + along * (x[outer] - x[inner]) - position).abs());
                }
                inner = outer;
            }
            None
        };
        let (first, last) = peak.samples().into_inner();
        let left = reach(&mut (first..peak.index()).rev());
        let width = match (left, reach(&mut (peak.index() + 1..=last))) {
            (Some(left), Some(right)) => left + right,
            (Some(half), None) | (None, Some(half)) => (2.0 * half).min(2.0 * peak.width()),
            (None, None) => 1.5 * peak.width(),
        };
        Top { position, height, width }
    };
    let above = peaks.iter().filter(|peak| curve[peak.index()] > 0.0);
    Ok((above.map(top).filter(|top| top.width > 0.0).collect(), noise))
}
