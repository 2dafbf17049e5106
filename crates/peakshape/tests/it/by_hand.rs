//! What the caller fixes.

use peakshape::{Background, Component, Options, Shape};
use spectra::Spectrum;

use crate::{assert_near, bell, noisy};

fn pair(distance: f64) -> Vec<f64> {
    noisy(1, 400, |x| {
        10.0 + 400.0 * bell((x - 180.0) / 30.0) + 200.0 * bell((x - 180.0) / 30.0 - distance)
    })
}

#[test]
fn the_number_is_kept_whatever_the_data_say() {
    for count in [0, 1, 2, 3, 9] {
        let fit = Options::new().components(count).decompose(&pair(1.5)).unwrap();
        assert_eq!(fit.components().len(), count);
        assert_eq!(fit.leaves_structure(), count < 2, "{count}");
    }
    assert_eq!(Options::new().components(3).decompose(&[1.0; 40]).unwrap().components().len(), 3);
}

#[test]
fn starts_and_a_shared_width_part_a_close_pair() {
    let options = Options::new().shape(Shape::Gauss).background(Background::Constant);
    for options in [options.clone().at(&[200.0, 175.0]), options.components(2)] {
        let fit = options.same_width().decompose(&pair(0.5)).unwrap();
        let [left, right] = fit.components() else { panic!("two were asked for") };
        assert_eq!(left.fwhm(), right.fwhm());
        assert_near(right.position(), 195.0, 0.5);
        assert_near(left.area() / right.area(), 2.0, 0.15);
    }
}

#[test]
fn components_that_the_data_cannot_part_are_flagged() {
    let options = Options::new().shape(Shape::Gauss).at(&[178.0, 184.0]);
    assert!(options.decompose(&pair(0.1)).unwrap().components().iter().all(Component::unresolved));
    assert!(
        !options
            .at(&[180.0, 210.0])
            .decompose(&pair(1.0))
            .unwrap()
            .components()
            .iter()
            .any(Component::unresolved)
    );
}

#[test]
fn a_sample_of_weight_zero_is_absent() {
    let (mut y, mut weights) = (pair(1.5), vec![1.0; 400]);
    weights[175..180].fill(0.0);
    let clean = Options::new().weights(&weights).decompose(&y).unwrap();
    y[175..180].fill(1e30);
    assert_eq!(Options::new().weights(&weights).decompose(&y).unwrap(), clean);
    assert_near(clean.fitted()[179], 409.0, 3.0);
}

#[test]
fn a_tail_of_any_length_is_measured() {
    for ratio in [0.01, 0.3, 3.0, 30.0] {
        let mut spectrum = Spectrum::on(vec![0.0; 1500], 2);
        spectrum.add(Shape::Tailed, ratio, [300.0, 3000.0, 80.0]);
        let fit = Options::new()
            .shape(Shape::Tailed)
            .background(Background::None)
            .decompose(&spectrum.y)
            .unwrap();
        let [found] = fit.components() else { panic!("{ratio}: {:?}", fit.components()) };
        assert_near(found.area() / spectrum.lines[0].area, 1.0, 1e-3);
        assert_near(found.fwhm(), 80.0, 0.1);
        assert_near(found.position(), 300.0, 0.1);
    }
}

#[test]
fn data_with_no_noise_are_fitted_exactly() {
    let level = |x: f64| 0.02 * x + 9.0 * bell((x - 140.0) / 20.0) + 3.0 * bell((x - 160.0) / 20.0);
    let y: Vec<f64> = (0..300).map(f64::from).map(level).collect();
    let linear = || Options::new().background(Background::Linear);
    for options in [Options::new(), linear(), linear().shape(Shape::Gauss).at(&[135.0, 165.0])] {
        let fit = options.decompose(&y).unwrap();
        let [main, shoulder] = fit.components() else { panic!("{:?}", fit.components()) };
        assert_near(main.height(), 9.0, 1e-3);
        assert_near(shoulder.height(), 3.0, 1e-3);
    }
}
