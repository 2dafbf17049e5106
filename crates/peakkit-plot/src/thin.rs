//! Reduces data of any length to what the pixels can show.

use std::ops::RangeInclusive;

use crate::{
    layer::{Mark, Side},
    scale::{Point, Scale, View},
};

/// The samples of a curve that fall in one column.
struct Column {
    number: i64,
    /// First, top, bottom and last, each with its rank along the curve.
    kept: [(usize, Point); 4],
    after_gap: bool,
}

/// The unbroken stretches of a curve, with at most four points in each column of width `pitch`.
///
/// The first, top, bottom and last sample of a column ink the same pixels as all of them would.
pub(crate) fn curve(view: &View, x: &[f64], y: &[f64], pitch: f64) -> Vec<Vec<Point>> {
    let mut columns: Vec<Column> = Vec::new();
    let mut after_gap = true;
    in_order(x, |rank, i| {
        let Some(point) = view.point(x[i], y[i]) else {
            after_gap = true;
            return;
        };
        let number = (point.x / pitch) as i64;
        match columns.last_mut() {
            Some(Column { number: open, kept: [_, top, bottom, last], .. }) if *open == number => {
                *last = (rank, point);
                if point.y < top.1.y {
                    *top = *last;
                } else if point.y > bottom.1.y {
                    *bottom = *last;
                }
            }
            _ => columns.push(Column { number, kept: [(rank, point); 4], after_gap }),
        }
        after_gap = false;
    });

    let stretch = |columns: &mut [Column]| {
        let mut points = Vec::new();
        for column in columns {
            column.kept.sort_by_key(|&(rank, _)| rank);
            points.extend(column.kept.map(|(_, point)| point));
        }
        points.dedup();
        points
    };
    columns.chunk_by_mut(|_, next| !next.after_gap).map(stretch).collect()
}

/// The outlines of the unbroken stretches between two curves.
pub(crate) fn band(
    view: &View,
    x: &[f64],
    from: &[f64],
    to: &[f64],
    pitch: f64,
) -> Vec<Vec<Point>> {
    // Both edges get the gaps of either, so that their stretches pair up.
    let edge = |own: &[f64], other: &[f64]| {
        let masked = |(&own, other): (&f64, &f64)| if other.is_finite() { own } else { f64::NAN };
        curve(view, x, &own.iter().zip(other).map(masked).collect::<Vec<_>>(), pitch)
    };
    let outline = |(mut there, back): (Vec<Point>, Vec<Point>)| {
        there.extend(back.into_iter().rev());
        there
    };
    edge(from, to).into_iter().zip(edge(to, from)).map(outline).collect()
}

/// Calls `visit` with the rank and index of each sample, so that x rises or falls throughout.
fn in_order(x: &[f64], mut visit: impl FnMut(usize, usize)) {
    let placed = || x.iter().filter(|x| x.is_finite());
    if placed().is_sorted() || placed().rev().is_sorted() {
        (0..x.len()).for_each(|i| visit(i, i));
    } else {
        let mut order: Vec<usize> = (0..x.len()).collect();
        order.sort_by(|&a, &b| x[a].total_cmp(&x[b]));
        order.into_iter().enumerate().for_each(|(rank, i)| visit(rank, i));
    }
}

/// The marks that can be drawn: all if they are few, else the top and bottom one of each column.
pub(crate) fn marks(view: &View, marks: &[Mark], pitch: f64) -> Vec<(Point, Side)> {
    let mut placed: Vec<_> =
        marks.iter().filter_map(|mark| Some((view.point(mark.x, mark.y)?, mark.side))).collect();
    if placed.len() as f64 <= 2.0 * view.x.length() / pitch {
        return placed;
    }
    let column = |point: &Point| (point.x / pitch) as i64;
    placed.sort_by(|(a, _), (b, _)| column(a).cmp(&column(b)).then(a.y.total_cmp(&b.y)));
    let columns = placed.chunk_by(|(a, _), (b, _)| column(a) == column(b));
    let mut outer: Vec<_> = columns.flat_map(|marks| [marks[0], marks[marks.len() - 1]]).collect();
    outer.dedup();
    outer
}

/// The stretches of pixels that spans cover, each at least `least` wide, joined where they overlap.
pub(crate) fn spans(scale: &Scale, spans: &[RangeInclusive<f64>], least: f64) -> Vec<[f64; 2]> {
    let mut covered: Vec<[f64; 2]> = spans
        .iter()
        .filter(|span| span.start().is_finite() && span.end().is_finite())
        .map(|span| {
            let (a, b) = (scale.at(*span.start()), scale.at(*span.end()));
            let reach = (b - a).abs().max(least) / 2.0;
            [a.midpoint(b) - reach, a.midpoint(b) + reach]
        })
        .collect();
    covered.sort_by(|a, b| a[0].total_cmp(&b[0]));
    covered.dedup_by(|next, kept| {
        let overlaps = next[0] <= kept[1];
        if overlaps {
            kept[1] = kept[1].max(next[1]);
        }
        overlaps
    });
    covered
}
