//! The steps of a rising fit that are not final yet.

use super::TILE;

/// New steps are put in order this many at a time, within the first-level cache.
const BATCH: usize = 512;

/// Writing this many values for every step spares short steps a loop of unpredictable length.
pub(super) const OVERHANG: usize = 4;

/// Pooled neighbours: the sum of their values, and how many they are.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Sum {
    pub(super) total: f64,
    pub(super) len: usize,
}

#[derive(Clone, Copy, Debug, Default)]
struct Step {
    mean: f64,
    len: usize,
}

#[derive(Clone, Debug)]
pub(super) struct Steps {
    /// In order.
    stack: Vec<Step>,
    /// What follows the stack, not yet in order.
    queue: Vec<Sum>,
}

impl Steps {
    pub(super) const fn new() -> Self {
        Self { stack: Vec::new(), queue: Vec::new() }
    }

    #[inline]
    pub(super) fn add_sum(&mut self, sum: Sum) {
        if sum.len > 0 {
            self.queue.push(sum);
        }
    }

    /// Adds up to a tile of values. The order of pooling does not matter, so each falling run is
    /// pooled at once, which takes no branch.
    #[inline]
    pub(super) fn add_samples(&mut self, values: &[f64], sign: f64) {
        let start = self.queue.len();
        self.queue.extend([Sum::default(); TILE]);
        let runs = &mut self.queue[start..start + TILE];
        let (mut previous, mut last) = (values[0] * sign, 0);
        let mut run = Sum { total: previous, len: 1 };
        runs[0] = run;
        for value in values[1..].iter().map(|value| value * sign) {
            // The sign bit serves as the comparison, which the compiler would turn into a branch.
            let falls = ((value - previous).to_bits() >> 63) as usize;
            last += 1 - falls;
            run = Sum { total: run.total * falls as f64 + value, len: run.len * falls + 1 };
            runs[last % TILE] = run;
            previous = value;
        }
        self.queue.truncate(start + last + 1);
    }

    #[inline]
    pub(super) const fn is_crowded(&self) -> bool {
        self.queue.len() >= BATCH
    }

    /// Moves to `fitted` the steps that no value as high as `lowest_ahead` can pull down.
    pub(super) fn write_up_to(&mut self, lowest_ahead: f64, sign: f64, fitted: &mut Vec<f64>) {
        self.stack_the_queue();
        // The mean of later values can round to slightly less than the lowest of them.
        let safe = lowest_ahead.min(lowest_ahead - lowest_ahead.abs() * 1e-9);
        // A step of NaN counts as final, so that it reaches the error and is reported.
        let open = self.stack.iter().rev().take_while(|step| step.mean > safe).take(BATCH).count();
        // So many open steps would be slow to move down, time after time.
        if open == BATCH {
            return;
        }
        let done = self.stack.len() - open;
        let mut start = fitted.len();
        let len = start + self.stack[..done].iter().map(|step| step.len).sum::<usize>();
        fitted.resize(len + OVERHANG, 0.0);
        for step in &self.stack[..done] {
            let (value, end) = (step.mean * sign, start + step.len);
            fitted[start..start + OVERHANG].fill(value);
            if step.len > OVERHANG {
                fitted[start..end].fill(value);
            }
            start = end;
        }
        fitted.truncate(len);
        self.stack.drain(..done);
    }

    fn stack_the_queue(&mut self) {
        let mut height = self.stack.len();
        self.stack.extend(
            self.queue
                .drain(..)
                .map(|sum| Step { mean: sum.total / sum.len as i64 as f64, len: sum.len }),
        );
        let stack = &mut self.stack[..];
        for next in height..stack.len() {
            let mut step = stack[next];
            while height > 0 && stack[height - 1].mean > step.mean {
                height -= 1;
                let (last, len) = (stack[height], stack[height].len + step.len);
                step = Step {
                    mean: last.mean + (step.mean - last.mean) * (step.len as f64 / len as f64),
                    len,
                };
            }
            stack[height] = step;
            height += 1;
        }
        self.stack.truncate(height);
    }
}
