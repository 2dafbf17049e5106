//! One mark for each cycle of a heartbeat, a breath or a machine, with no sampling rate given.
//!
//! Every cycle has one steepest rise, called its stroke. The data's [`slopes`] are taken at every
//! octave of smoothing, and each octave is searched for a [`rhythm`]: strokes too alike and too
//! evenly spaced to be chance. The strongest rhythm says what a beat is like, a [`chain`] of such
//! beats is followed through the whole record, and each is marked at its [`tips`].

mod chain;
mod cycle;
mod rhythm;
mod slopes;
#[cfg(test)]
mod tests;
mod tips;

use peakkit_core::order::quantile_of;

use rhythm::Rhythm;
use slopes::{LARGE, Slopes, Stroke};
use tips::{Form, Mark};

/// The evidence, summed over the octaves, that shows the data to have cycles. A real rhythm shows
/// in several octaves, and a chance one in a single octave.
const PROOF: f64 = 7.0;

/// A rhythm fainter than this share of a coarser octave is a ripple on the data, such as hum.
const RIPPLE: f64 = 0.1;

/// The cycles of a record.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Beats {
    /// In rising order, at least three.
    pub(crate) marks: Vec<Mark>,
    /// The median interval between marks, in samples.
    pub(crate) period: f64,
}

/// Marks the cycles of the finite, evenly spaced samples `y`, or finds that there are none.
pub(crate) fn beats(y: &[f64]) -> Option<Beats> {
    let (slopes, Rhythm { cycles, .. }) = strongest_rhythm(y)?;
    let form = Form::of(&slopes, &cycles);
    let strokes = match form {
        Form::Waves => chain::follow(&slopes, cycles),
        Form::Spikes => chain::follow(&slopes.rectified(), cycles),
    };
    let marks = form.marks(y, &slopes, &strokes);
    (marks.len() >= 3).then(|| {
        let intervals = marks.windows(2).map(|pair| (pair[1].index - pair[0].index) as f64);
        let period = quantile_of(intervals, 0.5);
        Beats { marks, period }
    })
}

/// The rhythm that is loudest and clearest, and the octave that shows it.
fn strongest_rhythm(y: &[f64]) -> Option<(Slopes, Rhythm)> {
    let mut best: Option<(Slopes, Rhythm)> = None;
    let mut evidence = 0.0;
    for slopes in slopes::octaves(y) {
        let rises = slopes.rises();
        let ripple = RIPPLE * slopes.loudness(large_size(&rises));
        if best.take_if(|(_, best)| best.loudness < ripple).is_some() {
            evidence = 0.0;
        }
        let Some(rhythm) = Rhythm::find(&slopes, rises) else { continue };
        evidence += rhythm.evidence;
        if best.as_ref().is_none_or(|(_, best)| rhythm.merit() > best.merit()) {
            best = Some((slopes, rhythm));
        }
    }
    best.filter(|_| evidence > PROOF)
}

/// The size of a large stroke, or zero if they are so few that a wild sample could set it.
fn large_size(strokes: &[Stroke]) -> f64 {
    if strokes.len() <= 30 {
        0.0
    } else {
        quantile_of(strokes.iter().map(|stroke| stroke.size), LARGE)
    }
}
