//! Every set of the scoreboard, on seeds that it does not print.

use peakfind::Options;
use scoreboard::{Set, awkward, kinds, labelled};

/// The sets that miss their goal, and what they must not fall below. `docs/accuracy.md` says why.
const SHORT_OF_THE_GOAL: [(&str, f64); 3] = [("gamma", 0.915), ("calcite", 0.74), ("neon", 0.94)];

#[track_caller]
fn assert_goals(sets: impl Iterator<Item = Set>) {
    let fault = |set: Set| {
        let least = SHORT_OF_THE_GOAL
            .iter()
            .find(|short| short.0 == set.name)
            .map_or(set.goal, |short| short.1);
        let score = set.score(&Options::new()).value;
        (score < least).then(|| format!("{}: {score:.4} is below {least}", set.name))
    };
    assert_eq!(sets.filter_map(fault).collect::<Vec<_>>(), [""; 0]);
}

#[test]
fn peaks_in_noise() {
    assert_goals(kinds::with_peaks(0..25));
}

#[test]
fn awkward_series() {
    assert_goals(awkward::sets(0..60));
}

#[test]
fn noise_alone() {
    assert_goals(kinds::without_peaks(0..300));
}

#[test]
#[ignore = "needs ../shared/data"]
fn real_recordings() {
    assert_goals(labelled::FOLDERS.into_iter().flat_map(|folder| folder.sets().unwrap()));
}
