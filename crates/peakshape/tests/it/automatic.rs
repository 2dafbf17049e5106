//! `decompose` with no options.

use peakshape::{Kind, Shape, decompose};
use rand::SeedableRng;
use rand_distr::{Distribution, Poisson};
use spectra::{SHAPES, Spectrum, Tally, noise, rows, share};

use crate::{assert_near, bell, noisy};

#[test]
fn counts_areas_and_intervals_are_right_for_each_shape() {
    let (mut tally, mut families) = (Tally::default(), 0);
    for (shape, seed) in SHAPES.into_iter().flat_map(|shape| (0..4).map(move |seed| (shape, seed)))
    {
        let spectrum = Spectrum::generate(shape, seed, 1200, Some([1.0; 2]));
        let fit = decompose(&spectrum.y).unwrap();
        assert!(fit.converged());
        families += usize::from(fit.shape() == shape);
        tally.add(&spectrum, &rows(&fit));
    }
    assert!(families >= 14, "{families} of 16 families");
    for right in [tally.counts, tally.lone_areas, tally.overlapping_areas] {
        assert!(share(right) >= 0.9, "{tally:?}");
    }
    assert!((0.88..=0.99).contains(&share(tally.intervals)), "{tally:?}");
}

#[test]
fn a_long_series_has_every_line_with_all_its_measures() {
    let spectrum = Spectrum::generate(Shape::Tailed, 1, 10_000, None);
    let fit = decompose(&spectrum.y).unwrap();
    assert_eq!((fit.shape(), fit.components().len()), (Shape::Tailed, 50));
    for (found, line) in fit.components().iter().zip(&spectrum.lines) {
        assert_near(found.position(), line.position, 4.5 * found.position_error());
        assert_near(found.height(), line.height, 4.5 * found.height_error());
        assert_near(found.fwhm(), line.fwhm, 4.5 * found.fwhm_error());
        assert!(found.area_error() < 0.02 * line.area && !found.unresolved());
    }
    assert!(spectrum.error_of(fit.baseline()) < 0.3 && !fit.leaves_structure());
}

fn correlated(seed: u64, len: usize) -> Vec<f64> {
    let step = |last: &mut f64, e: f64| {
        *last = 0.8 * *last + 0.6 * e;
        Some(*last)
    };
    noise(seed, len).into_iter().scan(0.0, step).collect()
}

#[test]
fn noise_alone_has_no_component() {
    let series =
        (0..20).flat_map(|seed| [noise(seed, 100), noise(seed, 1000), correlated(seed, 2000)]);
    let fooled = series.filter(|y| !decompose(y).unwrap().components().is_empty()).count();
    assert!(fooled <= 2, "{fooled} of 60");
    assert!(decompose(&[3.0; 50]).unwrap().components().is_empty());
    assert!(
        decompose(&(0..50).map(f64::from).collect::<Vec<_>>()).unwrap().components().is_empty()
    );
}

#[test]
fn correlated_noise_breeds_no_component_and_widens_the_errors() {
    let line = |x: f64| 80.0 * bell((x - 700.0) / 25.0) + 0.02 * x;
    let y: Vec<f64> =
        correlated(1, 2000).iter().enumerate().map(|(i, e)| line(i as f64) + e).collect();
    let (fit, white) = (decompose(&y).unwrap(), decompose(&noisy(1, 2000, line)).unwrap());
    assert_eq!((fit.components().len(), white.components().len()), (1, 1));
    assert!(fit.components()[0].area_error() > 2.0 * white.components()[0].area_error());
}

#[test]
fn counts_are_weighted() {
    let mut random = rand_pcg::Pcg64::seed_from_u64(1);
    let rate = |x: f64| {
        20.0 + 2e4 * bell((x - 300.0) / 30.0)
            + 1e4 * bell((x - 600.0) / 30.0)
            + 60.0 * bell((x - 900.0) / 30.0)
    };
    let y: Vec<f64> =
        (0..1200).map(|i| Poisson::new(rate(f64::from(i))).unwrap().sample(&mut random)).collect();
    let fit = decompose(&y).unwrap();
    let [tall, _, faint] = fit.components() else { panic!("{:?}", fit.components()) };
    assert_near(tall.area_error() / tall.area().sqrt(), 1.0, 0.4);
    assert!(faint.area_error() < tall.area_error() / 5.0);
}

#[test]
fn a_slightly_wrong_shape_stays_one_component_and_is_flagged() {
    let shapes: [fn(f64) -> f64; 4] = [
        |u| 0.5 * bell(u) + 0.5 / (1.0 + 4.0 * u * u),
        |u| bell(u / if u > 0.0 { 1.2 } else { 0.8 }),
        |u| bell(u / if u > 0.0 { 0.9 } else { 1.1 }),
        |u| 0.5_f64.powf((2.0 * u).abs().powf(2.5)),
    ];
    for shape in shapes {
        let y = noisy(2, 1000, |x| {
            2e4 * shape((x - 300.0) / 30.0) + 1e4 * shape((x - 700.0) / 24.0) + x
        });
        let fit = decompose(&y).unwrap();
        assert_eq!((fit.components().len(), fit.leaves_structure()), (2, true));
    }
}

#[test]
fn a_peak_that_fills_the_series_is_no_baseline() {
    for width in [50.0, 70.0, 100.0] {
        let fit =
            decompose(&noisy(5, 240, |x| 0.1 * x + 500.0 * bell((x - 115.0) / width))).unwrap();
        let [peak] = fit.components() else { panic!("{width}: {:?}", fit.components()) };
        assert_near(peak.fwhm() / width, 1.0, 0.05);
    }
}

#[test]
fn a_peak_with_no_maximum_and_a_dip_are_found() {
    let fit = decompose(&noisy(3, 500, |x| x + 12.0 * bell((x - 250.0) / 20.0))).unwrap();
    let [peak] = fit.components() else { panic!("{:?}", fit.components()) };
    assert_near(peak.position(), 250.0, 1.5);

    let y = noisy(3, 500, |x| 0.1 * x - 90.0 * bell((x - 250.0) / 20.0));
    let fit = decompose(&y).unwrap();
    let [dip] = fit.components() else { panic!("{:?}", fit.components()) };
    assert_eq!(fit.kind(), Kind::Valley);
    assert_near(dip.height(), 90.0, 1.5);
    assert_near(fit.curve(dip, &[250.0])[0], fit.fitted()[250] - fit.baseline()[250], 1e-7);
}

#[test]
fn a_shoulder_on_each_side_is_not_one_broad_component() {
    let lorentzian = |u: f64| (1.0 + 4.0 * u * u).recip();
    let lines = [(260.0, 12.0), (300.0, 60.0), (337.0, 14.0)];
    for seed in 0..4 {
        let level =
            |x: f64| lines.iter().map(|(at, height)| height * lorentzian((x - at) / 36.0)).sum();
        let fit = decompose(&noisy(seed, 900, level)).unwrap();
        assert_eq!(fit.components().len(), 3, "{:?}", fit.components());
        fit.components()
            .iter()
            .zip(lines)
            .for_each(|(found, (at, _))| assert_near(found.position(), at, 4.0));
    }
}

#[test]
fn a_peak_that_an_end_cuts_off_is_a_component() {
    let y = noisy(7, 600, |x| 200.0 * bell(x / 30.0) + 150.0 * bell((x - 300.0) / 30.0));
    let fit = decompose(&y).unwrap();
    let [cut, _] = fit.components() else { panic!("{:?}", fit.components()) };
    assert_near(cut.height(), 200.0, 3.0);
    assert_near(fit.baseline()[0], 0.0, 3.0);
}

#[test]
fn a_shoulder_is_not_taken_for_a_tail() {
    let lines = [(130.0, 100.0, 40.0), (165.0, 44.0, 36.0), (225.0, 62.0, 50.0)];
    let level =
        |x: f64| lines.iter().map(|(at, height, width)| height * bell((x - at) / width)).sum();
    let right =
        (0..6).filter(|&seed| decompose(&noisy(seed, 400, level)).unwrap().components().len() == 3);
    assert_eq!(right.count(), 6);
}

#[test]
fn spikes_are_flagged_and_change_no_area() {
    let level = |x: f64| [300.0, 700.0, 1100.0].map(|at| 90.0 * bell((x - at) / 20.0)).iter().sum();
    for seed in 0..4 {
        let mut y = noisy(seed, 1500, level);
        let clean = decompose(&y).unwrap();
        for (sample, height) in [(150, 900.0), (520, 600.0), (521, 400.0), (1104, 1000.0)] {
            y[sample] += height;
        }
        let fit = decompose(&y).unwrap();
        assert_eq!((fit.components().len(), fit.leaves_structure()), (3, true));
        for (found, clean) in fit.components().iter().zip(clean.components()) {
            assert_near(found.area(), clean.area(), clean.area_error());
        }
    }
}

#[test]
fn lines_of_one_sample_are_components_if_nothing_is_wider() {
    let mut y = noisy(1, 600, |_| 0.0);
    [100, 250, 400].into_iter().for_each(|sample| y[sample] += 200.0);
    assert_eq!(decompose(&y).unwrap().components().len(), 3);
}

#[test]
fn a_lone_broad_peak_among_narrow_ones_is_no_baseline() {
    for width in [56.0, 80.0, 120.0] {
        let narrow = |x: f64| [400.0, 800.0, 1200.0, 3200.0].map(|at| bell((x - at) / 8.0));
        let level = |x: f64| 100.0 * (narrow(x).iter().sum::<f64>() + bell((x - 2200.0) / width));
        let fit = decompose(&noisy(4, 4000, level)).unwrap();
        let [_, _, _, broad, _] = fit.components() else { panic!("{:?}", fit.components()) };
        assert_near(broad.fwhm() / width, 1.0, 0.03);
    }
}

#[test]
fn tall_peaks_outlast_noise_that_is_clipped_at_zero() {
    let places = [500.0, 1500.0, 2500.0];
    let level = |x: f64| places.map(|at| 200.0 * bell((x - at) / 20.0)).iter().sum::<f64>() - 3.0;
    for seed in 0..4 {
        let y: Vec<f64> = noisy(seed, 3000, level).into_iter().map(|y| y.max(0.0)).collect();
        let fit = decompose(&y).unwrap();
        let tall = fit.components().iter().filter(|component| component.height() > 180.0);
        assert_eq!(tall.map(|peak| peak.position().round()).collect::<Vec<_>>(), places);
    }
}
