//! The default smoothness of a plain fit, on independent noise, correlated noise and none.

use std::f64::consts::TAU;

use rand::{Rng, SeedableRng};
use rand_pcg::Pcg64;
use smoothspline::{Limit, Options, Smoothness, Spline, fit};

use crate::support::{Data, assert_close, noise, noisy_sine};

fn by_gcv(y: &[f64]) -> Spline {
    Options::new().smoothness(Smoothness::Gcv).fit(y).unwrap()
}

/// Noise of deviation 0.3 that has passed through a filter of these `taps`.
fn filtered_noise(len: usize, taps: &[f64], seed: u64) -> Vec<f64> {
    let scale = 0.3 / taps.iter().map(|tap| tap * tap).sum::<f64>().sqrt();
    let output = |past: &[f64]| scale * past.iter().zip(taps).map(|(a, b)| a * b).sum::<f64>();
    noise(len + taps.len() - 1, seed).windows(taps.len()).map(output).collect()
}

/// Two time constants, a moving average and a bell.
fn filters() -> [Vec<f64>; 4] {
    let decay = |rate: f64| (0..60).map(|lag| rate.powi(lag)).collect();
    [decay(0.5), decay(0.8), vec![1.0; 5], bell(2.5)]
}

fn bell(deviation: f64) -> Vec<f64> {
    (-40..=40).map(|lag| (-0.5 * (f64::from(lag) / deviation).powi(2)).exp()).collect()
}

fn sum(a: &[f64], b: &[f64]) -> Vec<f64> {
    a.iter().zip(b).map(|(a, b)| a + b).collect()
}

#[test]
fn pure_noise_is_not_interpolated() {
    let (mut rng, mut gcv_failures) = (Pcg64::seed_from_u64(1), 0);
    for len in [30, 100, 300].repeat(100) {
        let (x, y) = (0..len).map(|_| rng.random::<(f64, f64)>()).unzip();
        let data = Data { x, y, weights: vec![1.0; len] };
        assert!(data.fit(Smoothness::Auto).df() < len as f64 / 2.0);
        gcv_failures += usize::from(data.fit(Smoothness::Gcv).df() > len as f64 / 2.0);
    }
    assert!(gcv_failures > 10, "plain GCV followed only {gcv_failures} of these");
}

#[test]
fn noise_on_close_x_gives_nearly_a_line() {
    let rows = include_str!("../fixtures/noise_on_close_x.csv").lines().skip(1);
    let number = |text: &str| text.parse::<f64>().unwrap();
    let (x, y) =
        rows.map(|row| row.split_once(',').unwrap()).map(|(x, y)| (number(x), number(y))).unzip();
    let data = Data { x, y, weights: vec![1.0; 100] };
    assert!(data.fit(Smoothness::Auto).df() < 4.0 && data.fit(Smoothness::Gcv).df() > 99.0);
}

#[test]
fn correlated_noise_is_smoothed() {
    let wave = noisy_sine(3000, 0.0, 0);
    let error = |spline: Spline| {
        spline.fitted().iter().zip(&wave).map(|(a, b)| (a - b).powi(2)).sum::<f64>().sqrt()
    };
    for (seed, taps) in (0..24).zip(filters().iter().cycle()) {
        let noise = filtered_noise(wave.len(), taps, seed);
        assert!(fit(&noise).unwrap().df() < 20.0, "seed {seed}");
        let y = sum(&wave, &noise);
        assert!(error(fit(&y).unwrap()) < 0.5 * error(by_gcv(&y)), "seed {seed}");
    }
}

#[test]
fn correlated_noise_is_smoothed_in_any_units_and_order_and_with_gaps() {
    let y = sum(&noisy_sine(2001, 0.0, 0), &filtered_noise(2001, &filters()[1], 7));
    let weights: Vec<f64> = (0..y.len()).map(|i| f64::from(i % 50 != 0)).collect();
    let expected = Options::new().weights(&weights).fit(&y).unwrap();
    assert!(expected.df() < 50.0);
    let rows = || (0..y.len()).rev();
    let moved = Data {
        x: rows().map(|i| 1.7e9 + 60.0 * i as f64).collect(),
        y: rows().map(|i| if weights[i] > 0.0 { 1e-9 * y[i] - 1e-7 } else { 1e30 }).collect(),
        weights: rows().map(|i| 3e20 * weights[i]).collect(),
    };
    let found = moved.fit(Smoothness::Auto);
    let back: Vec<f64> = found.fitted().iter().rev().map(|y| (y + 1e-7) * 1e9).collect();
    assert_close(&back, expected.fitted(), 1e-9);
}

#[test]
fn peaks_and_rhythms_are_not_taken_for_noise() {
    // Peaks that come ever sooner, a pulse with overtones, and a chirp.
    let signals: [fn(f64) -> f64; 3] = [
        |t| 8.0 * (-25.0 * (t / 22.0).powf(1.3).sin().powi(2)).exp(),
        |t| (1..5).map(|k| 2.0 * (f64::from(k) * (TAU * t / 60.0 + f64::from(k))).sin()).sum(),
        |t| 3.0 * (4e-8 * t * t * t).sin(),
    ];
    for signal in signals {
        let signal: Vec<f64> = (0..2000).map(f64::from).map(signal).collect();
        for (seed, taps) in (0..).zip(filters()) {
            let y = sum(&signal, &filtered_noise(signal.len(), &taps, seed));
            assert_close(fit(&y).unwrap().fitted(), &signal, 0.5);
        }
    }
}

#[test]
fn gcv_stands_where_it_is_right() {
    for seed in 0..20 {
        // A smooth random signal would pass for correlated noise, but for the noise on top of it.
        let wandering = filtered_noise(1000, &bell(7.0), seed);
        let faint: Vec<f64> = noise(1000, 99 + seed).iter().map(|noise| 0.1 * noise).collect();
        for y in [noisy_sine(1000, 0.3, seed), sum(&wandering, &faint)] {
            assert_eq!(fit(&y).unwrap().df(), by_gcv(&y).df(), "seed {seed}");
        }
    }
    for len in [40, 100, 500, 5000] {
        assert_eq!(fit(&noisy_sine(len, 0.0, 0)).unwrap().limit(), Some(Limit::Interpolation));
    }
}
