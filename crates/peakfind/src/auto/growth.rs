//! Noise whose variance grows with the level of the signal, as that of counts does.

use std::f64::consts::SQRT_2;

use super::residual::Patch;

/// Twice the log likelihood that growth must gain over constant noise: four standard errors.
const EVIDENCE: f64 = 16.0;

/// Levels are binned, and spans tried, in this many steps of √2 down from the whole range.
const HALF_OCTAVES: usize = 40;

/// The outermost pools are short and lie where they do by chance, so this share is below the floor.
const BELOW_FLOOR: f64 = 0.05;

/// A variance that is constant up to `floor`, and gains as much again over each `span` from there.
/// The span is negative where the noise grows downwards.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub(super) struct Growth {
    pub(super) floor: f64,
    pub(super) span: f64,
}

/// Weighted sums over the patches near one level.
#[derive(Clone, Copy, Default)]
struct Bin {
    freedom: f64,
    level: f64,
    roughness: f64,
}

impl Growth {
    /// The standard deviation at `level` over that at the floor.
    #[inline]
    pub(super) fn factor(self, level: f64) -> f64 {
        (1.0 + ((level - self.floor) / self.span).max(0.0)).sqrt()
    }

    /// The function of the level whose noise is everywhere that of the floor: for counts, a square
    /// root. It increases, so it moves no peak.
    #[inline]
    pub(super) fn stabilise(self, level: f64) -> f64 {
        2.0 * (level - self.floor) / (1.0 + self.factor(level))
    }

    /// The likeliest growth beyond what `known` explains, if it is clearly likelier than none.
    /// The patches are in order of level.
    pub(super) fn estimate(patches: &[Patch], known: impl Fn(&Patch) -> f64) -> Option<Self> {
        let upwards = Self::likeliest(patches.iter(), &known);
        let downwards = Self::likeliest(patches.iter().rev(), &known);
        let best = upwards.into_iter().chain(downwards).max_by(|a, b| a.1.total_cmp(&b.1));
        best.filter(|&(_, gain)| gain > EVIDENCE).map(|(growth, _)| growth)
    }

    /// The best growth from the first of `patches` towards the last, with its gain.
    fn likeliest<'a>(
        patches: impl DoubleEndedIterator<Item = &'a Patch> + Clone,
        known: impl Fn(&Patch) -> f64,
    ) -> Option<(Self, f64)> {
        let total: f64 = patches.clone().map(|patch| patch.freedom).sum();
        let mut seen = 0.0;
        let reaches_floor = |patch: &&Patch| {
            seen += patch.freedom;
            seen > BELOW_FLOOR * total
        };
        let floor = patches.clone().find(reaches_floor)?.level;
        let range =
            Some(patches.clone().next_back()?.level - floor).filter(|&range| range != 0.0)?;

        let mut bins = [Bin::default(); HALF_OCTAVES];
        for patch in patches {
            let share = ((patch.level - floor) / range).max(0.0);
            let bin = &mut bins[((-2.0 * share.log2()) as usize).min(HALF_OCTAVES - 1)];
            bin.freedom += patch.freedom;
            bin.level += patch.freedom * patch.level;
            bin.roughness += patch.freedom * patch.roughness / known(patch).powi(2);
        }
        let deviance = |growth: Self| {
            let (mut logs, mut squares) = (0.0, 0.0);
            for bin in bins.iter().filter(|bin| bin.freedom > 0.0) {
                let variance = growth.factor(bin.level / bin.freedom).powi(2);
                logs += bin.freedom * variance.ln();
                squares += bin.roughness / variance;
            }
            logs + total * f64::ln(squares)
        };
        let constant = deviance(Self { floor, span: f64::INFINITY });
        (0..HALF_OCTAVES as i32)
            .map(|steps| Self { floor, span: 4.0 * range / SQRT_2.powi(steps) })
            .map(|growth| (growth, constant - deviance(growth)))
            .max_by(|a, b| a.1.total_cmp(&b.1))
    }
}
