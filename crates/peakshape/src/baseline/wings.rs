//! The far wings of Lorentzian peaks. They are too smooth to be left out, and would lift the curve.

use smoothspline::Smoothness;

use super::bins::Bins;
use crate::Error;
use crate::series::{between, difference};
use crate::tops::Top;

/// A wing is followed for this many widths, where it is 1/40,000 of the peak.
const REACH: f64 = 100.0;

/// What the peaks would add to each bin if all were Lorentzian.
pub(super) fn of(bins: &Bins, tops: &[Top]) -> Vec<f64> {
    let lorentzian = |widths: f64| (1.0 + 4.0 * widths * widths).recip();
    let mut wings = vec![0.0; bins.len()];
    for &Top { position, height, width } in tops {
        for bin in between(&bins.x, position - REACH * width, position + REACH * width) {
            wings[bin] +=
                height * (lorentzian((bins.x[bin] - position) / width) - lorentzian(REACH));
        }
    }
    wings
}

/// The data less as much of the wings, from none to all, as a spline cannot explain otherwise.
pub(super) fn remove(
    bins: &Bins,
    wings: &[f64],
    weights: &[f64],
    lambda: f64,
) -> Result<Vec<f64>, Error> {
    let rough =
        difference(wings, bins.smooth(wings, weights, Smoothness::Lambda(lambda))?.fitted());
    // With the spline's own weights, so that a level or a slope in the values adds nothing.
    let along = |values: &[f64]| {
        (0..bins.len()).map(|i| weights[i] * bins.counts[i] * rough[i] * values[i]).sum::<f64>()
    };
    let share =
        if along(wings) > 0.0 { (along(&bins.y) / along(wings)).clamp(0.0, 1.0) } else { 0.0 };
    Ok(bins.y.iter().zip(wings).map(|(y, wing)| y - share * wing).collect())
}
