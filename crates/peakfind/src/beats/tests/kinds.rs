use std::f64::consts::{PI, TAU};

use peakkit_core::Kind;

use super::*;
use crate::beats::beats;

const PLAIN: Shape = &[(0.0, 2.0, 1.0)];

/// Thirty even beats, of which every `nth` is `odd`.
#[track_caller]
fn assert_train(usual: Shape, nth: usize, odd: Shape) {
    for mut rng in seeds(20) {
        let first = rng.random_range(0..nth);
        let shape = |k| if k % nth == first { odd } else { usual };
        let (y, places) = train(&mut rng, &[100.0; 30], shape);
        let found = assert_marks(&y, &places, 3.0);
        assert!((found.period - 100.0).abs() <= 2.0);
        for (k, mark) in found.marks.iter().enumerate() {
            let height = shape(k).iter().find(|bell| bell.0 == 0.0).unwrap().2;
            assert_eq!(mark.kind == Kind::Peak, height > 0.0);
        }
    }
}

#[test]
fn tall_beats_do_not_hide_the_rest() {
    assert_train(PLAIN, 6, &[(0.0, 2.0, 3.5)]);
    assert_train(PLAIN, 30, &[(0.0, 2.0, 12.0)]);
}

#[test]
fn wide_beats_are_kept() {
    assert_train(PLAIN, 3, &[(0.0, 10.0, 1.2)]);
}

#[test]
fn beats_that_point_down_are_valleys() {
    let inverted: Shape = &[(0.0, 2.5, -1.5), (25.0, 6.0, 0.7)];
    assert_train(HEARTBEAT, 3, inverted);
    assert_train(inverted, 5, HEARTBEAT);
}

#[test]
fn lesser_waves_of_a_cycle_are_not_counted() {
    assert_train(PLAIN, 1, &[(0.0, 3.5, 2.6), (10.0, 4.5, -1.5), (38.0, 8.0, 1.3)]);
    assert_train(PLAIN, 1, &[(0.0, 2.0, 1.0), (30.0, 7.0, 1.3)]);
    assert_train(PLAIN, 4, &[(0.0, 2.0, 1.0), (7.0, 2.0, 0.8)]);
    assert_train(PLAIN, 1, &[(0.0, 9.0, 1.0), (33.0, 11.0, 0.4)]);
}

#[test]
fn uneven_heartbeats_are_followed() {
    let kinds: [fn(&mut Pcg64, usize) -> f64; 4] = [
        |rng, _| rng.random_range(60.0..140.0),
        |_, k| [100.0, 100.0, 100.0, 55.0, 145.0][k % 5],
        |_, k| {
            [(10, 200.0), (25, 500.0), (40, 4000.0)]
                .iter()
                .find(|p| p.0 == k)
                .map_or(100.0, |p| p.1)
        },
        |_, k| 240.0 - 2.0 * k as f64,
    ];
    for interval in kinds {
        for mut rng in seeds(10) {
            let mut intervals: Vec<f64> = (0..80).map(|k| interval(&mut rng, k)).collect();
            intervals.push(100.0);
            let (y, places) = train(&mut rng, &intervals, |_| HEARTBEAT);
            assert_marks(&y, &places, 1.5);
        }
    }
}

#[test]
fn a_heartbeat_is_followed_as_it_fades_or_rides_on_hum_and_swell() {
    let changes: [fn(f64, f64) -> f64; 2] =
        [|t, y| y * (-t / 1500.0).exp(), |t, y| y + 0.05 * (1.9 * t).sin() + (t / 80.0).sin()];
    for change in changes {
        for mut rng in seeds(10) {
            let (y, places) = train(&mut rng, &[100.0; 60], |_| HEARTBEAT);
            let y: Vec<f64> = y.iter().enumerate().map(|(t, &y)| change(t as f64, y)).collect();
            assert_marks(&y, &places, 1.0);
        }
    }
}

#[test]
fn uneven_breaths_and_sighs_are_marked_at_their_tops() {
    for mut rng in seeds(20) {
        let (mut y, mut places) = (Vec::new(), Vec::new());
        for k in 0..30 {
            let len = rng.random_range(32..52);
            let depth = rng.random_range(0.8..1.2) * if k % 13 == 3 { 6.0 } else { 1.0 };
            places.push(y.len() as f64 + len as f64 / 2.0);
            let breath = noise(&mut rng, len, 0.01).into_iter().enumerate();
            y.extend(breath.map(|(i, e)| e + depth * (PI * i as f64 / len as f64).sin().powi(2)));
        }
        let found = assert_marks(&y, &places, 4.0);
        assert!(found.marks.iter().all(|mark| mark.kind == Kind::Peak));
    }
}

#[test]
fn plain_waves_are_marked_at_their_crests() {
    for (period, count) in [(3.0, 40), (3.3, 40), (4.0, 20), (7.7, 10), (40.0, 4), (1000.0, 3)] {
        for mut rng in seeds(10) {
            let mut y = noise(&mut rng, (period * f64::from(count)) as usize + 1, 0.01);
            for (i, y) in y.iter_mut().enumerate() {
                *y -= (TAU * i as f64 / period).cos();
            }
            let places: Vec<f64> = (0..count).map(|k| (f64::from(k) + 0.5) * period).collect();
            assert_marks(&y, &places, 0.6 + period / 20.0);
        }
    }
}

#[test]
fn a_knock_is_marked_once_however_it_rings() {
    for mut rng in seeds(10) {
        let mut y = noise(&mut rng, 6000, 0.03);
        for (i, y) in y.iter_mut().enumerate() {
            let since = ((i + 200) % 300) as f64;
            *y += (-since / 25.0).exp() * (0.8 * since).sin();
        }
        let places: Vec<f64> = (0..20).map(|k| f64::from(100 + 300 * k)).collect();
        assert_marks(&y, &places, 15.0);
    }
}

#[test]
fn noise_bumps_and_spectra_seldom_have_cycles() {
    fn remembered(rng: &mut Pcg64, len: usize, memory: f64) -> Vec<f64> {
        let mut y = noise(rng, len, 1.0);
        (1..len).for_each(|i| y[i] += memory * y[i - 1]);
        y
    }
    fn lines(rng: &mut Pcg64, len: usize, count: usize) -> Vec<f64> {
        let mut y = noise(rng, len, 0.01);
        for _ in 0..count {
            let height = 10_f64.powf(rng.random_range(-1.0..0.5));
            add_bell(&mut y, rng.random_range(0.0..len as f64), 3.0, height);
        }
        y
    }
    let kinds: [fn(&mut Pcg64, usize) -> Vec<f64>; 6] = [
        |rng, len| remembered(rng, len, 0.0),
        |rng, len| remembered(rng, len, 0.9),
        |rng, len| remembered(rng, len, 1.0),
        |rng, len| noise(rng, len, 1.0).windows(9).map(|y| y.iter().sum()).collect(),
        |rng, len| lines(rng, len, 1),
        |rng, len| lines(rng, len, 20),
    ];
    for (k, kind) in kinds.into_iter().enumerate() {
        let records = seeds(100).zip([30, 200, 1000, 5000].into_iter().cycle());
        let alarms = records.filter_map(|(mut rng, len)| beats(&kind(&mut rng, len))).count();
        assert!(alarms <= 5, "kind {k} has cycles in {alarms} of 100 records");
    }
}

#[test]
fn constants_ramps_and_stairs_have_no_cycles() {
    for len in (0..40).chain([1000]) {
        for shape in [|_| 7.0, |t| 0.1 * t, |t: f64| (t / 10.0).floor()] {
            assert_eq!(beats(&(0..len).map(|t| shape(f64::from(t))).collect::<Vec<_>>()), None);
        }
    }
}
