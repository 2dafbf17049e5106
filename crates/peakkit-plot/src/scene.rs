//! A finished picture as plain shapes, which SVG and PNG draw alike.

use crate::{Ink, font, scale::Point};

pub(crate) struct Scene {
    pub(crate) width: f64,
    pub(crate) height: f64,
    pub(crate) shapes: Vec<Shape>,
}

pub(crate) enum Shape {
    Lines { lines: Vec<Vec<Point>>, stroke: Stroke },
    Tint { outlines: Vec<Vec<Point>>, ink: Ink },
    Discs { centres: Vec<Point>, radius: f64, ink: Ink, hollow: bool },
    Text(Text),
}

/// The opacity of a [`Shape::Tint`].
pub(crate) const TINT: f64 = 0.22;
/// The width of the ring of a hollow disc.
pub(crate) const RING: f64 = 1.2;
/// The lengths of a dash and of the gap after it.
pub(crate) const DASH: [f64; 2] = [5.0, 4.0];

#[derive(Clone, Copy)]
pub(crate) struct Stroke {
    pub(crate) ink: Ink,
    pub(crate) width: f64,
    pub(crate) opacity: f64,
    pub(crate) dashed: bool,
}

impl Stroke {
    pub(crate) const fn solid(ink: Ink, width: f64) -> Self {
        Self { ink, width, opacity: 1.0, dashed: false }
    }
}

/// Which part of a text lies at its position.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Anchor {
    Start,
    Middle,
    End,
}

/// One line of black text, placed by its baseline.
pub(crate) struct Text {
    pub(crate) text: String,
    pub(crate) at: Point,
    pub(crate) size: f64,
    pub(crate) anchor: Anchor,
    /// Whether it reads from the bottom up.
    pub(crate) turned: bool,
}

impl Text {
    pub(crate) fn new(text: impl Into<String>, x: f64, y: f64, size: f64, anchor: Anchor) -> Self {
        Self { text: text.into(), at: Point { x, y }, size, anchor, turned: false }
    }

    /// How far before its position the text begins.
    pub(crate) fn lead(&self) -> f64 {
        match self.anchor {
            Anchor::Start => 0.0,
            Anchor::Middle => font::width(&self.text, self.size) / 2.0,
            Anchor::End => font::width(&self.text, self.size),
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Rect {
    pub(crate) left: f64,
    pub(crate) top: f64,
    pub(crate) right: f64,
    pub(crate) bottom: f64,
}

impl Rect {
    pub(crate) fn around(centre: Point, reach_x: f64, reach_y: f64) -> Self {
        let Point { x, y } = centre;
        Self { left: x - reach_x, top: y - reach_y, right: x + reach_x, bottom: y + reach_y }
    }

    pub(crate) fn overlaps(&self, other: &Self) -> bool {
        self.left < other.right
            && other.left < self.right
            && self.top < other.bottom
            && other.top < self.bottom
    }

    pub(crate) fn outline(&self) -> Vec<Point> {
        let Self { left, top, right, bottom } = *self;
        let corners = [[left, top], [right, top], [right, bottom], [left, bottom]];
        corners.map(|[x, y]| Point { x, y }).to_vec()
    }
}

pub(crate) fn segment([x0, y0]: [f64; 2], [x1, y1]: [f64; 2]) -> Vec<Point> {
    vec![Point { x: x0, y: y0 }, Point { x: x1, y: y1 }]
}
