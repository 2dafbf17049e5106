use proptest::prelude::*;
use scalelabel::{Segmentation, approximate_segments, label, omafe_of_segments, segment};

use crate::{naive, seeded, series, small_integers};

/// Checks what a segmentation says of itself against the samples.
fn assert_is_truthful(y: &[f64], found: &Segmentation) {
    let segments = naive::segments(y, found.breakpoints());
    assert_eq!(found.error(), naive::worst(&segments), "{found:?} of {y:?}");
    assert_eq!(omafe_of_segments(y, found.breakpoints()), Ok(found.error()));
    assert!(found.segments().map(|s| s.direction()).eq(segments.iter().map(|s| s.0)), "{y:?}");
    assert!(
        found.segments().map(|s| *s.samples().end()).eq(found.breakpoints()[1..].iter().copied())
    );
}

/// Whether two errors are equal but for the rounding of `y`. In the tests that is far less than the
/// step between two levels.
fn is_tied(y: &[f64], a: f64, b: f64) -> bool {
    let largest = y.iter().fold(0.0, |largest, value| value.abs().max(largest));
    (a - b).abs() <= (6.0 * f64::EPSILON * largest).min(1e-3 * a.min(b))
}

fn assert_equals_brute_force(y: &[f64]) {
    let labelling = label(y).unwrap();
    let least = naive::least_errors(y);
    let fewest = |enough: &dyn Fn(f64) -> bool| least.iter().position(|&e| enough(e)).unwrap() + 1;
    assert_eq!(labelling.errors(), least[..fewest(&|error| error == 0.0)], "{y:?}");
    for (segments, &error) in (1..).zip(&least) {
        let found = labelling.segment(segments).unwrap();
        assert_eq!(found.len(), fewest(&|other| is_tied(y, other, error)), "{y:?}");
        assert!(is_tied(y, found.error(), error), "{y:?}");
        assert_is_truthful(y, &found);
    }
    for scale in labelling.scales().iter().flat_map(|&scale| [scale, scale * 1.01]) {
        let found = labelling.segment_at_scale(scale).unwrap();
        let is_below = |error| error < scale / 2.0 && !is_tied(y, error, scale / 2.0);
        assert_eq!(found.len(), fewest(&is_below), "{y:?} at {scale}");
        assert!(is_tied(y, found.error(), least[found.len() - 1]), "{y:?} at {scale}");
        assert_is_truthful(y, &found);
    }
}

#[test]
fn the_papers_insignificant_drop() {
    let labelling = label(&[0.0, 1.0, 2.0, 1.9, 3.0, 4.0]).unwrap();
    assert_eq!(labelling.segment_at_scale(0.2).unwrap().breakpoints(), [0, 5]);
    assert_eq!(labelling.segment_at_scale(0.1).unwrap().breakpoints(), [0, 2, 3, 5]);
}

#[test]
fn the_papers_two_rising_segments_do_not_alternate() {
    let y = [0.0, 2.0, 1.0, 0.0, 2.0];
    assert_eq!(omafe_of_segments(&y, &[0, 2, 4]), Ok(0.5));
    assert_eq!(segment(&y, 2).unwrap().error(), 1.0);
}

#[test]
fn tied_ends_where_the_papers_rule_is_not_optimal() {
    let found = segment(&[1.0, 2.0, 0.0, 1.0], 2).unwrap();
    assert_eq!((found.breakpoints(), found.error()), (&[0, 1, 3][..], 0.5));
}

#[test]
fn a_huge_sample_does_not_make_small_swings_equal() {
    let found = segment(&[0.0, 1e30, 0.0, 1.0, 0.0, 1.01, 0.0], 4).unwrap();
    assert_eq!((found.breakpoints(), found.error()), (&[0, 1, 4, 5, 6][..], 0.5));
}

#[test]
fn trivial_data() {
    for (y, breakpoints) in [(&[][..], &[][..]), (&[7.0], &[0]), (&[0.0; 10], &[0, 9])] {
        let labelling = label(y).unwrap();
        assert_eq!(labelling.errors(), [0.0]);
        for found in
            [labelling.segment(1), labelling.segment(usize::MAX), labelling.segment_at_scale(1.0)]
        {
            let found = found.unwrap();
            assert_eq!((found.breakpoints(), found.error()), (breakpoints, 0.0));
            assert_eq!(found.is_empty(), y.len() < 2);
        }
        assert_eq!(approximate_segments(y, breakpoints).unwrap().fitted(), y);
    }
}

#[test]
fn every_short_series_of_small_integers() {
    small_integers(4, 7).filter(|y| y.len() > 1).for_each(|y| assert_equals_brute_force(&y));
}

#[test]
fn every_short_series_of_tenths() {
    for y in small_integers(5, 6).filter(|y| y.len() > 1) {
        assert_equals_brute_force(&y.iter().map(|level| 0.1 * level).collect::<Vec<_>>());
    }
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn short_series(y in series(11).prop_filter("needs a segment", |y| y.len() > 1)) {
        assert_equals_brute_force(&y);
    }

    #[test]
    fn long_series(y in series(600).prop_filter("needs a segment", |y| y.len() > 1), k in 1..80_usize) {
        let labelling = label(&y).unwrap();
        let found = labelling.segment(k).unwrap();
        prop_assert!(found.len() <= k);
        prop_assert!(is_tied(&y, found.error(), labelling.errors().get(k - 1).copied().unwrap_or(0.0)));
        assert_is_truthful(&y, &found);

        let approximation = approximate_segments(&y, found.breakpoints()).unwrap();
        for segment in found.segments() {
            prop_assert_eq!(naive::error(&approximation.fitted()[segment.samples()], segment.direction()), 0.0);
        }
    }

    #[test]
    fn units_do_not_move_the_breakpoints(y in prop::collection::vec((0..9).prop_map(f64::from), 0..60), k in 1..20_usize) {
        let expected = segment(&y, k).unwrap();
        for (unit, origin) in [(1e6, 0.0), (0.5_f64.powi(20), 1e9), (-1.0, 0.0)] {
            let found = segment(&y.iter().map(|v| origin + unit * v).collect::<Vec<_>>(), k).unwrap();
            prop_assert_eq!(found.breakpoints(), expected.breakpoints());
            prop_assert_eq!(found.error(), unit.abs() * expected.error());
        }
    }

    #[test]
    fn units_that_round_do_not_move_the_breakpoints(
        levels in prop::sample::select(&[4, 10, 300][..]).prop_flat_map(|top| prop::collection::vec(0..top, 2..200)),
        k in 1..40_usize,
        scale in 1..10,
    ) {
        let (y, scale): (Vec<f64>, _) = (levels.into_iter().map(f64::from).collect(), f64::from(scale));
        let original = label(&y).unwrap();
        for (unit, origin, removed) in
            [(0.1, 273.15, 0.0), (0.1, 273.15, 273.15), (-1.0 / 3.0, 0.7, 0.0), (0.01, 1e9, 0.0), (1e-7, 0.0, 0.0)]
        {
            let moved: Vec<f64> = y.iter().map(|value| unit * value + origin - removed).collect();
            let moved = label(&moved).unwrap();
            for (found, expected) in [
                (moved.segment(k), original.segment(k)),
                (moved.segment_at_scale(scale * f64::abs(unit)), original.segment_at_scale(scale)),
            ] {
                let (found, expected) = (found.unwrap(), expected.unwrap());
                prop_assert_eq!(found.breakpoints(), expected.breakpoints());
            }
        }
    }
}
