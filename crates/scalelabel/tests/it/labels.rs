use proptest::prelude::*;
use scalelabel::{Label, Labeller, label};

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
