use peakkit_core::{Column, InputError, check};

#[track_caller]
fn assert_fault(result: Result<(), InputError>, index: Option<usize>, message: &str) {
    let error = result.unwrap_err();
    assert_eq!((error.index(), error.to_string().as_str()), (index, message));
}

#[test]
fn the_first_fault_is_named_in_any_chunk() {
    for index in [0, 255, 256, 257, 998] {
        let mut y = [1.0; 1000];
        y[index] = f64::NAN;
        y[999] = f64::INFINITY;
        assert_fault(check::finite(Column::Y, &y), Some(index), &format!("y[{index}] is NaN"));
    }
    assert_eq!(check::finite(Column::Y, &[f64::MAX, f64::MIN]), Ok(()));
}

#[test]
fn a_limit_is_inclusive() {
    assert_eq!(check::within(Column::Y, &[-1e150], 1e150), Ok(()));
    assert_fault(
        check::within(Column::Y, &[0.0, -1e151], 1e150),
        Some(1),
        "y[1] is -1e151, so large that the computation would overflow",
    );
}

#[test]
fn weights() {
    assert_eq!(check::weights(&[], 0), Ok(()));
    assert_eq!(check::weights(&[0.0, 1.0], 2), Ok(()));
    assert_fault(check::weights(&[1.0], 2), None, "weights has 1 values, but y has 2");
    assert_fault(check::weights(&[0.0, 0.0], 2), None, "every weight is zero");
    assert_fault(check::weights(&[f64::INFINITY], 1), Some(0), "weights[0] is inf");
    assert_fault(
        check::weights(&[1.0, -2.0], 2),
        Some(1),
        "weights[1] is -2, but a weight cannot be negative",
    );
}

#[test]
fn positions() {
    assert_eq!(check::increasing(&[0.0, 5e-324], 2), Ok(()));
    assert_fault(check::increasing(&[0.0, f64::NAN], 2), Some(1), "x[1] is NaN");
    assert_fault(
        check::increasing(&[0.0, 1.0, 1.0], 3),
        Some(2),
        "x[2] is 1 after 1, but x must increase",
    );
}
