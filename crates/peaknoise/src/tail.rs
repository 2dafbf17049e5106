//! Noise whose large values are less rare than a Gaussian's.

/// Enough for exponential tails. What is heavier still cannot be told from sharp peaks.
const HEAVIEST: f64 = 0.4;

/// How much heavier than a Gaussian's the tails are, if the skewness or the kurtosis of the noise's
/// second differences is beyond chance.
pub(crate) fn estimate(bends: impl Iterator<Item = f64>) -> Option<f64> {
    let [mut count, mut second, mut third, mut fourth] = [0.0; 4];
    for bend in bends {
        let square = bend * bend;
        (count, second) = (count + 1.0, second + square);
        (third, fourth) = (third + square * bend, fourth + square * square);
    }
    // The bends of white noise have 1/√6 of its skewness and half its excess kurtosis.
    let variance: f64 = Some(second / count).filter(|&variance| variance > 0.0)?;
    let skewness = (third / count / variance.powf(1.5)).abs() - 2.5 * (2.5 / count).sqrt();
    let kurtosis = fourth / count / variance.powi(2) - 3.0 - 2.5 * (34.0 / count).sqrt();
    // The first is the Cornish-Fisher term; the second matches Laplace noise.
    let (skewed, heavy) = (skewness / 6.0_f64.sqrt(), 0.11 * (2.0 * kurtosis).max(0.0).sqrt());
    Some(skewed.max(heavy).min(HEAVIEST)).filter(|&tail| tail > 0.0)
}
