//! Random series against the max-min formula, which does no pooling.

use isotonic::{Direction, Incremental, Options, Workspace};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

fn mean(y: &[f64], w: &[f64]) -> Option<f64> {
    let total: f64 = w.iter().sum();
    (total > 0.0).then(|| y.iter().zip(w).map(|(y, w)| y * w).sum::<f64>() / total)
}

/// Fit i is the largest, over starts before it, of the smallest mean over ends after it.
fn max_min(y: &[f64], w: &[f64], direction: Direction) -> Vec<f64> {
    let y: Vec<f64> = y.iter().map(|value| value * direction.sign()).collect();
    let lowest = |start: usize, i: usize| {
        (i..y.len()).filter_map(|end| mean(&y[start..=end], &w[start..=end])).fold(1e9, f64::min)
    };
    let at = |i| (0..=i).map(|start| lowest(start, i)).fold(-1e9, f64::max);
    (0..y.len()).map(|i| at(i) * direction.sign()).collect()
}

fn least_sse(y: &[f64], w: &[f64], direction: Direction) -> f64 {
    max_min(y, w, direction).iter().zip(y).zip(w).map(|((fit, y), w)| w * (fit - y).powi(2)).sum()
}

fn samples() -> impl Strategy<Value = (Vec<f64>, Vec<f64>)> {
    // Eighths survive the offset of 1e9 exactly.
    let value = prop_oneof![0..4, -80..80].prop_map(|eighths| f64::from(eighths) / 8.0);
    let weight = prop_oneof![Just(0.0), Just(1.0), 0.01..9.0];
    prop::collection::vec((value, weight), 1..20)
        .prop_map(|pairs| pairs.into_iter().unzip::<_, _, Vec<f64>, Vec<f64>>())
        .prop_filter("some weight", |(_, w)| w.iter().any(|&w| w > 0.0))
}

fn directions() -> impl Strategy<Value = Direction> {
    prop_oneof![Just(Direction::Rising), Just(Direction::Falling)]
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn fits_equal_the_formula_in_any_unit(
        (y, w) in samples(),
        direction in directions(),
        (scale, offset) in prop::sample::select(vec![(1.0, 0.0), (1.0, 1e9), (1e-200, 0.0), (1e100, 0.0)]),
    ) {
        let moved: Vec<f64> = y.iter().map(|value| value * scale + offset).collect();
        let plain = Options::new().direction(direction);
        for (options, w) in [(plain.clone().weights(&w), w.clone()), (plain, vec![1.0; y.len()])] {
            let fit = options.fit(&moved)?;
            prop_assert!(fit.fitted().is_sorted_by_key(|value| value * direction.sign()));
            for (i, expected) in max_min(&y, &w, direction).into_iter().enumerate().filter(|(i, _)| w[*i] > 0.0) {
                prop_assert!(((fit.fitted()[i] - offset) / scale - expected).abs() < 1e-12 + offset * 1e-15);
            }
            let expected = least_sse(&y, &w, direction);
            prop_assert!((fit.sse() - expected * scale * scale).abs() <= 1e-9 * (1.0 + expected) * scale * scale);
        }
    }

    #[test]
    fn tables_and_pushes_give_the_error_of_every_part((y, w) in samples(), direction in directions()) {
        let moved: Vec<f64> = y.iter().map(|value| value + 1e9).collect();
        let options = Options::new().direction(direction).weights(&w);
        let (prefix, suffix) = (options.prefix_sse(&moved)?, options.suffix_sse(&moved)?);
        let mut incremental = Incremental::new(direction);
        for i in 0..=y.len() {
            prop_assert!((prefix[i] - least_sse(&y[..i], &w[..i], direction)).abs() < 1e-9);
            prop_assert!((suffix[i] - least_sse(&y[i..], &w[i..], direction)).abs() < 1e-9);
            prop_assert!((incremental.sse() - prefix[i]).abs() < 1e-9);
            if i < y.len() {
                incremental.push(y[i], w[i])?;
            }
        }
    }

    #[test]
    fn long_fits_equal_the_plain_stack(
        noise in prop::collection::vec(-9..9, 0..6000),
        wave in prop::sample::select(vec![0.0, 30.0, 3000.0]),
        slope in prop::sample::select(vec![-0.1, 0.0, 0.01, 1.0, 9.0]),
        direction in directions(),
    ) {
        let y: Vec<f64> = noise.iter().enumerate().map(|(i, &noise)| slope * i as f64 + wave * (i as f64 / 200.0).sin() + f64::from(noise)).collect();
        let uneven: Vec<f64> = (0..y.len()).map(|i| if i % 900 > 850 { 0.0 } else { ((i * i + 1) % 5) as f64 / 3.0 }).collect();
        let (plain, mut workspace) = (Options::new().direction(direction), Workspace::new());
        for (options, w) in [(plain.clone().weights(&uneven), uneven.clone()), (plain, vec![1.0; y.len()])] {
            let mut stack = Incremental::new(direction);
            y.iter().zip(&w).try_for_each(|(&value, &weight)| stack.push(value, weight))?;
            options.fit_in(&mut workspace, &vec![1e6; y.len()])?;
            // The optimum is unique, so a monotonic fit with the least error is it.
            let fit = options.fit_in(&mut workspace, &y)?;
            let sse: f64 = (0..y.len()).map(|i| w[i] * (y[i] - fit.fitted()[i]).powi(2)).sum();
            prop_assert!(fit.fitted().is_sorted_by_key(|value| value * direction.sign()));
            prop_assert!((sse - stack.sse()).abs() <= 1e-11 * sse && (sse - fit.sse()).abs() <= 1e-11 * sse);
        }
    }

    #[test]
    fn a_model_equals_the_formula_on_sorted_pairs((y, w) in samples(), spread in 1..20usize) {
        let x: Vec<f64> = (0..y.len()).map(|i| (i * 7 % spread) as f64).collect();
        // Tied pairs in falling order of y always end up in one block.
        let mut order: Vec<usize> = (0..y.len()).collect();
        order.sort_by(|&a, &b| x[a].total_cmp(&x[b]).then(y[b].total_cmp(&y[a])));
        let (sorted_y, sorted_w): (Vec<f64>, Vec<f64>) = order.iter().map(|&i| (y[i], w[i])).unzip();
        let model = Options::new().weights(&w).model(&x, &y)?;
        for (&i, expected) in order.iter().zip(max_min(&sorted_y, &sorted_w, Direction::Rising)) {
            prop_assert!(w[i] == 0.0 || (model.fitted()[i] - expected).abs() < 1e-12);
            prop_assert!(w[i] == 0.0 || model.predict(x[i])? == model.fitted()[i]);
        }
        prop_assert!((model.sse() - least_sse(&sorted_y, &sorted_w, Direction::Rising)).abs() < 1e-9);
    }
}
