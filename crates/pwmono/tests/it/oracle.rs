//! Random series against a plain dynamic programme over all indices.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use pwmono::{Direction, First, Fit, Options, Sections};
use rand::{Rng, SeedableRng};
use rand_pcg::Pcg64;

/// `errors[end]` is that of the best rising fit to `y[..end]`, by pooling with plain sums.
fn rising_errors(y: &[f64], w: &[f64]) -> Vec<f64> {
    let (mut blocks, mut error, mut errors) = (Vec::<(f64, f64)>::new(), 0.0, vec![0.0]);
    let mean = |(sum, weight): (f64, f64)| sum / weight;
    for (&value, &weight) in y.iter().zip(w) {
        if weight > 0.0 {
            let mut block = (weight * value, weight);
            // A gap of a few roundings is a tie.
            while let Some(last) = blocks.pop_if(|last| mean(*last) > mean(block) + 1e-14) {
                error += (mean(last) - mean(block)).powi(2) / (1.0 / last.1 + 1.0 / block.1);
                block = (block.0 + last.0, block.1 + last.1);
            }
            blocks.push(block);
        }
        errors.push(error);
    }
    errors
}

/// The least of the `errors` for 1, 2 and so on sections, with a `penalty` for each turn.
pub(crate) fn least_cost(errors: &[f64], penalty: f64) -> f64 {
    let costs = (0..).zip(errors).map(|(turns, sse)| sse + penalty * f64::from(turns));
    costs.fold(f64::INFINITY, f64::min)
}

/// The least error for 1 to `y.len() + 1` sections.
pub(crate) fn least_errors(y: &[f64], w: &[f64], first: First) -> Vec<f64> {
    if first == First::Best {
        let (rising, falling) =
            (least_errors(y, w, First::Rising), least_errors(y, w, First::Falling));
        return rising.into_iter().zip(falling).map(|(a, b)| a.min(b)).collect();
    }
    let tables = [1.0, -1.0].map(|sign| {
        let y: Vec<f64> = y.iter().map(|value| value * sign).collect();
        (0..=y.len()).map(|start| rising_errors(&y[start..], &w[start..])).collect::<Vec<_>>()
    });
    let mut best = vec![f64::INFINITY; y.len() + 1];
    best[0] = 0.0;
    let layer = |section: usize| {
        let cost = &tables[(section + usize::from(first == First::Falling)) % 2];
        let ending_at = |end: usize| {
            (0..=end).map(|s| best[s] + cost[s][end - s]).fold(f64::INFINITY, f64::min)
        };
        best = (0..=y.len()).map(ending_at).collect();
        best[y.len()]
    };
    (0..=y.len()).map(layer).collect()
}

/// The sections that `fitted` takes, an empty first one included.
fn sections_used(fitted: &[f64], first: First) -> usize {
    let mut rises: Vec<bool> =
        fitted.windows(2).filter(|pair| pair[0] != pair[1]).map(|pair| pair[0] < pair[1]).collect();
    if first != First::Best {
        rises.insert(0, first == First::Rising);
    }
    rises.dedup();
    rises.len().max(1)
}

/// Checks that the fit's account of itself is true, the Karush-Kuhn-Tucker conditions included.
fn assert_consistent(fit: &Fit, y: &[f64], w: &[f64], tolerance: f64) {
    let fitted = fit.fitted();
    let sse: f64 = (0..y.len()).map(|i| w[i] * (y[i] - fitted[i]).powi(2)).sum();
    assert!((sse - fit.sse()).abs() <= 1e-9 * sse);
    assert_eq!(fit.sections().len(), sections_used(fitted, First::Best));
    let mut signed = vec![0.0; y.len() + 1];
    for section in fit.sections() {
        assert!(
            fitted[section.samples()].is_sorted_by_key(|value| value * section.direction().sign())
        );
        for i in section.samples().skip(1) {
            let multiplier = fit.multipliers()[i - 1];
            assert!(multiplier == 0.0 || fitted[i - 1] == fitted[i]);
            signed[i] =
                if section.direction() == Direction::Rising { multiplier } else { -multiplier };
        }
    }
    for i in 0..y.len() {
        assert!(
            (2.0 * w[i] * (fitted[i] - y[i]) - signed[i] + signed[i + 1]).abs() < tolerance,
            "stationary at {i}"
        );
    }
    for turn in fit.turning_points() {
        assert_eq!(fitted[turn.index()], turn.value());
        assert!((turn.value() - y[turn.first()]).abs() < tolerance);
    }
}

/// Noise, with or without ties, on a level, a ramp, a wave or a walk; in eighths, which survive an
/// offset of 1e9 exactly.
fn series() -> impl Strategy<Value = (Vec<f64>, Vec<f64>)> {
    let weight = prop_oneof![1 => Just(0.0), 3 => Just(1.0), 3 => 0.05..9.0];
    let samples = prop_oneof![1..8usize, 8..70usize]
        .prop_flat_map(move |n| vec![(0..720u32, weight.clone()); n]);
    (samples, prop::sample::select(vec![2, 3, 8, 80]), 0..4, any::<bool>()).prop_map(
        |(samples, levels, trend, weighted)| {
            let mut walk = 0.0;
            let sample = |(i, (noise, weight)): (usize, (u32, f64))| {
                let noise = f64::from(noise % levels);
                walk += noise - f64::from(levels / 2);
                let eighths = match trend {
                    0 => noise,
                    1 => noise + i as f64,
                    2 => noise + (20.0 * (i as f64 / 4.0).sin()).round(),
                    _ => walk,
                };
                (eighths / 8.0, if weighted && i != 2 { weight } else { 1.0 })
            };
            let (y, mut w): (Vec<f64>, Vec<f64>) =
                samples.into_iter().enumerate().map(sample).unzip();
            if w.iter().all(|&weight| weight == 0.0) {
                w[0] = 1.0;
            }
            (y, w)
        },
    )
}

fn options(w: &[f64], first: First) -> Options<'_> {
    if w.iter().all(|&weight| weight == 1.0) {
        Options::new().first(first)
    } else {
        Options::new().first(first).weights(w)
    }
}

fn firsts() -> impl Strategy<Value = First> {
    prop::sample::select(vec![First::Rising, First::Falling, First::Best])
}

fn units() -> impl Strategy<Value = (f64, f64)> {
    prop::sample::select(vec![(1.0, 0.0), (1.0, 1e9), (1e-100, 0.0), (1e100, 0.0)])
}

/// Long enough for the means of blocks to guess the penalty, well or badly.
#[test]
fn long_series_are_optimal() {
    let mut rng = Pcg64::seed_from_u64(3);
    for (wave, levels, scale, offset) in
        [(0.0, 3, 1.0, 0.0), (4.0, 8, 1.0, 1e9), (40.0, 8, 1e100, 0.0)]
    {
        let sample = |i: u32| {
            (wave * (f64::from(i) / 25.0).sin()).round() + f64::from(rng.random_range(0..levels))
        };
        let y: Vec<f64> = (0..450).map(sample).collect();
        let w: Vec<f64> =
            y.iter().map(|_| if offset > 0.0 { rng.random_range(0.1..4.0) } else { 1.0 }).collect();
        let moved: Vec<f64> = y.iter().map(|value| value * scale + offset).collect();
        for (count, least) in (1..80).zip(least_errors(&y, &w, First::Rising)) {
            let fit =
                options(&w, First::Rising).sections(Sections::Count(count)).fit(&moved).unwrap();
            assert!((fit.sse() / scale / scale / least - 1.0).abs() < 1e-9, "{wave}, {count}");
        }
    }
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(2), failure_persistence: None, ..Default::default() })]

    #[test]
    fn every_count_is_optimal((y, w) in series(), first in firsts(), (scale, offset) in units()) {
        let moved: Vec<f64> = y.iter().map(|value| value * scale + offset).collect();
        let table = options(&w, first).table(&moved, usize::MAX)?;
        for (count, least) in (1..).zip(least_errors(&y, &w, first)) {
            let fit = options(&w, first).sections(Sections::Count(count)).fit(&moved)?;
            prop_assert!((fit.sse() / scale / scale - least).abs() < 1e-8, "{count}: {} is not {least}", fit.sse());
            prop_assert!(sections_used(fit.fitted(), first) <= count);
            assert_consistent(&fit, &moved, &w, 1e-9 * scale + 1e-12 * offset);
            let listed = table.rows().get(count - 1).map_or(0.0, |row| row.sse());
            prop_assert!((listed / scale / scale - least).abs() < 1e-8, "row {count}: {listed} is not {least}");
            if count >= sections_used(&moved, first) {
                prop_assert_eq!(fit.fitted(), &moved);
            }
        }
    }

    #[test]
    fn every_penalty_is_optimal((y, w) in series(), first in firsts(), (scale, offset) in units()) {
        let moved: Vec<f64> = y.iter().map(|value| value * scale + offset).collect();
        let errors = least_errors(&y, &w, first);
        for penalty in [0.0, 1.0 / 256.0, 1.0 / 64.0, 0.1, 0.5, 3.0, 20.0, 200.0, 1e30] {
            let fit = options(&w, first).sections(Sections::Penalty(penalty * scale * scale)).fit(&moved)?;
            let least = least_cost(&errors, penalty);
            let cost = fit.sse() / scale / scale + penalty * (sections_used(fit.fitted(), first) - 1) as f64;
            prop_assert!((cost - least).abs() < 1e-8, "penalty {penalty}: {cost} is not {least}");
            assert_consistent(&fit, &moved, &w, 1e-9 * scale + 1e-12 * offset);
        }
    }

    #[test]
    fn choices_can_be_passed_back((y, w) in series(), first in firsts()) {
        let fit = options(&w, first).fit(&y)?;
        let penalised = options(&w, first).sections(Sections::Penalty(fit.penalty().unwrap())).fit(&y)?;
        prop_assert!(penalised.fitted() == fit.fitted() || penalised.sections().len() < fit.sections().len());
        let counted = options(&w, fit.first_direction().into()).sections(Sections::Count(fit.sections().len())).fit(&y)?;
        prop_assert!((counted.sse() - fit.sse()).abs() < 1e-8);
        let tested = options(&w, first).sections(Sections::FTest(0.01)).fit(&y)?;
        prop_assert!(tested.penalty().unwrap().is_finite());
    }
}
