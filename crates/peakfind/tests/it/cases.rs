//! Small inputs that other libraries get wrong, with and without the automatic selection.

use peakfind::{Kind, Options, Peak, Ties};

fn both() -> [Options<'static>; 2] {
    [Options::new(), Options::new().by_hand()]
}

fn each<T>(options: &Options<'_>, y: &[f64], measure: impl Fn(&Peak) -> T) -> Vec<T> {
    options.find(y).unwrap().iter().map(measure).collect()
}

#[test]
fn a_peak_at_an_end_needs_edges() {
    let y = [5.0, 1.0, 2.0, 1.0];
    for options in both() {
        assert_eq!(options.indices(&y).unwrap(), [2]);
        let options = options.edges();
        assert_eq!(options.indices(&y).unwrap(), [0, 2]);
        assert_eq!(
            each(&options, &y, |p| [p.prominence(), p.width(), p.area()]),
            [[4.0, 0.5, 2.0], [1.0; 3]]
        );
        assert_eq!(each(&options, &[1.0, 2.0, 3.0], |p| (p.index(), p.area())), [(2, 2.0)]);
    }
}

#[test]
fn periodic_data_need_wrap() {
    let y = [3.0, 1.0, 0.0, 1.0, 2.0];
    for options in both() {
        assert!(options.find(&y).unwrap().is_empty());
        let peaks = options.wrap().find(&y).unwrap();
        assert_eq!(peaks.indices(), [0]);
        let peak = peaks[0];
        assert_eq!(
            (peak.prominence(), peak.left_crossing(), peak.right_crossing()),
            (3.0, -1.5, 0.75)
        );
        assert_eq!((peak.start(), peak.end(), peak.area()), (-3.0, 2.0, 7.0));
    }
}

#[test]
fn a_flat_top_and_a_distance_reach_across_the_seam() {
    let top = Options::new().wrap().find(&[2.0, 2.0, 0.0, 1.0, 2.0]).unwrap()[0];
    assert_eq!((top.first(), top.index(), top.last(), top.position()), (4, 0, 1, 0.0));
    assert_eq!(top.extremum().index(), 0);
    let y = [3.0, 0.0, 0.0, 2.0, 0.0, 0.0, 1.0, 0.5];
    assert_eq!(Options::new().wrap().distance(3.0).indices(&y).unwrap(), [0, 3]);
}

#[test]
fn a_gap_is_skipped_or_named() {
    let y = [0.0, f64::NAN, 1.0, 0.0];
    for options in both() {
        let error = options.find(&y).unwrap_err();
        assert_eq!((error.to_string(), error.index()), ("y[1] is NaN".into(), Some(1)));
        assert_eq!(each(&options.skip_missing(), &y, |p| (p.index(), p.width())), [(2, 1.5)]);
    }
    let fit = Options::new().skip_missing().find(&y).unwrap();
    assert_eq!(fit.fitted().unwrap(), [0.0, 0.5, 1.0, 0.0]);
}

#[test]
fn a_flat_top_is_one_peak_and_a_flat_step_none() {
    for options in both() {
        let top = |p: &Peak| (p.first(), p.index(), p.last(), p.position());
        assert_eq!(each(&options, &[1.0, 2.0, 3.0, 3.0, 2.0, 1.0], top), [(2, 2, 3, 2.5)]);
        assert!(options.find(&[1.0, 2.0, 2.0, 3.0]).unwrap().is_empty());
    }
}

#[test]
fn the_leftmost_of_equal_peaks_wins() {
    let y = [0.0, 4.0, 2.0, 4.0, 3.0, 4.0, 0.0];
    for options in both() {
        assert_eq!(each(&options, &y, Peak::prominence), [4.0, 2.0, 1.0]);
        assert_eq!(each(&options.ties(Ties::Shared), &y, Peak::prominence), [4.0; 3]);
    }
    let comb: Vec<f64> = (0..13).map(|i| f64::from(i % 2)).collect();
    assert_eq!(Options::new().distance(3.0).indices(&comb).unwrap(), [1, 5, 9]);
    assert_eq!(Options::new().top(2).indices(&comb).unwrap(), [1, 3]);
}

#[test]
fn extents_meet_at_the_valley_and_areas_add_up() {
    for options in both() {
        let found = each(&options, &[0.0, 3.0, 1.0, 5.0, 0.0], |p| (p.samples(), p.area()));
        assert_eq!(found, [(0..=2, 3.5), (2..=4, 5.5)]);
    }
}

#[test]
fn widths_and_distances_are_in_x_units() {
    for options in both() {
        assert_eq!(each(&options.x(&[0.0, 1.0, 10.0]), &[0.0, 2.0, 0.0], Peak::width), [5.0]);
    }
    // In binary, some of these peaks are a hair nearer than 0.2.
    let x: Vec<f64> = (0..41).map(|i| f64::from(i) * 0.1).collect();
    let comb: Vec<f64> = (0..41).map(|i| f64::from(i % 2)).collect();
    assert_eq!(Options::new().x(&x).distance(0.2).find(&comb).unwrap().len(), 20);
    assert_eq!(Options::new().x(&x).distance(0.21).find(&comb).unwrap().len(), 10);
}

#[test]
fn nothing_to_find_is_no_error() {
    let new = Options::new;
    let filters = [
        new().height(0.0..),
        new().threshold(0.0..),
        new().distance(2.0),
        new().prominence(0.0..).wlen(3),
        new().width(1.0..),
        new().plateau_size(1..),
        new().major(),
        new().top(3),
        new(),
    ];
    for options in filters {
        for y in [&[1.0, 2.0, 3.0][..], &[0.0; 10], &[0.1; 500], &[7.0], &[]] {
            assert!(options.find(y).unwrap().is_empty());
            assert!(options.indices(y).unwrap().is_empty());
        }
        for y in [&[0.0; 10][..], &[7.0], &[], &[f64::NAN; 30], &[f64::NAN, 1.0]] {
            assert!(options.clone().edges().skip_missing().find(y).unwrap().is_empty());
            assert!(options.clone().wrap().skip_missing().find(y).unwrap().is_empty());
        }
    }
}

/// Each would take some 1e11 steps if a walk from every peak found its bases or its crossings.
#[test]
fn zigzags_of_a_million_samples_finish() {
    let samples = || (0..1_000_000).map(f64::from);
    let rising: Vec<f64> = samples().map(|i| i + 2.0 * (i % 2.0)).collect();
    for options in [Options::new().prominence(0.0..), Options::new().wlen(500_000)] {
        let peaks = options.find(&rising).unwrap();
        assert_eq!(peaks.len(), 499_999);
        assert!(peaks.iter().all(|peak| peak.prominence() == 1.0));
    }

    let mut widening: Vec<f64> = samples().map(|i| i * (2.0 * (i % 2.0) - 1.0)).collect();
    widening[0] = -2e6;
    let peaks = Options::new().relative_height(1.0).find(&widening).unwrap();
    assert!(
        peaks
            .iter()
            .all(|p| p.left_crossing() < 1.0 && p.right_crossing() == p.index() as f64 + 1.0)
    );
}

#[test]
fn valleys_count_downwards_but_keep_their_value() {
    let y = [5.0, 2.0, 4.0, 0.0, 5.0];
    for options in both() {
        let found = each(&options.kind(Kind::Valley), &y, |p| {
            (p.kind(), p.value(), p.prominence(), p.start_baseline(), p.area())
        });
        assert_eq!(found, [(Kind::Valley, 2.0, 2.0, 5.0, 3.5), (Kind::Valley, 0.0, 5.0, 5.0, 5.5)]);
    }
    assert_eq!(Options::new().kind(Kind::Valley).height(..1.0).indices(&y).unwrap(), [3]);
}
