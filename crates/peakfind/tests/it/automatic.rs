//! The automatic selection, and the choice among its peaks.

use std::f64::consts::TAU;

use peakfind::{Kind, Noise, Options, Peak};

use crate::assert_close;
use crate::signals::{PURE_NOISE, Recipe, Signal, TRENDS, WITH_PEAKS};

#[track_caller]
fn assert_mean_score((name, make): Recipe, runs: u32) {
    let total: f64 = (0..runs).map(|seed| make(Signal::new(seed.into())).score()).sum();
    assert!(total >= 0.95 * f64::from(runs), "{name}: {total} of {runs}");
}

#[test]
fn finds_the_peaks_of_every_kind() {
    WITH_PEAKS.into_iter().for_each(|recipe| assert_mean_score(recipe, 10));
}

#[test]
fn seldom_finds_a_peak_in_white_noise() {
    assert_mean_score(PURE_NOISE[1], 300);
    assert_mean_score(PURE_NOISE[2], 100);
}

#[test]
fn seldom_finds_a_peak_in_other_noise() {
    let runs =
        PURE_NOISE[3..].iter().flat_map(|(_, make)| (0..15).map(|seed| make(Signal::new(seed))));
    assert!(runs.filter(|signal| signal.score() < 1.0).count() <= 5);
}

#[test]
fn seldom_takes_a_high_end_for_a_peak() {
    TRENDS.into_iter().for_each(|recipe| assert_mean_score(recipe, 300));
}

#[test]
fn a_cut_off_peak_needs_less_evidence_where_it_is_due() {
    // A wave that stops just after its fourth crest, with its first `flat` share levelled.
    let ends_found = |flat: f64| {
        let wave = |time: f64| if time < flat { -2.0 } else { -2.0 * (TAU * 3.7 * time).cos() };
        let has_end = |seed: &u64| {
            let peaks = peakfind::find(&Signal::new(*seed).trend(wave).y).unwrap();
            peaks.last().is_some_and(|peak| peak.index() > 250)
        };
        (0..100).filter(has_end).count()
    };
    let (due, alone) = (ends_found(0.0), ends_found(3.0 / 3.7));
    assert!(due >= 90 && alone + 20 <= due, "{due} and {alone}");
}

#[test]
fn units_origins_and_signs_change_nothing() {
    for (name, make) in WITH_PEAKS {
        let y = make(Signal::new(9)).y;
        let plain = peakfind::find(&y).unwrap();
        let x: Vec<f64> = (0..y.len()).map(|i| 1.7e9 + 60.0 * i as f64).collect();
        for (scale, offset, kind) in
            [(1e-6, 0.0, Kind::Peak), (1e6, 1e13, Kind::Peak), (-1e200, 0.0, Kind::Valley)]
        {
            let moved: Vec<f64> = y.iter().map(|value| offset + scale * value).collect();
            let found = Options::new().x(&x).kind(kind).find(&moved).unwrap();
            assert_eq!(found.indices(), plain.indices(), "{name} times {scale}");
            assert_close(found.noise().unwrap() / scale.abs(), plain.noise().unwrap(), 1e-3);
            for (ours, theirs) in found.iter().zip(&plain) {
                assert_close((ours.position() - 1.7e9) / 60.0, theirs.position(), 1e-3);
                assert_close(ours.width() / 60.0, theirs.width(), 1e-3);
                assert_close(ours.area() / 60.0 / scale.abs() / theirs.area(), 1.0, 1e-3);
            }
        }
    }
}

#[test]
fn reports_the_noise_and_each_significance() {
    let bells = || Signal::new(1).flat(6000).bell(1500.0, 10.0, 5.0).bell(4000.0, 100.0, 5.0);
    for (signal, noise) in
        [(bells().white(0.5), 0.5), (bells().correlated(0.8, 0.6), 1.0), (bells().counts(1.0), 1.0)]
    {
        let peaks = peakfind::find(&signal.y).unwrap();
        assert_close(peaks.noise().unwrap() / noise, 1.0, 0.1);
        let [low, high] = [0, 1].map(|i| peaks[i].significance().unwrap());
        assert!(5.0 < low && 3.0 * low < high, "{low} and {high}");
    }
    let by_hand = Options::new().height(50.0..).find(&bells().y).unwrap();
    assert_eq!((by_hand.noise(), by_hand.fitted(), by_hand[0].significance()), (None, None, None));
}

#[test]
fn a_given_noise_decides_what_stands_out() {
    let y = Signal::new(1).flat(1000).bell(300.0, 10.0, 3.0).bell(700.0, 100.0, 3.0).white(1.0).y;
    let count = |noise| Options::new().noise(noise).find(&y).unwrap().len();
    assert_eq!(
        [Noise::Auto, Noise::White(1.0), Noise::White(10.0), Noise::White(100.0)].map(count),
        [2, 2, 1, 0]
    );
}

#[test]
fn the_fit_turns_only_at_the_peaks() {
    let y = Signal::new(2).bells(3000, 9, [3.0, 30.0], [5.0, 20.0]).white(1.0).y;
    let peaks = peakfind::find(&y).unwrap();
    let tops = Options::new().by_hand().find(peaks.fitted().unwrap()).unwrap();
    assert_eq!((peaks.len(), tops.len()), (9, 9));
    assert!(
        peaks
            .iter()
            .zip(&tops)
            .all(|(peak, top)| (top.first()..=top.last()).contains(&peak.index()))
    );
}

#[test]
fn dropouts_make_no_peaks() {
    let mut signal = Signal::new(3).bells(3000, 5, [10.0, 30.0], [5.0, 20.0]).white(1.0);
    signal.y.iter_mut().skip(50).step_by(170).for_each(|value| *value = -40.0);
    assert_eq!(signal.score(), 1.0);
}

#[test]
fn padding_does_not_hide_the_noise() {
    let signal = Signal::new(3).bells(2000, 8, [8.0, 30.0], [3.0, 9.0]).white(1.0).flat(6000);
    assert_eq!(signal.score(), 1.0);
}

#[test]
fn edges_wrap_and_gaps_work_in_noise() {
    let mut y = Signal::new(4)
        .flat(1000)
        .bell(0.0, 20.0, 15.0)
        .bell(500.0, 10.0, 15.0)
        .bell(1000.0, 20.0, 15.0)
        .white(1.0)
        .y;
    y[300..340].fill(f64::NAN);
    let hundreds = |options: Options<'_>| -> Vec<f64> {
        options
            .skip_missing()
            .find(&y)
            .unwrap()
            .iter()
            .map(|p| (p.position() / 100.0).round())
            .collect()
    };
    assert_eq!(hundreds(Options::new()), [5.0]);
    assert_eq!(hundreds(Options::new().edges()), [0.0, 5.0, 10.0]);
    let mut wrapped: Vec<f64> =
        hundreds(Options::new().wrap()).iter().map(|place| place % 10.0).collect();
    wrapped.sort_by(f64::total_cmp);
    assert_eq!(wrapped, [0.0, 5.0]);
}

/// Beats of uneven height, each between a small wave and a slow one nearly as tall.
fn heartbeats() -> Signal {
    let beat = |signal: Signal, number: u32| {
        let (time, height) = (f64::from(150 + 300 * number), 1.0 + 0.1 * f64::from(number % 5));
        signal.bell(time - 60.0, 0.15, 9.0).bell(time, height, 4.0).bell(time + 100.0, 0.8, 22.0)
    };
    (0..120).fold(Signal::new(5).flat(36_200), beat).drift(1.0).white(0.01)
}

#[test]
fn major_keeps_the_beats_despite_an_artefact() {
    let y = heartbeats().bell(9015.0, 40.0, 2.0).y;
    let all = peakfind::find(&y).unwrap();
    let major = Options::new().major().find(&y).unwrap();
    let is_beat = |peak: &&Peak| (peak.index() % 300).abs_diff(150) < 3 || peak.index() == 9015;
    assert_eq!((all.len(), major.len()), (361, 121));
    assert!(major.iter().eq(all.iter().filter(is_beat)));
}

#[test]
fn major_keeps_a_few_tall_peaks_among_many_small_ones() {
    let small = Signal::new(7).bells(12_000, 300, [20.0, 30.0], [2.0, 3.0]);
    let y = small.bells(400, 6, [90.0, 110.0], [2.0, 3.0]).white(1.0).y;
    let major = Options::new().major().find(&y).unwrap();
    assert!(major.len() == 6 && major[0].index() > 12_000);
}

#[test]
fn major_keeps_a_single_family_whole_and_top_the_most_prominent() {
    let y = Signal::new(6).bells(5000, 30, [20.0, 50.0], [4.0, 8.0]).white(1.0).y;
    let all = Options::new().major().find(&y).unwrap();
    assert_eq!(all.len(), 30);
    let top = Options::new().top(4).find(&y).unwrap();
    let least = top.iter().map(Peak::prominence).fold(f64::INFINITY, f64::min);
    assert!(top.len() == 4 && top.iter().eq(all.iter().filter(|peak| peak.prominence() >= least)));
}
