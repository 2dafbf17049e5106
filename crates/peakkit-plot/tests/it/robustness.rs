use peakkit_plot::{Axis, Error, Figure, Layer, Mark, Plot};
use proptest::{
    collection::vec,
    prelude::*,
    sample::select,
    test_runner::{Config, RngSeed},
};

use crate::figure;

#[test]
fn slices_of_different_lengths_are_refused() {
    let error = figure(Layer::line(&[1.0, 2.0], &[1.0])).to_svg().unwrap_err();
    assert_eq!(error, Error::LengthMismatch { found: 1, expected: 2 });
}

#[test]
fn sizes_out_of_range_are_refused() {
    let error = Figure::new().width(usize::MAX).to_png().unwrap_err();
    assert!(matches!(error, Error::Size { side: "width", most: 4000, .. }));
    assert!(matches!(Figure::new().to_text(80, 0), Err(Error::Size { side: "height", .. })));
}

fn value() -> impl Strategy<Value = f64> {
    let odd = vec![0.0, 5e-324, 1e-308, 1e9, 1e9 + 1e-7, 1e308, f64::MAX, f64::MIN, f64::NAN];
    prop_oneof![select(odd), -10.0..10.0, -3e11..3e11, Just(f64::INFINITY)]
}

proptest! {
    #![proptest_config(Config { cases: 150, rng_seed: RngSeed::Fixed(7), ..Config::default() })]

    #[test]
    fn any_values_give_a_sound_picture(
        points in vec((value(), value()), 0..4),
        axis in select(vec![Axis::new("a").times(), Axis::new("幅").reversed(), Axis::new("").dates()]),
    ) {
        let (x, y): (Vec<f64>, Vec<f64>) = points.iter().copied().unzip();
        let marks = points.iter().flat_map(|&(x, y)| [Mark::above(x, y), Mark::below(x, y)]);
        let mut plot = Plot::new()
            .x_axis(axis.clone())
            .y_axis(axis)
            .layer(Layer::line(&x, &y).name("line"))
            .layer(Layer::dots(&x, &y))
            .layer(Layer::band(&x, &y, &y))
            .layer(Layer::spans(x.windows(2).map(|pair| pair[0]..=pair[1])))
            .layer(Layer::marks(marks.map(|mark| mark.label("mark"))));
        for &(x, y) in &points {
            plot = plot.layer(Layer::vertical(x)).layer(Layer::horizontal(y).dashed());
        }
        let figure = Figure::new().width(300).height(160).plot(plot);

        let svg = figure.to_svg().unwrap();
        prop_assert!(roxmltree::Document::parse(&svg).is_ok());
        prop_assert!(!svg.contains("NaN") && !svg.contains("inf") && svg.len() < 10_000, "{svg}");
        prop_assert!(figure.to_png().is_ok());
        let text = figure.to_text(40, 10).unwrap();
        prop_assert_eq!(text.lines().count(), 10);
        prop_assert!(text.lines().all(|line| line.chars().count() <= 40));
    }
}
