//! Noise whose variance grows with the level of the signal, as that of counts does.

use std::f64::consts::SQRT_2;

use peakkit_core::order::quantile;

use crate::statistics::{freedom, jerk, jerks, mean, pieces};

/// Growth is accepted if it shortens the description of the data by this many nats.
const EVIDENCE: f64 = 2.0;

/// This share of the levels is below the floor.
const BELOW_FLOOR: f64 = 0.05;

/// Peaks make a level rougher than its noise, never smoother. So a variance over this many times
/// the modelled one counts for less.
const SUSPECT: f64 = 2.0;

/// Levels are binned, and spans tried, in this many steps of √2 down from the whole range.
const HALF_OCTAVES: usize = 40;

/// A variance that is constant up to `floor`, and gains as much again over each `span` from there.
/// The span is negative where the noise grows downwards.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[doc(hidden)]
pub struct Growth {
    pub(crate) floor: f64,
    pub(crate) span: f64,
}

/// Eight neighbouring samples: their mean, their range and the size of their third difference.
#[derive(Clone, Copy)]
struct Patch {
    level: f64,
    range: f64,
    size: f64,
}

impl Growth {
    /// The standard deviation at `level` over that at the floor.
    #[inline]
    pub fn factor(self, level: f64) -> f64 {
        (1.0 + ((level - self.floor) / self.span).max(0.0)).sqrt()
    }

    /// The function of the level whose noise is everywhere that of the floor: for counts, a square
    /// root. It increases, so it moves no peak.
    #[inline]
    pub fn stabilise(self, level: f64) -> f64 {
        2.0 * (level - self.floor) / (1.0 + self.factor(level))
    }

    /// The growth, upwards or downwards, that shortens the description of `y` most, if any does.
    /// `rounding` is the variance that rounding adds.
    pub(crate) fn estimate(y: &[f64], rounding: f64) -> Option<Self> {
        let patch = |eight: &[f64]| {
            let extreme = |sign: f64| {
                eight.iter().map(|y| sign * y).fold(f64::MIN, |a, b| if b > a { b } else { a })
            };
            let size = (jerk(eight[2], eight[3], eight[4], eight[5]).powi(2) + rounding).sqrt();
            Some(Patch { level: mean(eight), range: extreme(1.0) + extreme(-1.0), size })
                .filter(|patch| !patch.level.is_nan())
        };
        let pieces = pieces(y, 1024, 23);
        let patches: Vec<Patch> =
            pieces.clone().flat_map(|piece| piece.windows(8).filter_map(patch)).collect();
        let independent = pieces.clone().map(|piece| freedom(&jerks(piece))).sum::<f64>()
            / pieces.map(<[f64]>::len).sum::<usize>() as f64;
        let fits =
            [1.0, -1.0].into_iter().filter_map(|sign| Self::best(&patches, sign, independent));
        fits.max_by(|a, b| a.1.total_cmp(&b.1)).filter(|fit| fit.1 > EVIDENCE).map(|fit| fit.0)
    }

    /// The best growth in the direction of `sign`, and the nats that it saves. A patch counts as
    /// that share of an `independent` value.
    fn best(patches: &[Patch], sign: f64, independent: f64) -> Option<(Self, f64)> {
        let mut levels: Vec<f64> = patches.iter().map(|patch| sign * patch.level).collect();
        let floor = sign * quantile(&mut levels, BELOW_FLOOR);
        let height = |patch: &Patch| (sign * (patch.level - floor)).max(0.0);
        let median_range = |below: f64| {
            let patches = patches.iter().filter(|patch| height(patch) <= below);
            quantile(&mut patches.map(|patch| patch.range).collect::<Vec<_>>(), 0.5)
        };
        let (usual_range, floor_range) = (median_range(f64::INFINITY), median_range(0.0));

        let mut sums = [[0.0; 3]; HALF_OCTAVES];
        // On a sharp peak, which spans more than its own height, the roughness is the peak's.
        for patch in
            patches.iter().filter(|patch| patch.range <= height(patch).max(3.0 * usual_range))
        {
            let sum = &mut sums[((-2.0 * height(patch).log2()) as usize).min(HALF_OCTAVES - 1)];
            *sum = [sum[0] + 1.0, sum[1] + height(patch), sum[2] + patch.size];
        }
        let bin = |[count, height, size]: [f64; 3]| Bin {
            freedom: independent * count,
            height: height / count,
            variance: (size / count).powi(2),
        };
        let bins: Vec<Bin> = sums.into_iter().filter(|sum| sum[0] > 0.0).map(bin).collect();

        let constant = cost(&bins, f64::INFINITY);
        // The variance cannot double within the noise at the floor.
        let spans = (0..HALF_OCTAVES as i32)
            .map(|steps| 2.0 / SQRT_2.powi(steps))
            .take_while(|&span| 2.0 * span >= floor_range);
        let fits =
            spans.map(|span| (Self { floor, span: sign * span }, constant - cost(&bins, span)));
        fits.filter(|fit| fit.1.is_finite()).max_by(|a, b| a.1.total_cmp(&b.1))
    }
}

/// The patches near one height above the floor.
struct Bin {
    freedom: f64,
    height: f64,
    variance: f64,
}

/// The nats by which the variances of `bins` miss the best ones that double over `span`.
fn cost(bins: &[Bin], span: f64) -> f64 {
    let at_floor = |bin: &Bin| bin.variance / (1.0 + bin.height / span);
    let sum = |term: &dyn Fn(f64) -> f64| {
        bins.iter().map(|bin| bin.freedom * term(at_floor(bin))).sum::<f64>()
    };
    let total = sum(&|_| 1.0);
    let mut variance = (sum(&f64::ln) / total).exp();
    for _ in 0..4 {
        variance *= sum(&|found| (found / variance).min(SUSPECT)) / total;
    }
    let deviance = |ratio: f64| {
        ratio.min(SUSPECT) - 1.0 - ratio.ln() + SUSPECT * (ratio / SUSPECT).max(1.0).ln()
    };
    // A variance from mean sizes is worth nine tenths of one from squares.
    0.9 * 0.5 * sum(&|found| deviance(found / variance))
}
