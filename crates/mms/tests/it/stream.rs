use mms::{Detection, Detector, Options};
use proptest::prelude::*;

use crate::{Case, cases, seeded, short_cases};

/// Each detection with the sample that brought it out, which is `y.len()` at the finish.
fn stream(options: &Options, y: &[f64]) -> (Vec<Detection>, Vec<usize>) {
    let mut detector = options.detector().unwrap();
    let mut found = Vec::new();
    for (i, &value) in y.iter().enumerate() {
        found.extend(detector.push(value).unwrap().iter().map(|&detection| (detection, i)));
    }
    found.into_iter().chain(detector.finish().into_iter().map(|d| (d, y.len()))).unzip()
}

fn assert_equals_batch(case: &Case) {
    let (options, y) = (case.options(), &case.y);
    let (found, when) = stream(&options, y);
    assert_eq!(found, options.find(y).unwrap(), "{case:?}");
    let certain = |d: &Detection| {
        (d.index() + case.window / 2).max(d.last() + 1).max(case.window - 1).min(y.len())
    };
    assert_eq!(when, found.iter().map(certain).collect::<Vec<_>>(), "{case:?}");

    let filtered = options.sharp(0.9).alternate();
    assert_eq!(stream(&filtered, y).0, filtered.find(y).unwrap(), "{case:?}");
}

/// Cuts `y` into slices of these `lengths`, over and over. A length of 1 is a single push.
fn assert_slices_equal_pushes(options: &Options, mut y: &[f64], lengths: &[usize]) {
    let (mut sliced, mut single) = (options.detector().unwrap(), options.detector().unwrap());
    for &length in lengths.iter().chain(&[2]).cycle() {
        let slice = y.split_off(..length.min(y.len())).unwrap();
        let expected: Vec<_> =
            slice.iter().flat_map(|&v| single.push(v).unwrap().to_vec()).collect();
        let found =
            if let [value] = *slice { sliced.push(value) } else { sliced.push_slice(slice) };
        assert_eq!(found.unwrap(), expected, "{options:?} in {lengths:?}");
        if y.is_empty() {
            break;
        }
    }
    assert_eq!(sliced.finish(), single.finish(), "{options:?} in {lengths:?}");
}

#[test]
fn every_short_series() {
    short_cases().for_each(|case| assert_equals_batch(&case));
}

#[test]
fn plateaus_slid_across_the_end_of_a_slice() {
    for start in 130..210 {
        for length in [1, 2, 4, 5, 30, 31, 150] {
            let mut y: Vec<f64> = (0..420).map(|i| f64::from(i * 37 % 11)).collect();
            y[start..start + length].fill(20.0);
            for case in [5, 31].into_iter().flat_map(|w| Case::every_mode(&y, w)) {
                assert_slices_equal_pushes(&case.options(), &y, &[200, 64]);
            }
        }
    }
}

#[test]
fn a_long_slice_needs_little_memory() {
    let y: Vec<f64> = (0..200_000).map(|i| (f64::from(i) * f64::from(i)).sin()).collect();
    for window in [3, 101, 10_001] {
        assert_slices_equal_pushes(
            &Options::new().window(window),
            &y[..50_000],
            &[20_000, 1, 4097],
        );
    }
    let mut detector = Detector::new(1001).unwrap();
    let memory = allocation_counter::measure(|| _ = detector.push_slice(&y).unwrap());
    assert!(memory.bytes_max < 300_000, "{memory:?}");
}

#[test]
fn plateaus_slid_across_block_boundaries() {
    for start in 120..136 {
        for length in [1, 2, 3, 8, 31, 70] {
            let mut y: Vec<f64> = (0..330).map(|i| f64::from(i * 37 % 11)).collect();
            y[start..start + length].fill(20.0);
            for case in [3, 5, 31, 131].into_iter().flat_map(|w| Case::every_mode(&y, w)) {
                assert_equals_batch(&case);
            }
        }
    }
}

/// Nothing is carried from one window to the next, so a sample of any size leaves no trace.
#[test]
fn sums_do_not_drift() {
    for window in [5, 201] {
        let mut detector = Detector::new(window).unwrap();
        detector.push(1e200).unwrap();
        for i in 0..200_000 {
            detector.push(1e9 + f64::from(i).sin()).unwrap();
        }
        let mut last = None;
        for value in [vec![1e9; window], vec![1e9 + 1e-6], vec![1e9; window / 2]].concat() {
            last = detector.push(value).unwrap().last().copied();
        }
        assert_eq!(last.unwrap().sharpness(), (window - 1) as f64);
    }
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn long_series(case in cases()) {
        assert_equals_batch(&case);
    }

    #[test]
    fn any_cut_into_slices(
        case in cases(),
        lengths in prop::collection::vec(prop_oneof![0..3_usize, 3..80_usize, 80..500_usize], 1..8),
    ) {
        assert_slices_equal_pushes(&case.options(), &case.y, &lengths);
        assert_slices_equal_pushes(&case.options().sharp(0.9).alternate(), &case.y, &lengths);
    }

    #[test]
    fn nothing_is_allocated_once_the_window_is_full(case in cases()) {
        let (first, rest) = case.y.split_at(case.window.min(case.y.len()));
        let mut detector = case.options().detector().unwrap();
        let mut push_all = |y: &[f64]| y.iter().for_each(|&v| _ = detector.push(v).unwrap());
        push_all(first);
        prop_assert_eq!(allocation_counter::measure(|| push_all(rest)).count_total, 0);
    }
}
