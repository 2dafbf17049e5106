//! Tests of the pictures, through the public API.

mod axes;
mod content;
mod robustness;

use peakkit_plot::{Figure, Layer, Plot};

fn figure(layer: Layer<'_>) -> Figure<'_> {
    Figure::new().plot(Plot::new().layer(layer))
}

/// The texts of a figure's SVG, as an XML parser reads them.
fn texts(figure: &Figure<'_>) -> Vec<String> {
    let svg = figure.to_svg().unwrap();
    let document = roxmltree::Document::parse(&svg).unwrap();
    let nodes = document.descendants().filter(|node| node.has_tag_name("text"));
    nodes.map(|node| node.text().unwrap().to_owned()).collect()
}

#[track_caller]
fn assert_shows(figure: &Figure<'_>, wanted: &[&str]) {
    let texts = texts(figure);
    for text in wanted {
        assert!(texts.iter().any(|shown| shown == text), "no {text:?} in {texts:?}");
    }
}
