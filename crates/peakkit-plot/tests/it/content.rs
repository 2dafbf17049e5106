use peakkit_plot::{Axis, Figure, Ink, Layer, Mark, Plot};

use crate::{assert_shows, figure, texts};

/// The stretches of the blue line, as pixels.
fn blue_line(svg: &str) -> Vec<Vec<[f64; 2]>> {
    let document = roxmltree::Document::parse(svg).unwrap();
    let path = document.descendants().find(|node| node.attribute("stroke") == Some("#0072b2"));
    let point = |text: &str| {
        let (x, y) = text.split_once(',').unwrap();
        [x.parse().unwrap(), y.parse().unwrap()]
    };
    let stretches = path.unwrap().attribute("d").unwrap().split('M').skip(1);
    stretches.map(|stretch| stretch.split(' ').map(point).collect()).collect()
}

#[test]
fn ten_million_samples_give_a_small_file_with_every_spike() {
    let x: Vec<f64> = (0..10_000_000).map(f64::from).collect();
    let mut y: Vec<f64> = (0..x.len()).map(|i| (i * 7919 % 1000) as f64 / 1000.0).collect();
    for spike in 0..40 {
        y[1234 + spike * 249_989] = if spike % 2 == 0 { 100.0 } else { -100.0 };
    }
    let svg = figure(Layer::line(&x, &y).ink(Ink::Blue)).to_svg().unwrap();
    assert!(svg.len() < 120_000, "{} bytes", svg.len());
    let heights: Vec<f64> = blue_line(&svg).concat().iter().map(|point| point[1]).collect();
    assert_eq!(heights.iter().filter(|&&y| y < 50.0).count(), 20);
    assert_eq!(heights.iter().filter(|&&y| y > 330.0).count(), 20);
}

#[test]
fn countless_marks_spans_and_gaps_give_a_small_file() {
    let x: Vec<f64> = (0..200_000).map(f64::from).collect();
    let y: Vec<f64> = x.iter().map(|x| if x % 2.0 == 0.0 { x.sin() } else { f64::NAN }).collect();
    let plot = Plot::new()
        .layer(Layer::spans(x.iter().map(|&x| x..=x + 0.1)))
        .layer(Layer::band(&x, &y, vec![0.0; x.len()]))
        .layer(Layer::dots(&x, &y))
        .layer(Layer::marks(x.iter().map(|&x| Mark::above(x, x.sin()).label("peak"))));
    let size = Figure::new().plot(plot).to_svg().unwrap().len();
    assert!(size < 400_000, "{size} bytes");
}

#[test]
fn a_missing_value_breaks_the_line() {
    let line = Layer::line(&[0.0, 1.0, 2.0, 3.0, 4.0], &[1.0, 2.0, f64::NAN, 2.0, 1.0]);
    assert_eq!(blue_line(&figure(line.ink(Ink::Blue)).to_svg().unwrap()).len(), 2);
}

#[test]
fn the_order_of_the_samples_does_not_matter() {
    let sorted = figure(Layer::line(&[0.0, 1.0, 2.0, 3.0], &[5.0, 7.0, 6.0, 9.0]));
    let shuffled = figure(Layer::line(&[2.0, 0.0, 3.0, 1.0], &[6.0, 5.0, 9.0, 7.0]));
    assert_eq!(sorted.to_svg(), shuffled.to_svg());
}

#[test]
fn earlier_marks_get_the_room_for_labels() {
    let marks = (0..20).map(|i| Mark::above(0.5, 1.0).label(&format!("label {i}")));
    let texts = texts(&figure(Layer::marks(marks)));
    assert!(texts.contains(&"label 0".to_owned()) && !texts.contains(&"label 19".to_owned()));
}

#[test]
fn the_legend_lists_the_layers_that_show_something() {
    let plot = Plot::new()
        .layer(Layer::horizontal(1.0).name("limit"))
        .layer(Layer::marks([]).name("peaks"));
    let texts = texts(&Figure::new().plot(plot));
    assert!(texts.contains(&"limit".to_owned()) && !texts.contains(&"peaks".to_owned()));
}

#[test]
fn text_is_never_markup_or_a_control_code() {
    let text = "<b>&\x1b[2J\u{9b}";
    let plot = Plot::new()
        .title(text)
        .x_axis(Axis::new(text))
        .y_axis(Axis::new(text))
        .layer(Layer::marks([Mark::above(0.0, 0.0).label(text)]).name(text));
    let figure = Figure::new().plot(plot);
    let shown = texts(&figure);
    assert_eq!(shown.iter().filter(|shown| *shown == "<b>&\u{fffd}[2J\u{fffd}").count(), 5);
    assert!(!figure.to_text(80, 20).unwrap().contains(|c: char| c.is_control() && c != '\n'));
}

#[test]
fn long_text_is_cut_short() {
    let figure = Figure::new().width(300).plot(Plot::new().title(&"W".repeat(10_000)));
    assert_shows(&figure, &[&format!("{}…", "W".repeat(14))]);
}

#[test]
fn a_png_holds_the_line_and_the_text() {
    let count = |plot: Plot<'_>, [red, green, blue]: [u8; 3]| {
        let png = Figure::new().width(400).height(200).plot(plot).to_png().unwrap();
        let pixmap = tiny_skia::Pixmap::decode_png(&png).unwrap();
        assert_eq!((pixmap.width(), pixmap.height()), (800, 400));
        pixmap.data().chunks(4).filter(|pixel| *pixel == [red, green, blue, 255]).count()
    };
    let plot = Plot::new().layer(Layer::line(&[0.0, 1.0], &[0.0, 1.0]).ink(Ink::Blue).bold());
    assert!(count(plot.clone(), [0x00, 0x72, 0xb2]) > 1000);
    let captioned = plot.clone().x_axis(Axis::new("wavenumber (cm⁻¹)"));
    assert!(count(captioned, [0x26; 3]) > count(plot, [0x26; 3]) + 300);
}

#[test]
fn a_terminal_shows_marks_and_colours_only_on_request() {
    let plot = Plot::new()
        .layer(Layer::line(&[0.0, 1.0, 2.0], &[0.0, 5.0, 0.0]))
        .layer(Layer::marks([Mark::above(1.0, 5.0).label("top")]).ink(Ink::Red));
    let figure = Figure::new().plot(plot);
    let text = figure.to_text(50, 14).unwrap();
    let lines: Vec<&str> = text.lines().collect();
    assert!(lines[2].contains("top") && lines[3].contains('●'), "{text}");
    assert!(!text.contains('\x1b'));
    assert!(figure.to_ansi(50, 14).unwrap().contains("\x1b[38;5;166m●"));
}
