//! Fits a curve with the chosen peaks, and measures them on it.

use std::hint::select_unpredictable as select;
use std::ops::Range;

use peakkit_core::{InputError, Kind, scan};

use super::band::{Band, Window};
use super::fit;
use super::selection::{Criterion, Selection};
use super::turns::Turn;
use crate::measure::{self, Curve, HALF};
use crate::view::{Axis, View};
use crate::{Peak, Ties};

/// The position is the centre of the part of a peak within this many margins of its top.
const CAP: f64 = 4.0;

/// The peaks of `data` and their curve. `data` are those of `view`, perhaps without some spikes.
pub(super) fn measure(
    view: &View<'_>,
    data: &[f64],
    Selection { y, band, turns }: &Selection,
    Criterion { model, unit, .. }: Criterion<'_>,
    ties: Ties,
) -> Result<(Vec<Peak>, Vec<f64>), InputError> {
    let points = locate(y, turns);
    let mut fitted = fit::through(y, turns, &points);
    level_turns(&mut fitted, band, turns, &points);
    for ((fitted, &y), &datum) in fitted.iter_mut().zip(y).zip(data) {
        // Where the fit equals the sample, copy the sample, which avoids rounding.
        *fitted = select(*fitted == y, datum, unit.origin + *fitted * unit.range);
    }
    make_monotonic(&mut fitted, turns, &points);

    let curve = Curve::new(&fitted, view.axis(), HALF);
    let (mut peaks, mut numbers) = (Vec::with_capacity(turns.len() / 2 + 1), Vec::new());
    for summit in measure::summits(&fitted, &scan(&fitted)?.with_ends(), ties) {
        let from = points.partition_point(|&point| point < summit.first);
        let number = (from..turns.len()).find(|&number| turns[number].kind == Kind::Peak);
        if let Some(number) = number.filter(|_| view.edges || !summit.is_edge(y.len())) {
            peaks.push(curve.peak(&summit));
            numbers.push(number);
        }
    }
    measure::extents(&fitted, data, view, &mut peaks)?;

    for (peak, number) in peaks.iter_mut().zip(numbers) {
        let (top, window) = (points[number], turns[number].window);
        let beside = beside(number, turns.len());
        let contrasts = beside.clone().map(|i| significance(band, window, turns[i].window));
        peak.significance = contrasts.reduce(f64::min).filter(|_| !model.is_zero()).into();

        let height = beside.map(|i| fitted[top] - fitted[points[i]]).fold(peak.height(), f64::min);
        let margin = band.margin(steadiest(band, turns, number)) * model.at_level(y[top]);
        let level = fitted[top] - (CAP * margin * unit.range).min(HALF * height);
        let centre = centre_above(&fitted, view.axis(), top, level);
        peak.position =
            centre.filter(|x| (peak.start..=peak.end).contains(x)).unwrap_or(peak.position);

        let equal = run_around(top, peak.first..peak.last + 1, |i| view.y[i] == view.y[top]);
        (peak.first, peak.last) = (equal.start, equal.end - 1);
        (peak.index, peak.value) = (peak.first.midpoint(peak.last), view.y[top]);
    }
    Ok((peaks, fitted))
}

/// By how many standard errors `top` is above `valley`, or the clearest step between them is.
fn significance(band: &Band, top: Window, valley: Window) -> f64 {
    let direct = band.contrast(top, valley);
    if band.is_above(top, valley) {
        return direct;
    }
    let between = Window::within(top.start.min(valley.start)..top.end().max(valley.end()));
    let sign = if valley.start < top.start { 1.0 } else { -1.0 };
    let steps = between.filter_map(|window| Some(sign * band.contrast(window, window.previous()?)));
    steps.fold(direct, f64::max)
}

/// The turning points, with each peak moved to where a fit around its window is best.
fn locate(y: &[f64], turns: &[Turn]) -> Vec<usize> {
    let mut points = fit::turning_points(y, turns);
    for i in (1..turns.len().saturating_sub(1)).filter(|&i| turns[i].kind == Kind::Peak) {
        let window = turns[i].window;
        let reach = 3 * window.len() / 2;
        let start = window.start.saturating_sub(reach).max(points[i - 1] + 1);
        points[i] = fit::best_top(y, start..(window.end() + reach).min(points[i + 1]));
    }
    points
}

/// A monotonic fit follows the noise at its turning points, so this pools it there.
fn level_turns(fitted: &mut [f64], band: &Band, turns: &[Turn], points: &[usize]) {
    let mut free = 0;
    for (number, (turn, &point)) in turns.iter().zip(points).enumerate() {
        let limit = points.get(number + 1).copied().unwrap_or(fitted.len());
        let height = |i: usize| turn.kind.sign() * fitted[i];
        let mut pool = point..point + 1;
        let len = steadiest(band, turns, number).len() / 2;
        while pool.len() < len {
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

/// The window that best tells the level of a turn: long where the noise is strong and the turn is
/// gentle. Its margin counts double, so that a short window does not win by chance.
fn steadiest(band: &Band, turns: &[Turn], number: usize) -> Window {
    const CAUTION: f64 = 2.0;

    let Turn { kind, window } = turns[number];
    let stands_out = |longer: &Window| {
        beside(number, turns.len())
            .all(|i| band.reach(*longer, kind) + band.reach(turns[i].window, kind.opposite()) > 0.0)
    };
    let zone = number.checked_sub(1).map_or(0, |i| turns[i].window.end())
        ..turns.get(number + 1).map_or(band.len(), |next| next.window.start);
    let middle = window.start + window.len() / 2;
    let centred = (window.octave + 1..=zone.len().ilog2()).map(|octave| {
        let len = 1 << octave;
        Window { start: middle.saturating_sub(len / 2).clamp(zone.start, zone.end - len), octave }
    });
    let reach = |window: &Window| kind.sign() * band.mean(*window) - CAUTION * band.margin(*window);
    centred
        .filter(stands_out)
        .chain([window])
        .max_by(|a, b| reach(a).total_cmp(&reach(b)))
        .unwrap_or(window)
}

/// The numbers of the turns next to one.
fn beside(number: usize, count: usize) -> impl Iterator<Item = usize> + Clone {
    [number.wrapping_sub(1), number + 1].into_iter().filter(move |&i| i < count)
}

/// Takes out the wiggles that rounding and pooling have left between the turning points.
fn make_monotonic(fitted: &mut [f64], turns: &[Turn], points: &[usize]) {
    if turns.len() < 2 {
        let level = fitted.first().copied().unwrap_or_default();
        fitted.fill(level);
    }
    for (turn, ends) in turns.iter().zip(points.windows(2)) {
        let mut lowest = f64::INFINITY;
        let lower = |value: &mut f64| {
            lowest = if *value < lowest { *value } else { lowest };
            *value = lowest;
        };
        let section = fitted[ends[0]..=ends[1]].iter_mut();
        match turn.kind {
            Kind::Peak => section.for_each(lower),
            Kind::Valley => section.rev().for_each(lower),
        }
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
