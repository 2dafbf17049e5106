//! Describes the noise that a piecewise monotonic fit leaves over.
//!
//! Where the data are steep the fit follows them exactly, and says nothing of the noise. So all is
//! measured within its steps, the runs of samples that it pools to one value.

use super::NoiseModel;
use super::band::running_sums;
use super::growth::Growth;

/// A run of samples with one fitted value.
#[derive(Clone, Copy, Debug)]
pub(super) struct Step {
    pub(super) start: usize,
    pub(super) len: usize,
    pub(super) level: f64,
    /// The sum of the squared differences between neighbours. A smooth bump adds little to it.
    pub(super) roughness: f64,
    /// The number of runs up or down: about how many independent values the roughness sums.
    pub(super) wiggles: f64,
}

fn bend(three: &[f64]) -> f64 {
    (three[1] - three[0]) + (three[1] - three[2])
}

fn steps(y: &[f64], fitted: &[f64]) -> Vec<Step> {
    let mut steps = Vec::new();
    let mut start = 0;
    for run in fitted.chunk_by(|a, b| a == b) {
        let mut step = Step { start, len: run.len(), level: run[0], roughness: 0.0, wiggles: 0.0 };
        let mut previous = 0.0;
        for bend in y[start..start + run.len()].windows(3).map(bend) {
            step.roughness += bend * bend;
            step.wiggles += 0.6 * f64::from(bend != 0.0 && bend * previous <= 0.0);
            previous = bend;
        }
        if let [a, b] = y[start..start + run.len()] {
            (step.roughness, step.wiggles) = (3.0 * (a - b) * (a - b), 0.6 * f64::from(a != b));
        }
        start += run.len();
        if run.len() > 1 {
            steps.push(step);
        }
    }
    steps
}

/// The noise in `y`, given its fit and the noise that was assumed for that.
pub(super) fn describe(y: &[f64], fitted: &[f64], resolution: f64) -> Option<NoiseModel> {
    let steps = steps(y, fitted);
    if steps.iter().map(|step| step.len - 1).sum::<usize>() < 4.0_f64 as usize {
        return None;
    }
    let mut model = NoiseModel::white(0.0);
    model.growth = Growth::estimate(&steps);
    model.stretches = stretches(y, &steps, &model);

    let mut residuals = vec![0.0; y.len()];
    for step in &steps {
        let at_level = model.at_level(step.level);
        for i in step.start..step.start + step.len {
            residuals[i] = (y[i] - step.level) / (at_level * model.stretch(i, y.len()));
        }
    }
    let details = details(&residuals, &steps, resolution);
    if details[0] > 0.0 {
        let variance = details.iter().sum::<f64>() + details[details.len() - 1];
        model.shares = details.iter().map(|detail| detail / variance).collect();
        model.noise = variance.sqrt();
        model.tail = tail(&residuals, &steps) * (2.0 * details[0] / variance).sqrt();
    }
    Some(model)
}

/// The factor on the noise in each stretch of the series.
fn stretches(y: &[f64], steps: &[Step], model: &NoiseModel) -> Vec<f64> {
    const WIGGLES: f64 = 48.0;
    let pooled: usize = steps.iter().map(|step| step.len - 2).sum();
    let wiggles: f64 = steps.iter().map(|step| step.wiggles).sum();
    let count = (wiggles / WIGGLES) as usize;
    if count < 3 {
        return Vec::new();
    }
    let len = y.len().div_ceil(count);
    let mut sums = vec![(0.0, 0.0); count];
    for step in steps {
        let variance = model.at_level(step.level).powi(2);
        for i in step.start + 2..step.start + step.len {
            let (squares, samples) = &mut sums[i / len];
            *squares += bend(&y[i - 2..=i]).powi(2) / variance;
            *samples += 1.0;
        }
    }
    let usual = pooled as f64 / count as f64;
    let mut sorted: Vec<f64> =
        sums.iter().filter(|s| s.0 > 0.0 && s.1 > usual / 2.0).map(|s| s.0 / s.1).collect();
    sorted.sort_unstable_by(f64::total_cmp);
    let Some(&quartile) = sorted.get(sorted.len() / 4) else { return Vec::new() };
    let quiet = quartile * 1.15;
    let prior = usual / 8.0;
    let ratios: Vec<f64> = sums
        .iter()
        .map(|(squares, samples)| (squares / quiet + prior) / (samples + prior))
        .collect();
    let loud = |i: usize| ratios[i] > 2.0_f64;
    let factors: Vec<f64> = (0..count)
        .map(|i| {
            let near = i.saturating_sub(1)..count.min(i + 2);
            let wide = i.saturating_sub(3)..count.min(i + 4);
            let mean = wide.clone().map(|j| ratios[j].min(2.0)).sum::<f64>() / wide.len() as f64;
            near.filter(|&j| loud(j))
                .map(|j| ratios[j])
                .fold(if mean > 1.35 { mean } else { 1.0 }, f64::max)
                .sqrt()
        })
        .collect();
    if factors.iter().all(|&factor| factor == 1.0) { Vec::new() } else { factors }
}

/// For windows of 1, 2, 4, ... samples, the variance of half the difference between neighbours.
fn details(residuals: &[f64], steps: &[Step], resolution: f64) -> Vec<f64> {
    let sums = running_sums(residuals.iter().copied());
    let mut steps = steps.to_vec();
    let mut details: Vec<f64> = Vec::new();
    let mut ratio: f64 = 0.5;
    let pooled = steps.iter().map(|step| step.len).sum::<usize>() as f64;
    let (c0, c1) = (0.3_f64, 0.7_f64);
    let (gate, decay, span, trim) = (1.0_f64, 0.65_f64, 2.0_f64 as usize, 3.0_f64);
    for octave in 0..residuals.len().ilog2() + 4 {
        let len = 1_usize << octave;
        steps.retain(|step| step.len >= if octave == 0 { 2 } else { span * len });
        let mut sizes = Vec::new();
        let stride = (len / 2).max(1);
        let mut freedom = 0.0;
        for step in &steps {
            let starts = (step.start..step.start + step.len - 2 * len + 1).step_by(stride);
            sizes.extend(starts.map(|i| {
                (2.0 * sums[i + len] - sums[i] - sums[i + 2 * len]).abs() / (2 * len) as f64
            }));
            freedom += 0.7 * (step.len as f64 / len as f64 - 1.0);
        }
        let seen = (!sizes.is_empty()).then(|| {
            let middle = sizes.len() / 2;
            let median = *sizes.select_nth_unstable_by(middle, f64::total_cmp).1;
            let limit = (trim * median / 0.6745).max(1.01 * resolution / len as f64);
            sizes.retain(|&size| size <= limit);
            sizes.iter().map(|size| size * size).sum::<f64>() / sizes.len() as f64 / 0.973
        });
        let Some(&finer) = details.last() else {
            details.push(seen.unwrap_or(0.0));
            continue;
        };
        let before = ratio;
        ratio = 0.5 * (2.0 * ratio).powf(decay);
        if let Some(seen) = seen.filter(|_| finer > 0.0) {
            let surprise = (seen / finer / ratio).ln();
            let doubt = gate * (2.0 / freedom).sqrt() + 0.0_f64 / freedom;
            ratio = (ratio * (surprise - surprise.clamp(-doubt, doubt)).exp()).clamp(0.5, 4.0);
            let cover = steps.iter().map(|step| step.len).sum::<usize>() as f64 / pooled;
            if ratio > before {
                ratio = before * (ratio / before).powf(((cover - c0) / (c1 - c0)).clamp(0.0, 1.0));
            }
        }
        details.push(finer * ratio);
    }
    details
}

/// How much heavier than a Gaussian's the tails are, from what skewness and kurtosis are certain.
fn tail(residuals: &[f64], steps: &[Step]) -> f64 {
    let mut sums = [0.0; 4];
    for step in steps {
        for bend in residuals[step.start..step.start + step.len].windows(3).map(bend) {
            let square = bend * bend;
            sums = [
                sums[0] + 1.0,
                sums[1] + square,
                sums[2] + square * bend,
                sums[3] + square * square,
            ];
        }
    }
    let [count, second, third, fourth] = sums;
    let variance = second / count;
    let skewness = 2.45 * ((third / count / variance.powf(1.5)).abs() - 2.0 * (2.5 / count).sqrt());
    let kurtosis = 2.0 * (fourth / count / variance.powi(2) - 3.0 - 2.5 * (34.0 / count).sqrt());
    (skewness / 6.0).max(0.11 * kurtosis.max(0.0).sqrt()).min(0.4)
}
