use peakkit_core::Kind;

use super::*;
use crate::beats::beats;

/// Heartbeats or pulses at slightly uneven intervals.
fn record(rng: &mut Pcg64) -> Vec<f64> {
    let intervals: Vec<f64> = (0..60).map(|_| rng.random_range(90.0..110.0)).collect();
    let shape = if rng.random() { HEARTBEAT } else { &[(0.0, 10.0, 1.0), (30.0, 14.0, 0.4)] };
    train(rng, &intervals, |_| shape).0
}

/// The marked indices of `y`, which starts at `start`, that are far from all the `changes`.
fn marks_away_from(changes: &[usize], y: &[f64], start: usize) -> Vec<usize> {
    let indices = beats(y).unwrap().marks.into_iter().map(|mark| start + mark.index);
    indices.filter(|index| changes.iter().all(|change| change.abs_diff(*index) > 150)).collect()
}

#[test]
fn cutting_the_ends_changes_only_marks_nearby() {
    for mut rng in seeds(40) {
        let y = record(&mut rng);
        let cuts = [rng.random_range(0..y.len() / 20), y.len() - y.len() / 20];
        let mut whole = marks_away_from(&cuts, &y, 0);
        whole.retain(|index| (cuts[0]..cuts[1]).contains(index));
        assert_eq!(marks_away_from(&cuts, &y[cuts[0]..cuts[1]], cuts[0]), whole);
    }
}

#[test]
fn a_wild_sample_changes_only_marks_nearby() {
    for (mut rng, wild) in seeds(80).zip([5.0, -100.0, 1e9, -1e300].into_iter().cycle()) {
        let mut y = record(&mut rng);
        let at = rng.random_range(0..y.len());
        let before = marks_away_from(&[at], &y, 0);
        y[at] = wild;
        assert_eq!(marks_away_from(&[at], &y, 0), before, "{wild} at {at}");
    }
}

#[test]
fn unit_and_offset_change_nothing() {
    for mut rng in seeds(10) {
        let y = record(&mut rng);
        for (unit, offset) in [(1e-300, 0.0), (1e308, 0.0), (1.0, -1e9)] {
            let other: Vec<f64> = y.iter().map(|y| unit * y + offset).collect();
            assert_eq!(beats(&other), beats(&y));
        }
    }
}

#[test]
fn marks_are_extrema_in_rising_order_whatever_the_data() {
    let levels = [0.0, 1.0, 2.0, -1.0, 5e-324, 1e-320, f64::MAX, f64::MIN];
    let mut marked = 0;
    for mut rng in seeds(3000) {
        let choice = rng.random_range(2..=levels.len());
        let pattern: Vec<usize> =
            (0..rng.random_range(1..30)).map(|_| rng.random_range(0..choice)).collect();
        let y: Vec<f64> = (pattern.iter().cycle().take(rng.random_range(0..200)))
            .map(|&k| levels[if rng.random_bool(0.02) { choice - 1 } else { k }])
            .collect();
        let Some(found) = beats(&y) else { continue };
        marked += 1;
        assert!(found.marks.is_sorted_by(|a, b| a.index < b.index));
        for mark in found.marks {
            let tip = y[mark.index];
            let before = y[..mark.index].iter().rfind(|&&y| y != tip).unwrap();
            let after = y[mark.index..].iter().find(|&&y| y != tip).unwrap();
            assert_eq!([tip > *before, tip > *after], [mark.kind == Kind::Peak; 2]);
        }
    }
    assert!(marked > 500);
}
