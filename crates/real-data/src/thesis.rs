//! The experiments of Chen's thesis, for `smoothspline`.

use anyhow::Result;
use peakkit_core::order::quantile;
use smoothspline::{Filtered, Options, Smoothness};

use crate::data;

/// Section 6: Apple's daily lows from June to September 2015.
pub fn apple(r_lambda: f64, threshold: f64) -> Result<Filtered> {
    let lows = data::column(data::shared("clean/aapl_2015.csv")?, "low")?;
    let options = Options::new().smoothness(Smoothness::RLambda(r_lambda)).threshold(threshold);
    Ok(options.keep_peaks(&lows)?)
}

/// Mean squared errors, within the segments that the filter keeps and outside them.
#[derive(Debug)]
pub struct Errors {
    /// Within the segments.
    pub peaks: f64,
    /// Outside them.
    pub rest: f64,
}

/// The rows of Table 1.
#[derive(Debug)]
pub struct Comparison {
    /// Of Perona-Malik diffusion.
    pub diffusion: Errors,
    /// Of residual segment filtering.
    pub filtering: Errors,
}

/// The parameters of section 4, on the means of every `block` samples of another recording.
pub fn eda(block: usize) -> Result<(Vec<f64>, Filtered)> {
    let eda = data::column(data::shared("clean/eda_neurokit.csv")?, "eda_us")?;
    let y: Vec<f64> = eda.chunks_exact(block).map(|block| mean(block.iter().copied())).collect();
    let filtered = Options::new().smoothness(Smoothness::RLambda(5e-4)).keep_peaks(&y)?;
    Ok((y, filtered))
}

/// Table 1, on the recording of [`eda`].
pub fn compare_with_diffusion(block: usize) -> Result<Comparison> {
    let (y, filtered) = eda(block)?;
    let errors = |smoothed: &[f64]| {
        let within = |kept: bool| {
            let samples = (0..y.len()).filter(|&i| filtered.kept()[i] == kept);
            mean(samples.map(|i| (y[i] - smoothed[i]).powi(2)))
        };
        Errors { peaks: within(true), rest: within(false) }
    };
    Ok(Comparison { diffusion: errors(&diffuse(&y, 80)), filtering: errors(filtered.fitted()) })
}

fn mean(values: impl Iterator<Item = f64>) -> f64 {
    let (sum, count) = values.fold((0.0, 0.0), |(sum, count), value| (sum + value, count + 1.0));
    sum / count
}

/// Perona-Malik diffusion with closed ends. The steepest tenth of the steps count as edges, across
/// which the flow is at most half.
fn diffuse(y: &[f64], iterations: usize) -> Vec<f64> {
    const TIME_STEP: f64 = 0.25;
    let mut sizes: Vec<f64> = y.windows(2).map(|pair| (pair[1] - pair[0]).abs()).collect();
    let edge = quantile(&mut sizes, 0.9);

    let mut smoothed = y.to_vec();
    for _ in 0..iterations {
        let steps: Vec<f64> = smoothed.windows(2).map(|pair| pair[1] - pair[0]).collect();
        for (i, step) in steps.into_iter().enumerate() {
            let flow = TIME_STEP * step / (1.0 + (step / edge).powi(2));
            smoothed[i] += flow;
            smoothed[i + 1] -= flow;
        }
    }
    smoothed
}
