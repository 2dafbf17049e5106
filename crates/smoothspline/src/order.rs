//! The link between the caller's order of the samples and their order by x.

use std::borrow::Cow;

/// The samples sorted by x. A *rank* counts in that order, and an *index* in the caller's.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Order {
    /// The index at each rank, unless the two are the same.
    indices: Option<Vec<usize>>,
    has_ties: bool,
}

impl Order {
    /// Tied samples keep their order. `x` must hold no NaN.
    pub(crate) fn of(x: &[f64]) -> Self {
        // Without an early exit, the usual case runs at the speed of memory.
        if x.windows(2).fold(true, |rises, pair| rises & (pair[0] < pair[1])) {
            return Self { indices: None, has_ties: false };
        } else if x.is_sorted() {
            return Self { indices: None, has_ties: true };
        }
        let mut keyed: Vec<_> = x.iter().map(|&x| sort_key(x)).zip(0..).collect();
        keyed.sort_unstable();
        Self {
            indices: Some(keyed.iter().map(|&(_, index)| index).collect()),
            has_ties: keyed.windows(2).any(|pair| pair[0].0 == pair[1].0),
        }
    }

    pub(crate) fn has_ties(&self) -> bool {
        self.has_ties
    }

    #[inline]
    pub(crate) fn index(&self, rank: usize) -> usize {
        self.indices.as_ref().map_or(rank, |indices| indices[rank])
    }

    pub(crate) fn is_sorted(&self) -> bool {
        self.indices.is_none()
    }

    /// From the caller's order to the order by x.
    pub(crate) fn sort<'a>(&self, values: Cow<'a, [f64]>) -> Cow<'a, [f64]> {
        match &self.indices {
            Some(indices) => indices.iter().map(|&index| values[index]).collect(),
            None => values,
        }
    }

    /// From the order by x to the caller's.
    pub(crate) fn restore(&self, sorted: Vec<f64>) -> Vec<f64> {
        let Some(indices) = &self.indices else { return sorted };
        let mut values = vec![0.0; sorted.len()];
        for (&index, value) in indices.iter().zip(sorted) {
            values[index] = value;
        }
        values
    }
}

/// An integer that sorts as `x` does, and faster. The two zeros tie.
fn sort_key(x: f64) -> i64 {
    let magnitude = x.abs().to_bits().cast_signed();
    if x < 0.0 { -magnitude } else { magnitude }
}
