//! The stack of steps of a rising fit, and a queue that is thinned on its way there.
//!
//! The order of pooling does not matter. So passes without branches first pool every run of
//! neighbours that are out of order, and the stack sees only what is left.

/// Sums thinned at a time; they stay in the first-level cache.
const QUEUE: usize = 512;

/// Writing this many values for every step spares short steps a loop of unpredictable length.
pub(super) const OVERHANG: usize = 4;

/// Pooled neighbours: the sum of their values, and how many they are.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Sum {
    pub(super) total: f64,
    pub(super) count: f64,
}

#[derive(Clone, Copy, Debug)]
struct Step {
    mean: f64,
    count: f64,
}

#[derive(Clone, Debug)]
pub(super) struct Steps {
    queue: Vec<Sum>,
    stack: Vec<Step>,
}

impl Steps {
    pub(super) const fn new() -> Self {
        Self { queue: Vec::new(), stack: Vec::new() }
    }

    #[inline]
    pub(super) fn add_sum(&mut self, sum: Sum) {
        if sum.count > 0.0 {
            self.queue.push(sum);
        }
    }

    #[inline]
    pub(super) fn add_samples(&mut self, values: &[f64], sign: f64) {
        self.queue.extend(values.iter().map(|value| Sum { total: value * sign, count: 1.0 }));
    }

    #[inline]
    pub(super) const fn is_crowded(&self) -> bool {
        self.queue.len() >= QUEUE
    }

    /// Empties the queue, and moves to `fitted` the steps that no value as high as `lowest_ahead`
    /// can pull down.
    pub(super) fn write_up_to(&mut self, lowest_ahead: f64, sign: f64, fitted: &mut Vec<f64>) {
        self.flush();
        // The mean of later values can round to slightly less than the lowest of them.
        let safe = lowest_ahead.min(lowest_ahead - lowest_ahead.abs() * 1e-9);
        // A step of NaN counts as final, so that it reaches the error and is reported.
        let open = self.stack.iter().rev().take_while(|step| step.mean > safe).take(QUEUE).count();
        // So many open steps would be slow to move down, time after time.
        if open == QUEUE {
            return;
        }
        for step in self.stack.drain(..self.stack.len() - open) {
            let (value, end) = (step.mean * sign, fitted.len() + step.count as i64 as usize);
            fitted.extend([value; OVERHANG]);
            fitted.resize(end, value);
        }
    }

    fn flush(&mut self) {
        while self.queue.len() > 8 {
            let before = self.queue.len();
            let after = thin(&mut self.queue);
            self.queue.truncate(after);
            // On a trend few neighbours are out of order, and the stack predicts well enough.
            if after > before - before / 3 {
                break;
            }
        }
        for sum in self.queue.drain(..) {
            let mut step = Step { mean: sum.total / sum.count, count: sum.count };
            while let Some(last) = self.stack.pop_if(|last| last.mean > step.mean) {
                let count = last.count + step.count;
                step = Step {
                    mean: last.mean + (step.mean - last.mean) * (step.count / count),
                    count,
                };
            }
            self.stack.push(step);
        }
    }
}

/// Pools each falling run of sums, moves the pools to the front, and returns how many they are.
fn thin(sums: &mut [Sum]) -> usize {
    let (mut previous, mut run, mut last) = (sums[0], sums[0], 0);
    for index in 1..sums.len() {
        let next = sums[index];
        // The sign bit serves as the comparison, which the compiler would turn into a branch.
        let falls = (next.total * previous.count - previous.total * next.count).to_bits() >> 63;
        let carry = falls as f64;
        last += 1 - falls as usize;
        run = Sum { total: run.total * carry + next.total, count: run.count * carry + next.count };
        sums[last] = run;
        previous = next;
    }
    last + 1
}
