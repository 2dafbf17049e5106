//! A change to one part of a series changes only the peaks near it.

use peakfind::Options;
use scoreboard::{Signal, awkward, kinds};

/// The kinds that are long enough to have a part that is far from a change.
fn signals() -> impl Iterator<Item = (String, Signal)> {
    let recipes = kinds::WITH_PEAKS.into_iter().chain(awkward::LONG);
    let signals = recipes.flat_map(|(name, make)| {
        (0..4).map(move |seed| (format!("{name}, seed {seed}"), make(Signal::new(seed))))
    });
    signals.filter(|(_, signal)| signal.truth.peaks.len() >= 8)
}

/// How many peaks are in only one of `before` and `after`, without those in `near`. A peak may move
/// by half its width.
fn changes(
    before: &[peakfind::Peak],
    after: &[peakfind::Peak],
    shift: f64,
    near: impl Fn(f64) -> bool,
) -> usize {
    let places = |peaks: &[peakfind::Peak], shift: f64| -> Vec<(f64, f64)> {
        peaks.iter().map(|peak| (peak.position() + shift, 1.0 + peak.fwhm() / 2.0)).collect()
    };
    let (before, after) = (places(before, 0.0), places(after, shift));
    let lost = |from: &[(f64, f64)], to: &[(f64, f64)]| {
        from.iter()
            .filter(|a| !near(a.0) && !to.iter().any(|b| (a.0 - b.0).abs() <= a.1.max(b.1)))
            .count()
    };
    lost(&before, &after) + lost(&after, &before)
}

/// Any change moves the estimate of the noise a little, which may tip a peak at the threshold. So
/// one peak, or one in thirty, may differ in a few series.
#[track_caller]
fn assert_stable(change: impl Fn(&Signal, &peakfind::Peaks) -> usize) {
    let (mut count, mut changed, mut faults) = (0, 0, Vec::new());
    for (name, signal) in signals() {
        let before = peakfind::find(&signal.y).unwrap();
        let changes = change(&signal, &before);
        if changes > 1 + before.len() / 30 {
            faults.push(format!("{name}: {changes} of {} changed", before.len()));
        }
        (count, changed) = (count + 1, changed + usize::from(changes > 0));
    }
    assert_eq!(faults, [""; 0]);
    assert!(count > 100 && 10 * changed <= count, "{changed} of {count} series changed");
}

#[test]
fn cutting_a_twentieth_off_an_end_changes_only_the_peaks_there() {
    assert_stable(|Signal { y, .. }, before| {
        let (cut, spacing) = (y.len() / 20, (y.len() / before.len().max(1)) as f64);
        let after = peakfind::find(&y[cut..]).unwrap();
        changes(before, &after, cut as f64, |x| x < cut as f64 + spacing)
    });
    assert_stable(|Signal { y, .. }, before| {
        let (end, spacing) = (y.len() - y.len() / 20, (y.len() / before.len().max(1)) as f64);
        changes(before, &peakfind::find(&y[..end]).unwrap(), 0.0, |x| x > end as f64 - spacing)
    });
}

#[test]
fn one_wild_sample_changes_only_the_peaks_beside_it() {
    for (share, size) in [(0.37, 30.0), (0.61, -30.0), (0.83, 1000.0)] {
        assert_stable(|Signal { y, .. }, before| {
            let (place, spacing) =
                ((share * y.len() as f64) as usize, (y.len() / before.len().max(1)) as f64);
            let mut wild = y.clone();
            wild[place] += size
                * (y.iter().copied().fold(f64::MIN, f64::max)
                    - y.iter().copied().fold(f64::MAX, f64::min));
            changes(before, &Options::new().find(&wild).unwrap(), 0.0, |x| {
                (x - place as f64).abs() <= 1.5 * spacing
            })
        });
    }
}
