use mms::{Detector, Ends, Error, Options, find, outlier, ratios};

#[test]
fn options_out_of_range() {
    let new = Options::new;
    for (options, message) in [
        (new().window(4), "the window is 4, but must be odd and at least 3"),
        (new().window(1), "the window is 1, but"),
        (new().window(0), "the window is 0, but"),
        (new().sharp(2.5), "is 2.5, but with a window of 3 it must be above 0 and at most 2"),
        (new().gradual(0.0), "the sharpness threshold is 0,"),
        (new().high(1.5), "the low/high threshold is 1.5, but must be above 0 and at most 1"),
        (new().low(f64::NAN), "the low/high threshold is NaN,"),
        (new().unit(0.0), "the unit is 0.0, but must be above 0"),
        (new().unit(1e308), "the unit is 1e308,"),
    ] {
        let error = options.find(&[]).unwrap_err();
        for error in [error, options.detector().unwrap_err(), options.segment(&[]).unwrap_err()] {
            assert!(error.to_string().contains(message), "{error}");
            assert_eq!(error.index(), None);
        }
    }
    assert_eq!(ratios(&[1.0, 2.0]), Err(Error::Window { window: 2 }));
    assert_eq!(outlier(&[1.0], -1.0), Err(Error::OutlierWeight { weight: -1.0 }));
}

#[test]
fn a_bad_sample_is_named_and_leaves_the_detector_usable() {
    for bad in [f64::NAN, f64::NEG_INFINITY, 1e308] {
        let y = [0.0, bad, 1.0];
        let mut detector = Detector::new(3).unwrap();
        detector.push(0.0).unwrap();
        let refusal = detector.push(bad).unwrap_err();
        for error in
            [find(&y, 99).unwrap_err(), ratios(&y).unwrap_err(), outlier(&y, 0.0).unwrap_err()]
        {
            assert_eq!((error.index(), error.to_string()), (Some(1), refusal.to_string()));
        }
        detector.push(1.0).unwrap();
        assert_eq!(detector.push(0.0).unwrap(), find(&[0.0, 1.0, 0.0], 3).unwrap());
    }
}

#[test]
fn a_bad_slice_is_refused_whole_and_named_by_its_place_in_the_stream() {
    for bad in [f64::NAN, f64::NEG_INFINITY, 1e308] {
        let mut detector = Detector::new(3).unwrap();
        detector.push_slice(&[0.0, 1.0]).unwrap();
        let refusal = detector.push_slice(&[0.0, 5.0, bad, f64::NAN]).unwrap_err();
        let error = find(&[0.0, 1.0, 0.0, 5.0, bad], 3).unwrap_err();
        assert_eq!((refusal.index(), refusal.to_string()), (Some(4), error.to_string()));
        assert_eq!(detector.push_slice(&[0.5]).unwrap(), find(&[0.0, 1.0, 0.5], 3).unwrap());
    }
}

#[test]
fn the_extremes_of_the_range_give_finite_measures() {
    for (low, high) in [(-1e288, 1e288), (0.0, 5e-324)] {
        for unit in [5e-324, 1e288] {
            let found = Options::new().unit(unit).find(&[low, high, low]).unwrap()[0];
            assert!(found.sharpness() > 1.99 && (0.0..=1.0).contains(&found.low_high()));
        }
    }
}

#[test]
fn a_window_longer_than_the_data_finds_nothing_in_little_memory() {
    let y = [0.0, 1.0, 0.0, 2.0, 0.0];
    for window in [7, usize::MAX] {
        for ends in [Ends::Skip, Ends::Pad] {
            let options = Options::new().window(window).ends(ends);
            let memory = allocation_counter::measure(|| {
                assert_eq!(options.find(&y), Ok(vec![]));
                let mut detector = options.detector().unwrap();
                assert!(y.iter().all(|&value| detector.push(value).unwrap().is_empty()));
                assert_eq!(detector.finish(), []);
            });
            assert!(memory.bytes_max < 1024);
        }
    }
}
