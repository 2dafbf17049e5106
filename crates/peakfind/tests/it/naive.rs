//! The fast measurements against walks from every peak.

use peakfind::{Options, Peak, Ties};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

pub(crate) fn config(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Default::default()
    }
}

/// The nearest lowest sample of `walk` before one for which `stops`.
fn base(y: &[f64], walk: impl Iterator<Item = usize>, stops: impl Fn(usize) -> bool) -> usize {
    walk.take_while(|&i| !stops(i)).reduce(|low, i| if y[i] < y[low] { i } else { low }).unwrap()
}

fn crossing(y: &[f64], walk: impl Iterator<Item = usize>, level: f64) -> f64 {
    let walk: Vec<usize> = walk.collect();
    let Some(step) = walk.windows(2).find(|step| y[step[0]] > level && y[step[1]] <= level) else {
        return if y[walk[0]] <= level { walk[0] } else { walk[walk.len() - 1] } as f64;
    };
    let share = (y[step[0]] - level) / (y[step[0]] - y[step[1]]);
    step[0] as f64 + share * (step[1] as f64 - step[0] as f64)
}

/// Small whole numbers, or a long walk whose flanks take the search through blocks.
fn series() -> impl Strategy<Value = Vec<f64>> {
    let small = prop::collection::vec((-2..3).prop_map(f64::from), 0..60);
    let walk = prop::collection::vec(-2..3, 1000..3000).prop_map(|steps| {
        let levels = steps.iter().scan(0, |level, step| {
            *level += step;
            Some(f64::from(*level))
        });
        levels.collect()
    });
    prop_oneof![10 => small, 1 => walk]
}

proptest! {
    #![proptest_config(config(400))]

    #[test]
    fn bases_and_crossings_equal_walks(
        y in series(),
        ties in prop::sample::select(&[Ties::Leftmost, Ties::Shared][..]),
        wlen in prop_oneof![2..40_usize, Just(700), Just(usize::MAX)],
        share in prop::sample::select(&[0.0, 0.5, 1.0, 2.0][..]),
        offset in prop::sample::select(&[0.0, 1e9][..]),
    ) {
        let y: Vec<f64> = y.iter().map(|value| value + offset).collect();
        let peaks = Options::new().ties(ties).wlen(wlen).relative_height(share).find(&y).unwrap();
        let mut distinct = y.clone();
        distinct.dedup();
        prop_assert_eq!(peaks.len(), distinct.windows(3).filter(|w| w[0] < w[1] && w[1] > w[2]).count());

        for peak in &peaks {
            let (top, value, reach) = (peak.index(), peak.value(), wlen / 2);
            let beats = |i: usize| y[i] > value || ties == Ties::Leftmost && y[i] == value && i < peak.first();
            let left = base(&y, (top.saturating_sub(reach)..=top).rev(), beats);
            let right = base(&y, (top..y.len()).take(reach + 1), beats);
            let prominence = value - y[left].max(y[right]);
            prop_assert_eq!((peak.left_base(), peak.right_base(), peak.prominence()), (left, right, prominence));

            let level = value - share * prominence;
            prop_assert!((peak.left_crossing() - crossing(&y, (left..=top).rev(), level)).abs() < 1e-9);
            prop_assert!((peak.right_crossing() - crossing(&y, top..=right, level)).abs() < 1e-9);
        }
    }

    #[test]
    fn a_least_prominence_only_leaves_out_rows(y in series(), least in 1..6, wlen in 2..80_usize) {
        let (options, least) = (Options::new().wlen(wlen * wlen), f64::from(least));
        let row = |p: &Peak| (p.first(), p.last(), p.left_base(), p.right_base(), p.width());
        let all = options.find(&y).unwrap();
        let expected: Vec<_> = all.iter().filter(|peak| peak.prominence() >= least).map(row).collect();
        let found: Vec<_> = options.prominence(least..).find(&y).unwrap().iter().map(row).collect();
        prop_assert_eq!(found, expected);
    }

    #[test]
    fn distance_equals_taking_the_highest_again_and_again(y in series(), distance in 0.0..12.0) {
        let mut left = Options::new().by_hand().indices(&y).unwrap();
        let mut kept = Vec::new();
        while let Some(best) = left.iter().copied().reduce(|a, b| if y[b] > y[a] { b } else { a }) {
            kept.push(best);
            left.retain(|&i| i != best && i.abs_diff(best) as f64 >= distance);
        }
        kept.sort_unstable();
        prop_assert_eq!(Options::new().distance(distance).indices(&y).unwrap(), kept);
    }

    #[test]
    fn distance_on_a_circle_equals_the_same(y in series(), distance in 0.0..40.0) {
        let (options, n) = (Options::new().wrap(), y.len());
        let mut left = options.clone().by_hand().indices(&y).unwrap();
        // "Left" counts from the lowest sample.
        let lowest = (0..n).reduce(|a, b| if y[b] < y[a] { b } else { a });
        left.sort_by_key(|&i| Some(i) < lowest);
        let mut kept = Vec::new();
        while let Some(best) = left.iter().copied().reduce(|a, b| if y[b] > y[a] { b } else { a }) {
            kept.push(best);
            left.retain(|&i| i != best && i.abs_diff(best).min(n - i.abs_diff(best)) as f64 >= distance);
        }
        kept.sort_unstable();
        let options = options.distance(distance);
        prop_assert_eq!(&options.indices(&y).unwrap(), &kept);
        prop_assert_eq!(options.find(&y).unwrap().indices(), kept);
    }

    #[test]
    fn wrapping_equals_the_middle_of_three_periods(y in prop::collection::vec(-1.0..1.0, 2..50)) {
        let n = y.len();
        let repeated = Options::new().ties(Ties::Shared).by_hand().find(&y.repeat(3)).unwrap();
        let middle: Vec<_> = repeated.iter().filter(|peak| (n..2 * n).contains(&peak.index())).collect();
        let wrapped = Options::new().wrap().by_hand().find(&y).unwrap();
        prop_assert_eq!(wrapped.len(), middle.len());
        for (ours, theirs) in wrapped.iter().zip(middle) {
            prop_assert_eq!((ours.index() + n, ours.prominence()), (theirs.index(), theirs.prominence()));
            prop_assert!((ours.left_crossing() + n as f64 - theirs.left_crossing()).abs() < 1e-9);
            prop_assert!((ours.position() + n as f64 - theirs.position()).abs() < 1e-9);
        }
    }

    #[test]
    fn with_no_noise_every_local_maximum_is_a_peak(y in series()) {
        // Doubled, no sample is a lone spike on a wider peak.
        let y: Vec<f64> = y.iter().flat_map(|&value| [value; 2]).collect();
        let automatic = Options::new().noise(peakfind::Noise::White(0.0)).find(&y).unwrap();
        prop_assert_eq!(automatic.indices(), Options::new().by_hand().indices(&y).unwrap());
    }
}
