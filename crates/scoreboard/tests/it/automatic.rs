//! The automatic selection, and the choice among its peaks.

use peakfind::{Kind, Noise, Options, Peak};
use scoreboard::kinds::WITH_PEAKS;
use scoreboard::{Signal, awkward};

use crate::assert_close;

#[test]
fn sensitivity_is_about_the_rate_of_false_alarms() {
    for rate in [0.02, 0.1, 0.3] {
        let options = Options::new().sensitivity(rate);
        let alarms = |seed: &u64| {
            !options.find(&Signal::new(*seed).flat(1000).white(1.0).y).unwrap().is_empty()
        };
        let found = (0..600).filter(alarms).count() as f64 / 600.0;
        assert!((rate / 4.0..rate * 1.5).contains(&found), "{found} at {rate}");
    }
    for rate in [0.0, 1.0, -0.1, f64::NAN] {
        let error = Options::new().sensitivity(rate).find(&[1.0]).unwrap_err();
        assert!(error.to_string().starts_with("sensitivity is"));
    }
}

#[test]
fn no_length_from_a_dozen_up_is_a_cliff() {
    for len in 12..70 {
        let count = |signal: Signal| peakfind::find(&signal.white(1.0).y).unwrap().len();
        let flat = |seed| Signal::new(seed + 100 * len as u64).flat(len);
        let right =
            (0..20).filter(|&seed| count(flat(seed).bell(len as f64 / 2.0, 20.0, 1.7)) == 1);
        let empty = (0..20).filter(|&seed| count(flat(seed)) == 0);
        let (right, empty) = (right.count(), empty.count());
        assert!(right >= 16 && empty >= 16, "{len} samples: {right} and {empty} of 20");
    }
}

#[test]
fn exact_data_have_no_significance() {
    for y in [vec![0.0, 3.0, 1.0, 5.0, 0.0], [0.0, 1.0].repeat(40)] {
        let peaks = peakfind::find(&y).unwrap();
        assert_eq!((peaks.noise(), peaks[0].significance()), (Some(0.0), None));
    }
}

#[test]
fn the_orientation_is_that_of_sparse_features() {
    let y = Signal::new(1).bells(3000, 9, [10.0, 30.0], [5.0, 20.0]).white(1.0).y;
    let mirrored: Vec<f64> = y.iter().map(|value| -value).collect();
    let wave: Vec<f64> = (0..3000).map(|i| (f64::from(i) / 30.0).sin()).collect();
    let step = Signal::new(1).trend(|time| if time < 0.1 { 0.0 } else { 20.0 }).y;
    for options in [Options::new(), Options::new().kind(Kind::Valley)] {
        let found = [&y, &mirrored, &wave, &step].map(|y| options.find(y).unwrap().orientation());
        assert_eq!(found, [Some(Kind::Peak), Some(Kind::Valley), None, None]);
    }
}

#[test]
fn beats_of_either_kind_are_measured_in_x_units() {
    let signal = awkward::CYCLES[0].1(Signal::new(1));
    let x: Vec<f64> = (0..signal.y.len()).map(|i| i as f64 / 100.0).collect();
    let beats = Options::new().x(&x).beats().find(&signal.y).unwrap();
    assert_eq!(beats.len(), 30);
    assert_close(beats.period().unwrap(), 1.0, 0.01);
    for (number, beat) in beats.iter().enumerate() {
        let (kind, height) = if number % 3 == 2 { (Kind::Valley, 1.5) } else { (Kind::Peak, 1.0) };
        assert_eq!((beat.kind(), beat.value()), (kind, signal.y[beat.index()]));
        // The wave after an inverted beat lifts its baseline.
        let tolerance = if kind == Kind::Valley { 0.3 } else { 0.15 };
        assert_close(beat.height(), height, tolerance);
        assert_close(beat.fwhm(), 0.047, tolerance);
    }
    let noise = Options::new().beats().find(&Signal::new(1).flat(3000).white(1.0).y).unwrap();
    assert_eq!((noise.len(), noise.period()), (0, None));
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
            assert!(
                (found.noise().unwrap() / scale.abs() - plain.noise().unwrap()).abs() < 1e-3,
                "{name}"
            );
            for (ours, theirs) in found.iter().zip(&plain) {
                assert_close((ours.position() - 1.7e9) / 60.0, theirs.position(), 1e-6);
                // A flank of rounded data may lie level at exactly half height.
                if y.iter().any(|value| (value - theirs.width_height()).abs() < 1e-9) {
                    continue;
                }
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
        assert_close(peaks.noise().unwrap(), noise, 0.2);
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
fn major_keeps_tall_peaks_among_many_tiny_ones() {
    let small = Signal::new(7).bells(12_000, 300, [20.0, 30.0], [2.0, 3.0]);
    let y = small.bells(400, 6, [1900.0, 2100.0], [2.0, 3.0]).white(1.0).y;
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
