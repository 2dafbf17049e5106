//! Which way the features of a series point.

use peakkit_core::Kind;
use peakkit_core::order::quantile;
use peakkit_core::unit::Unit;

use crate::Peaks;

/// Features plainly point one way if the curve keeps near its other extreme for this share of the
/// time. A breath's plateau, which is a peak, takes up to three quarters of its cycle.
const MOSTLY: f64 = 0.8;

/// Near is within this share of the curve's range.
const NEAR: f64 = 0.3;

impl Peaks {
    /// Whether the series' largest features are plainly peaks or plainly valleys, such as the bands
    /// of a transmittance spectrum. `None` if neither is plain, as in a wave, or if there is no
    /// [fitted curve](Self::fitted).
    #[doc(hidden)]
    pub fn orientation(&self) -> Option<Kind> {
        let curve = Unit::of(self.fitted()?).apply(self.fitted()?);
        [Kind::Peak, Kind::Valley].into_iter().find(|&kind| {
            let rise = |&level: &f64| if kind == Kind::Peak { level } else { 1.0 - level };
            let is_base = |level: &f64| rise(level) < NEAR;
            // Unlike a step, a feature has the baseline on both sides.
            let inside = curve.iter().position(is_base).zip(curve.iter().rposition(is_base));
            inside.is_some_and(|(first, last)| {
                curve[first..last].iter().any(|level| rise(level) > 1.0 - NEAR)
            }) && quantile(&mut curve.iter().map(rise).collect::<Vec<_>>(), MOSTLY) < NEAR
        })
    }
}
