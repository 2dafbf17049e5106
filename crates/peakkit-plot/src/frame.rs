//! Lays out a figure: margins, titles, legends and axes.

use crate::{
    Ink, Plot, draw, font, labels,
    layer::Side,
    plot::Panel,
    scale::{Bounds, Point, Scale, View},
    scene::{Anchor, Rect, Scene, Shape, Stroke, Text, segment},
    ticks::Ticks,
};

const TITLE_SIZE: f64 = 15.0;
const CAPTION_SIZE: f64 = 14.0;
const TICK_SIZE: f64 = 12.5;
const TICK_LENGTH: f64 = 4.5;
const MARGIN: f64 = 12.0;
/// The height of a title or of a row of the legend.
const ROW: f64 = 21.0;
/// The room under a plot for its tick labels and caption.
const FOOT: f64 = 48.0;
/// The width of a layer's sample in the legend, with the space after it.
const KEY: f64 = 25.0;

pub(crate) fn lay_out(panels: &[Panel<'_>], width: f64, height: f64) -> Scene {
    // Every plot has the same room for its captions, and the rest is shared by weight.
    let weight = |panel: &Panel<'_>| if panel.plot.low { 0.35 } else { 1.0 };
    let captions = FOOT + ROW + MARGIN;
    let unit = (height - captions * panels.len() as f64) / panels.iter().map(weight).sum::<f64>();
    let vertical: Vec<(Bounds, Ticks)> = panels
        .iter()
        .map(|panel| {
            let rough_height = unit * weight(panel);
            let bounds = with_headroom(panel, rough_height);
            let most = ((rough_height / 40.0) as usize).clamp(4, 10);
            (bounds, Ticks::several(&panel.plot.y_axis, bounds, most))
        })
        .collect();
    let tick_labels = vertical.iter().flat_map(|(_, ticks)| &ticks.ticks);
    let widest = tick_labels.map(|tick| font::width(&tick.label, TICK_SIZE)).fold(0.0, f64::max);
    let left = (MARGIN + CAPTION_SIZE + 16.0 + widest).round();
    let right = width - 2.0 * MARGIN;

    let (mut shapes, mut used) = (Vec::new(), 0.0_f64);
    for (panel, (bounds, y_ticks)) in panels.iter().zip(&vertical) {
        let plot = panel.plot;
        let (top, share) = (used.round(), captions + unit * weight(panel));
        used += share;
        let whole = Rect { left, top: top + MARGIN, right, bottom: (top + share - FOOT).round() };
        let area = Rect { top: heading(plot, whole, &mut shapes), ..whole };
        let view = View {
            x: Scale::new(&plot.x_axis, panel.x.padded(0.012, 0.012), left, right),
            y: Scale::new(&plot.y_axis, *bounds, area.bottom, area.top),
        };
        y_axis(plot, y_ticks, &view.y, area, &mut shapes);
        x_axis(plot, &view.x, area, &mut shapes);
        let drawn: Vec<Shape> =
            plot.layers.iter().flat_map(|layer| draw::layer(layer, &view, area)).collect();
        let labels = labels::place(plot, &view, area, &drawn);
        shapes.extend(drawn.into_iter().chain(labels));
    }
    Scene { width, height, shapes }
}

/// The range of y, with room for the labels of the highest and lowest marks.
fn with_headroom(panel: &Panel<'_>, height: f64) -> Bounds {
    let room = |side: Side| {
        let labelled = panel.plot.marks().any(|mark| mark.side == side && mark.label.is_some());
        if labelled { (33.0 / height).min(0.4) } else { 0.04 }
    };
    let (below, above) = (room(Side::Below), room(Side::Above));
    if panel.plot.y_axis.reversed {
        panel.y.padded(above, below)
    } else {
        panel.y.padded(below, above)
    }
}

/// Draws the title and the legend, and returns where the plot may begin.
fn heading(plot: &Plot<'_>, whole: Rect, shapes: &mut Vec<Shape>) -> f64 {
    const SPACING: f64 = 16.0;
    let room = whole.right - whole.left;
    let entries: Vec<_> = (plot.layers.iter())
        .filter_map(|layer| Some((layer, font::fitted(layer.legend()?, TICK_SIZE, room - KEY))))
        .collect();
    if plot.title.is_empty() && entries.is_empty() {
        return whole.top;
    }
    let title = font::fitted(&plot.title, TITLE_SIZE, room);
    let taken = font::width(&title, TITLE_SIZE);
    let mut baseline = whole.top + 12.0;
    shapes.push(Shape::Text(Text::new(title, whole.left, baseline, TITLE_SIZE, Anchor::Start)));

    // The legend shares the title's row if it can, and otherwise wraps below it.
    let width = |name: &str| KEY + font::width(name, TICK_SIZE);
    let needed: f64 = entries.iter().map(|(_, name)| SPACING + width(name)).sum();
    let mut x = match taken + needed <= room {
        true => whole.right - needed + SPACING,
        false if taken > 0.0 => f64::INFINITY,
        false => whole.left,
    };
    for (layer, name) in &entries {
        if x + width(name) > whole.right + 1.0 {
            if baseline + ROW > whole.top.midpoint(whole.bottom) {
                break;
            }
            (x, baseline) = (whole.left, baseline + ROW);
        }
        let centre = Point { x: x + 10.0, y: baseline - TICK_SIZE * font::DIGIT_HEIGHT / 2.0 };
        shapes.push(draw::key(layer, centre));
        shapes.push(Shape::Text(Text::new(name, x + KEY, baseline, TICK_SIZE, Anchor::Start)));
        x += width(name) + SPACING;
    }
    baseline + 11.0
}

fn y_axis(plot: &Plot<'_>, ticks: &Ticks, scale: &Scale, area: Rect, shapes: &mut Vec<Shape>) {
    let mut lines = vec![segment([area.left, area.top], [area.left, area.bottom])];
    let mut grid = Vec::new();
    for tick in &ticks.ticks {
        let y = scale.at(tick.value);
        lines.push(segment([area.left - TICK_LENGTH, y], [area.left, y]));
        grid.push(segment([area.left, y], [area.right, y]));
        let baseline = y + TICK_SIZE * font::DIGIT_HEIGHT / 2.0;
        let label = Text::new(&tick.label, area.left - 8.0, baseline, TICK_SIZE, Anchor::End);
        shapes.push(Shape::Text(label));
    }
    let faint = Stroke { opacity: 0.08, ..Stroke::solid(Ink::Black, 1.0) };
    shapes.push(Shape::Lines { lines: grid, stroke: faint });
    shapes.push(Shape::Lines { lines, stroke: Stroke::solid(Ink::Black, 1.0) });

    let room = area.bottom - area.top + 2.0 * MARGIN;
    let caption = font::fitted(&ticks.caption(&plot.y_axis), CAPTION_SIZE, room);
    let middle = area.top.midpoint(area.bottom);
    let text = Text::new(caption, MARGIN + 10.0, middle, CAPTION_SIZE, Anchor::Middle);
    shapes.push(Shape::Text(Text { turned: true, ..text }));
}

fn x_axis(plot: &Plot<'_>, scale: &Scale, area: Rect, shapes: &mut Vec<Shape>) {
    let ticks = Ticks::fitting(&plot.x_axis, scale, |label| font::width(label, TICK_SIZE) + 24.0);
    let mut lines = vec![segment([area.left, area.bottom], [area.right, area.bottom])];
    for tick in &ticks.ticks {
        let x = scale.at(tick.value);
        lines.push(segment([x, area.bottom], [x, area.bottom + TICK_LENGTH]));
        let label = Text::new(&tick.label, x, area.bottom + 19.0, TICK_SIZE, Anchor::Middle);
        if x >= label.lead() && x + label.lead() <= area.right + 2.0 * MARGIN {
            shapes.push(Shape::Text(label));
        }
    }
    shapes.push(Shape::Lines { lines, stroke: Stroke::solid(Ink::Black, 1.0) });

    let caption = font::fitted(&ticks.caption(&plot.x_axis), CAPTION_SIZE, scale.length());
    let (middle, baseline) = (area.left.midpoint(area.right), area.bottom + 39.0);
    shapes.push(Shape::Text(Text::new(caption, middle, baseline, CAPTION_SIZE, Anchor::Middle)));
}
