//! Finds each label a place where it covers nothing.

use crate::{
    Ink, Plot, font,
    layer::Side,
    scale::{Point, View},
    scene::{Anchor, Rect, Shape, Stroke, Text, segment},
};

const SIZE: f64 = 11.5;
/// The distance from a mark to the middle of its label.
const OFFSET: f64 = 11.5;
/// The most labels tried, as each is tested against everything drawn.
const MOST: usize = 200;

pub(crate) fn place(plot: &Plot<'_>, view: &View, area: Rect, drawn: &[Shape]) -> Vec<Shape> {
    let mut taken = obstacles(drawn);
    let mut shapes = Vec::new();
    let labelled = plot
        .marks()
        .filter_map(|mark| Some((view.point(mark.x, mark.y)?, mark.side, mark.label.as_deref()?)));
    for (mark, side, label) in labelled.take(MOST) {
        let label = font::fitted(label, SIZE, (area.right - area.left) / 2.0);
        let (reach_x, reach_y) = (font::width(&label, SIZE) / 2.0 + 2.0, SIZE / 2.0);
        let outward = if side == Side::Above { -1.0 } else { 1.0 };
        // Straight out, then to either side, then further out at the end of a leader line.
        let aside = reach_x + 1.0;
        let near = [0.0, aside / 2.0, -aside / 2.0, aside, -aside].map(|dx| (dx, OFFSET));
        let far = [(0.0, OFFSET + 13.0), (0.0, OFFSET + 26.0)];
        let found = near.into_iter().chain(far).find_map(|(dx, distance)| {
            let x = (mark.x + dx).max(area.left + reach_x).min(area.right + 12.0 - reach_x);
            let centre = Point { x, y: mark.y + outward * distance };
            let room = Rect::around(centre, reach_x, reach_y);
            let ends = [mark.y + outward * 6.0, centre.y - outward * (reach_y + 1.0)];
            let leader = (distance > OFFSET).then(|| segment([mark.x, ends[0]], [mark.x, ends[1]]));
            let rooms: Vec<Rect> = leader.iter().map(|l| hull(l[0], l[1])).chain([room]).collect();
            let inside = room.top >= area.top - 4.0 && room.bottom <= area.bottom;
            let free = || !taken.iter().any(|other| rooms.iter().any(|room| room.overlaps(other)));
            (inside && free()).then_some((centre, leader, rooms))
        });
        let Some((centre, leader, rooms)) = found else { continue };
        taken.extend(rooms);
        if let Some(leader) = leader {
            shapes
                .push(Shape::Lines { lines: vec![leader], stroke: Stroke::solid(Ink::Grey, 0.8) });
        }
        let baseline = centre.y + SIZE * font::DIGIT_HEIGHT / 2.0;
        shapes.push(Shape::Text(Text::new(label, centre.x, baseline, SIZE, Anchor::Middle)));
    }
    shapes
}

/// Small boxes that cover the solid lines and the discs. Text stays legible over the rest.
fn obstacles(drawn: &[Shape]) -> Vec<Rect> {
    let mut boxes = Vec::new();
    for shape in drawn {
        match shape {
            Shape::Lines { lines, stroke } if !stroke.dashed => {
                for pair in lines.iter().flat_map(|line| line.windows(2)) {
                    let (dx, dy) = (pair[1].x - pair[0].x, pair[1].y - pair[0].y);
                    let pieces = (dx.abs().min(dy.abs()) / 2.0).ceil().max(1.0);
                    let along = |piece: usize| {
                        let part = piece as f64 / pieces;
                        Point { x: pair[0].x + part * dx, y: pair[0].y + part * dy }
                    };
                    boxes.extend((0..pieces as usize).map(|i| hull(along(i), along(i + 1))));
                }
            }
            Shape::Discs { centres, radius, .. } => {
                boxes.extend(centres.iter().map(|&centre| Rect::around(centre, *radius, *radius)));
            }
            _ => {}
        }
    }
    boxes
}

fn hull(a: Point, b: Point) -> Rect {
    let centre = Point { x: a.x.midpoint(b.x), y: a.y.midpoint(b.y) };
    Rect::around(centre, (a.x - b.x).abs() / 2.0 + 0.5, (a.y - b.y).abs() / 2.0 + 0.5)
}
