//! `baseline`.

use peakshape::{Kind, Options, Shape, Stiffness, baseline};
use spectra::{SHAPES, Spectrum};

use crate::{assert_near, bell, noisy};

#[test]
fn it_is_close_under_each_shape() {
    for (shape, most) in SHAPES.into_iter().zip([0.45, 3.0, 3.0, 0.45]) {
        for seed in 0..4 {
            let spectrum = Spectrum::generate(shape, seed, 2000, None);
            let error = spectrum.error_of(baseline(&spectrum.y).unwrap().values());
            assert!(error < most, "{shape} {seed}: {error}");
        }
    }
}

#[test]
fn it_runs_through_the_middle_of_the_noise() {
    let spectrum =
        Spectrum::on((0..3000).map(|i| 40.0 * (f64::from(i) / 700.0).sin()).collect(), 1);
    let found = baseline(&spectrum.y).unwrap();
    assert_near(found.corrected().iter().sum::<f64>() / 3000.0, 0.0, 0.03);
    assert!(spectrum.error_of(found.values()) < 0.2);
    assert_near(found.noise(), 1.0, 0.15);
}

#[test]
fn it_does_not_rise_into_a_crowd() {
    let mut spectrum = Spectrum::on((0..2000).map(|i| 0.03 * f64::from(i)).collect(), 2);
    for rank in 0..14 {
        spectrum.add(
            Shape::Gauss,
            0.0,
            [800.0 + 26.0 * f64::from(rank), 60.0 + 40.0 * f64::from(rank % 3), 18.0],
        );
    }
    assert!(spectrum.error_of(baseline(&spectrum.y).unwrap().values()) < 0.6);
}

#[test]
fn it_follows_a_hump_that_starts_with_a_step() {
    let level = |x: f64| 300.0 * (-x / 900.0).exp() / (1.0 + (-(x - 200.0) / 12.0).exp());
    let mut spectrum = Spectrum::on((0..2000).map(|i| level(f64::from(i))).collect(), 3);
    for rank in 0..8 {
        spectrum.add(Shape::Gauss, 0.0, [500.0 + 170.0 * f64::from(rank), 25.0, 12.0]);
    }
    let found = baseline(&spectrum.y).unwrap();
    (250..2000).for_each(|i| assert_near(found.values()[i], spectrum.baseline[i], 3.0));
}

#[test]
fn it_follows_an_abrupt_step_with_no_peak_or_with_one_close_by() {
    let peaks: [&[f64]; 4] =
        [&[], &[150.0, 560.0, 950.0], &[150.0, 640.0, 950.0], &[150.0, 560.0, 640.0, 950.0]];
    for (height, positions) in [3000.0, -3000.0].into_iter().flat_map(|h| peaks.map(|p| (h, p))) {
        let level = |i| if i < 600 { 0.0 } else { height };
        let mut spectrum = Spectrum::on((0..1200).map(level).collect(), 7);
        positions.iter().for_each(|&at| spectrum.add(Shape::Gauss, 0.0, [at, 120.0, 20.0]));
        let error = spectrum.error_of(baseline(&spectrum.y).unwrap().values());
        assert!(error < 0.03 * height.abs(), "{height} {positions:?}: {error}");
    }
}

#[test]
fn it_follows_a_tall_edge_or_decay_at_either_end() {
    let levels: [fn(f64) -> f64; 2] = [
        |x| 1500.0 * (-x / 900.0).exp() / (1.0 + (-(x - 120.0) / 6.0).exp()),
        |x| 2000.0 * (-x / 70.0).exp(),
    ];
    for (level, mirror) in levels.into_iter().flat_map(|level| [(level, 0.0), (level, 1199.0)]) {
        let mut spectrum =
            Spectrum::on((0..1200).map(|i| level((f64::from(i) - mirror).abs())).collect(), 5);
        for position in [330.0, 600.0, 870.0] {
            spectrum.add(Shape::Gauss, 0.0, [position, 150.0, 20.0]);
        }
        assert!(spectrum.error_of(baseline(&spectrum.y).unwrap().values()) < 1.0);
        let fit = peakshape::decompose(&spectrum.y).unwrap();
        assert_eq!(fit.components().len(), 3);
        assert!(spectrum.error_of(fit.baseline()) < 0.5);
    }
}

#[test]
fn a_slope_under_the_peaks_changes_nothing_else() {
    // No whole number of bins fits this length.
    let peaks = |x: f64| 180.0 * bell((x - 140.0) / 20.0) + 60.0 * bell((x - 160.0) / 20.0);
    for slope in [0.0, 0.4, -0.4] {
        let found = baseline(&noisy(6, 301, |x| slope * x + peaks(x))).unwrap();
        assert_near(found.values()[150], slope * 150.0, 1.0);
    }
}

#[test]
fn dips_mirror_peaks_and_a_stray_one_is_passed_over() {
    let y = Spectrum::generate(Shape::Voigt, 0, 2000, None).y;
    let (up, down) =
        (baseline(&y).unwrap(), baseline(&y.iter().map(|y| -y).collect::<Vec<_>>()).unwrap());
    assert_eq!((up.kind(), down.kind()), (Kind::Peak, Kind::Valley));
    up.values().iter().zip(down.values()).for_each(|(a, b)| assert_near(*a, -b, 1e-6));

    let y = noisy(4, 1500, |x| {
        [(200.0, 90.0), (500.0, 70.0), (800.0, -40.0), (1200.0, 80.0)]
            .iter()
            .map(|(at, height)| height * bell((x - at) / 20.0))
            .sum()
    });
    baseline(&y).unwrap().values().iter().for_each(|&level| assert_near(level, 0.0, 1.0));
}

#[test]
fn the_stiffness_can_be_set_and_passed_back() {
    let y = Spectrum::generate(Shape::Lorentz, 2, 2000, None).y;
    let x: Vec<f64> = (0..2000).map(|i| 5.0 + 0.3 * f64::from(i)).collect();
    let with = |stiffness| Options::new().x(&x).stiffness(stiffness).baseline(&y).unwrap();
    let chosen = with(Stiffness::Auto);
    let again = with(Stiffness::Lambda(chosen.lambda()));
    chosen.values().iter().zip(again.values()).for_each(|(a, b)| assert_near(*a, *b, 1e-9));
    for df in [2.0, 7.5, 60.0, 900.0] {
        assert_near(with(Stiffness::Df(df)).df(), df, 1e-3);
    }
}
