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
}
