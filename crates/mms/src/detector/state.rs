//! What a detector remembers of its stream, and how one sample changes that.

use alloc::collections::VecDeque;
use alloc::vec::Vec;
use core::iter::repeat_n;

use peakkit_core::{Extremum, Kind};

use super::recent::Recent;
use crate::gauge::{Filters, Gauge, fills};
use crate::{Detection, Ends, FlatTops, Options};

/// Room in the history beyond two windows, so that a short one is not moved too often.
const SLACK: usize = 64;

#[derive(Clone, Debug)]
pub(super) struct State {
    pub(super) options: Options,
    filters: Option<Filters>,
    /// Made when the first window is full.
    gauge: Option<Gauge>,
    /// The latest samples, padding included: at least a window and one more, once there are so many.
    pub(super) history: Vec<f64>,
    pub(super) recent: Recent,
    pub(super) samples: usize,
    pub(super) run: Run,
    pub(super) waiting: VecDeque<Candidate>,
    /// When kinds must alternate, the strongest extremum since the last one of the other kind.
    held: Option<Detection>,
    pub(super) ready: Vec<Detection>,
}

/// The latest run of equal samples.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Run {
    pub(super) first: usize,
    pub(super) value: f64,
    /// The sample before it, unless it starts the stream.
    pub(super) before: Option<f64>,
}

/// A local extremum, or with [`FlatTops::EverySample`] any sample, that waits for its window.
#[derive(Clone, Copy, Debug)]
pub(super) struct Candidate {
    pub(super) first: usize,
    pub(super) last: usize,
    pub(super) value: f64,
    /// A neighbour of a local extremum.
    pub(super) beside: f64,
}

impl Candidate {
    #[inline(always)]
    pub(super) const fn sample(index: usize, value: f64) -> Self {
        Self { first: index, last: index, value, beside: value }
    }
}

impl State {
    pub(super) fn new(options: &Options) -> Self {
        Self {
            options: options.clone(),
            filters: Filters::new(options),
            gauge: None,
            history: Vec::new(),
            recent: Recent::new(options.window / 2),
            samples: 0,
            run: Run::default(),
            waiting: VecDeque::new(),
            held: None,
            ready: Vec::new(),
        }
    }

    /// Takes a checked sample, and adds the extrema that it makes certain to `ready`.
    #[inline(always)]
    pub(super) fn take(&mut self, value: f64) {
        let (index, window) = (self.samples, self.options.window);
        if self.options.flat_tops == FlatTops::EverySample {
            self.recent.push(value);
            if self.recent.is_bounded_by(value, value) {
                self.waiting.push_back(Candidate::sample(index, value));
            }
        } else {
            if index == 0 {
                self.run.value = value;
            }
            self.step(index, value);
            self.recent.push(value);
        }
        self.trim_history();
        self.history.push(value);
        self.samples += 1;
        if self.samples == window {
            self.start();
        }
        let is_due = |next: &Candidate| next.first.midpoint(next.last) + window / 2 <= index;
        if self.waiting.front().is_some_and(is_due) {
            self.decide(self.samples);
        }
    }

    /// Ends the stream, and returns the extrema that were waiting for more samples.
    pub(super) fn finish(mut self) -> Vec<Detection> {
        self.ready.clear();
        if self.options.ends == Ends::Pad && self.gauge.is_some() {
            let (half, last) = (self.options.window / 2, self.history[self.history.len() - 1]);
            if let Run { first, value, before: Some(beside) } = self.run {
                self.waiting.push_back(Candidate { first, last: self.samples - 1, value, beside });
            }
            self.history.extend(repeat_n(last, half));
            self.decide(self.samples + half);
        }
        self.ready.extend(self.held);
        self.ready
    }

    /// If the sample at `index` ends the latest run, starts the next. The run that ended is queued
    /// if it is a local extremum that the recent samples do not rule out.
    #[inline(always)]
    pub(super) fn step(&mut self, index: usize, after: f64) {
        let Run { first, value, before } = self.run;
        if after == value {
            return;
        }
        // This test comes first because noise seldom passes it, so the processor can predict it.
        if self.recent.is_bounded_by(value, after)
            && before.map_or(self.options.ends == Ends::Pad, |it| (it < value) == (after < value))
        {
            let beside = before.unwrap_or(after);
            self.waiting.push_back(Candidate { first, last: index - 1, value, beside });
        }
        self.run = Run { first: index, value: after, before: Some(value) };
    }

    /// Drops all but one window from a history that has used up its room.
    #[inline(always)]
    pub(super) fn trim_history(&mut self) {
        if self.gauge.is_some() && self.history.len() >= 2 * self.options.window + SLACK {
            self.history.drain(..self.history.len() - self.options.window);
        }
    }

    /// Pads the start, and makes all the room that will be needed.
    #[cold]
    fn start(&mut self) {
        let window = self.options.window;
        if self.options.ends == Ends::Pad {
            self.history.splice(..0, repeat_n(self.history[0], window / 2));
        }
        self.history.reserve_exact(window + SLACK);
        self.waiting.reserve_exact((window / 2 + 2).saturating_sub(self.waiting.len()));
        self.ready.reserve_exact(2);
        self.gauge = Some(Gauge::new(&self.options));
    }

    /// Judges the candidates whose windows lie before `end`, which is where the history stops.
    pub(super) fn decide(&mut self, end: usize) {
        let Some(gauge) = &mut self.gauge else { return };
        let (window, half) = (self.options.window, self.options.window / 2);
        while let Some(&Candidate { first, last, value, beside }) = self.waiting.front()
            && let index = first.midpoint(last)
            && index + half < end
        {
            self.waiting.pop_front();
            let verdict = if fills(first, last, half) {
                let kind = if value > beside { Kind::Peak } else { Kind::Valley };
                Some((kind, gauge.wide_run(value, beside)))
            } else if let Some(start) = self.history.len().checked_sub(end - index + half) {
                gauge.dominant(index, &self.history[start..start + window])
            } else {
                // The window starts before the history does, so this is a skipped end.
                None
            };
            if let Some((kind, measures)) = verdict
                && self.filters.is_none_or(|filters| filters.pass(measures))
            {
                let detection = Detection::new(Extremum::new(kind, first, last, value), measures);
                if !self.options.alternate {
                    self.ready.push(detection);
                } else if !self.held.as_mut().is_some_and(|held| held.absorb(&detection)) {
                    self.ready.extend(self.held.replace(detection));
                }
            }
        }
    }
}
