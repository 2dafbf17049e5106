//! The best chain of beats through a whole record, weighing each stroke's size against its timing.

use std::iter::successors;

use peakkit_core::order::quantile_of;

use super::cycle::Cycle;
use super::slopes::{Slopes, Stroke};

/// The number of cycles that say what is usual nearby. Up to four of them may be odd.
const NEARBY: usize = 9;

/// The number of cycles that first set the period: more than an odd rhythm usually lasts.
const WIDELY: usize = 500;

/// The bar, which a stroke must exceed to gain, is this share of the usual beat plus
/// [`RIVAL_SHARE`] of the usual rival.
const BEAT_SHARE: f64 = 0.22;

/// A rival is the steepest rise between beats, such as a T wave or noise.
const RIVAL_SHARE: f64 = 0.7;

/// The cost of a gap of two periods or more. No beat gains more than 1.
const PAUSE: f64 = 0.5;

/// What is expected of a beat around some time.
struct Norm {
    time: f64,
    period: f64,
    /// The size at which a stroke neither gains nor loses.
    bar: f64,
}

/// The beats of the whole record, given some `cycles` that are beyond doubt.
pub(super) fn follow(slopes: &Slopes, cycles: Vec<Cycle>) -> Vec<Stroke> {
    // Sure cycles tend to skip early beats, so the first chain expects short cycles and low rivals.
    let first = norms(cycles, WIDELY, 1.0 / 3.0);
    let (rises, duration) = (slopes.rises(), slopes.values.len() as f64);
    let beats = best_chain(&rises, &first, duration);
    if beats.len() < 2 {
        return beats;
    }
    let cycles = beats.windows(2).map(|pair| Cycle::new(slopes, pair[0], pair[1])).collect();
    drop((first, beats));
    best_chain(&rises, &norms(cycles, NEARBY, 0.5), duration)
}

/// Norms along the `cycles`, with period and rival at the quantile `share` of `span` cycles.
fn norms(cycles: Vec<Cycle>, span: usize, share: f64) -> Vec<Norm> {
    let around = |k: usize, span: usize| {
        let start = k.saturating_sub(span / 2).min(cycles.len().saturating_sub(span));
        cycles[start..].iter().take(span)
    };
    let mut norms = Vec::new();
    for start in (0..cycles.len()).step_by(span / 3) {
        let block = start..cycles.len().min(start + span / 3);
        let wide = around(start + span / 6, span);
        let period = quantile_of(wide.clone().map(|cycle| cycle.length), share);
        let rival = quantile_of(wide.map(|cycle| (cycle.rival / cycle.end.size).min(1.0)), share);
        norms.extend(block.step_by(NEARBY / 3).map(|k| {
            let size = quantile_of(around(k, NEARBY).map(|cycle| cycle.end.size), 0.5);
            Norm {
                time: cycles[k].end.time,
                period,
                bar: size * (BEAT_SHARE + RIVAL_SHARE * rival),
            }
        }));
    }
    norms
}

/// The cost of an interval of so many `periods`. The gain of a usual beat covers the cost of an
/// interval as short as 0.3 periods.
fn cost(periods: f64) -> f64 {
    if periods < 1.0 {
        0.5 * periods.ln().powi(2)
    } else {
        PAUSE * (periods - 1.0).min(1.0).powi(2)
    }
}

/// The score of a chain, and its last link if it has any.
type Tail = (f64, Option<usize>);

fn better(a: Tail, b: Tail) -> Tail {
    if b.0 > a.0 { b } else { a }
}

/// The strokes whose gains most exceed the costs of their intervals, by dynamic programming.
fn best_chain(strokes: &[Stroke], mut norms: &[Norm], duration: f64) -> Vec<Stroke> {
    // Each stroke that may be a beat, with the score of the best chain to it and the link before.
    let mut links: Vec<(&Stroke, Tail)> = Vec::new();
    // Scores start at `PAUSE`, so that the empty chain, which is one long pause, scores zero.
    // The links before `recent` are a pause away, so that only the best of them matters.
    let (mut recent, mut distant) = (0, (0.0, None));
    let mut best = (0.0, None);
    for stroke in strokes {
        while norms.len() > 1 && norms[0].time.midpoint(norms[1].time) < stroke.time {
            norms = &norms[1..];
        }
        let Norm { period, bar, .. } = norms[0];
        let gain = 1.0 - bar / stroke.size;
        if gain < -PAUSE {
            continue;
        }
        while let Some(&(early, (score, _))) = links.get(recent)
            && stroke.time - early.time > 2.0 * period
        {
            distant = better(distant, (score - PAUSE, Some(recent)));
            recent += 1;
        }
        // An end of the record may cut a cycle anywhere, so only a long gap costs anything there.
        let end_cost = |gap: f64| cost((gap / period + 0.5).max(1.0));
        let alone = (PAUSE - end_cost(stroke.time), None);
        let joined = links.iter().enumerate().skip(recent).map(|(k, &(early, (score, _)))| {
            (score - cost((stroke.time - early.time) / period), Some(k))
        });
        let (score, before) = joined.fold(better(distant, alone), better);
        best = better(best, (score + gain - end_cost(duration - stroke.time), Some(links.len())));
        links.push((stroke, (score + gain, before)));
    }
    let backwards = successors(best.1, |&k| links[k].1.1);
    let mut chain: Vec<Stroke> = backwards.map(|k| *links[k].0).collect();
    chain.reverse();
    chain
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..Default::default() })]

        #[test]
        fn no_subset_scores_more_than_the_best_chain(
            gaps_and_sizes in prop::collection::vec((1..25_u8, 1..12_u8), 1..10),
        ) {
            let mut time = 0.0;
            let strokes: Vec<Stroke> = gaps_and_sizes.iter().map(|&(gap, size)| {
                time += f64::from(gap);
                Stroke { time, size: f64::from(size) }
            }).collect();
            let duration = time + 8.0;
            let score = |chain: &[Stroke]| {
                let [Some(first), Some(last)] = [chain.first(), chain.last()] else { return -PAUSE };
                let ends = [first.time, duration - last.time].map(|gap| gap.max(5.0) + 5.0);
                let gaps = chain.windows(2).map(|pair| pair[1].time - pair[0].time).chain(ends);
                chain.iter().map(|stroke| 1.0 - 4.0 / stroke.size).sum::<f64>()
                    - gaps.map(|gap| cost(gap / 10.0)).sum::<f64>()
            };
            let norm = Norm { time: 0.0, period: 10.0, bar: 4.0 };
            let best = score(&best_chain(&strokes, &[norm], duration));
            for set in 0..1 << strokes.len() {
                let chosen = (0..strokes.len()).filter(|k| set >> k & 1 == 1);
                let subset: Vec<Stroke> = chosen.map(|k| strokes[k]).collect();
                prop_assert!(score(&subset) <= best + 1e-9);
            }
        }
    }
}
