//! Trying one part more or fewer. Only its neighbours are fitted again, on the samples near them.

use std::ops::Range;

use peakkit_core::order::quantile_of;

use super::problem::Problem;
use super::start::FIRST_MIX;
use crate::fit::{Fit, Goal, MIX, Model, Part, Samples, WIDTH};
use crate::series::between;
use crate::shape::Background;
use crate::tops::Top;

/// Parts touch if they are closer than this many times the sum of their widths.
const TOUCHING: f64 = 1.2;

/// The most parts on each side that are fitted again.
const NEIGHBOURS: usize = 3;

/// The samples reach this many widths beyond the parts.
const MARGIN: f64 = 4.0;

const GOAL: Goal = Goal { gain: 0.1, polish: 0, steps: 25 };

/// Other parts in place of some.
pub(super) struct Change {
    pub(super) replaced: Range<usize>,
    pub(super) parts: Vec<Part>,
    /// The stretch of x that it concerns.
    pub(super) stretch: [f64; 2],
    /// How far the cost falls, which is negative if it rises.
    pub(super) gain: f64,
}

/// A fitted model of the whole series.
#[derive(Clone, Copy)]
pub(super) struct State<'a> {
    pub(super) problem: &'a Problem<'a>,
    pub(super) precisions: &'a [f64],
    pub(super) model: &'a Model,
    pub(super) residuals: &'a [f64],
}

impl State<'_> {
    /// The best of a new part at `top`, and of splitting the part under it in two or three.
    pub(super) fn add(self, top: Top) -> Change {
        let Self { problem, model, .. } = self;
        let near = self.near(top.position, top.width);
        let neighbours = &model.parts[near.clone()];
        let share = |part: &Part| {
            part.size() / (1.0 + (2.0 * (top.position - part.position()) / part.width()).powi(2))
        };
        let host = (0..near.len())
            .max_by(|&a, &b| share(&neighbours[a]).total_cmp(&share(&neighbours[b])));
        let around = &model.parts
            [near.start.saturating_sub(NEIGHBOURS)..(near.end + NEIGHBOURS).min(model.parts.len())];
        let mixes = around.iter().map(|part| part.values[MIX]);
        let mix = if around.is_empty() { FIRST_MIX } else { quantile_of(mixes, 0.5) };
        let new = |top: Top| {
            let width =
                model.parts.first().filter(|_| model.same_width).map_or(top.width, Part::width);
            problem.bound_part(model.shape, Top { width, ..top }, mix, 2.0)
        };

        let mut starts = vec![[neighbours, &[new(top)]].concat()];
        let Some(host) = host.filter(|&host| share(&neighbours[host]) > top.height) else {
            return self.best(near, top, starts);
        };
        let [size, position, width, _] = neighbours[host].values;
        let narrower = if model.same_width { width } else { 0.8 * width };
        let with_shoulders = |offsets: &[f64]| {
            let shoulder = |offset: &f64| {
                new(Top {
                    position: position + offset * width,
                    height: 0.25 * size,
                    width: narrower,
                })
            };
            let mut parts: Vec<Part> =
                neighbours.iter().copied().chain(offsets.iter().map(shoulder)).collect();
            let shift = offsets.iter().sum::<f64>() * width / 6.0;
            parts[host] = parts[host].with([0.9 * size, position - shift, narrower, mix]);
            parts
        };
        starts.extend([with_shoulders(&[-0.6]), with_shoulders(&[0.6])]);
        let one = self.best(near.clone(), top, starts);
        if nested(&one.parts) <= nested(neighbours) {
            return one;
        }
        // One part on top of another may stand for a shoulder on each side.
        let mut two = self.best(near, top, vec![with_shoulders(&[-0.8, 0.8])]);
        two.gain -= problem.doubt.threshold;
        if two.gain > one.gain { two } else { one }
    }

    pub(super) fn remove(self, index: usize) -> Change {
        let part = &self.model.parts[index];
        let near = self.near(part.position(), part.width());
        let near = near.start.min(index)..near.end.max(index + 1);
        let mut parts = self.model.parts[near.clone()].to_vec();
        parts.remove(index - near.start);
        self.best(
            near,
            Top { position: part.position(), height: part.size(), width: part.width() },
            vec![parts],
        )
    }

    /// The parts that touch one at `position`.
    fn near(self, position: f64, width: f64) -> Range<usize> {
        let parts = &self.model.parts;
        let touches = |&k: &usize| {
            (parts[k].position() - position).abs() < TOUCHING * (parts[k].width() + width)
        };
        let next = parts.partition_point(|part| part.position() < position);
        let first = (next.saturating_sub(NEIGHBOURS)..next).find(touches).unwrap_or(next);
        first
            ..(next..(next + NEIGHBOURS).min(parts.len()))
                .rfind(touches)
                .map_or(next, |last| last + 1)
    }

    /// Fits each of `starts` in place of the parts `replaced`, which lie around `top`.
    fn best(self, replaced: Range<usize>, top: Top, starts: Vec<Vec<Part>>) -> Change {
        let Self { problem, model, .. } = self;
        let old = &model.parts[replaced.clone()];
        let within = |widths: f64| {
            let places = old
                .iter()
                .map(|part| (part.position(), part.width()))
                .chain([(top.position, top.width)]);
            places.fold([f64::MAX, f64::MIN], |[start, end], (position, width)| {
                [start.min(position - widths * width), end.max(position + widths * width)]
            })
        };
        let [mut start, mut end] = within(MARGIN);
        let ground =
            model.ground.excerpt(model.ground.span_of(start)..model.ground.span_of(end) + 1);
        if ground.kind == Background::Auto {
            let last = &ground.spans[ground.spans.len() - 1];
            (start, end) = (start.min(ground.spans[0].start), end.max(last.start + last.length));
        }
        let window = between(problem.x, start, end);
        let window = window.start.min(problem.sample_at(top.position))
            ..window.end.max(problem.sample_at(top.position) + 1);

        let mix = |index: Option<usize>| Some(model.parts.get(index?)?.values[MIX]);
        let outer_mixes = [mix(replaced.start.checked_sub(1)), mix(Some(replaced.end))];
        let local = Model { parts: old.to_vec(), ground, outer_mixes, same_width: false, ..*model };
        let x = &problem.x[window.clone()];
        let mut y = local.curve(x);
        y.iter_mut().zip(&self.residuals[window.clone()]).for_each(|(y, residual)| *y += residual);
        let samples = Samples { x, y: &y, precisions: &self.precisions[window] };

        let shared = model.parts.first().filter(|_| model.same_width);
        let fit = |mut parts: Vec<Part>| {
            // A shared width is not for a few parts to change.
            if shared.is_some() {
                parts.iter_mut().for_each(|part| part.bounds[WIDTH] = [part.width(); 2]);
            }
            let mut fit =
                Fit::new(Model { parts, ..local.clone() }, samples).descend(samples, GOAL);
            if let Some(shared) = shared {
                fit.model
                    .parts
                    .iter_mut()
                    .for_each(|part| part.bounds[WIDTH] = shared.bounds[WIDTH]);
            }
            fit
        };
        let before = fit(old.to_vec());
        let cost = |fit: &Fit| fit.cost() + problem.crowding(&fit.model.parts);
        let after = starts.into_iter().map(fit).min_by(|a, b| cost(a).total_cmp(&cost(b)));
        let (gain, parts) = after
            .map_or((0.0, old.to_vec()), |after| (cost(&before) - cost(&after), after.model.parts));
        Change { replaced, parts, stretch: within(0.5), gain }
    }
}

/// The number of neighbouring `parts` of which one has its top between the half maxima of the other.
fn nested(parts: &[Part]) -> usize {
    let is_nested = |pair: &&[Part]| {
        2.0 * (pair[1].position() - pair[0].position()) < pair[0].width().max(pair[1].width())
    };
    parts.windows(2).filter(is_nested).count()
}

/// Applies the first `most` of the `changes` that do not overlap an earlier one.
pub(super) fn apply(model: &mut Model, changes: Vec<Change>, most: usize) {
    let (mut taken, mut gone) = (Stretches::default(), vec![false; model.parts.len()]);
    let mut parts = Vec::new();
    for change in changes.into_iter().filter(|change| taken.claim(change.stretch)).take(most) {
        gone[change.replaced].fill(true);
        parts.extend(change.parts);
    }
    parts.extend(model.parts.iter().zip(gone).filter(|(_, gone)| !gone).map(|(part, _)| *part));
    model.parts = parts;
    model.sort();
}

/// Stretches of x that do not overlap, from left to right.
#[derive(Default)]
pub(super) struct Stretches(Vec<[f64; 2]>);

impl Stretches {
    /// Adds a stretch if it overlaps none, and says whether it did so.
    pub(super) fn claim(&mut self, [start, end]: [f64; 2]) -> bool {
        let place = self.0.partition_point(|other| other[1] < start);
        let is_free = self.0.get(place).is_none_or(|next| next[0] > end);
        if is_free {
            self.0.insert(place, [start, end]);
        }
        is_free
    }
}
