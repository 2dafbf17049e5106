//! Ticks on round numbers.

use super::tick::{Tick, Ticks};
use crate::scale::Bounds;

/// Multiples of 1, 2 or 5 times a power of ten.
pub(super) fn ticks(bounds: Bounds, most: usize) -> Ticks {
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
