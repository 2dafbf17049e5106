//! The thesis's figures, and the default smoothness on real recordings.

use real_data::{data, thesis};
use smoothspline::{Filtered, Kind, Options};

fn peaks_of(file: &str, x: &str, y: &str) -> Filtered {
    let path = data::shared(&format!("clean/{file}.csv")).unwrap();
    let [x, y] = [x, y].map(|column| data::column(&path, column).unwrap());
    Options::new().x(&x).only(Kind::Peak).keep_peaks(&y).unwrap()
}

#[test]
#[ignore = "needs ../shared/data"]
fn the_kangaroo_tail_is_the_only_kept_segment() {
    let filtered = thesis::apple(1e-4, 2.0).unwrap();
    let [tail] = filtered.segments() else { panic!("{:?}", filtered.segments()) };
    assert_eq!((tail.kind(), tail.index(), tail.value()), (Kind::Valley, 59, 92.0));
    assert_eq!(tail.samples(), 58..=61);
    assert!((tail.height() - 5.93).abs() < 0.005);
}

#[test]
#[ignore = "needs ../shared/data"]
fn the_kangaroo_tail_stands_alone_over_less_than_the_published_range() {
    let count = |lambda, threshold| thesis::apple(lambda, threshold).unwrap().segments().len();
    for lambda in [1e-3, 1e-4, 1e-5] {
        assert_eq!([count(lambda, 2.3), count(lambda, 3.0)], [1, 1], "lambda {lambda}");
    }
    assert_eq!([count(1e-2, 2.3), count(1e-6, 2.3), count(1e-9, 3.0)], [2, 2, 3]);
}

#[test]
#[ignore = "needs ../shared/data"]
fn the_default_smoothness_finds_the_kangaroo_tail() {
    let lows = data::column(data::shared("clean/aapl_2015.csv").unwrap(), "low").unwrap();
    let filtered = smoothspline::keep_peaks(&lows).unwrap();
    let spans: Vec<_> = filtered.segments().iter().map(|segment| segment.samples()).collect();
    assert_eq!(spans, [58..=61]);
}

#[test]
#[ignore = "needs ../shared/data"]
fn the_errors_of_table_1_come_in_the_published_order() {
    let thesis::Comparison { diffusion, filtering } = thesis::compare_with_diffusion(22).unwrap();
    assert_eq!(filtering.peaks, 0.0);
    assert!(diffusion.peaks > diffusion.rest && filtering.rest > diffusion.rest);
}

#[test]
#[ignore = "needs ../shared/data"]
fn a_higher_threshold_keeps_only_the_highest_segments_as_in_figure_12() {
    let (_, mut filtered) = thesis::eda(22).unwrap();
    let mut kept = filtered.segments().to_vec();
    for (threshold, count) in [(2.0, 7), (3.0, 4), (3.5, 1), (4.5, 0)] {
        kept.retain(|segment| segment.height() > threshold);
        filtered.set_threshold(threshold).unwrap();
        assert_eq!((filtered.segments(), kept.len()), (&kept[..], count));
    }
}

#[test]
#[ignore = "needs ../shared/data"]
fn the_default_fit_smooths_an_instruments_noise_but_no_heartbeat() {
    let samples_per_df = |file: &str, column| {
        let y = data::column(data::shared(&format!("clean/{file}.csv")).unwrap(), column).unwrap();
        y.len() as f64 / smoothspline::fit(&y).unwrap().df()
    };
    assert!(samples_per_df("eda_neurokit", "eda_us") > 8.0);
    assert!(samples_per_df("ecg_mitdb_100", "mlii") < 3.0);
}

/// The times are those of the most prominent maxima, by SciPy's `peak_prominences`.
#[test]
#[ignore = "needs ../shared/data"]
fn the_default_smoothness_keeps_the_main_eda_responses_whole() {
    for (file, column, times) in [
        ("eda_neurokit", "eda_us", &[15.1, 47.6, 70.3, 122.2][..]),
        ("eda_biosppy_10hz", "eda", &[76.6, 106.4, 116.6]),
    ] {
        let filtered = peaks_of(file, "time_s", column);
        assert!(filtered.segments().len() <= times.len() + 1, "{file}");
        for time in times {
            let mut peaks = filtered.segments().iter();
            assert!(
                peaks.any(|peak| peak.start() < time - 1.0 && time + 3.0 < peak.end()),
                "{time}"
            );
        }
    }
}

#[test]
#[ignore = "needs ../shared/data"]
fn the_default_smoothness_keeps_every_heartbeat() {
    let filtered = peaks_of("ecg_mitdb_100", "sample", "mlii");
    let labels = data::shared("clean/ecg_mitdb_100_beats.csv").unwrap();
    let beats = data::column(labels, "sample").unwrap();
    assert_eq!(beats.iter().filter(|&&beat| filtered.kept()[beat as usize]).count(), 371);
}
