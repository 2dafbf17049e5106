use proptest::prelude::*;
use scalelabel::Direction::{Falling, Rising};
use scalelabel::{approximate, approximate_segments, omafe};

use crate::{naive, small_integers};

fn distance(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| (a - b).abs()).fold(0.0, f64::max)
}

/// No monotonic function can be nearer than half the largest reversal, so reaching that is optimal.
#[test]
fn theorem_1() {
    for y in small_integers(4, 6) {
        for direction in [Rising, Falling] {
            let found = approximate(&y, direction).unwrap();
            assert_eq!(naive::error(found.fitted(), Some(direction)), 0.0);
            assert_eq!(found.error(), naive::error(&y, Some(direction)));
            assert_eq!(found.error(), distance(found.fitted(), &y));
        }
    }
}

#[test]
fn equal_ends_give_the_middle_of_the_range() {
    let y = [11.0, 12.0, 10.0, 11.0];
    assert_eq!(omafe(&y), Ok(1.0));
    assert_eq!(approximate_segments(&y, &[0, 3]).unwrap().fitted(), [11.0; 4]);
}

#[test]
fn the_largest_numbers_do_not_overflow() {
    let found = approximate(&[f64::MAX, f64::MIN, f64::MAX], Rising).unwrap();
    assert_eq!((found.fitted(), found.error()), (&[0.0, 0.0, f64::MAX][..], f64::MAX));
}

proptest! {
    #![proptest_config(crate::seeded())]

    #[test]
    fn any_breakpoints(y in prop::collection::vec((0..6).prop_map(f64::from), 2..40), cuts: u64) {
        let end = y.len() - 1;
        let cut = |&i: &usize| i == 0 || i == end || cuts >> i & 3 == 0;
        let breakpoints: Vec<usize> = (0..=end).filter(cut).collect();
        let found = approximate_segments(&y, &breakpoints).unwrap();
        prop_assert_eq!(found.error(), naive::worst(&naive::segments(&y, &breakpoints)));
        prop_assert_eq!(found.error(), distance(found.fitted(), &y));
        prop_assert_eq!(omafe(&y), Ok(naive::segments(&y, &[0, end])[0].1));
    }
}
