//! The fast path for equal weights.
//!
//! On noisy data the textbook stack spends its time on mispredicted branches. The order of pooling
//! does not matter, so each chunk is first thinned by passes without branches, each pooling every
//! run of neighbours that are out of order. The stack sees only what is left.

use std::hint::select_unpredictable;

/// Samples thinned at a time; their sums stay in the first-level cache.
const CHUNK: usize = 512;

/// Pooled neighbours: the sum of their values, and how many they are.
#[derive(Clone, Copy, Default)]
struct Sum {
    total: f64,
    count: f64,
}

/// A step of the fit, which is kept rising by multiplying the values by the direction's sign.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Step {
    mean: f64,
    count: f64,
}

/// Writes the fit to `fitted`, with `steps` as scratch space.
pub(crate) fn fit(y: &[f64], sign: f64, steps: &mut Vec<Step>, fitted: &mut Vec<f64>) {
    steps.clear();
    let mut sums = [Sum::default(); CHUNK];
    for chunk in y.chunks(CHUNK) {
        for (sum, value) in sums.iter_mut().zip(chunk) {
            *sum = Sum { total: value * sign, count: 1.0 };
        }
        let mut len = chunk.len();
        loop {
            let before = len;
            len = thin(&mut sums, before);
            if len < 8 || len > before - before / 8 {
                break;
            }
        }
        for sum in &sums[..len] {
            stack(steps, Step { mean: sum.total / sum.count, count: sum.count });
        }
    }
    expand(steps, sign, y.len(), fitted);
}

/// Pools each falling run among the first `len` sums, and returns how many are left.
fn thin(sums: &mut [Sum; CHUNK], len: usize) -> usize {
    let (mut previous, mut run, mut last) = (sums[0], sums[0], 0);
    for index in 1..len {
        let next = sums[index % CHUNK];
        let falls = next.total * previous.count < previous.total * next.count;
        last += usize::from(!falls);
        let keep = select_unpredictable(falls, 1.0, 0.0);
        run = Sum { total: run.total * keep + next.total, count: run.count * keep + next.count };
        sums[last % CHUNK] = run;
        previous = next;
    }
    last + 1
}

#[inline]
fn stack(steps: &mut Vec<Step>, mut step: Step) {
    while let Some(&last) = steps.last()
        && last.mean > step.mean
    {
        steps.pop();
        let count = last.count + step.count;
        step = Step { mean: last.mean + (step.mean - last.mean) * (step.count / count), count };
    }
    steps.push(step);
}

fn expand(steps: &[Step], sign: f64, len: usize, fitted: &mut Vec<f64>) {
    /// Writing this many values for every step spares short steps a loop of unpredictable length.
    const SHORT: usize = 8;
    fitted.resize(len + SHORT, 0.0);
    let mut start = 0;
    for step in steps {
        let (value, end) = (step.mean * sign, start + step.count as usize);
        fitted[start..start + SHORT].fill(value);
        if end > start + SHORT {
            fitted[start + SHORT..end].fill(value);
        }
        start = end;
    }
    fitted.truncate(len);
}
