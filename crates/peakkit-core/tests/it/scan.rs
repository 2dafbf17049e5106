use peakkit_core::Kind::{Peak, Valley};
use peakkit_core::{Extremum, scan};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

/// Compares each run of equal values with the samples beside it.
fn naive(y: &[f64], neighbours_needed: usize) -> Vec<Extremum> {
    let mut extrema = Vec::new();
    let mut first: usize = 0;
    for run in y.chunk_by(|a, b| a == b) {
        let last = first + run.len() - 1;
        let beside: Vec<_> =
            [first.wrapping_sub(1), last + 1].iter().filter_map(|&i| y.get(i)).collect();
        for kind in [Peak, Valley] {
            let stands_out = beside.iter().all(|&v| kind.sign() * v < kind.sign() * run[0]);
            if stands_out && beside.len() >= neighbours_needed {
                extrema.push(Extremum::new(kind, first, last, run[0]));
            }
        }
        first = last + 1;
    }
    extrema
}

fn assert_equals_naive(y: &[f64]) {
    let inner = scan(y).unwrap();
    let with_ends = inner.clone().with_ends();
    let twice = with_ends.clone().with_ends();
    for (scan, all) in [(inner, naive(y, 2)), (with_ends, naive(y, 1)), (twice, naive(y, 1))] {
        assert_eq!(scan.iter().collect::<Vec<_>>(), all, "{y:?}");
        assert_eq!((scan.len(), scan.is_empty()), (all.len(), all.is_empty()));
        for (kind, mut found) in [(Peak, scan.peaks()), (Valley, scan.valleys())] {
            let expected: Vec<_> = all.iter().filter(|e| e.kind() == kind).collect();
            for (i, &extremum) in expected.iter().enumerate() {
                assert_eq!(found.len(), expected.len() - i);
                assert!(expected[i..].iter().map(|e| e.index()).eq(found.clone().indices()));
                assert!(expected[i..].iter().map(|e| e.value()).eq(found.clone().values()));
                assert_eq!(found.next().as_ref(), Some(extremum));
            }
            assert_eq!((found.len(), found.next()), (0, None));
        }
    }
}

#[test]
fn an_end_is_a_peak_only_on_request() {
    let scan = scan(&[5.0, 1.0, 2.0, 1.0]).unwrap();
    assert!(scan.peaks().map(|peak| peak.index()).eq([2]));
    assert!(scan.with_ends().peaks().map(|peak| peak.index()).eq([0, 2]));
}

#[test]
fn a_flat_top_is_one_peak() {
    let scan = scan(&[1.0, 2.0, 3.0, 3.0, 2.0, 1.0]).unwrap();
    assert!(scan.iter().eq([Extremum::new(Peak, 2, 3, 3.0)]));
}

#[test]
fn steps_slopes_and_constants_have_no_extremum() {
    for y in [&[1.0, 2.0, 2.0, 3.0][..], &[1.0, 2.0, 3.0]] {
        assert!(scan(y).unwrap().is_empty());
    }
    for y in [&[0.0; 10][..], &[0.0, -0.0], &[1.0], &[]] {
        assert!(scan(y).unwrap().with_ends().is_empty());
    }
}

#[test]
fn plateaus_slid_across_block_boundaries() {
    for start in (0..4).chain(58..70).chain(126..130) {
        for length in (1..5).chain(62..67).chain(127..131) {
            for tail in [0, 1, 2, 64] {
                for [before, after] in [[0.0, 0.0], [0.0, 2.0], [2.0, 0.0], [2.0, 2.0]] {
                    let y = [vec![before; start], vec![1.0; length], vec![after; tail]];
                    assert_equals_naive(&y.concat());
                }
            }
        }
    }
}

#[test]
fn a_bad_sample_is_named_wherever_it_is() {
    for n in [1, 63, 64, 65, 128, 130] {
        for index in 0..n {
            for bad in [f64::NAN, f64::INFINITY, f64::NEG_INFINITY] {
                let mut y = vec![f64::MAX; n];
                y[index] = bad;
                assert_eq!(scan(&y).unwrap_err().to_string(), format!("y[{index}] is {bad}"));
            }
        }
    }
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default() })]

    #[test]
    fn equals_naive(
        levels in prop::collection::vec(-1..=1, 0..300),
        scale in prop::sample::select(&[5e-324, 1.0, f64::MAX][..]),
    ) {
        assert_equals_naive(&levels.iter().map(|&v| f64::from(v) * scale).collect::<Vec<_>>());
    }

    #[test]
    fn masking_equals_filtering(
        y in prop::collection::vec((0..3).prop_map(f64::from), 0..300),
        words in prop::collection::vec(any::<u64>(), 0..7),
    ) {
        let mut kept = naive(&y, 2);
        let unmasked = |i: usize| words.get(i / 64).is_none_or(|word| word >> (i % 64) & 1 == 1);
        kept.retain(|extremum| (extremum.first()..=extremum.last()).any(unmasked));
        let scan = scan(&y).unwrap().masked(&words).into_owned();
        prop_assert_eq!((scan.len(), scan.y()), (kept.len(), &y[..]));
        prop_assert!(scan.iter().eq(kept));
    }

    #[test]
    fn blocks_cover_the_scan(y in prop::collection::vec((0..3).prop_map(f64::from), 0..300), mask: u64) {
        let scan = scan(&y).unwrap();
        let by_block = (0..6).chain([usize::MAX]).flat_map(|block| scan.in_block(block, mask));
        prop_assert!(by_block.eq(scan.iter().filter(|e| mask >> (e.last() % 64) & 1 == 1)));
    }

    #[test]
    fn equals_naive_without_ties(y in prop::collection::vec(1e9..1e9 + 1.0, 0..300)) {
        assert_equals_naive(&y);
    }
}
