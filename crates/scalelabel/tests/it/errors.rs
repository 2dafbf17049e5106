use scalelabel::{Direction, Labeller, approximate, label, omafe, omafe_of_segments, segment};

#[test]
fn a_gap_is_named() {
    let y = [0.0, f64::NAN, 1.0, 0.0];
    let errors = [
        label(&y).unwrap_err(),
        omafe(&y).unwrap_err(),
        omafe_of_segments(&y, &[0, 3]).unwrap_err(),
        approximate(&y, Direction::Rising).unwrap_err(),
    ];
    for error in errors {
        assert_eq!((error.index(), error.to_string().as_str()), (Some(1), "y[1] is NaN"));
    }
}

#[test]
fn only_a_range_that_overflows_is_too_large() {
    assert_eq!(label(&[0.0, f64::MAX]).unwrap().scales(), [f64::MAX; 2]);
    assert_eq!(label(&[0.0, 5e-324]).unwrap().scales(), [5e-324; 2]);
    let error = label(&[0.0, 1e308, 0.0, -1e308, 1e308, 0.0]).unwrap_err();
    assert_eq!(error.to_string(), "y[3] is -1e308, so large that the computation would overflow");
}

#[test]
fn bad_parameters() {
    let error = segment(&[1.0, 2.0], 0).unwrap_err();
    assert_eq!(error.to_string(), "the number of segments is 0, but must be at least 1");
    assert_eq!(error.index(), None);
    for scale in [0.0, -1.0, f64::NAN, f64::INFINITY] {
        let error = label(&[1.0, 2.0]).unwrap().segment_at_scale(scale).unwrap_err();
        assert_eq!(
            error.to_string(),
            format!("the scale is {scale}, but must be finite and above 0")
        );
    }
}

#[test]
fn bad_breakpoints() {
    for (breakpoints, ending) in [
        (&[][..], "of 3 samples, but there are none"),
        (&[1, 2], "but run from 1 to 2"),
        (&[0, 1], "but run from 0 to 1"),
        (&[0, 3], "but run from 0 to 3"),
        (&[0, 9, 2], "breakpoints[2] is 2 after 9, but breakpoints must increase"),
    ] {
        let message = omafe_of_segments(&[0.0; 3], breakpoints).unwrap_err().to_string();
        assert!(message.ends_with(ending), "{message}");
    }
}

#[test]
fn a_refused_sample_leaves_the_labeller_usable() {
    let y = [1e308, 1.0, 3.0, 2.0];
    let mut labeller = Labeller::new();
    for (index, value) in y.into_iter().enumerate() {
        assert_eq!(labeller.push(f64::NAN).unwrap_err().index(), Some(index));
        assert_eq!(labeller.push(value), Ok(&[][..]));
        assert!(labeller.push(-1e308).is_err());
    }
    assert!(label(&y).unwrap().labels().eq(labeller.finish()));
}

#[test]
fn a_bad_slice_is_refused_whole_and_named_by_its_place_in_the_stream() {
    for bad in [f64::NAN, f64::INFINITY, -1e308] {
        let mut labeller = Labeller::new();
        labeller.push_slice(&[0.0, 1.0]).unwrap();
        let refusal = labeller.push_slice(&[0.0, 1e308, bad]).unwrap_err();
        let error = label(&[0.0, 1.0, 0.0, 1e308, bad]).unwrap_err();
        assert_eq!((refusal.index(), refusal.to_string()), (Some(4), error.to_string()));
        labeller.push_slice(&[1e307, -1e308]).unwrap();
        assert_eq!(labeller.finish().len(), 2);
    }
}
