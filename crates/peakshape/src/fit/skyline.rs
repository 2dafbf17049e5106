//! Symmetric matrices whose rows start at different columns. Factoring fills nothing to the left of
//! a start, so the work is linear in the number of rows while the parameters have few neighbours.

use std::ops::{Index, IndexMut};

/// The diagonal is raised by this share, which outweighs the rounding errors. A parameter that the
/// data cannot determine then has a huge variance, and nothing divides by zero.
const RIDGE: f64 = 1e-13;

/// The lower triangle, row by row.
#[derive(Clone)]
pub(crate) struct Skyline {
    /// Where each row starts in `entries`, and where the last ends.
    offsets: Vec<usize>,
    entries: Vec<f64>,
}

impl Skyline {
    /// Zeros, given the first column of each row.
    pub(crate) fn new(firsts: &[usize]) -> Self {
        let mut offsets = vec![0];
        for (row, first) in firsts.iter().enumerate() {
            offsets.push(offsets[row] + row + 1 - first);
        }
        Self { entries: vec![0.0; offsets[firsts.len()]], offsets }
    }

    fn len(&self) -> usize {
        self.offsets.len() - 1
    }

    fn row(&self, row: usize) -> &[f64] {
        &self.entries[self.offsets[row]..self.offsets[row + 1]]
    }

    fn first(&self, row: usize) -> usize {
        row + 1 - self.row(row).len()
    }

    #[inline(always)]
    fn place(&self, (a, b): (usize, usize)) -> usize {
        debug_assert!(self.first(a.max(b)) <= a.min(b));
        self.offsets[a.max(b) + 1] - 1 - a.abs_diff(b)
    }

    /// The trace of the product with a matrix of the same skyline.
    pub(crate) fn trace_of_product(&self, other: &Self) -> f64 {
        let diagonal: f64 = (0..self.len()).map(|k| self[(k, k)] * other[(k, k)]).sum();
        2.0 * dot_of_ends(&self.entries, &other.entries) - diagonal
    }

    /// Cholesky's factorisation.
    pub(crate) fn factor(mut self) -> Factor {
        for row in 0..self.len() {
            let first = self.first(row);
            let (done, rest) = self.entries.split_at_mut(self.offsets[row]);
            for column in first..row {
                let (above, pivot) =
                    split_pivot(&done[self.offsets[column]..self.offsets[column + 1]]);
                let (left, entry) = rest.split_at_mut(column - first);
                entry[0] = (entry[0] - dot_of_ends(left, above)) / pivot;
            }
            let (left, diagonal) = split_pivot(&rest[..=row - first]);
            let pivot = (1.0 + RIDGE) * diagonal - dot_of_ends(left, left);
            // Should rounding win all the same, the parameter must not spoil those after it.
            let pivot = if pivot > RIDGE / 2.0 * diagonal { pivot } else { diagonal };
            rest[row - first] = pivot.max(1e-100).sqrt();
        }
        Factor(self)
    }
}

impl Index<(usize, usize)> for Skyline {
    type Output = f64;

    fn index(&self, at: (usize, usize)) -> &f64 {
        &self.entries[self.place(at)]
    }
}

impl IndexMut<(usize, usize)> for Skyline {
    #[inline(always)]
    fn index_mut(&mut self, at: (usize, usize)) -> &mut f64 {
        let place = self.place(at);
        &mut self.entries[place]
    }
}

/// The triangle L of a matrix L Lᵀ.
pub(crate) struct Factor(Skyline);

impl Factor {
    pub(crate) fn solve(&self, right: &[f64]) -> Vec<f64> {
        let mut solution = right.to_vec();
        for row in 0..right.len() {
            let (left, pivot) = split_pivot(self.0.row(row));
            solution[row] = (solution[row] - dot_of_ends(left, &solution[..row])) / pivot;
        }
        for row in (0..right.len()).rev() {
            let (left, pivot) = split_pivot(self.0.row(row));
            let value = solution[row] / pivot;
            solution[row] = value;
            let earlier = &mut solution[row - left.len()..row];
            earlier.iter_mut().zip(left).for_each(|(other, entry)| *other -= entry * value);
        }
        solution
    }

    pub(crate) fn log_determinant(&self) -> f64 {
        (0..self.0.len()).map(|row| 2.0 * self.0[(row, row)].ln()).sum()
    }

    /// The entries of the inverse that lie within the skyline, by Takahashi's recurrence.
    pub(crate) fn inverse(self) -> Skyline {
        let mut matrix = self.0;
        // The rows below the diagonal that reach the column.
        let mut rows: Vec<usize> = Vec::new();
        for column in (0..matrix.len()).rev() {
            rows.retain(|&row| matrix.first(row) <= column);
            let pivot = matrix[(column, column)];
            let shares: Vec<f64> = rows.iter().map(|&row| matrix[(row, column)] / pivot).collect();
            let mut diagonal = pivot.powi(-2);
            for (&row, share) in rows.iter().zip(&shares) {
                let terms =
                    rows.iter().zip(&shares).map(|(&other, share)| matrix[(row, other)] * share);
                let sum: f64 = terms.sum();
                matrix[(row, column)] = -sum;
                diagonal += share * sum;
            }
            matrix[(column, column)] = diagonal;
            rows.push(column);
        }
        matrix
    }
}

fn split_pivot(row: &[f64]) -> (&[f64], f64) {
    (&row[..row.len() - 1], row[row.len() - 1])
}

/// The dot product of the shorter slice and the end of the longer.
fn dot_of_ends(a: &[f64], b: &[f64]) -> f64 {
    let len = a.len().min(b.len());
    let ((a, a_rest), (b, b_rest)) =
        (a[a.len() - len..].as_chunks::<4>(), b[b.len() - len..].as_chunks::<4>());
    let mut sums = [0.0; 4];
    for (a, b) in a.iter().zip(b) {
        sums = std::array::from_fn(|lane| sums[lane] + a[lane] * b[lane]);
    }
    (sums[0] + sums[2])
        + (sums[1] + sums[3])
        + a_rest.iter().zip(b_rest).map(|(a, b)| a * b).sum::<f64>()
}

#[cfg(test)]
mod tests {
    use nalgebra::{DMatrix, DVector};
    use rand::{Rng, SeedableRng};

    use super::*;

    #[test]
    fn it_agrees_with_dense_algebra() {
        let mut random = rand_pcg::Pcg64::seed_from_u64(1);
        for len in 1..30 {
            let firsts: Vec<usize> = (0..len).map(|row| random.random_range(0..=row)).collect();
            let places =
                || (0..len).flat_map(|row| (firsts[row]..=row).map(move |column| (row, column)));
            let (mut skyline, mut dense) = (Skyline::new(&firsts), DMatrix::zeros(len, len));
            for (row, column) in places() {
                let entry = random.random_range(-1.0..1.0) + if row == column { 12.0 } else { 0.0 };
                (skyline[(row, column)], dense[(row, column)], dense[(column, row)]) =
                    (entry, entry, entry);
            }
            let right = DVector::from_fn(len, |_, _| random.random::<f64>());
            let (factor, inverse) =
                (skyline.clone().factor(), dense.clone().try_inverse().unwrap());
            assert!(
                (DVector::from_vec(factor.solve(right.as_slice())) - &inverse * right).amax()
                    < 1e-12
            );
            assert!((factor.log_determinant() - dense.determinant().ln()).abs() < 1e-10);
            let ours = factor.inverse();
            assert!(places().all(|place| (ours[place] - inverse[place]).abs() < 1e-12));
            assert!((skyline.trace_of_product(&ours) - len as f64).abs() < 1e-10);
        }
    }
}
