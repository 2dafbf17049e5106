//! Paints a scene into a PNG.

use ab_glyph::{Font, OutlineCurve};
use tiny_skia::{
    Color, FillRule, LineJoin, Paint, Path, PathBuilder, Pixmap, StrokeDash, Transform,
};

use crate::{
    Error, Ink,
    font::{self, FONT},
    scale::Point,
    scene::{DASH, RING, Scene, Shape, Stroke, TINT, Text},
};

/// Pixels of the PNG for each of the scene.
const DENSITY: f32 = 2.0;

pub(crate) fn encode(scene: &Scene) -> Result<Vec<u8>, Error> {
    let pixels = |length: f64| (length as f32 * DENSITY) as u32;
    let mut pixmap = Pixmap::new(pixels(scene.width), pixels(scene.height))
        .ok_or_else(|| Error::Encode("the picture is too large".to_owned()))?;
    pixmap.fill(Color::WHITE);
    for shape in &scene.shapes {
        match shape {
            Shape::Lines { lines, stroke } => stroke_lines(&mut pixmap, lines, stroke),
            Shape::Tint { outlines, ink } => {
                fill(&mut pixmap, polylines(outlines), &paint(ink.rgb(), TINT));
            }
            Shape::Discs { centres, radius, ink, hollow } => {
                for centre in centres {
                    let disc = |radius: f64| {
                        PathBuilder::from_circle(centre.x as f32, centre.y as f32, radius as f32)
                    };
                    fill(&mut pixmap, disc(*radius), &paint(ink.rgb(), 1.0));
                    if *hollow {
                        fill(&mut pixmap, disc(radius - RING), &paint([255; 3], 1.0));
                    }
                }
            }
            Shape::Text(text) => fill(&mut pixmap, letters(text), &paint(Ink::Black.rgb(), 1.0)),
        }
    }
    pixmap.encode_png().map_err(|error| Error::Encode(error.to_string()))
}

fn paint([red, green, blue]: [u8; 3], opacity: f64) -> Paint<'static> {
    let mut paint = Paint::default();
    paint.set_color_rgba8(red, green, blue, (opacity * 255.0).round() as u8);
    paint
}

fn fill(pixmap: &mut Pixmap, path: Option<Path>, paint: &Paint<'_>) {
    if let Some(path) = path {
        let enlarge = Transform::from_scale(DENSITY, DENSITY);
        pixmap.fill_path(&path, paint, FillRule::Winding, enlarge, None);
    }
}

fn stroke_lines(pixmap: &mut Pixmap, lines: &[Vec<Point>], stroke: &Stroke) {
    let Some(path) = polylines(lines) else { return };
    let dash = StrokeDash::new(DASH.map(|length| length as f32).to_vec(), 0.0);
    let pen = tiny_skia::Stroke {
        width: stroke.width as f32,
        line_join: LineJoin::Round,
        dash: dash.filter(|_| stroke.dashed),
        ..Default::default()
    };
    let enlarge = Transform::from_scale(DENSITY, DENSITY);
    pixmap.stroke_path(&path, &paint(stroke.ink.rgb(), stroke.opacity), &pen, enlarge, None);
}

fn polylines(lines: &[Vec<Point>]) -> Option<Path> {
    let mut path = PathBuilder::new();
    for (first, rest) in lines.iter().filter_map(|line| line.split_first()) {
        path.move_to(first.x as f32, first.y as f32);
        rest.iter().for_each(|point| path.line_to(point.x as f32, point.y as f32));
    }
    path.finish()
}

/// The outlines of a text, in place.
fn letters(text: &Text) -> Option<Path> {
    let mut path = PathBuilder::new();
    let mut left = 0.0;
    for c in text.text.chars() {
        let mut pen = None;
        for curve in FONT.outline(FONT.glyph_id(c)).iter().flat_map(|outline| &outline.curves) {
            let (OutlineCurve::Line(start, end)
            | OutlineCurve::Quad(start, _, end)
            | OutlineCurve::Cubic(start, _, _, end)) = *curve;
            if pen.replace(end) != Some(start) {
                path.move_to(left + start.x, start.y);
            }
            match *curve {
                OutlineCurve::Line(..) => path.line_to(left + end.x, end.y),
                OutlineCurve::Quad(_, a, _) => path.quad_to(left + a.x, a.y, left + end.x, end.y),
                OutlineCurve::Cubic(_, a, b, _) => {
                    path.cubic_to(left + a.x, a.y, left + b.x, b.y, left + end.x, end.y);
                }
            }
        }
        left += font::advance(c, font::UNITS) as f32;
    }
    let scale = (text.size / font::UNITS) as f32;
    let place = Transform::from_scale(scale, -scale)
        .post_translate(-text.lead() as f32, 0.0)
        .post_rotate(if text.turned { -90.0 } else { 0.0 })
        .post_translate(text.at.x as f32, text.at.y as f32);
    path.finish()?.transform(place)
}
