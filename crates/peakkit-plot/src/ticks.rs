//! Round values along an axis, and their labels.

use crate::{
    Axis, calendar,
    figure::Notation,
    scale::{Bounds, Scale},
};

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Tick {
    pub(crate) value: f64,
    pub(crate) label: String,
}

/// The ticks of an axis.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Ticks {
    pub(crate) ticks: Vec<Tick>,
    /// What all the labels leave out: a power of ten, or the day.
    pub(crate) common: Option<String>,
}

impl Ticks {
    /// At most `most` intervals between ticks.
    pub(crate) fn new(axis: &Axis, bounds: Bounds, most: usize) -> Self {
        let most = most.max(1);
        let special = match axis.notation {
            Notation::Numbers => None,
            Notation::Dates => calendar::ticks(bounds, most),
            Notation::Times => calendar::clock_ticks(bounds, most),
        };
        special.unwrap_or_else(|| numbers(bounds, most))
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

/// Multiples of 1, 2 or 5 times a power of ten.
fn numbers(bounds: Bounds, most: usize) -> Ticks {
    let least_step = (bounds.half_span() / most as f64 * 2.0).min(1e308);
    let exponent = least_step.log10().floor() as i32;
    let (multiple, exponent) = [(1, exponent), (2, exponent), (5, exponent)]
        .into_iter()
        .find(|&(multiple, exponent)| decimal(multiple, exponent) >= least_step)
        .unwrap_or((1, exponent + 1));
    let step = decimal(multiple, exponent);

    let magnitude = bounds.magnitude().log10().floor() as i32;
    let long = magnitude < -3 || (magnitude >= 6 && exponent >= 5);
    let power = if long { magnitude.div_euclid(3) * 3 } else { 0 };
    let decimals = (power - exponent).max(0) as usize;

    let tick = |count: i64| Tick {
        value: decimal(count * multiple, exponent),
        label: format!("{:.decimals$}", decimal(count * multiple, exponent - power))
            .replace('-', "−"),
    };
    let counts = (bounds.low / step).ceil() as i64..=(bounds.high / step).floor() as i64;
    Ticks {
        ticks: counts.map(tick).filter(|tick| tick.value.is_finite()).collect(),
        common: (power != 0).then(|| format!("×10{}", superscript(power))),
    }
}

/// `digits` × 10^`exponent`, correctly rounded, which `powi` is not.
fn decimal(digits: i64, exponent: i32) -> f64 {
    format!("{digits}e{exponent}").parse().unwrap_or(f64::NAN)
}

fn superscript(number: i32) -> String {
    const DIGITS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];
    let raised = |c: char| c.to_digit(10).map_or('⁻', |digit| DIGITS[digit as usize]);
    number.to_string().chars().map(raised).collect()
}
