use proptest::prelude::*;
use scalelabel::{Kind, Label, Labeller, label};

use crate::{naive, seeded, series, small_integers};

fn assert_labels_are_right(y: &[f64]) {
    let labelling = label(y).unwrap();
    let labels: Vec<Label> = labelling.labels().collect();
    assert_eq!((labelling.len(), labelling.is_empty()), (labels.len(), labels.is_empty()));
    for label in &labels {
        assert_eq!(label.scale(), naive::scale(y, label.extremum()), "{label:?} of {y:?}");
    }

    let mut labeller = Labeller::new();
    let mut streamed = Vec::new();
    for &value in y {
        streamed.extend_from_slice(labeller.push(value).unwrap());
    }
    streamed.extend(labeller.finish());
    streamed.sort_by_key(Label::index);
    assert_eq!(streamed, labels);
}

/// Cuts `y` into slices of these `lengths`, over and over. A length of 1 is a single push.
fn assert_slices_equal_pushes(mut y: &[f64], lengths: &[usize]) {
    let (mut sliced, mut single) = (Labeller::new(), Labeller::new());
    for &length in lengths.iter().chain(&[2]).cycle() {
        let slice = y.split_off(..length.min(y.len())).unwrap();
        let expected: Vec<_> =
            slice.iter().flat_map(|&v| single.push(v).unwrap().to_vec()).collect();
        let found =
            if let [value] = *slice { sliced.push(value) } else { sliced.push_slice(slice) };
        assert_eq!(found.unwrap(), expected, "in {lengths:?}");
        if y.is_empty() {
            break;
        }
    }
    assert_eq!(sliced.finish(), single.finish(), "in {lengths:?}");
}

/// Stretches that fade, swell, climb or stay flat, long enough to fill groups of 64 extrema.
fn patchwork() -> impl Strategy<Value = Vec<f64>> {
    prop::collection::vec((0..5, 1..300, -200..200), 1..7).prop_map(|stretches| {
        let stretch = |(shape, len, level): (i32, i32, i32)| {
            (0..len).map(move |i| {
                let swing = 1 - i % 2 * 2;
                let shapes = [swing * (len - i), -swing * (len - i), swing * i, i + 2 * swing, 0];
                f64::from(level + shapes[shape as usize])
            })
        };
        stretches.into_iter().flat_map(stretch).collect()
    })
}

#[test]
fn the_papers_examples() {
    assert_eq!(label(&[1.0, 3.0, 2.0, 4.0]).unwrap().scales(), [3.0, 1.0, 1.0, 3.0]);
    let relabelled = [10.0, 1.0, 1.0, 10.0, 10.0];
    assert_eq!(label(&[0.0, 10.0, 9.0, 10.0, 0.0]).unwrap().scales(), relabelled);
}

/// From SciPy 1.17's `peak_prominences`, on y and on minus y, each between two samples of -100.
#[test]
fn scipys_prominences() {
    let y = [13, 12, 15, 23, 0, 17, 3, 22, 8, 9, 18, 6, 1, 10, 2, 11, 20, 16, 14, 4, 7, 5, 21, 19]
        .map(f64::from);
    let peaks = vec![
        (0, 1.0),
        (3, 123.0),
        (5, 14.0),
        (7, 22.0),
        (10, 10.0),
        (13, 8.0),
        (16, 16.0),
        (20, 2.0),
        (22, 20.0),
    ];
    let valleys = vec![
        (1, 11.0),
        (4, 100.0),
        (6, 14.0),
        (8, 10.0),
        (12, 21.0),
        (14, 8.0),
        (19, 16.0),
        (21, 2.0),
        (23, 2.0),
    ];
    let labelling = label(&y).unwrap();
    for (kind, prominences) in [(Kind::Peak, peaks), (Kind::Valley, valleys)] {
        // The highest peak reaches down to the padding, and its scale only to the lowest sample.
        let expected =
            prominences.iter().map(|&(index, prominence)| (index, f64::min(prominence, 23.0)));
        let labels = labelling.labels().filter(|label| label.kind() == kind);
        assert!(labels.map(|label| (label.index(), label.scale())).eq(expected));
    }
}

#[test]
fn repeated_values_keep_the_callers_indices() {
    let labelling = label(&[1.0, 1.0, 2.0, 2.0, 3.0, 3.0, 3.0, 2.0, 2.0]).unwrap();
    let runs: Vec<_> =
        labelling.labels().map(|l| (l.first(), l.index(), l.last(), l.value())).collect();
    assert_eq!(runs, [(0, 0, 1, 1.0), (4, 5, 6, 3.0), (7, 7, 8, 2.0)]);
}

#[test]
fn every_short_series_of_small_integers() {
    small_integers(4, 7).for_each(|y| assert_labels_are_right(&y));
}

#[test]
fn long_zigzags() {
    let n = 1_000_000;
    let rising: Vec<f64> = (0..n).map(|i| f64::from(i + 2 * (i % 2))).collect();
    let labelling = label(&rising).unwrap();
    assert_eq!(labelling.scales().iter().filter(|&&scale| scale == 1.0).count(), rising.len() - 2);

    let narrowing: Vec<f64> = (0..n).map(|i| f64::from((n - i) * (1 - 2 * (i % 2)))).collect();
    let swings = narrowing.windows(2).map(|pair| (pair[1] - pair[0]).abs());
    assert!(swings.eq(label(&narrowing).unwrap().scales()[1..].iter().copied()));
}

#[test]
fn a_label_comes_out_with_the_sample_that_makes_it_final() {
    let mut labeller = Labeller::new();
    let counts = [0.0, 5.0, 3.0, 4.0, 5.0, 6.0, 0.0].map(|v| labeller.push(v).unwrap().len());
    assert_eq!(counts, [0, 0, 0, 0, 2, 0, 1]);
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn long_series(y in series(4000)) {
        assert_labels_are_right(&y);
    }

    #[test]
    fn stretches_that_fade_or_swell(y in patchwork()) {
        assert_labels_are_right(&y);
    }

    #[test]
    fn any_cut_into_slices(
        y in prop_oneof![series(3000), patchwork()],
        lengths in prop::collection::vec(prop_oneof![0..3_usize, 3..80_usize, 80..2500_usize], 1..8),
    ) {
        assert_slices_equal_pushes(&y, &lengths);
    }
}
