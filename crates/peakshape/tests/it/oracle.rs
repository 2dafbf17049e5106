//! A given model against dense Gauss-Newton steps with numerical derivatives, from the true values.

use nalgebra::{DMatrix, DVector};
use peakshape::{Background, Options, Shape};
use rand::{Rng, SeedableRng};
use spectra::{SHAPES, density, noise};

use crate::assert_near;

/// The parameters are the baseline's two, one ratio, and each line's area, centre and scale.
fn model(shape: Shape, background: Background, values: &DVector<f64>, x: f64) -> f64 {
    let line =
        |line: &[f64]| line[0] / line[2] * density(shape, values[2], (x - line[1]) / line[2]);
    let level = match background {
        Background::Exponential => values[0] * (values[1] * x).exp(),
        _ => values[0] + values[1] * x,
    };
    level + values.as_slice()[3..].chunks(3).map(line).sum::<f64>()
}

#[test]
fn values_and_standard_errors_are_those_of_least_squares() {
    for seed in 0..24 {
        let mut random = rand_pcg::Pcg64::seed_from_u64(seed);
        let shape = SHAPES[seed as usize % 4];
        let background = [Background::Linear, Background::Exponential][seed as usize / 4 % 2];
        let has_ratio = matches!(shape, Shape::Voigt | Shape::Tailed);
        // The ratios of several lines are tied to each other, which is no plain least squares.
        let centres = if has_ratio { vec![120.0] } else { vec![70.0, 95.0, 190.0] };
        let x: Vec<f64> = (0..260).map(|i| f64::from(i) + random.random_range(-0.4..0.4)).collect();
        let weights: Vec<f64> = x.iter().map(|_| random.random_range(0.2..5.0)).collect();
        let mut values = vec![50.0, -0.004, random.random_range(0.5..2.0)];
        for &centre in &centres {
            values.extend([
                random.random_range(1500.0..4000.0),
                centre,
                random.random_range(5.0..9.0),
            ]);
        }
        let mut values = DVector::from_vec(values);
        let y: Vec<f64> = (x.iter().zip(&weights).zip(noise(seed, 260)))
            .map(|((&x, w), e)| model(shape, background, &values, x) + e / w.sqrt())
            .collect();

        let residuals = |values: &DVector<f64>| {
            DVector::from_fn(260, |i, _| {
                weights[i].sqrt() * (y[i] - model(shape, background, values, x[i]))
            })
        };
        let mut inverse = DMatrix::zeros(0, 0);
        for _ in 0..10 {
            let slope = |k: usize| {
                let step = DVector::from_fn(values.len(), |i, _| if i == k { 1e-6 } else { 0.0 });
                (residuals(&(&values - &step)) - residuals(&(&values + &step))) / 2e-6
            };
            let jacobian = DMatrix::from_columns(&(0..values.len()).map(slope).collect::<Vec<_>>());
            let mut matrix = jacobian.tr_mul(&jacobian);
            matrix[(2, 2)] += f64::from(!has_ratio);
            inverse = matrix.try_inverse().unwrap();
            values += &inverse * jacobian.tr_mul(&residuals(&values));
        }
        let sse = residuals(&values).norm_squared();
        let variance = sse / (260 + usize::from(!has_ratio) - values.len()) as f64;

        let options = Options::new().x(&x).weights(&weights).shape(shape).background(background);
        let fit = options.at(&centres).decompose(&y).unwrap();
        assert_near(fit.sse() / sse, 1.0, 1e-9);
        for (k, found) in (3..).step_by(3).zip(fit.components()) {
            assert_near(found.area() / values[k], 1.0, 1e-6);
            assert_near(found.area_error() / (variance * inverse[(k, k)]).sqrt(), 1.0, 1e-3);
        }
    }
}
