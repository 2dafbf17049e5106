//! Bad and odd input.

use peakshape::{Background, Error, Options, Stiffness, baseline, decompose};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use spectra::SHAPES;

#[test]
fn each_fault_is_named() {
    let (mut y, new) = (vec![1.0; 30], Options::new);
    let message = |options: Options<'_>| options.decompose(&y).unwrap_err().to_string();
    assert_eq!(
        message(new().at(&[31.5])),
        "the position 31.5 is outside the data, whose x runs from 0 to 29"
    );
    assert!(message(new().at(&[f64::NAN])).contains("position NaN is outside"));
    assert_eq!(message(new().components(7)), "at least 33 samples are needed, but there are 30");
    assert!(message(new().components(usize::MAX)).contains("samples are needed"));
    assert!(
        message(new().components(1).at(&[3.0, 9.0])).contains("at least the number of starting")
    );
    assert_eq!(message(new().weights(&[0.0; 30])), "every weight is zero");
    assert_eq!(message(new().x(&[0.0; 30])), "x[1] is 0 after 0, but x must increase");
    for stiffness in [
        Stiffness::Lambda(-1.0),
        Stiffness::Lambda(f64::NAN),
        Stiffness::Df(1.0),
        Stiffness::Df(31.0),
    ] {
        assert!(matches!(
            new().stiffness(stiffness).baseline(&y),
            Err(Error::InvalidOption { .. })
        ));
    }
    y[17] = f64::NAN;
    assert_eq!(decompose(&y).unwrap_err().to_string(), "y[17] is NaN");
    assert_eq!(baseline(&y).unwrap_err().index(), Some(17));
    assert!(decompose(&[]).unwrap_err().to_string().contains("there are 0"));
}

#[test]
fn a_tiny_series_is_its_own_baseline() {
    for y in [&[][..], &[4.0], &[4.0, 6.0], &[5.0; 9]] {
        assert!(baseline(y).unwrap().corrected().iter().all(|value| value.abs() < 1e-9), "{y:?}");
    }
}

fn value() -> impl Strategy<Value = f64> {
    prop_oneof![6 => (0..4).prop_map(f64::from), 6 => -1.0..1.0, 1 => -1e6..1e6]
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 200, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn any_series_gives_finite_results_or_too_few_samples(
        samples in prop::collection::vec((value(), prop_oneof![20 => Just(1.0), 5 => 1e-6..1.0, 1 => 1.0..1e4], 0..3), 0..70),
        (shape, background, count, same_width, weighted) in (0..6_usize, 0..5_usize, 0..8_usize, any::<bool>(), any::<bool>()),
    ) {
        let y: Vec<f64> = samples.iter().map(|sample| sample.0).collect();
        let x: Vec<f64> = samples.iter().scan(0.0, |x, sample| { *x += sample.1; Some(*x) }).collect();
        let weights: Vec<f64> = samples.iter().map(|sample| f64::from(sample.2)).collect();
        let backgrounds = [Background::Auto, Background::None, Background::Constant, Background::Linear, Background::Exponential];
        let mut options = Options::new().x(&x).background(backgrounds[background]);
        prop_assert!(options.baseline(&y).unwrap().values().iter().all(|value| value.is_finite()));
        if let Some(&shape) = SHAPES.get(shape) { options = options.shape(shape); }
        if count < 4 { options = options.components(count); }
        if same_width { options = options.same_width(); }
        if weighted { options = options.weights(&weights); }
        match options.decompose(&y) {
            Ok(fit) => {
                prop_assert!(fit.fitted().iter().all(|value| value.is_finite()));
                prop_assert!(count >= 4 || fit.components().len() == count);
            }
            Err(error) => prop_assert!(matches!(error, Error::Input(_)), "{error}"),
        }
    }
}
