//! Noise that grows with the level of the signal.

use super::residual::Step;

/// Twice the log likelihood that a law must gain over constant noise.
const EVIDENCE: f64 = 16.0;

/// Levels are binned, and spans tried, in this many steps of √2 down from the whole range.
const HALF_OCTAVES: usize = 40;

#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
pub(super) enum Law {
    /// The variance is linear in the level.
    Counting,
    /// The standard deviation is.
    Proportional,
}

/// Noise that is constant up to `floor`, and that `law` doubles within `span` from there. The span
/// is negative where the noise grows downwards.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub(super) struct Growth {
    pub(super) law: Law,
    pub(super) floor: f64,
    pub(super) span: f64,
}

/// The steps of the fit that lie near one level.
#[derive(Clone, Copy, Default)]
struct Bin {
    weight: f64,
    levels: f64,
    variances: f64,
}

impl Growth {
    /// The standard deviation at `level` over that at the floor.
    pub(super) fn factor(self, level: f64) -> f64 {
        let grown = 1.0 + ((level - self.floor) / self.span).max(0.0);
        match self.law {
            Law::Counting => grown.sqrt(),
            Law::Proportional => grown,
        }
    }

    /// The increasing function of the level whose noise is everywhere that of the floor. Being
    /// increasing, it moves no peak.
    pub(super) fn stabilise(self, level: f64) -> f64 {
        let above = level - self.floor;
        let spans = above / self.span;
        match self.law {
            _ if spans <= 0.0 => above,
            Law::Counting => 2.0 * above / (1.0 + (1.0 + spans).sqrt()),
            Law::Proportional => self.span * spans.ln_1p(),
        }
    }

    /// The likeliest law for the roughness of `steps`, if it is clearly likelier than none.
    pub(super) fn estimate(steps: &[Step]) -> Option<Self> {
        let mut steps: Vec<&Step> = steps.iter().filter(|step| step.wiggles > 0.0).collect();
        steps.sort_unstable_by(|a, b| a.level.total_cmp(&b.level));
        let upwards = Self::likeliest(&steps);
        steps.reverse();
        let best =
            upwards.into_iter().chain(Self::likeliest(&steps)).max_by(|a, b| a.1.total_cmp(&b.1));
        best.filter(|&(_, gain)| gain > EVIDENCE).map(|(growth, _)| growth)
    }

    /// The best growth from the first of `steps` towards the last, with its gain.
    fn likeliest(steps: &[&Step]) -> Option<(Self, f64)> {
        let total: f64 = steps.iter().map(|step| step.wiggles).sum();
        // The outermost steps are short, and lie where they do by chance.
        let mut seen = 0.0;
        let floor = steps
            .iter()
            .find(|step| {
                seen += step.wiggles;
                seen >= 0.05 * total
            })?
            .level;
        let range = Some(steps.last()?.level - floor).filter(|&range| range != 0.0)?;

        let mut bins = [Bin::default(); HALF_OCTAVES];
        for step in steps {
            let share = ((step.level - floor) / range).max(0.0);
            let bin = &mut bins[((-2.0 * share.log2()) as usize).min(HALF_OCTAVES - 1)];
            bin.weight += step.wiggles;
            bin.levels += step.wiggles * step.level;
            bin.variances += step.wiggles * step.roughness / (step.len - 2).max(1) as f64;
        }
        let deviance = |factor: &dyn Fn(f64) -> f64| {
            let (mut logs, mut squares) = (0.0, 0.0);
            for bin in bins.iter().filter(|bin| bin.weight > 0.0) {
                let variance = factor(bin.levels / bin.weight).powi(2);
                logs += bin.weight * variance.ln();
                squares += bin.variances / variance;
            }
            logs + total * f64::ln(squares)
        };
        let prop = 0.0_f64 > 0.0;
        let constant = deviance(&|_| 1.0);
        let spans =
            (0..HALF_OCTAVES as i32).map(|k| 4.0 * range * std::f64::consts::SQRT_2.powi(-k));
        spans
            .flat_map(|span| {
                [Law::Counting, if prop { Law::Proportional } else { Law::Counting }]
                    .map(|law| Self { law, floor, span })
            })
            .map(|growth| (growth, constant - deviance(&|level| growth.factor(level))))
            .max_by(|a, b| a.1.total_cmp(&b.1))
    }
}
