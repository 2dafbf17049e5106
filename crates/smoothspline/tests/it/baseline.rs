//! The default smoothness of residual segment filtering.

use smoothspline::{Filtered, Kind, Options, Smoothness, keep_peaks};

use crate::support::{assert_close, noise};

/// The samples from one peak to the next.
const PERIOD: usize = 200;

/// `count` peaks of height 1 and deviation 4, on a drift of this size and a little noise.
fn recording(count: usize, drift: f64) -> Vec<f64> {
    let noise = noise(count * PERIOD, count as u64);
    let sample = |(i, noise): (usize, &f64)| {
        let from_top = (i % PERIOD) as f64 - (PERIOD / 2) as f64;
        (-from_top * from_top / 32.0).exp() + drift * (i as f64 / 110.0).sin() + 0.01 * noise
    };
    noise.iter().enumerate().map(sample).collect()
}

/// The number of peaks whose samples above half height are all kept.
fn whole_peaks(filtered: &Filtered) -> usize {
    let peaks = filtered.segments().iter().filter(|segment| segment.kind() == Kind::Peak);
    let whole = peaks.filter(|segment| {
        let top = segment.index() / PERIOD * PERIOD + PERIOD / 2;
        segment.samples().contains(&(top - 4)) && segment.samples().contains(&(top + 4))
    });
    whole.count()
}

#[test]
fn keeps_every_peak_whatever_the_length_and_the_drift() {
    for count in [3, 20, 150] {
        for drift in [0.0, 0.5, 5.0] {
            let filtered = keep_peaks(&recording(count, drift)).unwrap();
            assert_eq!(whole_peaks(&filtered), count, "drift {drift}");
            let kept = filtered.kept().iter().filter(|&&kept| kept).count();
            assert!(kept < count * PERIOD / 5, "{kept} kept of {count} peaks, drift {drift}");
        }
    }
}

#[test]
fn neither_gcv_nor_a_fixed_df_would_do() {
    let y = recording(150, 5.0);
    for smoothness in [Smoothness::Gcv, Smoothness::Df(12.0)] {
        let filtered = Options::new().smoothness(smoothness).keep_peaks(&y).unwrap();
        assert!(whole_peaks(&filtered) < 50);
    }
}

#[test]
fn does_not_depend_on_units_and_can_be_repeated() {
    let y = recording(20, 5.0);
    let plain = keep_peaks(&y).unwrap();
    let again = Options::new().smoothness(Smoothness::Lambda(plain.spline().lambda()));
    assert_eq!(again.keep_peaks(&y).unwrap(), plain);

    for (unit, origin) in [(1e-6, 0.0), (1e6, 0.0), (1.0, 1.7e9)] {
        let x: Vec<f64> = (0..y.len()).map(|i| origin + unit * i as f64).collect();
        let y: Vec<f64> = y.iter().map(|y| origin + unit * y).collect();
        let converted = Options::new().x(&x).keep_peaks(&y).unwrap();
        assert_eq!(converted.kept(), plain.kept());
        assert_close(&[converted.spline().df()], &[plain.spline().df()], 1e-9);
    }
}
