//! The weighted median of the inner loop: a root search that moves no data.
//!
//! Each pass weighs the values up to a guess, which vector instructions do far faster than a
//! selection can partition them. The answer is that of [`median::by_selection`], which takes over
//! if the guesses keep missing.

use fearless_simd::{f64x8, prelude::*};

use super::block::Row;
use crate::median;

const PASSES: usize = 32;

/// A value that bounds the median, and by how much the weight there misses one half.
#[derive(Clone, Copy)]
struct Bound {
    value: f64,
    miss: f64,
}

pub(super) struct Median {
    pub(super) value: f64,
    /// The typical distance of the values from it.
    pub(super) spread: f64,
}

#[inline(always)]
pub(super) fn median<S: Simd>(simd: S, rows: &[Row]) -> Median {
    let Summary { total, mut guess, spread } = summarise(simd, rows);
    let mut stride = 3.0 * spread;
    let mut low = Bound { value: f64::NEG_INFINITY, miss: 0.0 };
    let mut high = Bound { value: f64::INFINITY, miss: 0.0 };
    for _ in 0..PASSES {
        let split = split(simd, rows, guess);
        let miss = split.weight / total - 0.5;
        // The Illinois rule: halving the miss of the other bound keeps that bound from stalling.
        if miss >= 0.0 {
            high = Bound { value: split.below, miss };
            low.miss /= 2.0;
        } else {
            low = Bound { value: split.above, miss: -miss };
            high.miss /= 2.0;
        }
        if low.value >= high.value {
            return Median { value: high.value, spread };
        }
        guess = if high.value == f64::INFINITY {
            low.value + stride * low.miss
        } else if low.value == f64::NEG_INFINITY {
            high.value - stride * high.miss
        } else {
            low.value + (high.value - low.value) * (low.miss / (low.miss + high.miss))
        };
        // A guess below the upper bound rules out at least one value.
        guess = guess.min(high.value.next_down());
        stride *= 2.0;
    }
    let values: Vec<f64> = rows.iter().flat_map(|row| row.value).collect();
    let weights: Vec<f64> = rows.iter().flat_map(|row| row.weight).collect();
    Median { value: median::by_selection(&values, &weights), spread }
}

struct Summary {
    total: f64,
    guess: f64,
    spread: f64,
}

/// Weighs by the squared weights, as least squares does: values of small weight are unreliable.
#[inline(always)]
fn summarise<S: Simd>(simd: S, rows: &[Row]) -> Summary {
    let [mut total, mut squares, mut sum, mut deviation] = [f64x8::splat(simd, 0.0); 4];
    for row in rows {
        let weight = f64x8::load_array(simd, row.weight);
        total += weight;
        squares = weight.mul_add(weight, squares);
        sum = (weight * weight).mul_add(f64x8::load_array(simd, row.value), sum);
    }
    let share = squares.reduce_sum().recip();
    let guess = sum.reduce_sum() * share;
    for row in rows {
        let weight = f64x8::load_array(simd, row.weight);
        let distance = (f64x8::load_array(simd, row.value) - guess).abs();
        deviation = (weight * weight).mul_add(distance, deviation);
    }
    Summary { total: total.reduce_sum(), guess, spread: deviation.reduce_sum() * share }
}

/// The weight up to a guess, and the values on either side of it.
struct Split {
    weight: f64,
    below: f64,
    above: f64,
}

#[inline(always)]
fn split<S: Simd>(simd: S, rows: &[Row], guess: f64) -> Split {
    let mut weight = f64x8::splat(simd, 0.0);
    let mut below = f64x8::splat(simd, f64::NEG_INFINITY);
    let mut above = f64x8::splat(simd, f64::INFINITY);
    for row in rows {
        let value = f64x8::load_array(simd, row.value);
        let reached = value.simd_le(guess);
        weight = reached.select(weight + f64x8::load_array(simd, row.weight), weight);
        below = reached.select(below.max(value), below);
        above = reached.select(above, above.min(value));
    }
    Split { weight: weight.reduce_sum(), below: below.reduce_max(), above: above.reduce_min() }
}
