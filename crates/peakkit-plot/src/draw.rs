//! Turns layers into shapes.

use crate::{
    Layer,
    layer::{Content, Side},
    scale::{Point, View},
    scene::{Rect, Shape, Stroke, segment},
    thin,
};

/// The width of a column of a curve: one pixel of a PNG.
const PITCH: f64 = 0.5;
const DOT_RADIUS: f64 = 2.2;
const MARK_RADIUS: f64 = 3.2;

pub(crate) fn layer(layer: &Layer<'_>, view: &View, area: Rect) -> Vec<Shape> {
    let ink = layer.ink;
    let guide = |line| vec![Shape::Lines { lines: vec![line], stroke: stroke(layer) }];
    match &layer.content {
        Content::Dots { x, y } if x.len() as f64 <= view.x.length() => {
            let centres = x.iter().zip(y.iter()).filter_map(|(&x, &y)| view.point(x, y)).collect();
            vec![Shape::Discs { centres, radius: DOT_RADIUS, ink, hollow: false }]
        }
        Content::Line { x, y } | Content::Dots { x, y } => {
            let (lone, lines): (Vec<_>, Vec<_>) =
                thin::curve(view, x, y, PITCH).into_iter().partition(|line| line.len() == 1);
            // At full width a line through many samples a pixel would be a blot.
            let mut stroke = stroke(layer);
            if x.len() as f64 > 4.0 * view.x.length() {
                stroke.width *= 0.75;
            }
            let lone = Shape::Discs { centres: lone.concat(), radius: 1.5, ink, hollow: false };
            vec![Shape::Lines { lines, stroke }, lone]
        }
        Content::Band { x, from, to } => {
            vec![Shape::Tint { outlines: thin::band(view, x, from, to, PITCH), ink }]
        }
        Content::Marks(marks) => {
            let marks = thin::marks(view, marks, 1.0);
            let radius = MARK_RADIUS * (60.0 / marks.len() as f64).powf(0.25).clamp(0.55, 1.0);
            let discs = |wanted: Side| {
                let centres = marks.iter().filter(|mark| mark.1 == wanted).map(|mark| mark.0);
                Shape::Discs {
                    centres: centres.collect(),
                    radius,
                    ink,
                    hollow: wanted == Side::Below,
                }
            };
            vec![discs(Side::Below), discs(Side::Above)]
        }
        Content::Spans(spans) => {
            let outline = |[left, right]: [f64; 2]| Rect { left, right, ..area }.outline();
            let outlines = thin::spans(&view.x, spans, 1.5).into_iter().map(outline).collect();
            vec![Shape::Tint { outlines, ink }]
        }
        Content::Vertical(x) if x.is_finite() => {
            guide(segment([view.x.at(*x), area.top], [view.x.at(*x), area.bottom]))
        }
        Content::Horizontal(y) if y.is_finite() => {
            guide(segment([area.left, view.y.at(*y)], [area.right, view.y.at(*y)]))
        }
        Content::Vertical(_) | Content::Horizontal(_) => Vec::new(),
    }
}

/// The sample of a layer in the legend.
pub(crate) fn key(layer: &Layer<'_>, centre: Point) -> Shape {
    let ink = layer.ink;
    let disc = |radius, hollow| Shape::Discs { centres: vec![centre], radius, ink, hollow };
    let line = |reach_x: f64, reach_y: f64| {
        let Rect { left, top, right, bottom } = Rect::around(centre, reach_x, reach_y);
        Shape::Lines { lines: vec![segment([left, top], [right, bottom])], stroke: stroke(layer) }
    };
    match &layer.content {
        Content::Dots { .. } => disc(DOT_RADIUS, false),
        Content::Marks(marks) => disc(MARK_RADIUS, marks.iter().all(|m| m.side == Side::Below)),
        Content::Band { .. } | Content::Spans(_) => {
            Shape::Tint { outlines: vec![Rect::around(centre, 9.0, 6.0).outline()], ink }
        }
        Content::Vertical(_) => line(0.0, 7.0),
        Content::Line { .. } | Content::Horizontal(_) => line(9.0, 0.0),
    }
}

fn stroke(layer: &Layer<'_>) -> Stroke {
    let width = if layer.pen.bold { 1.7 } else { 1.1 };
    Stroke { dashed: layer.pen.dashed, ..Stroke::solid(layer.ink, width) }
}
