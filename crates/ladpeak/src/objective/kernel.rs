//! One trial, eight samples at a time.
//!
//! Both noise models come down to `Σ weight · |value - height|`. Under additive noise the weight is
//! the bell's shape and the value is y over it; under multiplicative noise the weight is 1 and the
//! value is ln y plus the bell's exponent.
//!
//! Everything is inlined into the caller, which is compiled once for each instruction set.

use fearless_simd::{f64x8, prelude::*};

use super::balance::{self, Median};
use super::block::{Block, Row};
use super::trial::{Site, Trial};
use crate::NoiseModel;

/// The shape stops falling at this exponent, so that quotients stay finite and no product is
/// subnormal.
const DEEPEST: f64 = 100.0;

#[inline(always)]
pub(super) fn trial<S: Simd>(
    simd: S,
    model: NoiseModel,
    site: Site,
    decay: f64,
    blocks: &[Block],
    rows: &mut [Row],
) -> Trial {
    for (block, row) in blocks.iter().zip(rows.iter_mut()) {
        let exponent = excess(simd, site, block) * decay;
        let y = f64x8::load_array(simd, block.y);
        *row = match model {
            NoiseModel::Additive => {
                let shape = falling_exp(simd, exponent);
                let weight = shape * f64x8::load_array(simd, block.present);
                Row { value: (y / shape).to_array(), weight: weight.to_array() }
            }
            NoiseModel::Multiplicative => {
                Row { value: (y + exponent).to_array(), weight: block.present }
            }
        };
    }
    let Median { value: height, spread } = balance::median(simd, rows);

    // Where the shape has stopped falling, it no longer moves with the decay.
    let steady = if model == NoiseModel::Additive { DEEPEST / decay } else { f64::INFINITY };
    let zero = f64x8::splat(simd, 0.0);
    let [mut loss, mut pull, mut moment, mut tied, mut tied_moment, mut bend] = [zero; 6];
    for (block, row) in blocks.iter().zip(rows.iter()) {
        let excess = excess(simd, site, block).min(steady);
        let weight = f64x8::load_array(simd, row.weight);
        let error = f64x8::load_array(simd, row.value) - height;
        let tied_weight = error.simd_eq(zero).select(weight, zero);
        let signed_weight = (weight - tied_weight).copysign(error);
        loss = signed_weight.mul_add(error, loss);
        pull += signed_weight;
        moment = signed_weight.mul_add(excess, moment);
        tied += tied_weight;
        tied_moment = tied_weight.mul_add(excess, tied_moment);
        bend = (weight * excess).mul_add(excess, bend);
    }
    // As the decay changes, the bell turns about the samples that it passes through.
    let pivot = tied_moment.reduce_sum() / tied.reduce_sum();
    let turn = moment.reduce_sum() - pivot * pull.reduce_sum();
    let (slope, bend) = match model {
        // A nearby decay may have any height within the spread, even where this one has none.
        NoiseModel::Additive => (height * turn, (height.abs() + spread) * bend.reduce_sum()),
        NoiseModel::Multiplicative => (turn, 0.0),
    };
    Trial { site, decay, height, loss: loss.reduce_sum(), slope, bend }
}

/// [`Site::excess`] of a block.
#[inline(always)]
fn excess<S: Simd>(simd: S, site: Site, block: &Block) -> f64x8<S> {
    let offset = f64x8::load_array(simd, block.x) - site.anchor;
    (offset * (offset - 2.0 * (site.location - site.anchor))).max(0.0)
}

/// `exp(-z)` for `z` from 0 to [`DEEPEST`], to about one unit in the last place.
#[inline(always)]
fn falling_exp<S: Simd>(simd: S, z: f64x8<S>) -> f64x8<S> {
    /// Adding this rounds to an integer, and leaves it in the low bits as a biased exponent.
    const ROUND: f64 = (3_u64 << 51) as f64 + 1023.0;
    /// ln 2 in two parts. The first is short enough for its multiples to be exact.
    const LN_2: [f64; 2] = [0.693_145_751_953_125, 1.428_606_820_309_417_3e-6];
    const TAYLOR: [f64; 13] = {
        let mut terms = [1.0; 13];
        let mut power = 1;
        while power < terms.len() {
            terms[power] = terms[power - 1] / power as f64;
            power += 1;
        }
        terms
    };

    let z = z.min(DEEPEST);
    let rounded = z.mul_add(-std::f64::consts::LOG2_E, ROUND);
    let halvings = rounded - ROUND;
    let rest = halvings.mul_add(-LN_2[1], halvings.mul_sub(-LN_2[0], z));
    let mut series = f64x8::splat(simd, TAYLOR[12]);
    for &term in TAYLOR[..12].iter().rev() {
        series = series.mul_add(rest, term);
    }
    series * f64x8::from_bits(rounded.to_bits() << 52)
}

#[cfg(test)]
mod tests {
    use fearless_simd::{Level, dispatch};

    use super::*;

    #[test]
    fn the_exponential_matches_the_standard_one() {
        for z in (0..10_000).map(|i| f64::from(i) * 0.009_973) {
            let fast = dispatch!(Level::new(), s => falling_exp(s, f64x8::splat(s, z))[0]);
            assert!((fast / (-z).exp() - 1.0).abs() <= 3.0 * f64::EPSILON, "at {z}");
        }
    }
}
