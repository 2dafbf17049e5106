//! Draws a figure in characters.

mod grid;

pub(crate) use grid::Grid;
use grid::{letter_width, width};

use crate::{
    Ink, Layer, Plot,
    layer::{Content, Side},
    plot::Panel,
    scale::{Point, Scale, View},
    text::shortened,
    thin,
    ticks::Ticks,
};

/// The cells inside the axes, all four bounds included.
#[derive(Clone, Copy)]
struct Area {
    left: usize,
    top: usize,
    right: usize,
    bottom: usize,
}

pub(crate) fn draw(panels: &[Panel<'_>], columns: usize, rows: usize) -> Grid {
    let share = rows / panels.len().max(1);
    let mut grid = Grid::new(columns, share * panels.len());
    let y_ticks: Vec<Ticks> = (panels.iter())
        .map(|panel| Ticks::new(&panel.plot.y_axis, panel.y, ((share - 6) / 2).clamp(3, 8)))
        .collect();
    let labels = y_ticks.iter().flat_map(|ticks| &ticks.ticks);
    let left = labels.map(|tick| width(&tick.label)).max().unwrap_or(0) + 2;

    for (number, (panel, y_ticks)) in panels.iter().zip(&y_ticks).enumerate() {
        let (plot, top) = (panel.plot, number * share);
        let area = Area { left, top: top + 2, right: columns - 1, bottom: top + share - 4 };
        // A row above and below the data is kept for labels.
        let spare =
            |side| 4 * usize::from(plot.marks().any(|m| m.side == side && m.label.is_some()));
        let highest = (4 * area.top + spare(Side::Above)) as f64;
        let lowest = (4 * area.bottom + 3 - spare(Side::Below)) as f64;
        let view = View {
            x: Scale::new(&plot.x_axis, panel.x, (2 * left) as f64, (2 * area.right + 1) as f64),
            y: Scale::new(&plot.y_axis, panel.y, lowest, highest),
        };
        grid.write(0, top, &fitted(&plot.title, columns), Ink::Black);
        y_axis(&mut grid, plot, y_ticks, &view.y, area);
        x_axis(&mut grid, plot, &view.x, area);
        plot.layers.iter().for_each(|each| layer(&mut grid, each, &view, area));
        mark_labels(&mut grid, plot, &view, area);
    }
    grid
}

fn fitted(text: &str, columns: usize) -> String {
    shortened(text, columns as f64, |c| letter_width(c) as f64)
}

fn column(x: f64) -> usize {
    x.round() as usize / 2
}

fn row(y: f64) -> usize {
    y.round() as usize / 4
}

/// Draws the axis, and above it its caption and the legend.
fn y_axis(grid: &mut Grid, plot: &Plot<'_>, ticks: &Ticks, scale: &Scale, area: Area) {
    (area.top..=area.bottom).for_each(|row| grid.write(area.left - 1, row, "│", Ink::Black));
    for tick in &ticks.ticks {
        let label = format!("{:>1$} ┤", tick.label, area.left - 2);
        grid.write(0, row(scale.at(tick.value)), &label, Ink::Black);
    }
    let caption = fitted(&ticks.caption(&plot.y_axis), area.right / 2);
    grid.write(0, area.top - 1, &caption, Ink::Black);

    let mut end = area.right + 1;
    for layer in plot.layers.iter().rev() {
        let key = match &layer.content {
            Content::Band { .. } => continue,
            Content::Marks(marks) if marks.iter().all(|mark| mark.side == Side::Below) => "○",
            Content::Marks(_) => "●",
            Content::Spans(_) => "━",
            Content::Vertical(_) => "⡇",
            Content::Dots { .. } => "⠢",
            Content::Line { .. } | Content::Horizontal(_) => "⠒",
        };
        let Some(name) = layer.legend() else { continue };
        if end >= width(&caption) + width(name) + 4 {
            end -= width(name) + 4;
            grid.write(end + 2, area.top - 1, key, layer.ink);
            grid.write(end + 4, area.top - 1, name, Ink::Black);
        }
    }
}

fn x_axis(grid: &mut Grid, plot: &Plot<'_>, scale: &Scale, area: Area) {
    let length = area.right - area.left + 1;
    grid.write(area.left - 1, area.bottom + 1, &format!("└{}", "─".repeat(length)), Ink::Black);
    let ticks = Ticks::fitting(&plot.x_axis, scale, |label| 2.0 * (width(label) + 4) as f64);
    for tick in &ticks.ticks {
        let at = column(scale.at(tick.value));
        grid.write(at, area.bottom + 1, "┬", Ink::Black);
        write_centred(grid, at, area.bottom + 2, &tick.label, area);
    }
    let caption = fitted(&ticks.caption(&plot.x_axis), length);
    write_centred(grid, area.left + length / 2, area.bottom + 3, &caption, area);
}

/// Writes `text` as near to centred on `column` as the edge allows, if it then touches nothing.
fn write_centred(grid: &mut Grid, column: usize, row: usize, text: &str, area: Area) -> bool {
    let last_start = (area.right + 1).saturating_sub(width(text));
    let start = column.saturating_sub(width(text) / 2).min(last_start);
    let (from, to) = (start.saturating_sub(1), (start + width(text)).min(area.right));
    let fits = grid.is_free(from, row, to + 1 - from);
    if fits {
        grid.write(start, row, text, Ink::Black);
    }
    fits
}

fn layer(grid: &mut Grid, layer: &Layer<'_>, view: &View, area: Area) {
    let (ink, stride) = (layer.ink, if layer.pen.dashed { 2 } else { 1 });
    let (left, right) = ((2 * area.left) as f64, (2 * area.right + 1) as f64);
    let (top, bottom) = ((4 * area.top) as f64, (4 * area.bottom + 3) as f64);
    match &layer.content {
        Content::Dots { x, y } => {
            let points = x.iter().zip(y.iter()).filter_map(|(&x, &y)| view.point(x, y));
            points.for_each(|point| grid.dot(point, ink));
        }
        Content::Line { x, y } => {
            for line in thin::curve(view, x, y, 0.5) {
                grid.dot(line[0], ink);
                line.windows(2).for_each(|pair| grid.line(pair[0], pair[1], 1, ink));
            }
        }
        Content::Marks(marks) => {
            for (point, side) in thin::marks(view, marks, 1.0) {
                let sign = if side == Side::Above { "●" } else { "○" };
                grid.write(column(point.x), row(point.y), sign, ink);
            }
        }
        Content::Spans(spans) => {
            for [from, to] in thin::spans(&view.x, spans, 0.1) {
                let bar = "━".repeat(column(to) - column(from) + 1);
                grid.write(column(from), area.bottom + 1, &bar, ink);
            }
        }
        &Content::Vertical(x) if x.is_finite() => {
            let x = view.x.at(x);
            grid.line(Point { x, y: top }, Point { x, y: bottom }, stride, ink);
        }
        &Content::Horizontal(y) if y.is_finite() => {
            let y = view.y.at(y);
            grid.line(Point { x: left, y }, Point { x: right, y }, stride, ink);
        }
        Content::Band { .. } | Content::Vertical(_) | Content::Horizontal(_) => {}
    }
}

fn mark_labels(grid: &mut Grid, plot: &Plot<'_>, view: &View, area: Area) {
    for mark in plot.marks() {
        let (Some(label), Some(point)) = (&mark.label, view.point(mark.x, mark.y)) else {
            continue;
        };
        let label = fitted(label, area.right / 2);
        let outward = if mark.side == Side::Above { -1 } else { 1 };
        let rows =
            (1..=3).filter_map(|distance| row(point.y).checked_add_signed(outward * distance));
        for row in rows.filter(|row| (area.top..=area.bottom).contains(row)) {
            if write_centred(grid, column(point.x), row, &label, area) {
                break;
            }
        }
    }
}
