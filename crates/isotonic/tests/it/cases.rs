//! Small inputs with known answers, and bad ones.

use isotonic::{Direction, Error, Incremental, Interpolation, Options, Outside};

#[test]
fn blocks_are_the_runs_of_equal_values() {
    let fit = isotonic::fit(&[1.0, 3.0, 2.0, 2.5, 4.0]).unwrap();
    let blocks: Vec<_> = fit.blocks().map(|block| (block.samples(), block.value())).collect();
    assert_eq!(blocks, [(0..=0, 1.0), (1..=3, 2.5), (4..=4, 4.0)]);
}

#[test]
fn monotonic_data_come_back_bit_for_bit() {
    let y = [-1e18, 0.1, 0.1, 0.1, 0.3, 0.7, 1e200];
    assert_eq!(isotonic::fit(&y).unwrap().fitted(), y);
    assert_eq!(
        Options::new().weights(&[0.0, 0.3, 0.7, 3.0, 0.0, 9.0, 0.0]).fit(&y).unwrap().fitted(),
        y
    );
    assert_eq!(isotonic::fit(&[]).unwrap().blocks().count(), 0);
}

#[test]
fn long_series_keep_their_values_and_show_their_faults() {
    let stairs: Vec<f64> = (0..9000).map(|i| 0.1 * f64::from(i / 700)).collect();
    assert_eq!(isotonic::fit(&stairs).unwrap().fitted(), stairs);
    let weights: Vec<f64> = (0..9000).map(|i| 0.3 * f64::from(i % 7)).collect();
    assert_eq!(Options::new().weights(&weights).fit(&stairs).unwrap().fitted(), stairs);
    for index in [0, 15, 4096, 8999] {
        for bad in [f64::NAN, f64::INFINITY, f64::NEG_INFINITY] {
            let mut y: Vec<f64> = (0..9000).map(|i| f64::from(i + i * i % 7)).collect();
            y[index] = bad;
            assert_eq!(Options::new().weights(&weights).fit(&y).unwrap_err().index(), Some(index));
            assert_eq!(isotonic::fit(&y).unwrap_err().index(), Some(index));
        }
    }
}

#[test]
fn a_weightless_sample_lies_between_its_neighbours() {
    let fit = Options::new().weights(&[1.0, 0.0, 1.0]).fit(&[1.0, 3.0, 2.0]).unwrap();
    assert_eq!((fit.fitted(), fit.sse()), (&[1.0, 2.0, 2.0][..], 0.0));
}

#[test]
fn tied_x_share_one_value() {
    let model =
        Options::new().model(&[0.0, 1.0, 1.0, 2.0, 3.0], &[0.0, 0.0, 1.0, 0.0, 1.0]).unwrap();
    for (fit, expected) in model.fitted().iter().zip([0.0, 1.0 / 3.0, 1.0 / 3.0, 1.0 / 3.0, 1.0]) {
        assert!((fit - expected).abs() < 1e-15);
    }
}

#[test]
fn predictions_follow_the_options() {
    let model = |options: Options<'_>| options.model(&[4.0, 0.0, 2.0], &[9.0, 1.0, 3.0]).unwrap();
    assert_eq!(model(Options::new()).predict(3.0), Ok(6.0));
    assert_eq!(model(Options::new().interpolation(Interpolation::Step)).predict(3.9), Ok(3.0));
    assert_eq!(
        model(Options::new()).predict(5.0),
        Err(Error::OutOfRange { x: 5.0, start: 0.0, end: 4.0 })
    );
    let clipped = model(Options::new().outside(Outside::Clip).min(2.0).max(8.0));
    assert_eq!((clipped.predict(-1.0), clipped.predict(f64::INFINITY)), (Ok(2.0), Ok(8.0)));
    assert_eq!(clipped.sse(), 2.0);
    assert!(clipped.predict(f64::NAN).is_err());
}

#[test]
fn bad_input_is_named() {
    let message = |options: Options<'_>, y: &[f64]| {
        let x: Vec<f64> = (0..y.len()).map(|i| -(i as f64)).collect();
        let error = options.fit(y).unwrap_err().to_string();
        assert_eq!(options.prefix_sse(y).unwrap_err().to_string(), error);
        assert_eq!(options.model(&x, y).unwrap_err().to_string(), error);
        error
    };
    let plain = Options::new;
    assert_eq!(message(plain(), &[1.0, f64::NAN]), "y[1] is NaN");
    assert_eq!(message(plain(), &[1.0, f64::INFINITY]), "y[1] is inf");
    assert_eq!(message(plain().weights(&[1.0, 0.0]), &[1.0, f64::NAN]), "y[1] is NaN");
    assert!(message(plain(), &[0.0, 1e200, 0.0]).starts_with("y[1] is 1e200, so large"));
    assert!(message(plain().weights(&[1.0, -1.0]), &[1.0, 2.0]).starts_with("weights[1] is -1"));
    assert!(
        message(plain().weights(&[1e308, 1e308]), &[2.0, 1.0]).starts_with("weights[0] is 1e308")
    );
    assert_eq!(message(plain().weights(&[1.0]), &[1.0, 2.0]), "weights has 1 values, but y has 2");
    assert_eq!(message(plain().weights(&[0.0]), &[1.0]), "every weight is zero");
    assert!(message(plain().min(2.0).max(1.0), &[1.0]).starts_with("the bounds 2 to 1"));
    assert!(message(plain().min(f64::NAN), &[1.0]).starts_with("the bounds NaN"));
    assert_eq!(plain().min(0.0).suffix_sse(&[1.0]), Err(Error::BoundedTable));
    assert!(plain().model(&[], &[]).is_err());
}

#[test]
fn a_refused_sample_leaves_the_incremental_fit_usable() {
    let mut falling = Incremental::new(Direction::Falling);
    falling.push(1.0, 1.0).unwrap();
    assert_eq!(falling.push(f64::NAN, 1.0).unwrap_err().index(), Some(1));
    assert!(falling.push(1e200, 1.0).is_err() && falling.push(0.0, -1.0).is_err());
    falling.push(3.0, 1.0).unwrap();
    assert_eq!(falling.sse(), 2.0);
}
