//! Rows made ready for an algorithm: complete, ordered by x, and traceable to the file.

use std::borrow::Cow;
use std::ops::Range;

/// How x runs in the file, rows with missing values aside.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(rename_all = "snake_case")
)]
#[non_exhaustive]
pub enum Order {
    /// It never falls.
    Rising,
    /// It falls and never rises.
    Falling,
    /// It does both.
    Unsorted,
}

/// The complete rows of a [`Table`](crate::Table), ordered by rising x.
///
/// Every value is finite. Rows of equal x keep their file order until [`merged`](Self::merged)
/// joins them. A table that is already complete and in order is borrowed, not copied.
///
/// ```
/// let file = "x,y\n3,10\n1,NA\n2,20\n2,40\n";
/// let table = peakkit_io::Options::new().read_from(file.as_bytes())?;
/// let series = table.series().merged();
/// assert_eq!(series.x(), [2.0, 3.0]);
/// assert_eq!(series.y(), [30.0, 10.0]);
/// assert_eq!(series.row(1), Some(0));
/// # Ok::<(), peakkit_io::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Series<'a> {
    x: Cow<'a, [f64]>,
    y: Cow<'a, [f64]>,
    weights: Option<Cow<'a, [f64]>>,
    /// The complete rows by rising x; none if that is every row in file order.
    rows: Option<Vec<usize>>,
    /// Where each sample starts in `rows`, and then its end; none if each sample is one row.
    starts: Option<Vec<usize>>,
    /// The weighted squared error of the rows of each joined sample about it; empty if none is joined.
    scatters: Vec<f64>,
    table_len: usize,
    order: Order,
}

impl<'a> Series<'a> {
    /// The columns have one length and no infinity. For our Python package, which has no table.
    #[doc(hidden)]
    pub fn new(x: &'a [f64], y: &'a [f64], weights: Option<&'a [f64]>) -> Self {
        let complete = |&row: &usize| {
            !x[row].is_nan() && !y[row].is_nan() && weights.is_none_or(|w| !w[row].is_nan())
        };
        let positions = || (0..x.len()).filter(complete).map(|row| x[row]);
        let order = if positions().is_sorted() {
            Order::Rising
        } else if positions().rev().is_sorted() {
            Order::Falling
        } else {
            Order::Unsorted
        };
        let rows = (order != Order::Rising || positions().count() < x.len()).then(|| {
            let mut rows: Vec<_> = (0..x.len()).filter(complete).collect();
            // Adding zero turns -0 into 0, so that the two tie.
            rows.sort_by(|&a, &b| (x[a] + 0.0).total_cmp(&(x[b] + 0.0)));
            rows
        });
        let gather = |values: &'a [f64]| match &rows {
            Some(rows) => rows.iter().map(|&row| values[row]).collect(),
            None => Cow::Borrowed(values),
        };
        let (table_len, x, y, weights) = (x.len(), gather(x), gather(y), weights.map(gather));
        Self { x, y, weights, rows, starts: None, scatters: Vec::new(), table_len, order }
    }

    /// Joins the samples of equal x, so that x strictly rises.
    ///
    /// A joined sample has the weighted mean of the values and the sum of the weights, which leaves
    /// a least squares fit unchanged. Without a weights column each row weighs 1. Where all weights
    /// are zero the mean is the plain one. A negative weight is passed on as the sample's weight,
    /// for the algorithm to refuse.
    #[must_use]
    pub fn merged(self) -> Self {
        if self.repeated() == 0 {
            return self;
        }
        let (mut x, mut y, mut weights, mut starts) = (vec![], vec![], vec![], vec![0]);
        let (mut start, mut scatters) = (0, Vec::new());
        for run in self.x.chunk_by(|a, b| a == b) {
            let end = start + run.len();
            let (mean, weight) = pool(&self.y[start..end], self.weights().map(|w| &w[start..end]));
            let square = |i: usize| {
                let deviation = self.y[i] - mean;
                // In this order a weight of zero wins over a square that overflows.
                self.weights().map_or(1.0, |w| w[i]) * deviation * deviation
            };
            scatters.push((start..end).map(square).sum());
            x.push(run[0]);
            y.push(mean);
            weights.push(weight);
            starts.push(end);
            start = end;
        }
        let (weights, starts) = (Some(weights.into()), Some(starts));
        Self { x: x.into(), y: y.into(), weights, starts, scatters, ..self }
    }

    /// The squared error of the rows behind some samples about their means, which a fit never sees.
    #[doc(hidden)]
    pub fn scatter(&self, samples: Range<usize>) -> f64 {
        self.scatters.get(samples).map_or(0.0, |scatters| scatters.iter().sum())
    }

    /// The number of samples.
    pub fn len(&self) -> usize {
        self.x.len()
    }

    /// Whether every row has a missing value.
    pub fn is_empty(&self) -> bool {
        self.x.is_empty()
    }

    /// The positions.
    pub fn x(&self) -> &[f64] {
        &self.x
    }

    /// The values.
    pub fn y(&self) -> &[f64] {
        &self.y
    }

    /// The weights, if the table has them or samples were joined.
    pub fn weights(&self) -> Option<&[f64]> {
        self.weights.as_deref()
    }

    /// How x runs in the file.
    pub const fn order(&self) -> Order {
        self.order
    }

    /// The number of rows left out for a missing x, y or weight.
    pub fn missing(&self) -> usize {
        self.rows.as_ref().map_or(0, |rows| self.table_len - rows.len())
    }

    /// The number of samples with the same x as the one before: those that
    /// [`merged`](Self::merged) would remove.
    pub fn repeated(&self) -> usize {
        self.x.windows(2).filter(|pair| pair[0] == pair[1]).count()
    }

    /// The table's row behind a sample, the first of them if several were joined. None beyond the
    /// last sample.
    pub fn row(&self, sample: usize) -> Option<usize> {
        self.rows(sample).next()
    }

    /// All the table's rows behind a sample, in file order.
    pub fn rows(&self, sample: usize) -> impl DoubleEndedIterator<Item = usize> {
        let span = match &self.starts {
            _ if sample >= self.len() => 0..0,
            Some(starts) => starts[sample]..starts[sample + 1],
            None => sample..sample + 1,
        };
        span.map(|i| self.rows.as_ref().map_or(i, |rows| rows[i]))
    }

    /// For each row of the table its sample, or none if it has a missing value.
    pub fn samples_by_row(&self) -> Vec<Option<usize>> {
        let mut samples = vec![None; self.table_len];
        for sample in 0..self.len() {
            self.rows(sample).for_each(|row| samples[row] = Some(sample));
        }
        samples
    }
}

/// The weighted mean and the total weight, free of overflow.
fn pool(y: &[f64], weights: Option<&[f64]>) -> (f64, f64) {
    let weight = |i: usize| weights.map_or(1.0, |w| w[i]);
    let all = || (0..y.len()).map(weight);
    let (least, most) = (all().fold(0.0, f64::min), all().fold(0.0, f64::max));
    let share = |i: usize| if least == 0.0 && most > 0.0 { weight(i) / most } else { 1.0 };
    let shares: f64 = (0..y.len()).map(share).sum();
    let mut mean = (0..y.len()).map(|i| y[i] * share(i)).sum::<f64>() / shares;
    if !mean.is_finite() {
        mean = (0..y.len()).map(|i| y[i] * (share(i) / shares)).sum();
    }
    // Rounding must not turn equal values into a different one, which would break a flat top.
    let (low, high) = y.iter().fold((y[0], y[0]), |(low, high), &v| (low.min(v), high.max(v)));
    (mean.clamp(low, high), if least < 0.0 { least } else { all().sum::<f64>().min(f64::MAX) })
}
