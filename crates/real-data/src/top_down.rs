//! The baseline of Lemire, Brooks and Yan (2005), for `scalelabel`: a top-down linear spline.

/// Splits the segment with the worst least squares line at its best point until there are
/// `segments`, then joins neighbours that go the same way. Returns the breakpoints.
pub fn breakpoints(y: &[f64], segments: usize) -> Vec<usize> {
    let moments = Moments::new(y);
    let mut cuts = vec![0, y.len() - 1];
    while cuts.len() <= segments {
        let spans = cuts.windows(2).map(|ends| (ends[0], ends[1]));
        let divisible = spans.filter(|(first, last)| last - first > 1);
        let Some((first, last)) = least_by(divisible, |(a, b)| -moments.sse(a, b)) else { break };
        let cut = least_by(first + 1..last, |cut| moments.sse(first, cut) + moments.sse(cut, last));
        let place = cuts.partition_point(|&other| other < last);
        cuts.insert(place, cut.expect("the segment has an inner sample"));
    }
    let turns = cuts.windows(3).filter(|c| (y[c[1]] > y[c[0]]) != (y[c[2]] > y[c[1]]));
    [0].into_iter().chain(turns.map(|c| c[1])).chain([y.len() - 1]).collect()
}

fn least_by<T: Copy>(items: impl Iterator<Item = T>, cost: impl Fn(T) -> f64) -> Option<T> {
    items.map(|item| (cost(item), item)).min_by(|a, b| a.0.total_cmp(&b.0)).map(|least| least.1)
}

/// Running sums of y, x y and y², which give the error of any line in constant time.
struct Moments(Vec<[f64; 3]>);

impl Moments {
    fn new(y: &[f64]) -> Self {
        let mut sums = vec![[0.0; 3]; y.len() + 1];
        for (x, &value) in y.iter().enumerate() {
            let [sum, product, square] = sums[x];
            sums[x + 1] = [sum + value, product + x as f64 * value, square + value * value];
        }
        Self(sums)
    }

    /// The squared error of the best line through the samples `first..=last`.
    fn sse(&self, first: usize, last: usize) -> f64 {
        let [sum, product, square] = [0, 1, 2].map(|i| self.0[last + 1][i] - self.0[first][i]);
        let n = (last + 1 - first) as f64;
        let covariance = product - sum * (first + last) as f64 / 2.0;
        square - sum * sum / n - 12.0 * covariance * covariance / (n * (n * n - 1.0))
    }
}
