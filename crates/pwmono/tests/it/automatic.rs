//! The automatic number of sections, on signals whose peaks are known.

use std::f64::consts::TAU;

use pwmono::{Options, Sections};
use rand::SeedableRng;
use rand_distr::{Distribution, Poisson, StandardNormal};
use rand_pcg::Pcg64;

/// Noise of variance 1 in which neighbours have this correlation.
fn noise(len: usize, correlation: f64, seed: u64) -> Vec<f64> {
    let mut value = 0.0;
    let next = |shock: f64| {
        value = correlation * value + (1.0 - correlation * correlation).sqrt() * shock;
        value
    };
    StandardNormal.sample_iter(Pcg64::seed_from_u64(seed)).take(len).map(next).collect()
}

/// From 0 up to `height` and back, `count` times.
fn waves(len: usize, count: usize, height: f64) -> impl Iterator<Item = f64> {
    (0..len).map(move |i| height * (1.0 - (TAU * (i * count) as f64 / len as f64).cos()) / 2.0)
}

fn noisy_waves(len: usize, count: usize, height: f64, correlation: f64, seed: u64) -> Vec<f64> {
    waves(len, count, height)
        .zip(noise(len, correlation, seed))
        .map(|(wave, noise)| wave + noise)
        .collect()
}

fn counts(rates: impl Iterator<Item = f64>, seed: u64) -> Vec<f64> {
    let mut random = Pcg64::seed_from_u64(seed);
    rates.map(|rate| Poisson::new(rate).unwrap().sample(&mut random)).collect()
}

fn peaks(y: &[f64]) -> usize {
    Options::new().fit(y).unwrap().peaks().count()
}

#[track_caller]
fn assert_mostly(runs: u64, expected: usize, series: impl Fn(u64) -> Vec<f64>) {
    let wrong: Vec<usize> =
        (0..runs).map(|seed| peaks(&series(seed))).filter(|&found| found != expected).collect();
    assert!(
        wrong.len() as u64 * 20 <= runs,
        "{wrong:?} peaks instead of {expected} in {runs} runs"
    );
}

#[test]
fn noise_alone_has_no_peak() {
    assert_mostly(200, 0, |seed| noise(100, 0.0, seed));
    assert_mostly(200, 0, |seed| noise(1000, 0.0, seed));
    assert_mostly(100, 0, |seed| noise(10_000, 0.0, seed));
    assert_mostly(40, 0, |seed| noise(3000, 0.5, seed));
    assert_mostly(40, 0, |seed| noise(3000, 0.9, seed));
    assert_mostly(40, 0, |seed| {
        noise(3000, 0.0, seed).windows(8).map(|window| window.iter().sum()).collect()
    });
    assert_mostly(40, 0, |seed| counts(std::iter::repeat_n(0.1, 3000), seed));
    assert_mostly(40, 0, |seed| counts(std::iter::repeat_n(4.0, 3000), seed));
}

#[test]
fn waves_are_counted_in_white_and_correlated_noise() {
    assert_mostly(40, 1, |seed| noisy_waves(2000, 1, 1.2, 0.0, seed));
    assert_mostly(40, 3, |seed| noisy_waves(150, 3, 8.0, 0.0, seed));
    assert_mostly(40, 20, |seed| noisy_waves(4000, 20, 3.0, 0.0, seed));
    assert_mostly(40, 5, |seed| noisy_waves(5000, 5, 5.0, 0.8, seed));
    assert_mostly(20, 100, |seed| noisy_waves(1500, 100, 20.0, 0.0, seed));
    assert_mostly(1, 5000, |seed| noisy_waves(250_000, 5000, 8.0, 0.0, seed));
}

#[test]
fn an_end_cuts_off_a_peak_but_a_slope_is_none() {
    // Tops at 1000, 3000 and 5000.
    let until = |end: usize, seed| noisy_waves(6000, 3, 10.0, 0.9, seed)[..end].to_vec();
    assert_mostly(40, 3, |seed| until(5450, seed));
    assert_mostly(40, 2, |seed| until(4500, seed));
}

#[test]
fn counts_and_coarse_steps_give_no_false_peaks() {
    assert_mostly(40, 4, |seed| counts(waves(2000, 4, 3.0).map(|rate| rate + 0.2), seed));
    let bell = |i: i32, centre: f64| (-((f64::from(i) - centre) / 60.0).powi(2)).exp();
    assert_mostly(40, 2, |seed| {
        counts((0..8000).map(|i| 3.0 + 2000.0 * bell(i, 2000.0) + 300.0 * bell(i, 5000.0)), seed)
    });
    assert_mostly(20, 3, |seed| {
        noisy_waves(6000, 3, 100.0, 0.0, seed).iter().map(|y| (y / 8.0).round()).collect()
    });
}

#[test]
fn smooth_peaks_of_every_size_are_not_all_taken_for_noise() {
    let bells = |i: usize| -> f64 {
        (1..=24)
            .map(|j| {
                1.6_f64.powi(j * 7 % 24)
                    * (-((i as f64 - 80.0 * f64::from(j)) / 18.0).powi(2)).exp()
            })
            .sum()
    };
    let y: Vec<f64> =
        noise(2000, 0.95, 1).into_iter().enumerate().map(|(i, noise)| bells(i) + noise).collect();
    assert!(peaks(&y) >= 12);
}

#[test]
fn data_without_noise_come_back_unchanged() {
    let fading: Vec<f64> =
        waves(4000, 20, 1.0).enumerate().map(|(i, y)| y * (-(i as f64) / 600.0).exp()).collect();
    let spikes = [0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 1.0, 0.0].repeat(30);
    for y in [waves(50, 1, 1.0).collect(), waves(40_000, 5000, 1.0).collect(), fading, spikes] {
        let fit = Options::new().fit(&y).unwrap();
        assert_eq!((fit.fitted(), fit.noise()), (&y[..], Some(0.0)));
    }
}

#[test]
fn rounded_waves_without_noise_come_back_unchanged() {
    for period in [2.7, 4.0, 6.0, 9.5, 31.0] {
        for digits in [2, 6, 15] {
            let step = 0.1_f64.powi(digits);
            let wave = |i| ((TAU * f64::from(i) / period + 0.3).sin() / step).round() * step;
            let y: Vec<f64> = (0..3000).map(wave).collect();
            assert_eq!(Options::new().fit(&y).unwrap().fitted(), y, "{period}, {digits} digits");
        }
    }
}

#[test]
fn the_choice_follows_the_unit_and_the_weights() {
    let y = noisy_waves(3000, 6, 4.0, 0.0, 1);
    let fit = Options::new().fit(&y).unwrap();
    let indices = |fit: &pwmono::Fit| {
        fit.turning_points().iter().map(|turn| turn.index()).collect::<Vec<_>>()
    };
    assert!((fit.noise().unwrap() - 1.0).abs() < 0.1);
    for (scale, offset, weight) in
        [(1e-12, 0.0, 1.0), (1e6, 0.0, 1e-6), (1.0, 1e9, 9.0), (1e-200, 0.0, 1.0)]
    {
        let moved: Vec<f64> = y.iter().map(|value| value * scale + offset).collect();
        let other = Options::new().weights(&vec![weight; y.len()]).fit(&moved).unwrap();
        assert_eq!(indices(&other), indices(&fit));
        assert!(
            (other.noise().unwrap() / scale / weight.sqrt() / fit.noise().unwrap() - 1.0).abs()
                < 1e-6
        );
    }
}

#[test]
fn the_f_test_keeps_to_its_level() {
    let sections = |y: &[f64], level| {
        Options::new().sections(Sections::FTest(level)).fit(y).unwrap().sections().len()
    };
    assert_eq!(sections(&noisy_waves(3000, 6, 4.0, 0.0, 1), 0.001), 12);
    let false_alarms =
        |level| (0..200).filter(|&seed| sections(&noise(1000, 0.0, seed), level) > 2).count();
    let (strict, lax) = (false_alarms(0.05), false_alarms(0.5));
    assert!(strict <= 10 && lax > 20, "{strict} and {lax} of 200");
}
