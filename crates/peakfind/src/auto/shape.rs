//! Fits a curve with the chosen peaks, and measures them on it.

use std::ops::Range;

use peakkit_core::{InputError, Kind, scan};

use super::band::Band;
use super::turns::{Turn, turns};
use super::{NoiseModel, Unit, ends, fit};
use crate::measure::{self, Curve, HALF};
use crate::select::is_allowed;
use crate::view::{Axis, View};
use crate::{Peak, Ties};

/// The position is the centre of the part of a peak within this many noise deviations of its top.
const CAP: f64 = 12.0;

/// The peaks of `view` and their curve. `y` and `model` are in `unit`.
pub(super) fn measure(
    view: &View<'_>,
    y: &[f64],
    unit: Unit,
    model: &NoiseModel,
) -> Result<(Vec<Peak>, Vec<f64>), InputError> {
    let band = Band::new(y, model, unit.rounding());
    let mut turns = turns(&band);
    ends::complete(&band, &mut turns);
    let points = locate(y, &turns);
    let mut fitted = fit::through(y, &turns, &points);
    level_turns(&mut fitted, &turns, &points);
    // A sample that is fitted by itself keeps its every digit.
    let restore =
        |i: usize| if fitted[i] == y[i] { view.y[i] } else { unit.origin + fitted[i] * unit.range };
    let fitted: Vec<f64> = (0..y.len()).map(restore).collect();

    let scan = scan(&fitted)?.with_ends();
    let mut curve = Curve::new(&fitted, view.axis(), None, HALF);
    let (mut peaks, mut numbers) = (Vec::new(), Vec::new());
    for (top, bases) in scan.peaks().zip(measure::bases(&fitted, &scan, Ties::Leftmost)) {
        let number = points.partition_point(|&point| point < top.first());
        let is_turn = points.get(number).is_some_and(|&point| point <= top.last());
        if is_turn && turns[number].kind == Kind::Peak && is_allowed(view, &top) {
            let summit = curve.summit(top, bases);
            peaks.push(curve.peak(&summit, curve.crossings(&summit)));
            numbers.push(number);
        }
    }
    measure::extents(&fitted, &view.y, view.axis(), &mut peaks);

    for (peak, number) in peaks.iter_mut().zip(numbers) {
        let beside =
            || [number.wrapping_sub(1), number + 1].into_iter().filter(|&i| i < turns.len());
        let contrasts = beside().map(|i| band.contrast(turns[number].window, turns[i].window));
        peak.significance = contrasts.reduce(f64::min);

        let top = points[number];
        let noise = model.noise * model.at_level(y[top]) * model.stretch(top, y.len()) * unit.range;
        let height =
            beside().map(|i| fitted[top] - fitted[points[i]]).fold(f64::INFINITY, f64::min);
        let level = fitted[top] - (CAP * noise).min(HALF * height);
        peak.position = centre_above(&fitted, view.axis(), top, level).unwrap_or(peak.position);

        let equal =
            run_around(top, peak.start_index..peak.end_index + 1, |i| view.y[i] == view.y[top]);
        (peak.first, peak.last) = (equal.start, equal.end - 1);
        (peak.index, peak.value) = (peak.first.midpoint(peak.last), view.y[top]);
    }
    Ok((peaks, fitted))
}

/// The turning points, with each peak moved to where a fit between its valleys is best.
fn locate(y: &[f64], turns: &[Turn]) -> Vec<usize> {
    let mut points = fit::turning_points(y, turns);
    for i in (1..turns.len().saturating_sub(1)).filter(|&i| turns[i].kind == Kind::Peak) {
        let window = turns[i].window;
        let reach = 2 * window.len();
        let zone = points[i - 1] + 1..points[i + 1];
        let near = window.start.saturating_sub(reach).max(zone.start)
            ..(window.samples().end + reach).min(zone.end);
        points[i] = fit::best_top(y, zone, near);
    }
    points
}

/// A monotonic fit follows the noise at its turning points. This pools the fit there, over half the
/// window that showed the turn best, which is long where the noise is strong and the turn is gentle.
fn level_turns(fitted: &mut [f64], turns: &[Turn], points: &[usize]) {
    let mut free = 0;
    for (number, (turn, &point)) in turns.iter().zip(points).enumerate() {
        let limit = points.get(number + 1).copied().unwrap_or(fitted.len());
        let height = |i: usize| turn.kind.sign() * fitted[i];
        let mut pool = point..point + 1;
        while pool.len() < turn.window.len() / 2 {
            match (pool.start > free, pool.end < limit) {
                (true, true) if height(pool.start - 1) < height(pool.end) => pool.end += 1,
                (true, _) => pool.start -= 1,
                (_, true) => pool.end += 1,
                _ => break,
            }
        }
        free = pool.end;
        let part = &mut fitted[pool];
        let first = part[0];
        let mean = first + part.iter().map(|value| value - first).sum::<f64>() / part.len() as f64;
        part.fill(mean);
    }
}

/// The centre of mass of the curve above `level` round `top`, if that spans enough samples.
fn centre_above(curve: &[f64], axis: Axis<'_>, top: usize, level: f64) -> Option<f64> {
    let cap = run_around(top, 0..curve.len(), |i| curve[i] > level);
    if cap.len() < 4 || cap.start == 0 || cap.end == curve.len() {
        return None;
    }
    let (origin, length) = (axis.at(top), axis.at(cap.end) - axis.at(cap.start));
    let (mut mass, mut moment) = (0.0, 0.0);
    for i in cap {
        let weight = (curve[i] - level) / (curve[top] - level)
            * ((axis.at(i + 1) - axis.at(i - 1)) / length);
        mass += weight;
        moment += weight * (axis.at(i) - origin);
    }
    Some(origin + moment / mass)
}

/// The sample `centre` and its unbroken neighbours within `limits` for which `holds`.
fn run_around(centre: usize, limits: Range<usize>, holds: impl Fn(usize) -> bool) -> Range<usize> {
    let start = (limits.start..centre).rfind(|&i| !holds(i)).map_or(limits.start, |i| i + 1);
    start..(centre + 1..limits.end).find(|&i| !holds(i)).unwrap_or(limits.end)
}
