//! The search of one octave for strokes that are too alike and too evenly spaced to be chance.

use std::mem::replace;
use std::ops::Range;

use peakkit_core::order::quantile_of;

use super::cycle::{Cycle, odds, stretches};
use super::slopes::{LARGE, Slopes, Stroke};

/// Chance rhythms in long noise stay below this clarity. A steady pulse has about 3.
const LEAST_CLARITY: f64 = 0.07;

/// A rhythm with this much evidence, that of about 20 steady cycles, has half its full merit. So a
/// few evenly spaced sighs do not win over the breaths among them.
const AMPLE_EVIDENCE: f64 = 50.0;

/// The cycles in those stretches of a record where a rhythm is beyond doubt.
pub(super) struct Rhythm {
    pub(super) cycles: Vec<Cycle>,
    /// The logarithm of the odds against chance.
    pub(super) evidence: f64,
    /// The loudness of its large strokes, which favours a rhythm that includes the tall beats.
    pub(super) loudness: f64,
    /// The evidence for each cycle that the record has room for.
    clarity: f64,
    /// The mean length of a cycle.
    length: f64,
}

impl Rhythm {
    /// The best rhythm among ever sparser selections of an octave's `rises`.
    pub(super) fn find(slopes: &Slopes, mut rises: Vec<Stroke>) -> Option<Self> {
        let mut best: Option<Self> = None;
        let mut tried = 0;
        for &reach in slopes.reaches {
            if reach > 0.0 {
                thin(&mut rises, reach);
            }
            if replace(&mut tried, rises.len()) == rises.len() {
                continue;
            }
            if let Some(rhythm) = Self::of(slopes, &rises)
                && best.as_ref().is_none_or(|best| rhythm.fullness() > best.fullness())
            {
                best = Some(rhythm);
            }
        }
        best
    }

    fn of(slopes: &Slopes, strokes: &[Stroke]) -> Option<Self> {
        let count = strokes.len().checked_sub(1).filter(|&count| count >= 2)?;
        let (stretches, evidence) = stretches(count, |k| odds(slopes, strokes, k));
        if stretches.is_empty() {
            return None;
        }
        let cycle = |k: usize| Cycle::new(slopes, strokes[k], strokes[k + 1]);
        let mut cycles = Vec::with_capacity(stretches.iter().map(Range::len).sum());
        cycles.extend(stretches.into_iter().flatten().map(cycle));
        let time: f64 = cycles.iter().map(|cycle| cycle.length).sum();
        let length = time / cycles.len() as f64;
        let clarity = evidence * length / slopes.values.len() as f64;
        (clarity > LEAST_CLARITY).then(|| {
            let loudness =
                slopes.loudness(quantile_of(cycles.iter().map(|cycle| cycle.end.size), LARGE));
            Self { cycles, evidence, loudness, clarity, length }
        })
    }

    /// Ranks the rhythms of one octave. A faster rhythm ranks higher, so that all the beats win
    /// over every third one. The power is below 1, so that a machine's knocks win over the ringing
    /// after each.
    fn fullness(&self) -> f64 {
        self.clarity / self.length.powf(0.75)
    }

    /// Ranks the rhythms of different octaves.
    pub(super) fn merit(&self) -> f64 {
        self.evidence / (self.evidence + AMPLE_EVIDENCE) * self.clarity * self.loudness
    }
}

/// Drops each stroke that a larger neighbour hides. A stroke hides its equal within `reach`, and a
/// smaller one from further away, up to ten times as far.
fn thin(strokes: &mut Vec<Stroke>, reach: f64) {
    let hides = |a: Stroke, b: Stroke| {
        (a.size >= b.size) & ((a.time - b.time).abs() * (0.9 * (b.size / a.size) + 0.1) < reach)
    };
    let mut kept = 0;
    for i in 0..strokes.len() {
        let stroke = strokes[i];
        if kept == 0 || !hides(strokes[kept - 1], stroke) {
            while kept > 0 && hides(stroke, strokes[kept - 1]) {
                kept -= 1;
            }
            strokes[kept] = stroke;
            kept += 1;
        }
    }
    strokes.truncate(kept);
}
