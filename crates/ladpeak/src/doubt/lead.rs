//! The prior for the lead: how much longer a wave that is still rising will rise.
//!
//! The only unit of time at hand is the span of the data, so the lead is measured in spans. Its
//! distribution is half-logistic, with a median of 0.41 and a 95th percentile of 1.4.

const SCALE: f64 = 0.37;

/// The probability of a longer lead than this.
pub(super) fn survival(lead: f64) -> f64 {
    2.0 / (1.0 + (lead / SCALE).exp())
}

/// The negative log density of a location, and its slope. Every location among the samples is as
/// likely as the present.
pub(super) fn cost(location: f64) -> (f64, f64) {
    let half = (location - 1.0).max(0.0) / (2.0 * SCALE);
    (2.0 * half.cosh().ln() + (1.0 + 2.0 * SCALE).ln(), half.tanh() / SCALE)
}

/// How far a wave is from being over: 1 down to half of its `top`, and 0 when it has gone.
pub(super) fn still_up(level: f64, top: f64) -> f64 {
    if top > 0.0 { (2.0 * level / top).clamp(0.0, 1.0) } else { 1.0 }
}
