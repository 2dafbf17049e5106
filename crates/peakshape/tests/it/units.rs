//! Results follow the units of x and y.

use peakshape::{Options, Shape};
use spectra::Spectrum;

use crate::{assert_near, bell, noisy};

#[test]
fn a_change_of_unit_or_origin_changes_nothing_else() {
    let y = Spectrum::generate(Shape::Voigt, 2, 800, Some([1.0; 2])).y;
    let (fit, baseline) = (peakshape::decompose(&y).unwrap(), peakshape::baseline(&y).unwrap());
    for (start, step, offset, scale) in
        [(1.7e9, 60.0, 1e9, 1.0), (0.0, 1e-30, 0.0, 1e-100), (-1e40, 1e38, 0.0, 1e100)]
    {
        let x: Vec<f64> = (0..800).map(|i| start + step * f64::from(i)).collect();
        let y: Vec<f64> = y.iter().map(|y| offset + scale * y).collect();
        let moved = Options::new().x(&x).decompose(&y).unwrap();
        assert_eq!(
            (moved.shape(), moved.components().len()),
            (fit.shape(), fit.components().len())
        );
        for (a, b) in moved.components().iter().zip(fit.components()) {
            assert_near((a.position() - start) / step, b.position(), 1e-3);
            assert_near(a.area() / (step * scale) / b.area(), 1.0, 1e-4);
            assert_near(a.area_error() / (step * scale) / b.area_error(), 1.0, 1e-2);
        }
        let moved = Options::new().x(&x).baseline(&y).unwrap();
        assert_near(moved.lambda() / step.powi(3) / baseline.lambda(), 1.0, 1e-9);
        moved
            .corrected()
            .iter()
            .zip(baseline.corrected())
            .for_each(|(a, b)| assert_near(a / scale, *b, 1e-3));
    }
}

#[test]
fn uneven_x_gives_areas_in_x() {
    let place = |i: f64| {
        100.0 + i * (1.0 + i / 500.0) + 0.3 * (i * 2.4).sin() + if i > 500.0 { 150.0 } else { 0.0 }
    };
    let x: Vec<f64> = (0..1000).map(|i| place(f64::from(i))).collect();
    let y = noisy(1, 1000, |i| {
        0.02 * place(i)
            + 150.0 * (bell((place(i) - 400.0) / 40.0) + bell((place(i) - 2500.0) / 40.0))
    });
    let fit = Options::new().x(&x).decompose(&y).unwrap();
    assert_eq!(fit.components().len(), 2);
    fit.components()
        .iter()
        .for_each(|found| assert_near(found.area() / (150.0 * 40.0), 1.0645, 0.02));
}
