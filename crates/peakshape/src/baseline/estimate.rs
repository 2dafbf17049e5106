//! The steps from a series to its baseline, in working units.

use std::ops::Range;

use smoothspline::{Smoothness, Spline};

use super::bins::Bins;
use super::{dips, ground, sharp, trace, width, wings};
use crate::noise::{Noise, Source};
use crate::series::{Series, difference, sum};
use crate::{Error, Stiffness, tops};

/// The bandwidths of the curves that sink through the peaks, in peak widths. A bandwidth is the
/// fourth root of λ, and about the distance over which a spline averages. The baseline itself is
/// at least as stiff as the middle one.
const BANDWIDTHS: [f64; 3] = [2.0, 0.6, 0.2];

/// Ripples below this share of the tall peaks count as noise, however little the real noise is.
const FINEST: f64 = 1e-3;

/// The bins in a peak's width.
const BINS_PER_WIDTH: f64 = 3.0;

pub(crate) struct Estimate {
    pub(crate) curve: Vec<f64>,
    /// The part of the curve that is traced, being too sharp for the spline.
    pub(crate) sharp: Vec<f64>,
    pub(crate) lambda: f64,
    pub(crate) df: f64,
    /// The standard deviation of one sample on the baseline.
    pub(crate) noise: f64,
    /// The typical width of a peak, in samples.
    pub(crate) width: f64,
    /// Whether any bump stands clear of the noise.
    pub(crate) has_bumps: bool,
    /// Whether each sample lies in a dip, which belongs to neither the baseline nor a peak.
    pub(crate) dips: Vec<bool>,
    /// The samples of each spike among wider peaks.
    pub(crate) spikes: Vec<Range<usize>>,
}

impl Estimate {
    /// The series has at least two samples, and `stiffness` is valid and in working units.
    pub(crate) fn new(series: &Series, noise: &Noise, stiffness: Stiffness) -> Result<Self, Error> {
        let width::Typical { width: typical, for_baseline: width, height, windows, spikes } =
            width::typical(series, noise);
        let longest = match stiffness {
            Stiffness::Df(df) => series.len() as f64 / (2.0 * df),
            _ => series.len() as f64 / 2.0,
        };
        let mut bins = Bins::new(
            series,
            noise,
            ((width / BINS_PER_WIDTH).min(longest) as usize).max(1),
            FINEST * height,
        );
        let bins_wide = (width / bins.size as f64).ceil() as usize;
        // A count of degrees of freedom is a promise about the whole curve.
        let stretches = match stiffness {
            Stiffness::Df(_) => Vec::new(),
            _ => sharp::find(&bins, bins_wide, &windows),
        };
        let sharp = trace::of(series, &bins, &stretches, bins_wide)?;
        bins.subtract(&sharp);
        let bins = &bins;
        let with_sharp = |spline: &Spline| sum(&spline.predict_many(&series.x), &sharp);
        let dips = dips::find(bins, bins_wide);
        let mut known: Vec<_> = dips.iter().map(|&dip| dip.then_some(ground::ABSENT)).collect();
        stretches.into_iter().for_each(|stretch| known[stretch.bins].fill(Some(1.0)));

        let [stiff, supple, limp] = BANDWIDTHS.map(|bandwidth| (bandwidth * width).powi(4));
        let asked = |weights: &[f64]| match stiffness {
            Stiffness::Auto => Ok(None),
            Stiffness::Lambda(lambda) => Ok(Some(lambda)),
            Stiffness::Df(df) => {
                let df = Smoothness::Df(df.min(bins.len() as f64));
                bins.smooth(&bins.y, weights, df).map(|spline| Some(spline.lambda()))
            }
        };
        let supple = asked(&vec![1.0; bins.len()])?.map_or(supple, |lambda| lambda.min(supple));

        let weights = ground::weights(bins, &known, bins_wide, [stiff, supple, limp.min(supple)])?;
        let rough = bins.smooth(&bins.y, &weights, Smoothness::Lambda(supple))?;
        let corrected = difference(&series.y, &with_sharp(&rough));
        let (tops, level_noise) = tops::find(&series.x, &corrected, noise, Source::Corrected)?;
        let wings = wings::of(bins, &tops);

        let lambda = match asked(&weights)? {
            Some(lambda) => lambda,
            None => best_at_bridging(bins, &wings, &weights, bins_wide, supple)?,
        };
        let bare = wings::remove(bins, &wings, &weights, lambda)?;
        let spline = bins.smooth(&bare, &weights, Smoothness::Lambda(lambda))?;
        let dips = (0..series.len()).map(|sample| dips[sample / bins.size]).collect();
        Ok(Self {
            curve: with_sharp(&spline),
            sharp,
            lambda,
            df: spline.df(),
            noise: if noise.on_baseline() > 0.0 { level_noise.on_baseline() } else { 0.0 },
            width: typical,
            has_bumps: height > 0.0,
            dips,
            spikes,
        })
    }
}

/// The λ, from `supple` up, that best predicts stretches of the baseline as long as a peak's foot
/// when they are left out. Leaving out single bins would reward following correlated noise.
fn best_at_bridging(
    bins: &Bins,
    wings: &[f64],
    weights: &[f64],
    width: usize,
    supple: f64,
) -> Result<f64, Error> {
    const FOLDS: usize = 4;
    const STEP: f64 = 4.0;

    let stretch = 2 * width;
    // The ends stay in, since the baseline is never extrapolated.
    let inner = width..bins.len().saturating_sub(width);
    let is_out = |bin: usize, fold: usize| bin / stretch % FOLDS == fold && inner.contains(&bin);
    let (mut best, mut lambda) = ((f64::INFINITY, supple), supple);
    while lambda < (bins.len() as f64 * bins.size as f64).powi(4) {
        let bare = wings::remove(bins, wings, weights, lambda)?;
        let mut loss = 0.0;
        for fold in 0..FOLDS {
            let kept = (0..bins.len())
                .map(|bin| if is_out(bin, fold) { ground::ABSENT } else { weights[bin] });
            let spline =
                bins.smooth(&bare, &kept.collect::<Vec<_>>(), Smoothness::Lambda(lambda))?;
            let miss = |bin: usize| {
                weights[bin] * (bare[bin] - spline.fitted()[bin]).abs() / bins.errors[bin]
            };
            loss += (0..bins.len()).filter(|&bin| is_out(bin, fold)).map(miss).sum::<f64>();
        }
        if loss <= best.0 {
            best = (loss, lambda);
        } else if loss > 1.5 * best.0 {
            break;
        }
        lambda *= STEP;
    }
    Ok(best.1)
}
