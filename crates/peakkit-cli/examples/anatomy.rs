//! Draws `docs/images/anatomy.svg`, the picture of what `peakfind` measures:
//!
//! ```sh
//! cargo run -p peakkit-cli --example anatomy > docs/images/anatomy.svg
//! ```

use std::error::Error;

use peakfind::Peak;
use peakkit_plot::{Axis, Figure, Ink, Layer, Mark, Plot};

/// Two bells that overlap and one alone, on a sloping baseline.
fn signal(x: f64) -> f64 {
    let bell = |centre: f64, width: f64| (-0.5 * ((x - centre) / width).powi(2)).exp();
    1.0 + 0.012 * x + 8.0 * bell(22.0, 3.5) + 5.0 * bell(34.0, 3.0) + 4.0 * bell(75.0, 4.0)
}

fn figure<'a>(x: &'a [f64], y: &'a [f64], peaks: &[Peak]) -> Figure<'a> {
    let mut heights = Plot::new().title("Prominence, its bases, and width at half prominence");
    let mut areas = Plot::new().title("Extent, baseline and area").x_axis(Axis::new("x"));
    for (number, peak) in peaks.iter().enumerate() {
        let named = |layer: Layer<'a>, name| if number == 0 { layer.name(name) } else { layer };
        let line = |x: [f64; 2], y: [f64; 2]| Layer::line(x.to_vec(), y.to_vec());
        let (top, foot) = (x[peak.index()], peak.value() - peak.prominence());
        let base = if y[peak.left_base()] > y[peak.right_base()] {
            peak.left_base()
        } else {
            peak.right_base()
        };
        let prominence = line([top; 2], [foot, peak.value()]).ink(Ink::Red).bold();
        let width = line([peak.left_crossing(), peak.right_crossing()], [peak.width_height(); 2]);
        heights = heights
            .layer(named(prominence, "prominence"))
            .layer(named(width.ink(Ink::Blue).bold(), "width"))
            .layer(line([top.min(x[base]), top.max(x[base])], [foot; 2]).ink(Ink::Grey).dashed())
            .layer(Layer::marks([Mark::below(x[base], foot)]).ink(Ink::Red));

        let slope = (peak.end_baseline() - peak.start_baseline()) / (peak.end() - peak.start());
        let (xs, ys) = (&x[peak.samples()], &y[peak.samples()]);
        let baseline: Vec<f64> =
            xs.iter().map(|x| peak.start_baseline() + slope * (x - peak.start())).collect();
        let ends =
            [*peak.samples().start(), *peak.samples().end()].map(|i| Mark::below(x[i], y[i]));
        let area =
            Mark::above(peak.position(), peak.value()).label(&format!("area {:.1}", peak.area()));
        areas = areas
            .layer(Layer::band(xs, baseline.clone(), ys).ink([Ink::Blue, Ink::Orange][number % 2]))
            .layer(named(Layer::line(xs, baseline).ink(Ink::Green).bold(), "baseline"))
            .layer(named(Layer::marks(ends).ink(Ink::Green), "start and end"))
            .layer(Layer::marks([area]));
    }
    Figure::new().plot(heights.layer(Layer::line(x, y))).plot(areas.layer(Layer::line(x, y)))
}

fn main() -> Result<(), Box<dyn Error>> {
    let x: Vec<f64> = (0..=400).map(|i| f64::from(i) / 4.0).collect();
    let y: Vec<f64> = x.iter().copied().map(signal).collect();
    let peaks = peakfind::Options::new().x(&x).find(&y)?;
    print!("{}", figure(&x, &y, &peaks).to_svg()?);
    Ok(())
}
