//! The data for the models: thinned, scaled to about 1, turned upright, and without outliers.

use std::ops::Range;

use peakkit_core::order::quantile;
use smallvec::SmallVec;

use crate::wave::{BACKGROUND, HEIGHT, LOCATION, LOG_WIDTH, Scale, Wave};
use crate::{Options, Outlook, median};

/// A longer series is averaged in blocks, so that it costs no more than a short one.
const MOST_SAMPLES: usize = 128;
/// Of a long series, only the samples within this many widths of the peak are kept.
const REACH: f64 = 4.0;
/// A sample is wild if its error is this many times the usual one among its neighbours.
const WILD: f64 = 10.0;
const NEIGHBOURS: usize = 6;

pub(crate) struct Samples {
    /// From 0 to 1.
    pub(super) x: Vec<f64>,
    /// At most 1 in size.
    pub(super) y: Vec<f64>,
    /// The forecast's own wave.
    pub(super) fitted: Wave,
    /// Whether the last sample is the latest observation, rather than the end of a wave long over.
    pub(super) is_current: bool,
    origin: f64,
    span: f64,
}

impl Samples {
    /// From the problem's samples, the wave fitted to them, and the outlook if that wave is right.
    pub(crate) fn new(
        options: &Options,
        x: &[f64],
        y: &[f64],
        fitted: Wave,
        outlook: Outlook,
    ) -> Self {
        let (model, scale) = (options.noise_model, options.noise_model.scale());
        // A wave that does not stand out says nothing about which samples matter.
        let window = if outlook == Outlook::Flat { 0..x.len() } else { window(x, &fitted) };
        let is_current = window.end == x.len();
        let y: &Vec<f64> = &y[window.clone()].iter().map(|&y| model.level(y)).collect();
        let x = &x[window];
        let kept = tame(x, y, &fitted, scale);
        let blocks = || kept.rchunks_exact(kept.len().div_ceil(MOST_SAMPLES)).rev();
        let mean = |values: &[f64], block: &[usize]| {
            block.iter().map(|&i| values[i]).sum::<f64>() / block.len() as f64
        };
        let upright = scale == Scale::Logarithmic || fitted.parameters[HEIGHT] >= 0.0;
        let sign = if upright { 1.0 } else { -1.0 };
        let x: Vec<f64> = blocks().map(|block| mean(x, block)).collect();
        let y: Vec<f64> = blocks().map(|block| sign * mean(y, block)).collect();

        let (origin, span) = (x[0], x[x.len() - 1] - x[0]);
        let (low, high) = median::range(&y);
        // With a background, the origin of y means nothing.
        let zero = if options.background && scale == Scale::Linear { low } else { 0.0 };
        let unit = (high - zero).max(zero - low).max(f64::MIN_POSITIVE);
        let parameters = fitted.parameters;
        let fitted = Wave { anchor: (fitted.anchor - origin) / span, parameters }
            .with(HEIGHT, sign * parameters[HEIGHT] / unit)
            .with(LOG_WIDTH, parameters[LOG_WIDTH] - span.ln())
            .with(BACKGROUND, (sign * parameters[BACKGROUND] - zero) / unit)
            .with(LOCATION, (parameters[LOCATION] - origin) / span);
        let x = x.iter().map(|x| (x - origin) / span).collect();
        let y = y.iter().map(|y| (y - zero) / unit).collect();
        Self { x, y, fitted, is_current, origin, span }
    }

    /// From the units here to the caller's.
    pub(super) fn place(&self, x: f64) -> f64 {
        self.origin + self.span * x
    }

    /// From the caller's units to those here.
    pub(super) fn share(&self, x: f64) -> f64 {
        (x - self.origin) / self.span
    }

    pub(super) fn on(&self, scale: Scale) -> Scaled<'_> {
        let (y, slopes): (Vec<f64>, Vec<f64>) = self.y.iter().map(|&y| scale.apply(y)).unzip();
        Scaled { x: &self.x, y, scale, stretch: slopes.iter().map(|slope| slope.ln()).sum() }
    }
}

/// The samples on one scale.
pub(super) struct Scaled<'a> {
    pub(super) x: &'a [f64],
    pub(super) y: Vec<f64>,
    pub(super) scale: Scale,
    /// The log of the Jacobian, which makes likelihoods on different scales comparable.
    pub(super) stretch: f64,
}

impl Scaled<'_> {
    /// The log likelihood of normal errors whose size is unknown, and their likeliest precision.
    pub(super) fn likelihood(&self, squares: f64) -> (f64, f64) {
        /// Smaller errors than this count as this, so that an exact fit has a finite likelihood.
        const FINEST: f64 = 1e-9;
        let len = self.y.len() as f64;
        let variance = squares / len + FINEST * FINEST;
        (self.stretch - len / 2.0 * variance.ln(), variance.recip())
    }
}

fn window(x: &[f64], wave: &Wave) -> Range<usize> {
    let edge = |widths: f64| x.partition_point(|&x| x < wave.location() + widths * wave.width());
    let (start, end) = (edge(-REACH), edge(REACH));
    let len = (end - start).max(MOST_SAMPLES).min(x.len());
    let start = ((start + end).saturating_sub(len) / 2).min(x.len() - len);
    start..start + len
}

/// The samples that are not wild. A last sample above the wave stays, since it may begin a surge.
fn tame(x: &[f64], y: &[f64], wave: &Wave, scale: Scale) -> Vec<usize> {
    let curve = wave.curve();
    let error = |i: usize| scale.apply(y[i]).0 - scale.apply(curve(x[i]).0).0;
    let sizes: Vec<f64> = (0..x.len()).map(|i| error(i).abs()).collect();
    let len = sizes.len().min(2 * NEIGHBOURS + 1);
    let is_wild = |i: usize| {
        let start = i.saturating_sub(NEIGHBOURS).min(sizes.len() - len);
        let mut nearby = SmallVec::<[f64; 16]>::from_slice(&sizes[start..start + len]);
        // Above the middle, since the fit passes through a few of the samples.
        sizes[i] > WILD * quantile(&mut nearby, 0.7)
    };
    let is_surge = |i: usize| i == x.len() - 1 && error(i) * wave.parameters[HEIGHT] >= 0.0;
    (0..x.len()).filter(|&i| len <= NEIGHBOURS + 1 || is_surge(i) || !is_wild(i)).collect()
}
