//! Chooses the ticks of an axis.

mod calendar;
mod numbers;
mod tick;

use tick::Tick;
pub(crate) use tick::Ticks;

use crate::{
    axis::{Axis, Notation},
    scale::{Bounds, Scale},
};

impl Ticks {
    /// At most `most` intervals between ticks.
    pub(crate) fn new(axis: &Axis, bounds: Bounds, most: usize) -> Self {
        let most = most.max(1);
        let special = match axis.notation {
            Notation::Numbers => None,
            Notation::Dates => calendar::ticks(bounds, most),
            Notation::Times => calendar::clock_ticks(bounds, most),
        };
        special.unwrap_or_else(|| numbers::ticks(bounds, most))
    }

    /// The same, but with finer steps where that gives fewer than three ticks: too few for a scale.
    pub(crate) fn several(axis: &Axis, bounds: Bounds, most: usize) -> Self {
        let mut choices = (most..=2 * most).map(|most| Self::new(axis, bounds, most));
        choices
            .find(|ticks| ticks.ticks.len() >= 3)
            .unwrap_or_else(|| Self::new(axis, bounds, most))
    }

    /// As many ticks as fit side by side when a label needs `room` with its spacing.
    pub(crate) fn fitting(axis: &Axis, scale: &Scale, room: impl Fn(&str) -> f64) -> Self {
        let apart = |pair: &[Tick]| {
            let distance = (scale.at(pair[1].value) - scale.at(pair[0].value)).abs();
            distance >= (room(&pair[0].label) + room(&pair[1].label)) / 2.0
        };
        let most = ((scale.length() / room("00000")) as usize).min(12);
        (2..=most)
            .rev()
            .map(|most| Self::new(axis, scale.bounds(), most))
            .find(|ticks| ticks.ticks.windows(2).all(apart))
            .unwrap_or_else(|| Self::new(axis, scale.bounds(), 1))
    }

    /// The axis's name, with what the labels leave out.
    pub(crate) fn caption(&self, axis: &Axis) -> String {
        match &self.common {
            Some(common) if axis.name.is_empty() => common.clone(),
            Some(common) => format!("{} ({common})", axis.name),
            None => axis.name.clone(),
        }
    }
}
