use mms::{Detection, Direction, Ends, Extremum, Kind, Options, find, segment};
use proptest::prelude::*;

use crate::{Case, cases, indices, naive, seeded, short_cases};

fn assert_equals_naive(case: &Case) {
    let (found, expected) = (case.options().find(&case.y).unwrap(), naive::find(case));
    let extrema: Vec<_> = expected.iter().map(|expected| expected.extremum).collect();
    assert_eq!(found.iter().map(Detection::extremum).collect::<Vec<_>>(), extrema, "{case:?}");
    for (found, expected) in found.iter().zip(expected) {
        let ratios = [found.sharpness() / expected.sharpness, found.low_high() / expected.low_high];
        assert!(ratios.iter().all(|ratio| (ratio - 1.0).abs() < 1e-11), "{found:?} {expected:?}");
    }
}

#[test]
fn every_short_series() {
    short_cases().for_each(|case| assert_equals_naive(&case));
}

#[test]
fn a_flat_top_is_one_peak_however_wide() {
    let found = find(&[1.0, 2.0, 3.0, 3.0, 2.0, 1.0], 3).unwrap();
    assert!(found.iter().map(Detection::extremum).eq([Extremum::new(Kind::Peak, 2, 3, 3.0)]));

    let y = [&[0.0][..], &[1.0; 500], &[0.0]].concat();
    let [wide] = find(&y, 5).unwrap()[..] else { panic!("expected one peak") };
    assert_eq!((wide.first(), wide.last(), wide.sharpness()), (1, 500, 0.25));
}

#[test]
fn nothing_to_find() {
    for y in [&[1.0, 2.0, 2.0, 3.0][..], &[1.0, 2.0, 3.0], &[0.0; 10], &[1.0], &[]] {
        assert_eq!(find(y, 3), Ok(vec![]));
        assert_eq!(Options::new().sharp(1.0).low(0.5).alternate().find(y), Ok(vec![]));
    }
}

#[test]
fn an_end_is_a_peak_only_when_padded() {
    let y = [5.0, 1.0, 2.0, 1.0];
    assert_eq!(indices(&find(&y, 3).unwrap()), [1, 2]);
    assert_eq!(indices(&Options::new().ends(Ends::Pad).find(&y).unwrap()), [0, 1, 2, 3]);
}

#[test]
fn a_huge_window_over_equal_peaks_takes_linear_time() {
    let y: Vec<f64> = (0..400_000).map(|i| f64::from(i % 2)).collect();
    assert_eq!(find(&y, 200_001).unwrap().len(), 200_000);
}

#[test]
fn the_unit_makes_low_high_independent_of_scale() {
    let y = [0.0, 3.0, 1.0, 2.0, 0.0];
    for unit in [1e-6, 1e6] {
        let scaled = Options::new().unit(unit).find(&y.map(|value| value * unit)).unwrap();
        let ratios = scaled.iter().map(Detection::low_high);
        assert_eq!(
            ratios.map(|r| (8.0 * r * 1e9).round() / 1e9).collect::<Vec<_>>(),
            [3.0, 4.0, 4.0]
        );
    }
}

#[test]
fn trivial_segmentations() {
    for (y, breakpoints) in [(&[][..], &[][..]), (&[1.0], &[0]), (&[1.0; 4], &[0, 3])] {
        let found = segment(y, 3).unwrap();
        assert_eq!((found.breakpoints(), found.is_empty()), (breakpoints, y.len() < 2));
        assert!(found.segments().all(|trend| trend.direction().is_none()));
    }
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn long_series(case in cases()) {
        assert_equals_naive(&case);
    }

    #[test]
    fn filters_split_and_combine(case in cases(), sharpness in 0.5..2.0, low_high in 0.01..1.0) {
        let find = |options: Options| options.find(&case.y).unwrap();
        let all = find(case.options());
        let only = |sharp: bool, high: bool| -> Vec<_> {
            let class = |d: &Detection| (d.sharpness() > sharpness, d.low_high() < low_high);
            all.iter().copied().filter(|d| class(d) == (sharp, high)).collect()
        };
        prop_assert_eq!(find(case.options().sharp(sharpness).high(low_high)), only(true, true));
        prop_assert_eq!(find(case.options().sharp(sharpness).low(low_high)), only(true, false));
        prop_assert_eq!(find(case.options().gradual(sharpness).high(low_high)), only(false, true));
        prop_assert_eq!(find(case.options().gradual(sharpness).low(low_high)), only(false, false));
    }

    #[test]
    fn the_strongest_of_like_neighbours_bounds_a_trend(case in cases()) {
        let (y, all) = (&case.y, case.options().find(&case.y).unwrap());
        let weakness = |d: &Detection| -d.kind().sign() * d.value();
        let strongest: Vec<Detection> = all
            .chunk_by(|a, b| a.kind() == b.kind())
            .map(|like| *like.iter().min_by(|a, b| weakness(a).partial_cmp(&weakness(b)).unwrap()).unwrap())
            .collect();
        prop_assert_eq!(&case.options().alternate().find(y).unwrap(), &strongest);

        let found = case.options().segment(y).unwrap();
        prop_assert_eq!(found.turning_points(), &strongest[..]);
        let mut covered = 0;
        for trend in found.segments() {
            let (first, last) = trend.samples().into_inner();
            prop_assert!(first == covered && last > first);
            prop_assert!(last == y.len() - 1 || indices(&strongest).contains(&last));
            prop_assert_eq!(trend.direction(), Direction::between(y[first], y[last]));
            covered = last;
        }
        prop_assert_eq!(covered, y.len().saturating_sub(1));
    }
}
