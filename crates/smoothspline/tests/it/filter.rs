//! Residual segment filtering.

use proptest::prelude::*;
use smoothspline::{Deviation, Filtered, Kind, Options, Smoothness, keep_peaks};

use crate::support::{Data, assert_close, noise, noisy_sine, seeded, untidy, with_lambda};

/// A segment as steps 2 to 4 of the thesis define it.
struct Naive {
    kind: Kind,
    top: usize,
    height: f64,
    /// The x of the outermost samples, and of the crossings.
    extent: [f64; 2],
    crossings: [f64; 2],
    at_end: bool,
}

fn median(mut values: Vec<f64>) -> f64 {
    values.sort_by(f64::total_cmp);
    (values[(values.len() - 1) / 2] + values[values.len() / 2]) / 2.0
}

fn all_segments(data: &Data, spline: &[f64], deviation: Deviation) -> Vec<Naive> {
    let present = || (0..data.y.len()).filter(|&i| data.weights[i] > 0.0);
    let residual = |i: usize| data.y[i] - spline[i];
    let count = present().count() as f64;
    let unit = if deviation == Deviation::Mad {
        let centre = median(present().map(residual).collect());
        median(present().map(|i| (residual(i) - centre).abs()).collect()) / 0.674_489_750_196_081_7
    } else {
        let mean = present().map(residual).sum::<f64>() / count;
        (present().map(|i| (residual(i) - mean).powi(2)).sum::<f64>() / (count - 1.0)).sqrt()
    };

    let sites = data.sites();
    let mean_at = |site: usize| {
        let tied = || present().filter(|&i| data.x[i] == sites[site]);
        let sum: f64 = tied().map(|i| data.weights[i] * residual(i)).sum();
        sum / tied().map(|i| data.weights[i]).sum::<f64>()
    };
    let crossing = |a: usize, b: usize| {
        (sites[a] * mean_at(b) - sites[b] * mean_at(a)) / (mean_at(b) - mean_at(a))
    };
    let numbers: Vec<usize> = (0..sites.len()).collect();
    let runs = numbers.chunk_by(|&a, &b| (mean_at(a) > 0.0) == (mean_at(b) > 0.0));
    let segments = runs.map(|run| {
        let (first, last) = (run[0], run[run.len() - 1]);
        let kind = if mean_at(first) > 0.0 { Kind::Peak } else { Kind::Valley };
        let size = |i: usize| kind.sign() * residual(i);
        let members = present().filter(|&i| (sites[first]..=sites[last]).contains(&data.x[i]));
        let top = members.max_by(|&a, &b| size(a).total_cmp(&size(b))).unwrap();
        let (opens, closes) = (first == 0, last == sites.len() - 1);
        let start = if opens { sites[first] } else { crossing(first - 1, first) };
        let end = if closes { sites[last] } else { crossing(last, last + 1) };
        let (extent, crossings) = ([sites[first], sites[last]], [start, end]);
        Naive { kind, top, height: size(top) / unit, extent, crossings, at_end: opens || closes }
    });
    segments.collect()
}

proptest! {
    #![proptest_config(seeded(500))]

    #[test]
    fn follows_the_steps_of_the_thesis(
        data in untidy(60).prop_filter("residuals need four x", |data| data.sites().len() > 3),
        threshold in 0.0..2.5,
        only in prop::option::of(prop::sample::select(&[Kind::Peak, Kind::Valley][..])),
        deviation in prop::sample::select(&[Deviation::Standard, Deviation::Mad][..]),
        flatten_ends: bool,
    ) {
        let mut options = data.options(Smoothness::RLambda(0.01)).deviation(deviation);
        options = only.into_iter().fold(options, Options::only);
        options = if flatten_ends { options.flatten_ends() } else { options };
        let filtered = options.clone().threshold(threshold).keep_peaks(&data.y).unwrap();
        let spline = filtered.spline().fitted();
        prop_assert_eq!(filtered.spline(), &options.fit(&data.y).unwrap());

        let mut expected = all_segments(&data, spline, deviation);
        expected.retain(|segment| segment.height > threshold);
        expected.retain(|segment| only.is_none_or(|kind| kind == segment.kind));
        expected.retain(|segment| !(flatten_ends && segment.at_end));
        prop_assert_eq!(filtered.segments().len(), expected.len());
        for (found, naive) in filtered.segments().iter().zip(&expected) {
            prop_assert_eq!((found.kind(), found.index()), (naive.kind, naive.top));
            prop_assert_eq!(found.value(), data.y[naive.top]);
            prop_assert_eq!(found.residual(), data.y[naive.top] - spline[naive.top]);
            prop_assert_eq!([data.x[found.start_index()], data.x[found.end_index()]], naive.extent);
            assert_close(&[found.start(), found.end()], &naive.crossings, 1e-10);
            assert_close(&[found.height()], &[naive.height], 1e-10);
        }
        for (i, x) in data.x.iter().enumerate() {
            let kept = expected.iter().any(|naive| (naive.extent[0]..=naive.extent[1]).contains(x));
            let fitted = if kept { data.y[i] } else { spline[i] };
            prop_assert_eq!(filtered.kept()[i], kept);
            prop_assert_eq!(filtered.fitted()[i].to_bits(), fitted.to_bits());
            prop_assert_eq!(filtered.peaks_only()[i], fitted - spline[i]);
        }

        let mut adjusted = options.keep_peaks(&data.y).unwrap();
        adjusted.set_threshold(threshold).unwrap();
        prop_assert!(adjusted.set_threshold(f64::NAN).is_err());
        prop_assert_eq!(adjusted, filtered);
    }
}

fn indices(filtered: &Filtered) -> Vec<usize> {
    filtered.segments().iter().map(|segment| segment.index()).collect()
}

#[test]
fn a_flat_top_is_one_extremum_whichever_way_x_runs() {
    let y = [0.0, 0.0, 0.0, 0.0, 2.0, 3.0, 3.0, 2.0, 0.0, 0.0, 0.0];
    for direction in [1.0, -1.0] {
        let x: Vec<f64> = (0..11).map(|i| direction * f64::from(i)).collect();
        let filtered = with_lambda(1e9).x(&x).threshold(1.0).keep_peaks(&y).unwrap();
        let [peak] = filtered.segments() else { panic!("{:?}", filtered.segments()) };
        assert_eq!((peak.first(), peak.index(), peak.last(), peak.samples()), (5, 5, 6, 4..=7));
        assert_eq!(peak.start_index(), if direction > 0.0 { 4 } else { 7 });
    }
}

#[test]
fn falling_x_with_ties_spans_every_kept_sample() {
    let x = [6.0, 5.0, 4.0, 4.0, 3.0, 3.0, 2.0, 1.0];
    let y = [0.0, 0.0, 4.0, 5.0, 6.0, 4.5, 0.0, 0.0];
    let filtered = with_lambda(1e9).x(&x).threshold(1.0).keep_peaks(&y).unwrap();
    assert_eq!(filtered.segments()[0].samples(), 2..=5);
}

#[test]
fn a_large_end_segment_is_kept_unless_flattened() {
    let mut y = noisy_sine(300, 0.01, 1);
    (y[0], y[150]) = (9.0, 9.0);
    let options = Options::new().smoothness(Smoothness::Df(25.0)).only(Kind::Peak);
    assert_eq!(indices(&options.keep_peaks(&y).unwrap()), [0, 150]);
    assert_eq!(indices(&options.flatten_ends().keep_peaks(&y).unwrap()), [150]);
}

#[test]
fn the_robust_deviation_sees_past_a_huge_peak() {
    let mut y = noise(5000, 2);
    (y[1000], y[3000], y[4000]) = (1000.0, 12.0, 12.0);
    let options = Options::new().only(Kind::Peak).threshold(5.0);
    assert_eq!(indices(&options.keep_peaks(&y).unwrap()), [1000]);
    let robust = options.deviation(Deviation::Mad).keep_peaks(&y).unwrap();
    assert_eq!(indices(&robust), [1000, 3000, 4000]);
}

#[test]
fn rounding_errors_are_no_peaks() {
    for (len, origin) in [(3, 1.0), (10, 0.0), (1000, 1e9), (100_000, -7.0)] {
        let line: Vec<f64> = (0..len).map(|i| origin + 0.1 * f64::from(i)).collect();
        assert_eq!(keep_peaks(&line).unwrap().segments(), []);
        let options = Options::new().threshold(0.0).deviation(Deviation::Mad);
        assert_eq!(options.keep_peaks(&line).unwrap().segments(), []);
    }
    assert_eq!(with_lambda(0.0).keep_peaks(&noise(50, 3)).unwrap().segments(), []);
}
