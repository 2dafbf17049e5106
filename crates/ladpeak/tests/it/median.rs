use ladpeak::{Error, InputError, weighted_median};
use rand::{Rng, SeedableRng};
use rand_pcg::Pcg64;

use crate::oracle;

#[test]
fn matches_sorting_with_ties_and_zero_weights() {
    let random = &mut Pcg64::seed_from_u64(0);
    for len in (1..60).cycle().take(3000) {
        let mut whole = |below: i32| -> Vec<f64> {
            (0..len).map(|_| random.random_range(0..below).into()).collect()
        };
        let (values, mut weights) = (whole(20), whole(4));
        weights[0] += 1.0;
        let expected = oracle::median(values.iter().copied().zip(weights.clone()).collect());
        assert_eq!(weighted_median(&values, &weights), Ok(expected), "{values:?} {weights:?}");
    }
}

#[test]
fn an_even_split_gives_the_lower_value_whatever_the_unit() {
    for weight in [5e-324, 0.1, 1.0 / 3.0, 1e308] {
        for len in (2..200).step_by(2) {
            let values: Vec<f64> = (1..=len).rev().map(f64::from).collect();
            let weights = vec![weight; values.len()];
            assert_eq!(weighted_median(&values, &weights), Ok(f64::from(len / 2)));
        }
    }
}

#[test]
fn bad_input_is_named() {
    let fault = |values: &[f64], weights: &[f64]| weighted_median(values, weights).unwrap_err();
    assert_eq!(fault(&[], &[]), Error::Input(InputError::TooFew { needed: 1, found: 0 }));
    assert_eq!(fault(&[1.0], &[0.0]), Error::Input(InputError::AllWeightsZero));
    assert_eq!(fault(&[1.0, f64::NAN], &[1.0, 1.0]).index(), Some(1));
    assert_eq!(fault(&[1.0, 2.0], &[1.0, -1.0]).index(), Some(1));
    assert_eq!(fault(&[1.0, 2.0], &[1.0]).to_string(), "weights has 1 values, but y has 2");
}
